#include "tools/bench/relay.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "os/console.h"

enum { READ_END, WRITE_END };

struct Relay {
    int data[2];
    int stop[2]; // closing its write end tells the thread that the run is over
    const char *path;
    pthread_t thread;
    Text taken;
    int error;
};

// Returns false if the run ends first.
static bool await(const Relay *relay, int descriptor, short event) {
    struct pollfd waits[] = {{relay->stop[READ_END], POLLIN, 0}, {descriptor, event, 0}};
    while (poll(waits, 2, -1) < 0)
        continue;
    return !waits[0].revents;
}

// Moves up to that many bytes of standard input to the copy, and returns what `read` does.
static ssize_t take(Relay *relay, size_t count) {
    char piece[PIPE_BUF];
    ssize_t got = read(STDIN_FILENO, piece, count);
    if (got > 0)
        text_add_bytes(&relay->taken, piece, (size_t)got);
    return got;
}

// Returns false at the end of the input or of the run. The data pipe holds one piece, so it has
// room again just when the run has read all of that.
static bool pass_one_piece(Relay *relay) {
    // From a pipe, `tee` copies without taking, so what the run does not read is left for others.
    ssize_t count = tee(STDIN_FILENO, relay->data[WRITE_END], PIPE_BUF, SPLICE_F_NONBLOCK);
    bool is_pipe = count >= 0 || errno != EINVAL;
    if (!is_pipe)
        count = take(relay, PIPE_BUF);
    if (count < 0 && errno == EAGAIN)
        return true;
    // A job in the background gets EIO from its terminal, and `nohup` leaves a descriptor that is
    // not for reading. Neither has any input to miss.
    if (count < 0 && errno != EBADF && !(errno == EIO && isatty(STDIN_FILENO)))
        relay->error = errno;
    if (count <= 0)
        return false;
    if (!is_pipe && !write_all(relay->data[WRITE_END],
                               relay->taken.bytes + relay->taken.length - count, (size_t)count))
        relay->error = errno;
    bool goes_on = await(relay, relay->data[WRITE_END], POLLOUT);
    int unread = 0;
    ioctl(relay->data[READ_END], FIONREAD, &unread);
    if (is_pipe && take(relay, (size_t)(count - unread)) < 0)
        relay->error = errno;
    return goes_on;
}

static void *pass_all(void *argument) {
    Relay *relay = argument;
    while (!relay->error && await(relay, STDIN_FILENO, POLLIN) && pass_one_piece(relay))
        continue;
    close(relay->data[WRITE_END]);
    return NULL;
}

Relay *relay_start(Arena *arena) {
    Relay *relay = NEW(arena, Relay, .taken = {.arena = arena_new()});
    if (pipe2(relay->data, O_CLOEXEC) != 0 || pipe2(relay->stop, O_CLOEXEC) != 0 ||
        fcntl(relay->data[WRITE_END], F_SETPIPE_SZ, PIPE_BUF) < 0)
        fail(STATUS_ERROR, "cannot make a pipe: %s", strerror(errno));
    relay->path = arena_format(arena, "/proc/self/fd/%d", relay->data[READ_END]);

    // The thread inherits the mask, which keeps signals for the thread that cleans up after them.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int error = pthread_create(&relay->thread, NULL, pass_all, relay);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error)
        fail(STATUS_ERROR, "cannot start a thread: %s", strerror(error));
    return relay;
}

const char *relay_path(const Relay *relay) {
    return relay->path;
}

Text relay_finish(Relay *relay) {
    close(relay->stop[WRITE_END]);
    pthread_join(relay->thread, NULL);
    close(relay->stop[READ_END]);
    close(relay->data[READ_END]);
    if (relay->error)
        fail(STATUS_ERROR, "cannot read standard input: %s", strerror(relay->error));
    return relay->taken;
}
