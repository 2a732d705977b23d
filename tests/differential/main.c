// Checks a range of generated programs: each batch in a process of its own, one for each core.
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "batch.h"
#include "os/console.h"
#include "runtime/system/cores.h"

enum {
    MOST_PERCENT_TOO_COSTLY = 1,
    BATCHES_BETWEEN_REPORTS = 40,
};

static const char USAGE[] =
    "usage: differential --seax PATH [--from SEED] [--count N] [--builds N | --quick [--cc "
    "COMPILER]] "
    "[--fail-fast] [--features] [--keep FOLDER], or differential --show [--from SEED]";

static const char *const FEATURE_NAMES[FEATURE_COUNT] = {
#define FEATURE_NAME(name, description) description,
    EACH_FEATURE(FEATURE_NAME)
#undef FEATURE_NAME
};

static const char *const MUTATION_NAMES[MUTATION_KINDS] = {
    [DROP_A_USE] = "mutant that drops a use",
    [REPEAT_A_USE] = "mutant that repeats a use",
    [DROP_AN_ARRAY] = "mutant that drops an array",
    [REPEAT_AN_ARRAY] = "mutant that repeats an array",
    [LOWER_A_MODE] = "mutant that lowers a mode",
    [FORK_IN_A_SEQUENTIAL_MODE] = "mutant that forks in a sequential mode",
};

typedef struct {
    Settings settings;
    uint64_t from, count;
    bool shows, fails_fast, lists_features;
} Request;

// In memory that is shared with the process that fills it in.
typedef struct {
    Tally tally;
    bool done;
} Result;

typedef struct {
    const Request *request;
    Result *results;
    size_t started, ended;
    size_t done; // batches from the first on, with no gap
    bool any_failed;
} Run;

static uint64_t read_number(const char *text) {
    char *end = NULL;
    uint64_t number = strtoull(text, &end, 10);
    if (end == text || *end || number > UINT32_MAX)
        fail(STATUS_WRONG_CALL, "`%s` is not a number from 0 to %" PRIu32, text, UINT32_MAX);
    return number;
}

static Request read_request(int argc, char *argv[]) {
    static const struct option known[] = {
        {"seax", required_argument, NULL, 'x'},
        {"from", required_argument, NULL, 'f'},
        {"count", required_argument, NULL, 'c'},
        {"keep", required_argument, NULL, 'k'},
        {"builds", required_argument, NULL, 'b'},
        {"quick", no_argument, NULL, 'u'},
        {"cc", required_argument, NULL, 'C'},
        {"fail-fast", no_argument, NULL, 'q'},
        {"features", no_argument, NULL, 'l'},
        {"show", no_argument, NULL, 's'},
        {0},
    };
    Request request = {.settings = {.keep = "differential-failures", .builds = 2},
                       .count = SUITE_SIZE};
    for (int letter; (letter = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        if (letter == 'x')
            request.settings.seax = optarg;
        else if (letter == 'f')
            request.from = read_number(optarg);
        else if (letter == 'c')
            request.count = read_number(optarg);
        else if (letter == 'b')
            request.settings.builds = read_number(optarg);
        else if (letter == 'k')
            request.settings.keep = optarg;
        else if (letter == 'C')
            request.settings.cc = optarg;
        else if (letter == '?')
            fail(STATUS_WRONG_CALL, "%s", USAGE);
        request.settings.quick |= letter == 'u';
        request.fails_fast |= letter == 'q';
        request.lists_features |= letter == 'l';
        request.shows |= letter == 's';
    }
    if (request.settings.quick && !request.settings.cc)
        request.settings.cc = "clang"; // at -O0 it is quicker than gcc
    if (optind != argc || (request.settings.cc && !request.settings.quick) || !request.count ||
        !request.settings.builds || request.settings.builds > BUILD_COUNT ||
        !(request.settings.seax || request.shows))
        fail(STATUS_WRONG_CALL, "%s", USAGE);
    return request;
}

// The first seed of a batch of the run; past the last batch, the end of the range.
static uint64_t first_seed(const Request *request, size_t batch) {
    uint64_t seed = (request->from / BATCH_SIZE + batch) * BATCH_SIZE;
    uint64_t end = request->from + request->count;
    return seed < request->from ? request->from : seed < end ? seed : end;
}

static void start_batch(Arena *arena, Run *run) {
    size_t batch = run->started++;
    pid_t child = fork();
    if (child < 0)
        fail(STATUS_ERROR, "cannot start a process: %s", strerror(errno));
    if (child > 0)
        return;
    const Request *request = run->request;
    Tally tally = check_batch(arena, &request->settings, first_seed(request, batch),
                              first_seed(request, batch + 1));
    run->results[batch] = (Result){tally, true};
    exit(tally.failed ? EXIT_FAILURE : EXIT_SUCCESS);
}

static void await_batch(Run *run) {
    int status = 0;
    run->any_failed |= wait(&status) < 0 || status != 0;
    run->ended++;
    while (run->done < run->started && run->results[run->done].done)
        if (++run->done % BATCHES_BETWEEN_REPORTS == 0)
            printf("done up to --from %" PRIu64 "\n", first_seed(run->request, run->done));
}

static void add_tally(Tally *sum, const Tally *tally) {
    sum->passed += tally->passed;
    sum->failed += tally->failed;
    sum->too_costly += tally->too_costly;
    sum->runs += tally->runs;
    sum->failing_programs += tally->failing_programs;
    sum->leak_checks += tally->leak_checks;
    for (size_t i = 0; i < MUTATION_KINDS; i++)
        sum->mutants[i] += tally->mutants[i];
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        sum->features[i] += tally->features[i];
}

static Tally add_up(const Run *run) {
    Tally sum = {0};
    for (size_t batch = 0; batch < run->started; batch++) {
        add_tally(&sum, &run->results[batch].tally);
        if (run->results[batch].done)
            continue;
        printf("FAIL the batch from seed %" PRIu64 " was not finished\n",
               first_seed(run->request, batch));
        sum.failed++;
    }
    return sum;
}

static Tally check_range(Arena *arena, const Request *request) {
    size_t batches = (request->from % BATCH_SIZE + request->count - 1) / BATCH_SIZE + 1;
    Run run = {request, .results = mmap(NULL, batches * sizeof(Result), PROT_READ | PROT_WRITE,
                                        MAP_SHARED | MAP_ANONYMOUS, -1, 0)};
    if (run.results == MAP_FAILED)
        fail(STATUS_ERROR, "cannot share memory: %s", strerror(errno));
    size_t cores = seax_available_cores();
    while (run.started < batches && !(request->fails_fast && run.any_failed)) {
        start_batch(arena, &run);
        if (run.started - run.ended == cores)
            await_batch(&run);
    }
    while (run.ended < run.started)
        await_batch(&run);
    return add_up(&run);
}

// Returns whether it is missing where it should not be.
static bool is_missing(const Request *request, const char *name, size_t count) {
    if (request->lists_features)
        printf("%7zu %s\n", count, name);
    if (count > 0 || request->count < SUITE_SIZE)
        return false;
    printf("FAIL never reached: %s\n", name);
    return true;
}

// Returns the number of ways in which the range as a whole falls short.
static size_t judge_range(const Request *request, const Tally *tally) {
    size_t faults = is_missing(request, "program that ends in a failure", tally->failing_programs);
    faults += is_missing(request, "program that must leave no cell live", tally->leak_checks);
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        faults += is_missing(request, FEATURE_NAMES[i], tally->features[i]);
    for (size_t i = 0; i < MUTATION_KINDS && !request->settings.quick; i++)
        faults += is_missing(request, MUTATION_NAMES[i], tally->mutants[i]);
    if (100 * tally->too_costly <= MOST_PERCENT_TOO_COSTLY * request->count)
        return faults;
    printf("FAIL more than %d%% were too costly for eval\n", MOST_PERCENT_TOO_COSTLY);
    return faults + 1;
}

static bool check_and_report(Arena *arena, const Request *request) {
    Tally tally = check_range(arena, request);
    size_t failed = tally.failed ? tally.failed : judge_range(request, &tally), mutants = 0;
    for (size_t i = 0; i < MUTATION_KINDS; i++)
        mutants += tally.mutants[i];
    printf("%zu runs, %zu mutants, %zu programs too costly for eval\n%zu passed, %zu failed\n",
           tally.runs, mutants, tally.too_costly, tally.passed, failed);
    return failed == 0;
}

int main(int argc, char *argv[]) {
    Arena *arena = arena_new();
    Request request = read_request(argc, argv);
    setlinebuf(stdout);
    bool good = true;
    if (request.shows) {
        Program program = program_generate(arena, request.from, (Mutation){0});
        Text source = programs_source(arena, &program, 1);
        print_text(&source);
    } else {
        good = check_and_report(arena, &request);
    }
    arena_free(arena);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
