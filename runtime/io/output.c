#include "io/output.h"

#include <errno.h>
#include <pthread.h>
#include <seax/scalar.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/sink.h"
#include "io/writers.h"
#include "system/fatal.h"
#include "system/surroundings.h"
#include "text/format.h"

static char output_buffer[SEAX_SINK_BYTES], error_buffer[SEAX_SINK_BYTES];

static struct {
    // It is recursive because a thread that holds it may meet a fatal error, and flush once more.
    pthread_mutex_t lock;
    SeaxSink standard, errors;
    // Externs print through stdio, which has a buffer of its own. To keep the order, only one of
    // the two buffers holds text at a time. This is true while it is stdio's turn.
    bool lent;
    pid_t unclosed_process; // that has yet to call seax_output_close, if C's `exit` should
} output = {.lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP,
            .standard = {.descriptor = STDOUT_FILENO, .buffer = output_buffer},
            .errors = {.descriptor = STDERR_FILENO, .buffer = error_buffer}};

void seax_output_fail(int descriptor, int error_number) {
    if (error_number == EPIPE)
        seax_end_for_closed_pipe();
    seax_fatal("cannot write to standard %s: %s", descriptor == STDOUT_FILENO ? "output" : "error",
               seax_reason(error_number));
}

static void check(const SeaxSink *stream) {
    if (stream->error)
        seax_output_fail(stream->descriptor, stream->error);
}

static void flush_unchecked(void) {
    if (output.lent && !output.standard.error)
        output.standard.error = seax_flush_stdio(stdout);
    seax_sink_flush(&output.standard);
}

static void flush_locked(void) {
    flush_unchecked();
    check(&output.standard);
}

static void add_locked(const char *bytes, size_t length) {
    if (output.lent)
        flush_locked();
    output.lent = false;
    seax_sink_add(&output.standard, bytes, length);
    check(&output.standard);
}

void seax_output_write(const char *bytes, size_t length) {
    pthread_mutex_lock(&output.lock);
    add_locked(bytes, length);
    pthread_mutex_unlock(&output.lock);
}

void seax_lend_output(void) {
    pthread_mutex_lock(&output.lock);
    if (!output.lent)
        flush_locked();
    output.lent = true;
    pthread_mutex_unlock(&output.lock);
}

// ---- Flushing

void seax_output_flush(void) {
    seax_writers_flush();
    pthread_mutex_lock(&output.lock);
    flush_locked();
    output.lent = false;
    pthread_mutex_unlock(&output.lock);
}

void seax_output_flush_if_free(void) {
    seax_writers_flush_if_free();
    if (pthread_mutex_trylock(&output.lock) != 0)
        return;
    flush_locked();
    pthread_mutex_unlock(&output.lock);
}

// Even an extern without `io` may have printed, as when it is being debugged. If a write failed
// there, stdio has kept only the fact and not the reason.
static void close_stdio_stream(FILE *stream, int descriptor) {
    int error = seax_flush_stdio(stream);
    if (error || ferror(stream))
        seax_output_fail(descriptor, error ? error : EIO);
}

bool seax_output_close(void) {
    seax_writers_flush();             // now, since the wait for standard output may be long
    pthread_mutex_lock(&output.lock); // never released
    output.unclosed_process = 0;
    flush_locked();
    close_stdio_stream(stdout, STDOUT_FILENO);
    close_stdio_stream(stderr, STDERR_FILENO);
    seax_sink_finish(&output.standard);
    check(&output.standard);
    int error = seax_flush_stdio(NULL);
    if (error)
        seax_report("error: cannot write to a file that C code has left open: %s\n",
                    seax_reason(error));
    return seax_writers_finish() && !error;
}

// A child that an extern has forked runs this too, but the output is not its own.
static void close_unless_closed(void) {
    if (output.unclosed_process != getpid())
        return;
    if (seax_before_fatal)
        seax_before_fatal();
    if (!seax_output_close())
        _exit(SEAX_EXIT_FAILURE);
}

void seax_output_close_at_exit(void) {
    output.unclosed_process = getpid();
    if (atexit(close_unless_closed) != 0)
        seax_out_of_memory();
}

void seax_output_rescue(void) {
    seax_writers_rescue();
    if (seax_lock_before_dying(&output.lock))
        flush_unchecked();
}

// ---- Standard error

static void write_error_locked(const char *bytes, size_t length, const char *ending) {
    seax_sink_add(&output.errors, bytes, length);
    seax_sink_add(&output.errors, ending, strlen(ending));
    seax_sink_flush(&output.errors);
    check(&output.errors);
}

void seax_output_error(const char *bytes, size_t length) {
    pthread_mutex_lock(&output.lock);
    flush_locked();
    write_error_locked(bytes, length, "");
    pthread_mutex_unlock(&output.lock);
}

void seax_output_error_between_lines(const char *bytes, size_t length) {
    pthread_mutex_lock(&output.lock);
    const char *last = memrchr(output_buffer, '\n', output.standard.length);
    size_t finished = last ? (size_t)(last + 1 - output_buffer) : 0;
    size_t kept = output.standard.length - finished;
    output.standard.length = finished;
    flush_locked();
    memmove(output_buffer, output_buffer + finished, kept);
    output.standard.length = kept;
    write_error_locked(bytes, length, "");
    pthread_mutex_unlock(&output.lock);
}

void seax_eprintln(SeaxWord string) {
    pthread_mutex_lock(&output.lock);
    flush_locked();
    write_error_locked(seax_string_of(string)->bytes, seax_string_of(string)->length, "\n");
    pthread_mutex_unlock(&output.lock);
}

// ---- Printing

void seax_print(SeaxWord string) {
    seax_output_write(seax_string_of(string)->bytes, seax_string_of(string)->length);
}

void seax_println(SeaxWord string) {
    pthread_mutex_lock(&output.lock);
    add_locked(seax_string_of(string)->bytes, seax_string_of(string)->length);
    add_locked("\n", 1);
    pthread_mutex_unlock(&output.lock);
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
    const SeaxString *text = seax_string_of(string);
    pthread_mutex_lock(&output.lock);
    add_locked("\"", 1);
    for (size_t i = 0; i < text->length; i++) {
        char letter = seax_escape_letter(text->bytes[i]);
        if (letter)
            add_locked("\\", 1);
        add_locked(letter ? &letter : &text->bytes[i], 1);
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
