#include "os/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "os/console.h"
#include "os/scratch.h"

enum { LIMIT_CHECK_MILLISECONDS = 20, READ_BYTES = 1 << 16 };

typedef struct {
    int out, err;
    bool own_group; // so that its children can be killed with it
} Wiring;

typedef struct {
    size_t slot; // among the children that run at once
    double start;
    pid_t pid;
    int start_error;
} Child;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void open_pipe(int ends[static 2]) {
    if (pipe2(ends, O_CLOEXEC) != 0)
        fail(STATUS_ERROR, "cannot make a pipe: %s", strerror(errno));
}

static bool redirect(int stream, const char *file, int otherwise) {
    int target = file ? open(file, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666) : otherwise;
    return target >= 0 && dup2(target, stream) >= 0;
}

// Returns only if it fails.
static void become(const Launch *launch, char **argv, Wiring wiring) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (wiring.own_group) {
        setpgid(0, 0);
        signal(SIGTTOU, SIG_IGN); // it still prints to the terminal
    }
    VEC_EACH (setting, launch->settings)
        putenv((char *)*setting);
    int input = open(launch->input ? launch->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    if (input >= 0 && dup2(input, STDIN_FILENO) >= 0 &&
        redirect(STDOUT_FILENO, launch->output, wiring.out) &&
        redirect(STDERR_FILENO, launch->errors, wiring.err) &&
        (!launch->folder || chdir(launch->folder) == 0))
        execvp(launch->command.items[0], argv);
}

// Forks, since a child made by `vfork` or `posix_spawn` would report our peak memory as its own.
static Child start(Arena *arena, const Launch *launch, Wiring wiring, size_t slot) {
    char **argv = words_to_argv(arena, launch->command);
    if (launch->name)
        argv[0] = (char *)launch->name;
    signal(SIGCHLD, SIG_DFL); // if it is ignored, a child leaves no status
    int report[2];
    open_pipe(report);
    Child child = {.slot = slot, .start = now()};
    child.pid = fork();
    if (child.pid < 0)
        fail(STATUS_ERROR, "cannot start `%s`: %s", argv[0], strerror(errno));
    if (child.pid == 0) {
        become(launch, argv, wiring);
        int error = errno;
        write_all(report[1], (const char *)&error, sizeof error);
        _exit(STATUS_ERROR);
    }
    close(report[1]);
    if (read(report[0], &child.start_error, sizeof child.start_error) <= 0)
        child.start_error = 0;
    close(report[0]);
    scratch_watch_child(slot, wiring.own_group ? -child.pid : child.pid);
    return child;
}

static Outcome reap(Child child) {
    int status = 0;
    struct rusage usage = {0};
    while (wait4(child.pid, &status, 0, &usage) < 0 && errno == EINTR)
        continue;
    scratch_watch_child(child.slot, 0);
    if (child.start_error)
        return (Outcome){.ending = NEVER_STARTED, .code = child.start_error};
    return (Outcome){.ending = WIFEXITED(status) ? ENDED_BY_EXIT : ENDED_BY_SIGNAL,
                     .code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status),
                     .seconds = now() - child.start,
                     .peak_bytes = (size_t)usage.ru_maxrss * 1024};
}

Outcome process_run_tools(Arena *arena, const Launch *launches, size_t count) {
    Child children[MOST_CHILDREN];
    for (size_t i = 0; i < count; i++)
        children[i] = start(arena, &launches[i],
                            (Wiring){STDERR_FILENO, STDERR_FILENO, .own_group = true}, i);
    Outcome worst = {0};
    for (size_t i = 0; i < count; i++) {
        Outcome outcome = reap(children[i]);
        worst = outcome_is_exit(&worst, 0) ? outcome : worst;
    }
    return worst;
}

typedef struct {
    char *bytes;
    size_t length;
    uint64_t hash;
} Collector;

enum { COLLECTOR_BYTES = 2 * PRINTED_KEPT_BYTES + READ_BYTES };

// Returns false at the end of the stream.
static bool collect(Collector *collector, int descriptor) {
    if (collector->length + READ_BYTES >= COLLECTOR_BYTES) {
        char *tail = collector->bytes + collector->length - PRINTED_KEPT_BYTES;
        memmove(collector->bytes, tail, PRINTED_KEPT_BYTES);
        collector->length = PRINTED_KEPT_BYTES;
    }
    ssize_t count = read(descriptor, collector->bytes + collector->length, READ_BYTES);
    for (ssize_t i = 0; i < count; i++) // FNV-1a
        collector->hash =
            (collector->hash ^ (uint8_t)collector->bytes[collector->length++]) * 0x100000001b3;
    collector->bytes[collector->length] = 0;
    return count > 0 || (count < 0 && errno == EINTR);
}

static size_t resident_bytes(pid_t pid) {
    char path[32], line[128] = "";
    snprintf(path, sizeof path, "/proc/%d/statm", pid);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    const char *second_field = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    fclose(file);
    return second_field ? strtoul(second_field, NULL, 10) * (size_t)getpagesize() : 0;
}

// Returns ENDED_BY_EXIT once the child has closed both pipes, or else the limit that it passed.
static Ending follow(Child child, const Launch *launch, const int pipes[static 2],
                     Collector collectors[static 2]) {
    struct pollfd open[2] = {{pipes[0], POLLIN, 0}, {pipes[1], POLLIN, 0}};
    int patience = launch->max_seconds > 0 || launch->max_bytes ? LIMIT_CHECK_MILLISECONDS : -1;
    while (open[0].fd >= 0 || open[1].fd >= 0) {
        if (launch->max_seconds > 0 && now() - child.start > launch->max_seconds)
            return ENDED_OUT_OF_TIME;
        if (launch->max_bytes && resident_bytes(child.pid) > launch->max_bytes)
            return ENDED_OUT_OF_MEMORY;
        if (poll(open, 2, patience) <= 0)
            continue;
        for (int i = 0; i < 2; i++)
            if (open[i].revents && !collect(&collectors[i], open[i].fd))
                open[i].fd = -1;
    }
    return ENDED_BY_EXIT;
}

Outcome process_capture(Arena *arena, const Launch *launch) {
    Collector collectors[2];
    for (int i = 0; i < 2; i++)
        collectors[i] = (Collector){arena_alloc(arena, COLLECTOR_BYTES), 0, 0xcbf29ce484222325};
    int out[2], err[2];
    open_pipe(out);
    open_pipe(err);
    Child child = start(arena, launch, (Wiring){.out = out[1], .err = err[1]}, 0);
    close(out[1]);
    close(err[1]);
    Ending ending = follow(child, launch, (int[]){out[0], err[0]}, collectors);
    if (ending != ENDED_BY_EXIT)
        kill(child.pid, SIGKILL);
    Outcome outcome = reap(child);
    close(out[0]);
    close(err[0]);
    if (ending != ENDED_BY_EXIT)
        outcome.ending = ending;
    outcome.out = (Printed){collectors[0].bytes, collectors[0].length, collectors[0].hash};
    outcome.err = (Printed){collectors[1].bytes, collectors[1].length, collectors[1].hash};
    return outcome;
}

bool outcome_is_exit(const Outcome *outcome, int status) {
    return outcome->ending == ENDED_BY_EXIT && outcome->code == status;
}

const char *outcome_describe(Arena *arena, const Outcome *outcome) {
    switch (outcome->ending) {
    case ENDED_BY_EXIT:
        return arena_format(arena, "exited with status %d", outcome->code);
    case ENDED_BY_SIGNAL:
        return arena_format(arena, "was killed by signal %d (%s)", outcome->code,
                            strsignal(outcome->code));
    case ENDED_OUT_OF_TIME:
        return arena_format(arena, "did not finish within %.1f s", outcome->seconds);
    case ENDED_OUT_OF_MEMORY:
        return arena_format(arena, "did not finish within %zu MB", outcome->peak_bytes >> 20);
    case NEVER_STARTED:
        break;
    }
    return arena_format(arena, "could not be started: %s", strerror(outcome->code));
}

bool outcome_statistic(const Outcome *outcome, const char *name, uint64_t *value) {
    const Printed *err = &outcome->err;
    size_t length = strlen(name);
    for (size_t at = err->length; at-- > 0;) {
        if (strncmp(err->text + at, name, length) == 0 && err->text[at + length] == ':') {
            *value = strtoull(err->text + at + length + 1, NULL, 10);
            return true;
        }
    }
    return false;
}
