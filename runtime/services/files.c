// Open files. A program can make up a handle, so each is looked up in a table, which only the one
// task that holds `io` touches.
#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fatal.h"
#include "output.h"
#include "standard_input.h"
#include "text.h"

typedef struct {
    enum { CLOSED, READING, WRITING } state;
    SeaxReader reader;
    FILE *writer;
    int write_error;
} File;

// Handle 1 is the first.
static File *files;
static size_t file_count;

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
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return -errno;
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(descriptor);
        return -EISDIR;
    }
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
        return &seax_standard_input;
    File *file = file_of(handle);
    return file && file->state == READING ? &file->reader : &empty;
}

static void read_more(SeaxReader *reader) {
    while (!seax_reader_readable_within(reader, 0)) {
        seax_output_flush();
        seax_reader_readable_within(reader, -1);
    }
    seax_reader_fill(reader);
    seax_input_check();
}

static SeaxReader *reader_with_line(int64_t handle) {
    SeaxReader *reader = reader_of(handle);
    while (!seax_reader_ready(reader))
        read_more(reader);
    return reader;
}

bool seax_file_ended(int64_t handle) {
    return seax_reader_exhausted(reader_with_line(handle));
}

SeaxWord seax_file_line(int64_t handle) {
    return seax_reader_take_line(reader_with_line(handle));
}

SeaxWord seax_file_rest(int64_t handle) {
    SeaxReader *reader = reader_of(handle);
    while (!reader->ended)
        read_more(reader);
    return seax_reader_take_rest(reader);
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
