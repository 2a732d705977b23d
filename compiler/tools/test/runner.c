// Each case is judged in a process of its own, one for each core, and reported in order.
#include "tools/test/runner.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "build/cc/recipe.h"
#include "os/console.h"
#include "os/path.h"
#include "os/scratch.h"
#include "runtime/system/cores.h"
#include "support/display.h"
#include "tools/test/report.h"
#include "tools/test/search.h"
#include "tools/worker_counts.h"

static const char DEFAULT_WORKERS[] = "1,2,8", DEFAULT_SEEDS[] = "0 1 2";

enum { LEFT_OUT_BYTES = 200 };

typedef struct {
    const Case *test;
    pid_t judge; // zero once it has ended
    int report_file;
    bool passed;
    Text report;
} Job;

typedef struct {
    Arena *arena;
    Setup setup;
    VEC(Job) jobs;
    size_t started, ended, printed, passed;
} Session;

static Words variants(Arena *arena, const Options *options) {
    Words words = {0};
    if (options->evaluate ? options->workers : options->seed)
        fail(STATUS_WRONG_CALL, "`--seed` goes with `--eval`, and `--workers` without it");
    if (options->seed) {
        if (!word_as_number(options->seed, &(uint64_t){0}))
            fail(STATUS_WRONG_CALL, "`--seed` needs a whole number below 2^64, not `%s`",
                 options->seed);
        VEC_PUSH(arena, words, options->seed);
    } else if (options->evaluate) {
        words_split(arena, DEFAULT_SEEDS, &words);
    } else {
        WorkerCounts counts =
            workers_option(arena, options->workers ? options->workers : DEFAULT_WORKERS);
        VEC_EACH (count, counts)
            VEC_PUSH(arena, words, arena_format(arena, "%zu", *count));
    }
    return words;
}

static Words emulator(Arena *arena, const Options *options) {
    Words words = words_of_setting(arena, options->emulator, "--emulator");
    if (words.count > 0 && strchr(words.items[0], '/'))
        words.items[0] = path_absolute(arena, words.items[0]);
    return words;
}

static noreturn void act_as_judge(const Session *session, Job *job) {
    // If the command is killed, the judge still removes its files and ends its children.
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    bool passed = judge_case(&session->setup, job->test, &job->report);
    write_all(job->report_file, job->report.bytes, job->report.length);
    scratch_clear();
    // In a copy of one thread, LeakSanitizer's check at `exit` would take all memory for lost.
    _exit(passed ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void start_next(Session *session) {
    Job *job = &session->jobs.items[session->started++];
    job->report_file = memfd_create("report", MFD_CLOEXEC);
    if (job->report_file < 0 || (job->judge = fork()) < 0)
        fail(STATUS_ERROR, "cannot start a process: %s", strerror(errno));
    if (job->judge == 0)
        act_as_judge(session, job);
}

static void finish(Job *job, int status) {
    job->judge = 0;
    job->passed = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS;
    lseek(job->report_file, 0, SEEK_SET);
    read_all(job->report_file, &job->report);
    close(job->report_file);
    if (!job->passed && job->report.length == 0)
        report_line(&job->report, "it was stopped before it could be judged");
}

static void await_one(Session *session) {
    int status;
    pid_t ended = wait(&status);
    if (ended < 0 && errno != EINTR)
        fail(STATUS_ERROR, "cannot wait for a process: %s", strerror(errno));
    for (size_t i = session->printed; i < session->started; i++) {
        if (session->jobs.items[i].judge == ended) {
            finish(&session->jobs.items[i], status);
            session->ended++;
        }
    }
}

static void print_finished(Session *session) {
    Text lines = {.arena = session->arena};
    for (; session->printed < session->started; session->printed++) {
        const Job *job = &session->jobs.items[session->printed];
        if (job->judge)
            break;
        session->passed += job->passed;
        text_format(&lines, "%s %s\n%s", job->passed ? "ok  " : "FAIL",
                    display_string(session->arena, job->test->name), text_string(&job->report));
    }
    print_text(&lines);
}

static void judge_all(Session *session) {
    signal(SIGCHLD, SIG_DFL); // if it is ignored, a child leaves no status
    size_t cores = seax_available_cores();
    while (session->printed < session->jobs.count) {
        while (session->started < session->jobs.count && session->started - session->ended < cores)
            start_next(session);
        await_one(session);
        print_finished(session);
    }
}

static void sum_up(const Session *session, Words left_out) {
    Arena *arena = session->arena;
    Text lines = {.arena = arena};
    if (left_out.count > 0) {
        text_format(&lines, "left out %zu %s nothing: ", left_out.count,
                    left_out.count == 1 ? "file that expects" : "files that expect");
        text_add_abridged(&lines, display_string(arena, words_join(arena, left_out)),
                          LEFT_OUT_BYTES);
        text_add(&lines, "\n");
    }
    text_format(&lines, "%zu passed, %zu failed\n", session->passed,
                session->jobs.count - session->passed);
    print_text(&lines);
}

// Without a compiler every case would fail, as if the programs were at fault.
static void require_c_compiler(const Session *session) {
    bool builds = false;
    VEC_EACH (job, session->jobs)
        builds |= !job->test->reject && !job->test->malformed;
    // An emulator may stand for a machine with other programs.
    if (!builds || session->setup.options->evaluate || session->setup.emulator.count > 0)
        return;
    const char *compiler = recipe_for(session->arena, session->setup.options).compiler.items[0];
    if (!path_of_command(session->arena, compiler))
        fail(STATUS_WRONG_CALL, "cannot start the C compiler `%s`: there is no such program",
             compiler);
}

void test_command(Arena *arena, const Options *options, SpellOptions *spell) {
    Session session = {
        .arena = arena,
        .setup = {options, spell, emulator(arena, options), variants(arena, options)}};
    Words paths = options_operands(arena, options);
    Suite suite = search_cases(arena, paths);
    if (suite.cases.count == 0)
        fail(STATUS_WRONG_CALL,
             "no tests in %s; a test is a program with a line such as `// run: ARGS => OUTPUT`",
             words_join(arena, paths));
    VEC_EACH (test, suite.cases)
        if (!options->only || strstr(test->name, options->only))
            VEC_PUSH(arena, session.jobs, (Job){.test = test, .report = {.arena = arena}});
    if (session.jobs.count == 0)
        fail(STATUS_WRONG_CALL, "no test has `%s` in its name", options->only);
    require_c_compiler(&session);
    judge_all(&session);
    sum_up(&session, suite.left_out);
    if (session.passed < session.jobs.count)
        exit(STATUS_ERROR);
}
