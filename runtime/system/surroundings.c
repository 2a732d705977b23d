#include "system/surroundings.h"

#include <fcntl.h>
#include <fenv.h>
#include <pthread.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

// ---- The locale

static locale_t c_locale;

// The C library has this locale built in, so it needs no memory and cannot fail.
static void make_c_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

locale_t seax_c_locale(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_c_locale);
    return c_locale;
}

const char *seax_reason(int error_number) {
    return strerror_l(error_number, seax_c_locale());
}

// ---- The standard streams

// The placeholder is a folder, opened as a mere path. With /dev/null in its place, input would seem
// empty, and what a program wrote to the file /dev/stdout would vanish without an error.
unsigned seax_reserve_standard_streams(void) {
    unsigned reserved = 0;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) >= 0)
            continue;
        int placeholder = open("/", O_PATH); // gets the lowest free number
        if (placeholder == stream)
            reserved |= 1U << stream;
        else if (placeholder >= 0) // another thread has taken the number meanwhile
            close(placeholder);
    }
    return reserved;
}

// A placeholder may have been replaced with a real file by `dup2`, and that must stay open.
static void release_standard_streams(unsigned reserved) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (reserved & 1U << stream && fcntl(stream, F_GETFL) & O_PATH)
            close(stream);
}

// ---- Floats

// Rounds to nearest, traps on nothing, and keeps tiny numbers. Merely loading a shared library that
// was built with -ffast-math can make the processor treat those as zero.
static void use_standard_arithmetic(void) {
    fesetmode(FE_DFL_MODE);
}

// ---- A process of Seax's own

static void do_nothing(int signal_number) {
    (void)signal_number;
}

// An extern that prints past the limit of `ulimit -f` should get a write error, which we report,
// and not kill the process. A handler does that as well as SIG_IGN would, and unlike SIG_IGN it is
// not passed on to the commands that an extern starts.
static void survive_file_size_limit(void) {
    struct sigaction inherited;
    sigaction(SIGXFSZ, NULL, &inherited);
    if (inherited.sa_handler != SIG_IGN)
        sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART},
                  NULL);
}

void seax_settle_process(void) {
    seax_reserve_standard_streams();
    survive_file_size_limit();
    use_standard_arithmetic(); // which new threads inherit
}

// ---- A guest

// The library call with `io` that is under way, if any. Calls take turns, so there is at most one.
static struct {
    bool under_way;
    sigset_t callers_mask;
    unsigned reserved_streams;
} guest_call;

// A fault in our own code, or a profiler's tick, must still come through.
void seax_block_host_signals(sigset_t *old) {
    static const int allowed[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGPROF};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof allowed / sizeof *allowed; i++)
        sigdelset(&blocked, allowed[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, old);
}

// The locale is for the sake of externs: `atof` reads "1.5" as it does in an executable.
void seax_settle_guest_thread(void) {
    seax_block_host_signals(NULL);
    use_standard_arithmetic();
    uselocale(seax_c_locale());
}

void seax_begin_guest_call(void) {
    guest_call.under_way = true;
    pthread_sigmask(SIG_BLOCK, NULL, &guest_call.callers_mask);
    guest_call.reserved_streams = seax_reserve_standard_streams();
}

void seax_end_guest_call(void) {
    release_standard_streams(guest_call.reserved_streams);
    guest_call.under_way = false;
}

// ---- Externs

void seax_surround_extern(void) {
    if (guest_call.under_way)
        pthread_sigmask(SIG_SETMASK, &guest_call.callers_mask, NULL);
}

void seax_recover_from_extern(void) {
    if (guest_call.under_way)
        seax_block_host_signals(NULL);
    use_standard_arithmetic();
}
