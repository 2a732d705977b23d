// Open files. A program knows each by a handle, which is a plain int that it could make up. So a
// handle is never trusted, but looked up in a table. Only the one task that holds `io` changes the
// table, which therefore needs no lock.
#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/output.h"
#include "io/reader.h"
#include "io/writers.h"
#include "system/fatal.h"
#include "system/surroundings.h"
#include "text/construct.h"

typedef struct {
    enum { CLOSED, READING, WRITING, PRINTING } state; // the last writes to standard output
    SeaxReader reader;
    bool is_regular; // of a reader
    SeaxWriter *writer;
} File;

// Handle 1 is the first.
static File *files;
static size_t file_count;

static SeaxReader standard_input = {.descriptor = STDIN_FILENO};
static int lacking_descriptor;

static File *file_of(int64_t handle) {
    return handle >= 1 && (size_t)handle <= file_count ? &files[handle - 1] : NULL;
}

static int64_t add_file(File file) {
    size_t index = 0;
    while (index < file_count && files[index].state != CLOSED)
        index++;
    if (index == file_count) {
        File *larger = realloc(files, ++file_count * sizeof *files);
        if (!larger)
            seax_out_of_memory();
        files = larger;
    }
    files[index] = file;
    return (int64_t)index + 1;
}

// Opening a named pipe can take long enough for a signal to interrupt it.
static int open_descriptor(const char *path, int flags) {
    int descriptor;
    do
        descriptor = open(path, flags | O_CLOEXEC, 0666);
    while (descriptor < 0 && errno == EINTR);
    return descriptor;
}

static int64_t open_reader(const char *path, SeaxEncoding encoding) {
    struct stat status;
    if (stat(path, &status) != 0)
        return -errno;
    if (S_ISDIR(status.st_mode))
        return -EISDIR;
    // Without O_NONBLOCK, opening a named pipe would hold up this worker until the pipe has a
    // writer. With it, the task waits later, as it does for any input, and others can run.
    int descriptor = open_descriptor(path, O_RDONLY | (S_ISFIFO(status.st_mode) ? O_NONBLOCK : 0));
    if (descriptor < 0)
        return -errno;
    return add_file((File){READING, .reader = {.descriptor = descriptor, .encoding = encoding},
                           .is_regular = S_ISREG(status.st_mode)});
}

static bool is_pipe_of_standard_output(int descriptor) {
    struct stat file, output;
    return fstat(descriptor, &file) == 0 && S_ISFIFO(file.st_mode) &&
           fstat(STDOUT_FILENO, &output) == 0 && file.st_dev == output.st_dev &&
           file.st_ino == output.st_ino;
}

static int64_t open_writer(const char *path, int flags) {
    int descriptor = open_descriptor(path, O_WRONLY | O_CREAT | flags);
    if (descriptor < 0)
        return -errno;
    if (!is_pipe_of_standard_output(descriptor))
        return add_file((File){WRITING, .writer = seax_writer_new(descriptor, path)});
    // A program that is told to write to /dev/stdout should also end when `| head` has had enough.
    close(descriptor);
    return add_file((File){.state = PRINTING});
}

static int64_t open_file(const char *path, SeaxAccess access) {
    switch (access) {
    case SEAX_READ_TEXT:
        return open_reader(path, SEAX_UNDECIDED);
    case SEAX_READ_BYTES:
        return open_reader(path, SEAX_BINARY);
    case SEAX_REPLACE:
        return open_writer(path, O_TRUNC);
    case SEAX_APPEND:
        return open_writer(path, O_APPEND);
    }
    return -EINVAL;
}

// The caller frees it. Returns NULL if the path holds a zero byte: C would cut it there, and use
// the wrong file.
static char *c_path(SeaxWord path) {
    const SeaxString *text = seax_string_of(path);
    return memchr(text->bytes, 0, text->length) ? NULL : seax_string_terminated(path);
}

int64_t seax_file_open(SeaxWord path, int64_t access) {
    seax_output_flush(); // the path may lead to a file, or a stream, that has just been written
    char *name = c_path(path);
    int64_t handle = name ? open_file(name, (SeaxAccess)access) : -EINVAL;
    free(name);
    return handle;
}

bool seax_file_exists(SeaxWord path) {
    char *name = c_path(path);
    bool exists = name && access(name, F_OK) == 0;
    free(name);
    return exists;
}

static SeaxReader *reader_of(int64_t handle) {
    static SeaxReader empty = {.ended = true};
    if (handle == SEAX_STANDARD_INPUT)
        return &standard_input;
    File *file = file_of(handle);
    return file && file->state == READING ? &file->reader : &empty;
}

static bool is_readable(int descriptor) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, 0) > 0;
}

// The rest of a regular file never has to be waited for.
static bool has_rest(const File *file, const SeaxReader *reader) {
    return reader->ended || (file && file->is_regular && reader->encoding == SEAX_UTF8);
}

bool seax_file_ready(int64_t handle, bool whole) {
    SeaxReader *reader = reader_of(handle);
    const File *file = file_of(handle);
    while (!(whole ? has_rest(file, reader) : seax_reader_has_line(reader))) {
        if (!is_readable(reader->descriptor)) {
            seax_output_flush();
            lacking_descriptor = reader->descriptor;
            return false;
        }
        if (file && file->is_regular)
            seax_writers_flush(); // the program may be reading what it is writing
        seax_reader_fill(reader);
        if (standard_input.error)
            seax_fatal("cannot read standard input: %s", seax_reason(standard_input.error));
    }
    return true;
}

int seax_lacking_descriptor(void) {
    return lacking_descriptor;
}

void seax_await_descriptors(int first, int second) {
    struct pollfd both[] = {{.fd = first, .events = POLLIN}, {.fd = second, .events = POLLIN}};
    while (poll(both, 2, -1) <= 0)
        continue;
}

bool seax_file_ended(int64_t handle) {
    return seax_reader_exhausted(reader_of(handle));
}

SeaxWord seax_file_line(int64_t handle) {
    return seax_reader_take_line(reader_of(handle));
}

SeaxWord seax_file_rest(int64_t handle) {
    return seax_reader_take_rest(reader_of(handle));
}

int64_t seax_file_size(int64_t handle) {
    const SeaxReader *reader = reader_of(handle);
    struct stat status;
    bool is_plain = reader->encoding == SEAX_UTF8 && fstat(reader->descriptor, &status) == 0 &&
                    S_ISREG(status.st_mode);
    return is_plain ? status.st_size : 0;
}

SeaxWord seax_file_lines(int64_t handle, int64_t from, int64_t to) {
    SeaxReader *reader = reader_of(handle);
    if (reader->encoding != SEAX_UTF8 || from < 0 || from >= to)
        return seax_string_new("", 0);
    return seax_reader_lines_at(reader, from, to);
}

void seax_file_write(int64_t handle, SeaxWord text) {
    File *file = file_of(handle);
    const SeaxString *string = seax_string_of(text);
    if (file && file->state == WRITING)
        seax_writer_add(file->writer, string->bytes, string->length);
    else if (file && file->state == PRINTING)
        seax_output_write(string->bytes, string->length);
}

int64_t seax_file_flush(int64_t handle) {
    File *file = file_of(handle);
    if (file && file->state == WRITING)
        return seax_writer_flush(file->writer);
    if (!file || file->state != PRINTING)
        return EBADF;
    seax_output_flush();
    return 0;
}

void seax_flush(void) {
    seax_output_flush();
}

int64_t seax_file_close(int64_t handle) {
    File *file = file_of(handle);
    if (!file)
        return EBADF;
    File old = *file;
    *file = (File){.state = CLOSED};
    switch (old.state) {
    case READING:
        close(old.reader.descriptor);
        seax_reader_free(&old.reader);
        return old.reader.error;
    case WRITING:
        return seax_writer_close(old.writer);
    case PRINTING:
        seax_output_flush();
        return 0;
    case CLOSED:
        break;
    }
    return EBADF;
}

void seax_close_files(SeaxLossHandler *on_loss, void *context) {
    for (size_t i = 0; i < file_count; i++) {
        char path[PATH_MAX] = "";
        if (files[i].state == WRITING)
            snprintf(path, sizeof path, "%s", seax_writer_path(files[i].writer));
        int error = (int)seax_file_close((int64_t)i + 1);
        if (error && *path)
            on_loss(context, path, error);
    }
}

SeaxWord seax_error_text(int64_t error_number) {
    const char *text = seax_reason((int)error_number);
    return seax_string_new(text, strlen(text));
}
