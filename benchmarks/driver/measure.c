// Runs one command on two cores, within limits, and prints how it went:
//
//     measure SECONDS MEGABYTES OUTPUT COMMAND...
//
// The command's standard output goes to the file OUTPUT. The report is one line: an outcome (ok,
// failed, over-time or over-memory), the elapsed seconds, the peak resident kilobytes, and the
// seconds of processor time.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): asks for sched_setaffinity
#endif

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CORES = 2, POLL_MICROSECONDS = 100000 };

static _Noreturn void fail(const char *what) {
    perror(what);
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double seconds_in(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

// Makes "two workers" and "four workers for each core" mean the same on a larger machine.
static void keep_to_two_cores(void) {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0)
        fail("sched_getaffinity");
    for (int core = CPU_SETSIZE - 1; CPU_COUNT(&cores) > CORES; core--)
        CPU_CLR(core, &cores);
    if (sched_setaffinity(0, sizeof cores, &cores) != 0)
        fail("sched_setaffinity");
}

static void do_nothing(int signal) {
    (void)signal;
}

// Interrupting the wait, where polling would delay it, keeps the elapsed time exact.
static void interrupt_regularly(void) {
    struct sigaction action = {.sa_handler = do_nothing};
    struct timeval period = {.tv_usec = POLL_MICROSECONDS};
    if (sigaction(SIGALRM, &action, NULL) != 0 ||
        setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL) != 0)
        fail("setitimer");
}

// A limit on address space would stop runtimes that reserve far more than they use.
static double resident_megabytes(pid_t process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", (int)process);
    FILE *file = fopen(path, "r");
    if (!file)
        return 0;
    double pages;
    if (fscanf(file, "%*s %lf", &pages) != 1)
        pages = 0;
    fclose(file);
    return pages * (double)sysconf(_SC_PAGESIZE) / (1024 * 1024);
}

static pid_t start(char **command, int output) {
    pid_t child = fork();
    if (child < 0)
        fail("fork");
    if (child == 0) {
        if (dup2(output, STDOUT_FILENO) >= 0)
            execvp(command[0], command);
        fail(command[0]);
    }
    return child;
}

int main(int argc, char **argv) {
    if (argc < 5) {
        fputs("usage: measure SECONDS MEGABYTES OUTPUT COMMAND...\n", stderr);
        return 2;
    }
    double most_seconds = strtod(argv[1], NULL);
    double most_megabytes = strtod(argv[2], NULL);
    int output = open(argv[3], O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (output < 0)
        fail(argv[3]);
    keep_to_two_cores();
    interrupt_regularly();

    double started = now();
    pid_t child = start(argv + 4, output);
    const char *outcome = NULL;
    int status;
    struct rusage usage;
    while (wait4(child, &status, 0, &usage) < 0) {
        if (errno != EINTR)
            fail("wait4");
        if (now() - started > most_seconds)
            outcome = "over-time";
        else if (resident_megabytes(child) > most_megabytes)
            outcome = "over-memory";
        if (outcome)
            kill(child, SIGKILL);
    }
    double elapsed = now() - started;
    if (!outcome)
        outcome = WIFEXITED(status) && WEXITSTATUS(status) == 0 ? "ok" : "failed";
    double processor_time = seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime);
    printf("%s %.6f %ld %.6f\n", outcome, elapsed, usage.ru_maxrss, processor_time);
}
