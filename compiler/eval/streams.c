#include "eval/streams.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_BYTES = 64 << 10, FOREVER = -1 };

static struct {
    char bytes[BUFFER_BYTES];
    size_t length;
} output;

static struct {
    char *bytes;
    size_t start, end, capacity;
    size_t searched; // no line ends between `start` and here
    bool begun, ended;
} input;

static bool is_ready_within(int descriptor, short event, int milliseconds) {
    return poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, milliseconds) > 0;
}

static void write_whole(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            is_ready_within(descriptor, POLLOUT, FOREVER);
        } else if (errno == EPIPE) {
            signal(SIGPIPE, SIG_DFL); // the parent may have ignored it
            raise(SIGPIPE);
            _exit(128 + SIGPIPE);
        } else if (errno != EINTR) {
            exit_with_error("cannot write to standard %s: %s",
                            descriptor == STDOUT_FILENO ? "output" : "error", strerror(errno));
        }
    }
}

static void flush_first(size_t length) {
    size_t rest = output.length - length;
    output.length = 0; // a write error flushes again on its way out
    write_whole(STDOUT_FILENO, output.bytes, length);
    memmove(output.bytes, output.bytes + length, rest);
    output.length = rest;
}

void stdout_flush(void) {
    flush_first(output.length);
}

void stdout_add(const char *bytes, size_t length) {
    if (length > BUFFER_BYTES - output.length)
        stdout_flush();
    if (length > BUFFER_BYTES) {
        write_whole(STDOUT_FILENO, bytes, length);
        return;
    }
    memcpy(output.bytes + output.length, bytes, length);
    output.length += length;
}

void stderr_add(const char *bytes, size_t length) {
    stdout_flush();
    write_whole(STDERR_FILENO, bytes, length);
}

void stderr_add_between_lines(const char *bytes, size_t length) {
    const char *end = memrchr(output.bytes, '\n', output.length);
    flush_first(end ? (size_t)(end + 1 - output.bytes) : 0);
    write_whole(STDERR_FILENO, bytes, length);
}

static void make_room(void) {
    if (input.start) {
        memmove(input.bytes, input.bytes + input.start, input.end - input.start);
        input.end -= input.start;
        input.searched -= input.start;
        input.start = 0;
    }
    if (input.capacity - input.end >= BUFFER_BYTES)
        return;
    input.capacity = 2 * input.end + BUFFER_BYTES;
    char *larger = realloc(input.bytes, input.capacity);
    if (!larger)
        exit_with_error("out of memory");
    input.bytes = larger;
}

static void read_more(void) {
    make_room();
    ssize_t count = read(STDIN_FILENO, input.bytes + input.end, input.capacity - input.end);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
        exit_with_error("cannot read standard input: %s", strerror(errno));
    input.ended = count == 0;
    input.end += count > 0 ? (size_t)count : 0;
}

static bool has_line_within(int milliseconds) {
    for (;;) {
        while (input.searched < input.end && input.bytes[input.searched] != '\n')
            input.searched++;
        if (input.searched < input.end || input.ended)
            return true;
        if (!is_ready_within(STDIN_FILENO, POLLIN, milliseconds))
            return false;
        read_more();
    }
}

bool stdin_is_ready(void) {
    return has_line_within(0);
}

void stdin_wait(void) {
    stdout_flush(); // it may hold a prompt
    while (!has_line_within(FOREVER))
        continue;
}

static void skip_byte_order_mark(void) {
    size_t length = input.searched;
    const char *line = input.bytes;
    input.begun = true;
    if (length >= 3 && memcmp(line, "\xef\xbb\xbf", 3) == 0)
        input.start = 3;
    else if (length >= 3 &&
             (memcmp(line, "\xff\xfe", 2) == 0 || memcmp(line, "\xfe\xff", 2) == 0) &&
             memchr(line, 0, length))
        exit_with_error("standard input is in UTF-16; convert it to UTF-8");
}

const char *stdin_line(size_t *length) {
    if (!input.begun)
        skip_byte_order_mark();
    if (input.start == input.end)
        return NULL;
    const char *line = input.bytes + input.start;
    *length = input.searched - input.start;
    if (input.searched < input.end) {
        input.searched++;
        *length -= *length && line[*length - 1] == '\r';
    }
    input.start = input.searched;
    return line;
}

noreturn void exit_with_error(const char *format, ...) {
    stdout_flush();
    fputs("error: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EVAL_FAILED);
}

noreturn void exit_with_internal_error(const char *what) {
    stdout_flush();
    fprintf(stderr, "seax: internal error: %s\n", what);
    exit(EVAL_INTERNAL_ERROR);
}
