#include "os/console.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/display.h"

noreturn void fail(int status, const char *format, ...) {
    Arena *arena = arena_new();
    va_list arguments;
    va_start(arguments, format);
    const char *message = display_string(arena, arena_vformat(arena, format, arguments));
    va_end(arguments);
    const char *line =
        arena_format(arena, "seax: %s %s\n",
                     stderr_wants_colour() ? "\033[1;31merror:\033[0m" : "error:", message);
    write_all(STDERR_FILENO, line, strlen(line)); // if this fails too, the status must tell
    arena_free(arena);
    exit(status);
}

bool write_and_confirm(int descriptor, const Text *text) {
    if (!write_all(descriptor, text->bytes, text->length))
        return false;
    // A network file system may report an error only at a close. That of a copy will do.
    int copy = dup(descriptor);
    return copy < 0 || close(copy) == 0;
}

void print_text(const Text *text) {
    if (write_and_confirm(STDOUT_FILENO, text))
        return;
    if (errno == EPIPE)
        exit(STATUS_ERROR);
    fail(STATUS_ERROR, "cannot write to standard output: %s", strerror(errno));
}

void print_message(const char *bytes, size_t length) {
    if (!write_all(STDERR_FILENO, bytes, length) && errno != EBADF)
        exit(STATUS_ERROR);
}

bool stderr_is_terminal(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool stderr_wants_colour(void) {
    const char *no_colour = getenv("NO_COLOR");
    return stderr_is_terminal() && !(no_colour && *no_colour);
}

// An inherited descriptor may have been left non-blocking.
static bool worth_retrying(int descriptor, short event) {
    if (errno != EAGAIN)
        return errno == EINTR;
    poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, -1);
    return true;
}

bool write_all(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (!worth_retrying(descriptor, POLLOUT))
            return false;
    }
    return true;
}

bool read_all(int descriptor, Text *out) {
    char chunk[1 << 16];
    for (ssize_t count; (count = read(descriptor, chunk, sizeof chunk)) != 0;) {
        if (count > 0)
            text_add_bytes(out, chunk, (size_t)count);
        else if (!worth_retrying(descriptor, POLLIN))
            return false;
    }
    return true;
}

bool read_file(const char *path, Text *out) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool whole = read_all(descriptor, out);
    close(descriptor);
    return whole;
}
