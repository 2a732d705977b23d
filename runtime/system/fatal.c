#include "system/fatal.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "io/output.h"
#include "io/sink.h"

enum {
    SHORT_MESSAGE_BYTES = 1024, // these need no `malloc`, so "out of memory" can always be said
    PATIENCE_SECONDS = 2,
};

void (*seax_before_fatal)(void);
_Thread_local jmp_buf *seax_escape;

bool seax_report(const char *format, ...) {
    char room[SHORT_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(room, sizeof room, format, arguments);
    va_end(arguments);
    char *whole = length >= SHORT_MESSAGE_BYTES ? malloc((size_t)length + 1) : NULL;
    if (whole) {
        va_start(arguments, format);
        vsnprintf(whole, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    const char *message = whole ? whole : room;
    int error = seax_write_all(STDERR_FILENO, message, strlen(message));
    free(whole);
    return !error;
}

bool seax_lock_before_dying(pthread_mutex_t *lock) {
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    return pthread_mutex_timedlock(lock, &deadline) == 0;
}

// Only the first thread to call it returns.
static void prepare_to_die(void) {
    static pthread_mutex_t first = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&first);
    if (seax_before_fatal)
        seax_before_fatal();
    seax_output_rescue();
}

void seax_fatal(const char *format, ...) {
    char message[SHORT_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    prepare_to_die();
    seax_report("error: %s\n", message);
    _exit(SEAX_EXIT_FAILURE);
}

// The signal may be ignored or blocked, and the end should be the same.
void seax_end_for_closed_pipe(void) {
    prepare_to_die();
    sigset_t pipe_only;
    sigemptyset(&pipe_only);
    sigaddset(&pipe_only, SIGPIPE);
    signal(SIGPIPE, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &pipe_only, NULL);
    raise(SIGPIPE);
    _exit(128 + SIGPIPE); // the first process of a container cannot be killed that way
}

void seax_heaps_full(void) {
    seax_fatal("out of memory");
}

void seax_out_of_memory(void) {
    if (seax_escape)
        longjmp(*seax_escape, 1);
    seax_heaps_full();
}
