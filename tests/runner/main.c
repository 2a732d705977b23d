// Runs every case in some files and folders, each in a process of its own, one for each core.
#include <errno.h>
#include <fts.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cores.h"
#include "driver/console.h"
#include "judge.h"
#include "support/display.h"
#include "support/source.h"

static const char USAGE[] = "usage: run-cases --seax PATH [--flags 'BUILD FLAGS'] "
                            "[--workers '1 2 8'] [--eval 'SEEDS'] [--small] [--only TEXT] "
                            "[--any-memory] [--emulator 'COMMAND'] "
                            "FILE_OR_FOLDER...";

typedef struct {
    Setup setup;
    const char *only; // what the name of a case must contain
    char **paths;
} Request;

static Request read_request(Arena *arena, int argc, char *argv[]) {
    static const struct option known[] = {
        {"seax", required_argument, NULL, 'x'},
        {"flags", required_argument, NULL, 'f'},
        {"workers", required_argument, NULL, 'w'},
        {"small", no_argument, NULL, 's'},
        {"only", required_argument, NULL, 'o'},
        {"eval", required_argument, NULL, 'e'},
        {"any-memory", no_argument, NULL, 'm'},
        {"emulator", required_argument, NULL, 'u'},
        {0},
    };
    Request request = {.only = ""};
    const char *flags = "", *workers = "1 2 8", *seeds = "", *emulator = "";
    for (int letter; (letter = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        if (letter == 'x')
            request.setup.seax = optarg;
        else if (letter == 'f')
            flags = optarg;
        else if (letter == 'w')
            workers = optarg;
        else if (letter == 'e')
            seeds = optarg;
        else if (letter == 's')
            request.setup.skips_big = true;
        else if (letter == 'o')
            request.only = optarg;
        else if (letter == 'm')
            request.setup.allows_any_memory = true;
        else if (letter == 'u')
            emulator = optarg;
        else
            fail(STATUS_WRONG_CALL, "%s", USAGE);
    }
    request.paths = argv + optind;
    if (!request.setup.seax || optind == argc ||
        !words_split(arena, flags, &request.setup.build_flags) ||
        !words_split(arena, seeds, &request.setup.seeds) ||
        !words_split(arena, emulator, &request.setup.emulator) ||
        !words_split(arena, workers, &request.setup.workers) || !request.setup.workers.count)
        fail(STATUS_WRONG_CALL, "%s", USAGE);
    return request;
}

static int compare_names(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool holds_cases(const FTSENT *entry) {
    const char *extension = strrchr(entry->fts_name, '.');
    return entry->fts_info != FTS_D && entry->fts_info != FTS_DP &&
           (entry->fts_level == FTS_ROOTLEVEL || (extension && strcmp(extension, ".seax") == 0));
}

static Cases find_cases(Arena *arena, char **paths) {
    FTS *walk = fts_open(paths, FTS_LOGICAL, compare_names);
    if (!walk)
        fail(STATUS_WRONG_CALL, "cannot look for cases: %s", strerror(errno));
    Cases cases = {0};
    for (const FTSENT *entry; (entry = fts_read(walk));) {
        if (!holds_cases(entry))
            continue;
        const char *path = arena_string(arena, entry->fts_path, entry->fts_pathlen);
        SourceProblem problem;
        const Source *source = source_read(arena, path, &problem);
        if (!source)
            fail(STATUS_WRONG_CALL, "cannot read `%s` as text", path);
        cases_parse(arena, path, source->text, &cases);
    }
    fts_close(walk);
    return cases;
}

static void start_case(Arena *arena, const Setup *setup, const Case *test) {
    pid_t child = fork();
    if (child < 0)
        fail(STATUS_ERROR, "cannot start a process: %s", strerror(errno));
    if (child > 0)
        return;
    const char *fault = judge_case(arena, setup, test);
    if (fault)
        printf("FAIL %s: %s\n", test->name, display_string(arena, fault));
    exit(fault ? EXIT_FAILURE : EXIT_SUCCESS);
}

static bool await_a_pass(void) {
    int status;
    return wait(&status) > 0 && WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS;
}

int main(int argc, char *argv[]) {
    Arena *arena = arena_new();
    Request request = read_request(arena, argc, argv);
    Cases cases = find_cases(arena, request.paths);
    size_t cores = seax_available_cores(), started = 0, ended = 0, passed = 0;
    VEC_EACH (test, cases) {
        if (!strstr(test->name, request.only))
            continue;
        for (; started - ended >= cores; ended++)
            passed += await_a_pass();
        start_case(arena, &request.setup, test);
        started++;
    }
    for (; ended < started; ended++)
        passed += await_a_pass();
    printf("%zu passed, %zu failed\n", passed, started - passed);
    arena_free(arena);
    return started > 0 && passed == started ? EXIT_SUCCESS : EXIT_FAILURE;
}
