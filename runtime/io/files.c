// Open files. A program can make up a handle, so each is looked up in a table, which only the one
// task that holds `io` touches.
#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/output.h"
#include "io/reader.h"
#include "system/fatal.h"
#include "text/construct.h"

typedef struct {
    enum { CLOSED, READING, WRITING } state;
    SeaxReader reader;
    FILE *writer;
    int write_error;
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

static int64_t open_reader(const char *path, SeaxEncoding encoding) {
    struct stat status;
    if (stat(path, &status) != 0)
        return -errno;
    if (S_ISDIR(status.st_mode))
        return -EISDIR;
    // A named pipe would block here until it has a writer. This way it is only not yet readable.
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | (S_ISFIFO(status.st_mode) ? O_NONBLOCK : 0));
    if (descriptor < 0)
        return -errno;
    return add_file((File){READING, .reader = {.descriptor = descriptor, .encoding = encoding}});
}

static int64_t open_writer(const char *path, const char *how) {
    FILE *writer = fopen(path, how);
    return writer ? add_file((File){WRITING, .writer = writer}) : -errno;
}

static int64_t open_file(const char *path, SeaxAccess access) {
    switch (access) {
    case SEAX_READ_TEXT:
        return open_reader(path, SEAX_UNDECIDED);
    case SEAX_READ_BYTES:
        return open_reader(path, SEAX_BINARY);
    case SEAX_REPLACE:
        return open_writer(path, "we");
    case SEAX_APPEND:
        return open_writer(path, "ae");
    }
    return -EINVAL;
}

// For the caller to free. Null if the path holds a zero byte, as then C would see another.
static char *c_path(SeaxWord path) {
    const SeaxString *text = seax_string_of(path);
    return memchr(text->bytes, 0, text->length) ? NULL : seax_string_terminated(path);
}

int64_t seax_file_open(SeaxWord path, int64_t access) {
    seax_output_flush(); // the path may lead to standard output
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

bool seax_file_ready(int64_t handle, bool whole) {
    SeaxReader *reader = reader_of(handle);
    while (!(whole ? reader->ended : seax_reader_has_line(reader))) {
        if (!is_readable(reader->descriptor)) {
            seax_output_flush();
            lacking_descriptor = reader->descriptor;
            return false;
        }
        seax_reader_fill(reader);
        if (standard_input.error)
            seax_fatal("cannot read standard input: %s", strerror(standard_input.error));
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

void seax_file_write(int64_t handle, SeaxWord text) {
    File *file = file_of(handle);
    const SeaxString *string = seax_string_of(text);
    if (file && file->state == WRITING && !file->write_error &&
        fwrite(string->bytes, 1, string->length, file->writer) < string->length)
        file->write_error = errno;
}

int64_t seax_file_close(int64_t handle) {
    File *file = file_of(handle);
    if (!file || file->state == CLOSED)
        return EBADF;
    bool reading = file->state == READING;
    file->state = CLOSED;
    if (reading) {
        close(file->reader.descriptor);
        seax_reader_free(&file->reader);
        return file->reader.error;
    }
    int close_error = fclose(file->writer) == 0 ? 0 : errno;
    return file->write_error ? file->write_error : close_error;
}

void seax_close_files(void) {
    for (size_t handle = 1; handle <= file_count; handle++)
        seax_file_close((int64_t)handle);
}

SeaxWord seax_error_text(int64_t error_number) {
    char room[64];
    const char *text = strerror_r((int)error_number, room, sizeof room);
    return seax_string_new(text, strlen(text));
}
