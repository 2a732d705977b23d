#include "io/output.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <seax/scalar.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "system/fatal.h"
#include "text/format.h"

enum { BUFFER_BYTES = 64 << 10 };

static struct {
    pthread_mutex_t lock;
    size_t length;
    bool lent; // stdio may hold output, and then this buffer holds none
} output = {.lock = PTHREAD_MUTEX_INITIALIZER};

static char buffer[BUFFER_BYTES];

// Ends as any filter does when its reader has gone, even if the parent ignores the signal.
static _Noreturn void end_quietly(void) {
    signal(SIGPIPE, SIG_DFL);
    raise(SIGPIPE);
    _exit(128 + SIGPIPE);
}

static void write_all(int descriptor, const char *bytes, size_t length) {
    while (length) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno == EPIPE) {
            end_quietly();
        } else if (errno != EINTR) {
            seax_fatal("cannot write to standard %s: %s",
                       descriptor == STDOUT_FILENO ? "output" : "error", strerror(errno));
        }
    }
}

static void flush_locked(void) {
    if (output.lent)
        fflush(stdout);
    size_t length = output.length;
    output.length = 0;
    write_all(STDOUT_FILENO, buffer, length);
}

static void add_locked(const char *bytes, size_t length) {
    if (output.lent || length > BUFFER_BYTES - output.length)
        flush_locked();
    output.lent = false;
    if (length > BUFFER_BYTES) {
        write_all(STDOUT_FILENO, bytes, length);
        return;
    }
    memcpy(buffer + output.length, bytes, length);
    output.length += length;
}

void seax_output_write(const char *bytes, size_t length) {
    pthread_mutex_lock(&output.lock);
    add_locked(bytes, length);
    pthread_mutex_unlock(&output.lock);
}

void seax_output_close(void) {
    pthread_mutex_lock(&output.lock);
    flush_locked();
    fflush(NULL); // files that are still open, and what C functions have printed
}

void seax_output_flush(void) {
    pthread_mutex_lock(&output.lock);
    flush_locked();
    pthread_mutex_unlock(&output.lock);
}

void seax_output_flush_lines(void) {
    pthread_mutex_lock(&output.lock);
    const char *last = memrchr(buffer, '\n', output.length);
    size_t length = last ? (size_t)(last + 1 - buffer) : 0;
    write_all(STDOUT_FILENO, buffer, length);
    output.length -= length;
    memmove(buffer, buffer + length, output.length);
    pthread_mutex_unlock(&output.lock);
}

void seax_output_flush_if_free(void) {
    if (pthread_mutex_trylock(&output.lock) != 0)
        return;
    flush_locked();
    pthread_mutex_unlock(&output.lock);
}

void seax_lend_output(void) {
    pthread_mutex_lock(&output.lock);
    if (!output.lent)
        flush_locked();
    output.lent = true;
    pthread_mutex_unlock(&output.lock);
}

void seax_print(SeaxWord string) {
    seax_output_write(seax_string_of(string)->bytes, seax_string_of(string)->length);
}

void seax_println(SeaxWord string) {
    pthread_mutex_lock(&output.lock);
    add_locked(seax_string_of(string)->bytes, seax_string_of(string)->length);
    add_locked("\n", 1);
    pthread_mutex_unlock(&output.lock);
}

// Standard output goes first, in case both lead to one file.
void seax_output_error(const char *bytes, size_t length) {
    pthread_mutex_lock(&output.lock);
    flush_locked();
    write_all(STDERR_FILENO, bytes, length);
    pthread_mutex_unlock(&output.lock);
}

void seax_eprintln(SeaxWord string) {
    seax_output_error(seax_string_of(string)->bytes, seax_string_of(string)->length);
    seax_output_error("\n", 1);
}

void seax_print_int(int64_t integer) {
    SeaxNumeral numeral = seax_format_int(integer);
    seax_output_write(numeral.bytes, numeral.length);
}

void seax_print_float(double real) {
    SeaxNumeral numeral = seax_format_float(real);
    seax_output_write(numeral.bytes, numeral.length);
}

void seax_print_quoted(SeaxWord string) {
    static const char escaped[] = {'\n', '\t', '\r', '\0', '\\', '"'};
    static const char letters[] = {'n', 't', 'r', '0', '\\', '"'};
    const SeaxString *text = seax_string_of(string);
    pthread_mutex_lock(&output.lock);
    add_locked("\"", 1);
    for (size_t i = 0; i < text->length; i++) {
        const char *special = memchr(escaped, text->bytes[i], sizeof escaped);
        if (special)
            add_locked("\\", 1);
        add_locked(special ? &letters[special - escaped] : &text->bytes[i], 1);
    }
    add_locked("\"", 1);
    pthread_mutex_unlock(&output.lock);
}

void seax_print_closers(int64_t count) {
    pthread_mutex_lock(&output.lock);
    for (int64_t i = 0; i < count; i++)
        add_locked(")", 1);
    pthread_mutex_unlock(&output.lock);
}
