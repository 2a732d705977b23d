#include "trace/trace_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_BYTES = 64 << 10,
    EVENT_BYTES = 4 << 10, // only a longer event may be written in pieces
    FORMATTED_BYTES = 256,
};

static const char CLOSER[] = "\n]\n";

static struct {
    const char *path;
    int descriptor;
    bool is_regular, has_events, failed;
    size_t length;
    char buffer[BUFFER_BYTES];
} file;

static void give_up(void) {
    fprintf(stderr, "error: cannot write the trace to `%s` (SEAX_TRACE): %s\n", file.path,
            strerror(errno));
    file.failed = true;
}

static void write_buffer(void) {
    for (size_t done = 0; done < file.length && !file.failed;) {
        ssize_t written = write(file.descriptor, file.buffer + done, file.length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            give_up();
    }
    file.length = 0;
}

static void add(const char *bytes, size_t length) {
    if (length > BUFFER_BYTES - file.length)
        write_buffer();
    memcpy(file.buffer + file.length, bytes, length);
    file.length += length;
}

bool seax_trace_file_open(const char *path) {
    struct stat status;
    file.path = path;
    file.descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file.descriptor < 0 || fstat(file.descriptor, &status) != 0) {
        give_up();
        return false;
    }
    file.is_regular = S_ISREG(status.st_mode);
    add("[", 1);
    seax_trace_file_flush();
    return !file.failed;
}

void seax_trace_file_next(void) {
    if (BUFFER_BYTES - file.length < EVENT_BYTES)
        seax_trace_file_flush();
    seax_trace_file_format(file.has_events ? ",\n" : "\n");
    file.has_events = true;
}

void seax_trace_file_format(const char *format, ...) {
    char text[FORMATTED_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add(text, strlen(text));
}

void seax_trace_file_string(const char *text) {
    add("\"", 1);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            seax_trace_file_format("\\u%04x", (unsigned)*text);
        else
            add(text, 1);
    }
    add("\"", 1);
}

void seax_trace_file_flush(void) {
    if (file.is_regular)
        add(CLOSER, strlen(CLOSER));
    write_buffer();
    if (file.is_regular)
        lseek(file.descriptor, -(off_t)strlen(CLOSER), SEEK_CUR);
}

bool seax_trace_file_close(void) {
    add(CLOSER, strlen(CLOSER));
    write_buffer();
    if (close(file.descriptor) != 0 && !file.failed)
        give_up();
    return !file.failed;
}
