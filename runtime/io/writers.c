#include "io/writers.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/sink.h"
#include "system/fatal.h"
#include "system/surroundings.h"

struct SeaxWriter {
    SeaxWriter *next;
    SeaxSink sink;
    dev_t device; // these two identify the file
    ino_t inode;
    bool has_twin; // another writer has been open on the same file
    char buffer[SEAX_SINK_BYTES];
    char path[];
};

// It is recursive because a thread that has finished the writers may still meet a fatal error.
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static SeaxWriter *_Atomic newest;

static bool are_twins(const SeaxWriter *a, const SeaxWriter *b) {
    return a != b && a->device == b->device && a->inode == b->inode;
}

SeaxWriter *seax_writer_new(int descriptor, const char *path) {
    size_t path_bytes = strlen(path) + 1;
    SeaxWriter *writer = malloc(sizeof *writer + path_bytes);
    if (!writer) {
        close(descriptor);
        seax_out_of_memory();
    }
    struct stat status = {0};
    fstat(descriptor, &status);
    writer->sink = (SeaxSink){.descriptor = descriptor, .buffer = writer->buffer};
    writer->device = status.st_dev;
    writer->inode = status.st_ino;
    writer->has_twin = false;
    memcpy(writer->path, path, path_bytes);

    pthread_mutex_lock(&lock);
    for (SeaxWriter *other = newest; other; other = other->next)
        if (are_twins(writer, other))
            writer->has_twin = other->has_twin = true;
    writer->next = newest;
    newest = writer;
    pthread_mutex_unlock(&lock);
    return writer;
}

const char *seax_writer_path(const SeaxWriter *writer) {
    return writer->path;
}

// If two writers append to one file, their texts must arrive in the order of the writes, whenever
// the timer happens to flush. So only one of them at a time holds any back.
static void flush_twins(const SeaxWriter *writer) {
    for (SeaxWriter *other = newest; other; other = other->next)
        if (are_twins(writer, other))
            seax_sink_flush(&other->sink);
}

void seax_writer_add(SeaxWriter *writer, const char *bytes, size_t length) {
    pthread_mutex_lock(&lock);
    if (writer->has_twin)
        flush_twins(writer);
    seax_sink_add(&writer->sink, bytes, length);
    pthread_mutex_unlock(&lock);
}

int seax_writer_flush(SeaxWriter *writer) {
    pthread_mutex_lock(&lock);
    seax_sink_flush(&writer->sink);
    int error = writer->sink.error;
    pthread_mutex_unlock(&lock);
    return error;
}

static void remove_from_list(const SeaxWriter *writer) {
    if (newest == writer)
        newest = writer->next;
    for (SeaxWriter *other = newest; other; other = other->next)
        if (other->next == writer)
            other->next = writer->next;
}

int seax_writer_close(SeaxWriter *writer) {
    pthread_mutex_lock(&lock);
    seax_sink_close(&writer->sink);
    remove_from_list(writer);
    pthread_mutex_unlock(&lock);
    int error = writer->sink.error;
    free(writer);
    return error;
}

static void flush_all_and_unlock(void) {
    for (SeaxWriter *writer = newest; writer; writer = writer->next)
        seax_sink_flush(&writer->sink);
    pthread_mutex_unlock(&lock);
}

void seax_writers_flush(void) {
    if (!newest) // as in most programs, which then pay for no lock at each extern
        return;
    pthread_mutex_lock(&lock);
    flush_all_and_unlock();
}

void seax_writers_flush_if_free(void) {
    if (pthread_mutex_trylock(&lock) == 0)
        flush_all_and_unlock();
}

// Each writer leaves the list, so that none is reported twice.
static bool finish_all(void) {
    bool written = true;
    for (SeaxWriter *writer; (writer = newest); newest = writer->next) {
        seax_sink_close(&writer->sink);
        if (!writer->sink.error)
            continue;
        seax_report("error: %s: %s\n", writer->path, seax_reason(writer->sink.error));
        written = false;
    }
    return written;
}

bool seax_writers_finish(void) {
    pthread_mutex_lock(&lock); // never released
    return finish_all();
}

void seax_writers_rescue(void) {
    if (seax_lock_before_dying(&lock))
        finish_all();
}
