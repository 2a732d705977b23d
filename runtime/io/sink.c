#include "io/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio_ext.h>
#include <string.h>
#include <unistd.h>

// Those that a failed write sends to the thread that made it.
static sigset_t write_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    return signals;
}

// Returns the mask to go back to.
static sigset_t hold_write_signals(void) {
    sigset_t signals = write_signals(), old;
    pthread_sigmask(SIG_BLOCK, &signals, &old);
    return old;
}

// The signal of a failed write is still pending, and has to be taken before it is unblocked.
static void release_write_signals(const sigset_t *old, int error) {
    sigset_t signals = write_signals();
    if (error == EPIPE || error == EFBIG)
        sigtimedwait(&signals, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, old, NULL);
}

static void await_room(int descriptor) {
    while (poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1) < 0 && errno == EINTR)
        continue;
}

int seax_write_all(int descriptor, const char *bytes, size_t length) {
    if (!length)
        return 0;
    sigset_t mask = hold_write_signals();
    int error = 0;
    for (size_t done = 0; done < length && !error;) {
        ssize_t written = write(descriptor, bytes + done, length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            await_room(descriptor);
        else if (errno != EINTR)
            error = errno;
    }
    release_write_signals(&mask, error);
    return error;
}

// stdio throws its buffer away when a write fails, even if only because a non-blocking pipe is
// full. So the wait for room comes first.
int seax_flush_stdio(FILE *stream) {
    if (stream) {
        flockfile(stream);
        size_t pending = __fpending(stream);
        int descriptor = fileno(stream);
        funlockfile(stream);
        if (!pending)
            return 0;
        if (descriptor >= 0 && fcntl(descriptor, F_GETFL) & O_NONBLOCK)
            await_room(descriptor);
    }
    sigset_t mask = hold_write_signals();
    int error = fflush(stream) == 0 ? 0 : errno;
    release_write_signals(&mask, error);
    return error;
}

static void write_unless_failed(SeaxSink *sink, const char *bytes, size_t length) {
    if (!sink->error)
        sink->error = seax_write_all(sink->descriptor, bytes, length);
}

void seax_sink_flush(SeaxSink *sink) {
    write_unless_failed(sink, sink->buffer, sink->length);
    sink->length = 0;
}

void seax_sink_add(SeaxSink *sink, const char *bytes, size_t length) {
    if (length > SEAX_SINK_BYTES - sink->length)
        seax_sink_flush(sink);
    if (length > SEAX_SINK_BYTES) {
        write_unless_failed(sink, bytes, length);
        return;
    }
    memcpy(sink->buffer + sink->length, bytes, length);
    sink->length += length;
}

static void close_and_check(SeaxSink *sink, int descriptor) {
    if (close(descriptor) != 0 && errno != EINTR && !sink->error)
        sink->error = errno;
}

// The file system is asked at each `close`, even that of a copy.
void seax_sink_finish(SeaxSink *sink) {
    seax_sink_flush(sink);
    int copy = fcntl(sink->descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy >= 0)
        close_and_check(sink, copy);
}

void seax_sink_close(SeaxSink *sink) {
    seax_sink_flush(sink);
    close_and_check(sink, sink->descriptor);
}
