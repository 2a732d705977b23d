#include "driver/stack_overflow.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <unistd.h>

#include "os/console.h"

enum { HANDLER_STACK_BYTES = 64 << 10 };

static uintptr_t stack_end;
static struct sigaction earlier_action;

static void on_fault(int number, siginfo_t *info, void *context) {
    static const char message[] =
        "seax: error: out of memory: the program nests too deeply for the stack\n";
    (void)context;
    if (info->si_code > 0 && stack_end - (uintptr_t)info->si_addr <= STACK_GUARD_BYTES) {
        write_all(STDERR_FILENO, message, sizeof message - 1);
        _exit(STATUS_ERROR);
    }
    // A fault happens again by itself, but a signal that was sent does not.
    sigaction(number, &earlier_action, NULL);
    if (info->si_code <= 0)
        raise(number);
}

void report_stack_overflow(void) {
    static char handler_stack[HANDLER_STACK_BYTES];
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return;
    void *lowest;
    size_t size;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    stack_end = (uintptr_t)lowest;

    // A sanitizer may have given the thread one, which it means to free.
    stack_t spare;
    sigaltstack(NULL, &spare);
    if (spare.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    sigaction(SIGSEGV,
              &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK},
              &earlier_action);
}
