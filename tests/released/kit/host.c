// Calls the library of kit.seax in every way that a C program can.
#include <dirent.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kit.h"

#define CHECK(condition) ((condition) ? (void)0 : give_up(__LINE__, #condition))
#define SUCCEEDS(call) CHECK((call) == SEAX_OK)
#define FAILS(call, status, text) CHECK((call) == (status) && strstr(seax_error_message(), text))

enum { THREADS = 4, ROUNDS = 40 };

static _Noreturn void give_up(int line, const char *condition) {
    fprintf(stderr, "host.c:%d: not so: %s (last error: %s)\n", line, condition,
            seax_error_message());
    exit(1);
}

// ---- What kit.seax calls

static _Atomic int64_t steps;

int64_t host_count_step(int64_t step) {
    steps++;
    return step + 1;
}

int64_t host_steps(int64_t attempt) {
    (void)attempt;
    return steps;
}

int64_t host_call_back(void) {
    return kit_fib(1, NULL) == SEAX_ERROR_STATE && seax_stop() == SEAX_ERROR_STATE;
}

// ---- The checks

static void check_scalars(void) {
    int64_t i;
    double x;
    bool b;
    char *s;
    SUCCEEDS(kit_fib(27, &i));
    CHECK(i == 196418);
    SUCCEEDS(kit_mirror(INT64_MAX, 1.5, false, "größe ", &s, &b, &x, &i));
    CHECK(strcmp(s, "größe 1.5") == 0 && b && x == -1.5 && i == -INT64_MAX);
    free(s);
    SUCCEEDS(kit_mirror(1, 0, true, "", NULL, &b, NULL, NULL));
    CHECK(!b);
    SUCCEEDS(kit_gru00f6u00dfe_prime(1, 2, 3, 4, 5, &i));
    CHECK(i == 15);
    SUCCEEDS(kit_reenter(&i));
    CHECK(i == 1);
}

static void check_arrays(void) {
    _Alignas(2) bool flags[] = {false, true, true, false};
    int64_t count;
    SeaxBools bools;
    SUCCEEDS(kit_reverse(flags + 1, 3, &count, &bools)); // an odd address is no future
    CHECK(count == 3 && !flags[0] && !flags[1] && flags[2] && flags[3]);
    CHECK(bools.length == 3 && memcmp(bools.items, flags + 1, 3) == 0);
    free(bools.items);
    SUCCEEDS(kit_reverse(NULL, 0, &count, &bools));
    CHECK(count == 0 && !bools.items && !bools.length);

    int64_t ints[] = {1, 2, 10, 20};
    SUCCEEDS(kit_add(ints, 2, ints + 2, 2, NULL));
    CHECK(ints[0] == 11 && ints[1] == 22);

    SeaxFloats floats;
    SUCCEEDS(kit_middle((const double[]){1, 2, 3, 4}, 4, &floats));
    CHECK(floats.length == 2 && floats.items[0] == 2 && floats.items[1] == 3);
    free(floats.items);

    SeaxStrings strings;
    SUCCEEDS(kit_shout((const char *[]){"a", ""}, 2, &strings));
    CHECK(strings.length == 2 && !strcmp(strings.items[0], "a!") && !strcmp(strings.items[1], "!"));
    free((void *)strings.items);
}

static void check_errors(void) {
    int64_t ints[] = {1, 2, 3};
    FAILS(kit_divide(1, 0, ints), SEAX_ERROR_FAILED, "division by zero");
    CHECK(ints[0] == 1 && strcmp(seax_error_position(), "kit.seax:12:41") == 0);
    FAILS(kit_add(ints, 2, ints + 2, 1, NULL), SEAX_ERROR_FAILED, "index 1");
    FAILS(kit_add(ints, 2, ints + 1, 2, NULL), SEAX_ERROR_ARGUMENT, "overlaps `from`");
    CHECK(!*seax_error_position());
    FAILS(kit_add(NULL, 2, ints, 2, NULL), SEAX_ERROR_ARGUMENT, "`to` is NULL");
    FAILS(kit_add(ints, (size_t)-1, NULL, 0, NULL), SEAX_ERROR_ARGUMENT, "length -1");
    FAILS(kit_mirror(0, 0, 0, NULL, NULL, NULL, NULL, NULL), SEAX_ERROR_ARGUMENT, "`s` is NULL");
    FAILS(kit_zeros(INT64_MAX, NULL), SEAX_ERROR_RESOURCES, "out of memory");
    FAILS(kit_zeros((int64_t)1 << 40, NULL), SEAX_ERROR_RESOURCES, "out of memory");
    char *first = NULL, *second = NULL;
    FAILS(kit_with_zero(&first, &second), SEAX_ERROR_FAILED, "zero byte");
    CHECK(!first && !second);
}

static void *call_from_a_thread(void *unused) {
    CHECK(!*seax_error_message());
    SUCCEEDS(seax_start(0));
    for (int64_t round = 0, result; round < ROUNDS; round++) {
        SUCCEEDS(kit_litter(0, &result));
        FAILS(kit_litter(round + 1, NULL), SEAX_ERROR_FAILED, "division by zero");
        SUCCEEDS(kit_divide(round * 7, 7, &result));
        CHECK(result == round);
    }
    SUCCEEDS(seax_stop());
    return unused;
}

static void check_threads(void) {
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, call_from_a_thread, NULL) == 0);
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

static void check_that_abandoned_futures_stop(void) {
    for (int round = 0; round < 3; round++) {
        SUCCEEDS(kit_abandon(steps, NULL));
        int64_t seen = steps;
        SUCCEEDS(kit_fib(30, NULL));
        CHECK(steps == seen);
    }
}

static void check_fork(void) {
    pid_t child = fork();
    if (child == 0)
        _exit(kit_fib(1, NULL));
    int status;
    CHECK(waitpid(child, &status, 0) == child && WEXITSTATUS(status) == SEAX_ERROR_STATE);
}

static size_t thread_count(void) {
    DIR *folder = opendir("/proc/self/task");
    CHECK(folder);
    size_t count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

// The system may list a thread for a moment after it has been joined.
static void await_thread_count(size_t most) {
    while (thread_count() > most)
        sched_yield();
}

static void check_everything(int workers) {
    FAILS(kit_fib(1, NULL), SEAX_ERROR_STATE, "not started");
    FAILS(seax_stop(), SEAX_ERROR_STATE, "not started");
    SUCCEEDS(seax_start(workers));
    check_scalars();
    check_arrays();
    check_errors();
    check_threads();
    check_that_abandoned_futures_stop();
    check_fork();
    size_t threads = thread_count();
    SUCCEEDS(seax_stop());
    await_thread_count(threads - (size_t)workers - 1);
}

// Fails that many times, each with some megabytes in hand, and prints the peak of memory in MB.
static void litter(int rounds) {
    SUCCEEDS(seax_start(2));
    while (rounds--)
        FAILS(kit_litter(2000, NULL), SEAX_ERROR_FAILED, "division by zero");
    SUCCEEDS(seax_stop());
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%ld\n", usage.ru_maxrss >> 10);
}

int main(int argc, char **argv) {
    if (argc > 1) {
        litter(atoi(argv[1]));
        return 0;
    }
    FAILS(seax_start(-1), SEAX_ERROR_ARGUMENT, "workers");
    check_everything(2);
    check_everything(1);
    check_everything(8);
    CHECK(signal(SIGXCPU, SIG_DFL) == SIG_DFL && signal(SIGPWR, SIG_DFL) == SIG_DFL);

    SUCCEEDS(seax_start(0));
    printf("before\n");
    SUCCEEDS(kit_greet("C", NULL));
    printf("after\n");
    return 0; // with the runtime still started
}
