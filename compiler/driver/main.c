#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>

#include "driver/command_line.h"
#include "driver/dispatch.h"
#include "driver/stack_overflow.h"
#include "os/console.h"
#include "runtime/system/surroundings.h"

// The stages recurse over the program. Only the part of the stack that they touch costs memory.
enum { LARGEST_STACK_BYTES = 1 << 30, SMALLEST_STACK_BYTES = 1 << 20 };

typedef struct {
    Arena *arena;
    Options options;
    sigset_t signal_mask;
} Job;

static void *perform(void *argument) {
    Job *job = argument;
    pthread_sigmask(SIG_SETMASK, &job->signal_mask, NULL);
    report_stack_overflow();
    command_perform(job->arena, &job->options);
    return NULL;
}

// Under a cap on memory, most of it is left for the heap.
static size_t stack_within(int resource, size_t bytes) {
    struct rlimit cap;
    getrlimit(resource, &cap);
    size_t quarter = cap.rlim_cur / 4 / SMALLEST_STACK_BYTES * SMALLEST_STACK_BYTES;
    if (quarter >= bytes)
        return bytes;
    return quarter ? quarter : SMALLEST_STACK_BYTES;
}

static pthread_t start_on_large_stack(Job *job) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setguardsize(&attributes, STACK_GUARD_BYTES);
    size_t bytes = stack_within(RLIMIT_DATA, stack_within(RLIMIT_AS, LARGEST_STACK_BYTES));
    pthread_t thread;
    int error;
    do {
        pthread_attr_setstacksize(&attributes, bytes);
        error = pthread_create(&thread, &attributes, perform, job);
        bytes /= 2;
    } while (error && bytes >= SMALLEST_STACK_BYTES);
    pthread_attr_destroy(&attributes);
    if (error)
        fail(STATUS_ERROR, "cannot start a thread: %s", strerror(error));
    return thread;
}

static void do_nothing(int signal_number) {
    (void)signal_number;
}

// A write past the limit on file size then fails like any other, with a message. Unlike ignoring
// the signal, a handler is not passed on to the programs that we start.
static void survive_the_limit_on_file_size(void) {
    if (signal(SIGXFSZ, do_nothing) == SIG_IGN)
        signal(SIGXFSZ, SIG_IGN);
}

static void tune_malloc(void) {
    mallopt(M_ARENA_MAX, 1);              // a second heap would reserve address space for nothing
    mallopt(M_MMAP_THRESHOLD, 256 << 10); // so that a freed arena goes back to the system
}

int main(int argc, char *argv[]) {
    survive_the_limit_on_file_size();
    seax_reserve_standard_streams();
    tune_malloc();
    Job job = {.arena = arena_new()};
    job.options = options_parse(job.arena, argc, argv);

    // This thread only waits, so signals go to the other, as in a program with one thread.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &job.signal_mask);
    pthread_join(start_on_large_stack(&job), NULL);
    arena_free(job.arena);
    return 0;
}
