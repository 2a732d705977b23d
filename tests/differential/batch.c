#include "batch.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "os/output_file.h"
#include "os/scratch.h"
#include "verdict.h"

// The limits only tell a hang from a slow machine.
enum { EVAL_SEEDS = 3, EVAL_SECONDS = 10, RUN_SECONDS = 20, MOST_MEGABYTES = 1024 };

// A build is a set of these bits.
enum { CLANG = 1, STRESS = 2, UNOPTIMISED = 4 };

// The C compiler would take most of a quick run. Seax's own passes stay on.
static const char QUICK_C_FLAGS[] = "-O0 -w -fno-asynchronous-unwind-tables";

static const char INPUT[] = "one\n\nthree, \xc3\xa9\n4";

typedef struct {
    const char *flags, *path;
} Executable;

typedef struct {
    const Settings *settings;
    Text source;
    const char *path, *input_path;
    VEC(Executable) executables;
    const char *build_fault; // NULL if every build went well
    const char *failed_flags;
    Tally tally;
} Batch;

// One program under test.
typedef struct {
    Arena *arena;
    Batch *batch;
    const Program *program;
    Origin alone, in_batch;
} Trial;

static Launch launch_of(Arena *arena, const char *program, const char *words) {
    Launch launch = {.max_bytes = (size_t)MOST_MEGABYTES << 20};
    VEC_PUSH(arena, launch.command, program);
    words_split(arena, words, &launch.command);
    return launch;
}

static Verdict run_seax(Arena *arena, const Batch *batch, const char *words, const char *path) {
    Launch launch = launch_of(arena, batch->settings->seax, words);
    VEC_PUSH(arena, launch.command, path);
    return run_for_verdict(arena, &launch, (Origin){path, .warnings = ""});
}

// Returns NULL, or what went wrong.
static const char *build(Arena *arena, const Batch *batch, const char *source, Executable target) {
    Launch launch = launch_of(arena, batch->settings->seax, "build");
    words_split(arena, target.flags, &launch.command);
    VEC_PUSH(arena, launch.command, source);
    VEC_PUSH(arena, launch.command, "-o");
    VEC_PUSH(arena, launch.command, target.path);
    if (batch->settings->quick) {
        const char *own = getenv("CFLAGS");
        VEC_PUSH(arena, launch.settings,
                 arena_format(arena, "CFLAGS=%s %s", QUICK_C_FLAGS, own ? own : ""));
    }
    Outcome outcome = capture_briefly(arena, &launch);
    if (outcome_is_exit(&outcome, 0))
        return NULL;
    const char *error = strstr(outcome.err.text, "error");
    return arena_format(arena, "`seax build %s` %s:\n%.500s\n", target.flags,
                        outcome_describe(arena, &outcome), error ? error : "");
}

// The optimised builds take turns to go first, and each is followed by its opposite. So with two, a
// program meets both sides of every bit.
static const char *build_flags(Arena *arena, const Settings *settings, uint64_t batch_number,
                               unsigned turn) {
    if (settings->quick) {
        Words flags = {0};
        WORDS_ADD(arena, &flags, "--cc", settings->cc, "--stress");
        return words_join(arena, flags);
    }
    unsigned bits =
        (batch_number + turn / 2) % UNOPTIMISED ^ (turn % 2 ? CLANG | STRESS | UNOPTIMISED : 0);
    return arena_format(arena, "--cc %s%s%s", bits & CLANG ? "clang" : "gcc",
                        bits & STRESS ? " --stress" : "", bits & UNOPTIMISED ? " -O0" : "");
}

static void build_all(Arena *arena, Batch *batch, uint64_t number) {
    bool quick = batch->settings->quick;
    for (unsigned i = 0; i < (quick ? 1 : batch->settings->builds) && !batch->build_fault; i++) {
        Executable executable = {build_flags(arena, batch->settings, number, i),
                                 scratch_path(arena, arena_format(arena, "build-%u", i))};
        batch->build_fault = build(arena, batch, batch->path, executable);
        batch->failed_flags = executable.flags;
        if (!batch->build_fault)
            VEC_PUSH(arena, batch->executables, executable);
    }
}

// The last is a NaN whose bits look like a tagged cell, which no arithmetic gives.
static const char *arguments_of(Arena *arena, const Program *program) {
    static const char *const floats[] = {"0.75", "-3.5", "'nan(0x1000000000008)'"};
    return arena_format(arena, "%" PRIu64 " %d %s", program->seed, (int)(program->seed % 11) - 2,
                        floats[program->seed % 3]);
}

static Verdict run_program(Trial *trial, Launch launch, Origin origin) {
    words_split(trial->arena, arguments_of(trial->arena, trial->program), &launch.command);
    launch.input = trial->batch->input_path;
    trial->batch->tally.runs++;
    return run_for_verdict(trial->arena, &launch, origin);
}

static Verdict evaluate(Trial *trial, uint64_t schedule) {
    Arena *arena = trial->arena;
    uint64_t seed = trial->program->seed * EVAL_SEEDS + schedule;
    Launch launch = launch_of(arena, trial->batch->settings->seax,
                              arena_format(arena, "eval --seed %" PRIu64, seed));
    VEC_PUSH(arena, launch.command, trial->alone.path);
    launch.max_seconds = EVAL_SECONDS;
    return run_program(trial, launch, trial->alone);
}

static Verdict execute(Trial *trial, Executable executable, int workers) {
    Arena *arena = trial->arena;
    Launch launch = launch_of(arena, executable.path, "");
    launch.max_seconds = RUN_SECONDS;
    words_split(arena,
                arena_format(arena, "SEAX_WORKERS=%d SEAX_STRESS_SEED=%" PRIu64 " SEAX_STATS=%d",
                             workers, trial->program->seed * 10 + workers,
                             trial->program->reads_every_cell),
                &launch.settings);
    return run_program(trial, launch, trial->in_batch);
}

// Each of these returns NULL, or what is wrong.

static const char *compare(Arena *arena, const char *what, const Verdict *expected,
                           const Verdict *found) {
    if (verdicts_agree(expected, found))
        return NULL;
    return arena_format(arena, "%s\n%s%s", what, verdict_describe(arena, expected),
                        verdict_describe(arena, found));
}

static const char *check_leaks(Trial *trial, const char *build_name, const Verdict *verdict) {
    uint64_t live = 0;
    if (!trial->program->reads_every_cell ||
        (outcome_statistic(&verdict->outcome, "linear cells live", &live) && live == 0))
        return NULL;
    return arena_format(trial->arena, "%s leaves %" PRId64 " linear cells live\n%s", build_name,
                        (int64_t)live, verdict_describe(trial->arena, verdict));
}

static const char *check_executable(Trial *trial, Executable executable, const Verdict *expected) {
    static const int usual[] = {1, 2, 8, 0}, quick[] = {1, 3, 0};
    const int *workers = trial->batch->settings->quick ? quick : usual;
    const char *name = arena_format(trial->arena, "the build with `%s`", executable.flags);
    const char *fault = NULL;
    for (size_t i = 0; workers[i] && !fault; i++) {
        Verdict found = execute(trial, executable, workers[i]);
        fault = compare(trial->arena, arena_format(trial->arena, "%s disagrees with eval", name),
                        expected, &found);
        fault = fault ? fault : check_leaks(trial, name, &found);
    }
    return fault;
}

static const char *check_runs(Trial *trial, const Verdict *expected) {
    Batch *batch = trial->batch;
    const char *fault = NULL;
    uint64_t schedules = batch->settings->quick ? 1 : EVAL_SEEDS;
    for (uint64_t schedule = 1; schedule < schedules && !fault; schedule++) {
        Verdict found = evaluate(trial, schedule);
        fault = compare(trial->arena, "two schedules of eval disagree", expected, &found);
    }
    VEC_EACH (executable, batch->executables)
        fault = fault ? fault : check_executable(trial, *executable, expected);
    batch->tally.failing_programs += expected->outcome.code != 0;
    batch->tally.leak_checks += trial->program->reads_every_cell;
    return fault;
}

static const char *keep(Trial *trial, const char *name, const Text *source) {
    const char *folder = trial->batch->settings->keep;
    mkdir(folder, 0777); // if that fails for any reason but that it is there, so does the write
    const char *path =
        arena_format(trial->arena, "%s/%" PRIu64 "%s.seax", folder, trial->program->seed, name);
    output_write(path, source, OUTPUT_PLAIN);
    return path;
}

static const char *check_mutant(Trial *trial, Mutation mutation) {
    static const char *const errors[MUTATION_KINDS] = {
        [DROP_A_USE] = "error[unused]",    [REPEAT_A_USE] = "error[reused]",
        [DROP_AN_ARRAY] = "error[unused]", [REPEAT_AN_ARRAY] = "error[reused]",
        [LOWER_A_MODE] = "error[mode]",    [FORK_IN_A_SEQUENTIAL_MODE] = "error[mode]",
    };
    Arena *arena = trial->arena;
    Program mutant = program_generate(arena, trial->program->seed, mutation);
    Text source = programs_source(arena, &mutant, 1);
    const char *path = scratch_path(arena, "mutant.seax");
    output_write(path, &source, OUTPUT_PLAIN);
    Verdict verdict = run_seax(arena, trial->batch, "check", path);
    trial->batch->tally.mutants[mutation.kind]++;
    const char *first = strstr(verdict.errors, "error["), *wanted = errors[mutation.kind];
    if (outcome_is_exit(&verdict.outcome, 1) && first && !strncmp(first, wanted, strlen(wanted)))
        return NULL;
    return arena_format(arena, "the mutant %s is not rejected with %s\n%s",
                        keep(trial, "-mutant", &source), wanted, verdict_describe(arena, &verdict));
}

// One mutant of each kind that the program has a place for.
static const char *check_mutants(Trial *trial) {
    const char *fault = NULL;
    for (MutationKind kind = 0; (int)kind < MUTATION_KINDS && !fault; kind++) {
        size_t sites = trial->program->sites[kind];
        if (sites)
            fault = check_mutant(trial, (Mutation){kind, 1 + trial->program->seed % sites});
    }
    return fault;
}

// If the batch does not build, the blame goes to the programs that do not build alone either.
static const char *check_build_alone(Trial *trial) {
    Batch *batch = trial->batch;
    if (!batch->build_fault)
        return NULL;
    const char *fault =
        build(trial->arena, batch, trial->alone.path,
              (Executable){batch->failed_flags, scratch_path(trial->arena, "alone")});
    return fault ? fault : "its batch does not build\n";
}

// `seax check` prints the warnings alone, and so shows where the program's own errors start.
static void leave_out_warnings(Trial *trial, Verdict *evaluated) {
    Verdict checked = run_seax(trial->arena, trial->batch, "check", trial->alone.path);
    trial->alone.warnings = checked.outcome.err.text;
    evaluated->errors = comparable_errors(trial->arena, evaluated->outcome.err.text, trial->alone);
}

static const char *check_program(Trial *trial, bool *too_costly) {
    Verdict expected = evaluate(trial, 0);
    const char *error = strstr(expected.errors, "error[");
    if (error) {
        expected.errors = error;
        return arena_format(trial->arena, "it is rejected\n%s",
                            verdict_describe(trial->arena, &expected));
    }
    if (strstr(expected.errors, ": warning: "))
        leave_out_warnings(trial, &expected);
    if (strstr(expected.errors, WRONG_VALUE))
        return arena_format(trial->arena, "it fails its own check\n%s",
                            verdict_describe(trial->arena, &expected));
    const char *fault = trial->batch->settings->quick ? NULL : check_mutants(trial);
    fault = fault ? fault : check_build_alone(trial);
    if (fault)
        return fault;
    *too_costly = expected.outcome.ending == ENDED_OUT_OF_TIME ||
                  expected.outcome.ending == ENDED_OUT_OF_MEMORY;
    return *too_costly ? NULL : check_runs(trial, &expected);
}

static void report(Trial *trial, const char *fault, const Text *source) {
    const char *alone = keep(trial, "", source);
    printf("FAIL seed %" PRIu64 ": %s  kept as %s, and in its batch as %s; the arguments are %s\n",
           trial->program->seed, fault, alone, keep(trial, "-batch", &trial->batch->source),
           arguments_of(trial->arena, trial->program));
}

static void try_program(Batch *batch, const Program *program, size_t lines_before) {
    Arena *arena = arena_new();
    Trial trial = {arena, batch, program, .alone = {scratch_path(arena, "alone.seax"), 0, ""},
                   .in_batch = {batch->path, lines_before, ""}};
    Text source = programs_source(arena, program, 1);
    output_write(trial.alone.path, &source, OUTPUT_PLAIN);
    bool too_costly = false;
    const char *fault = check_program(&trial, &too_costly);
    if (fault) {
        report(&trial, fault, &source);
        batch->tally.failed++;
    } else if (too_costly) {
        printf("seed %" PRIu64 " is too costly for eval\n", program->seed);
        batch->tally.too_costly++;
    } else {
        batch->tally.passed++;
        for (size_t i = 0; i < FEATURE_COUNT; i++)
            batch->tally.features[i] += program->features[i] > 0;
    }
    arena_free(arena);
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

// Keeps only the program, since every page that this process holds makes its forks slower.
static Program generate_compactly(Arena *arena, uint64_t seed) {
    Arena *workspace = arena_new();
    Program program = program_generate(workspace, seed, (Mutation){0});
    program.declarations = arena_format(arena, "%s", program.declarations);
    if (program.result_type)
        program.result_type = arena_format(arena, "%s", program.result_type);
    arena_free(workspace);
    return program;
}

Tally check_batch(Arena *arena, const Settings *settings, uint64_t first, uint64_t end) {
    Program programs[BATCH_SIZE];
    size_t count = end - first;
    for (size_t i = 0; i < count; i++)
        programs[i] = generate_compactly(arena, first + i);
    Batch batch = {settings, programs_source(arena, programs, count),
                   .path = scratch_path(arena, "batch.seax"),
                   .input_path = scratch_path(arena, "input")};
    output_write(batch.path, &batch.source, OUTPUT_PLAIN);
    Text input = {.arena = arena};
    text_add(&input, INPUT);
    output_write(batch.input_path, &input, OUTPUT_PLAIN);
    build_all(arena, &batch, first / BATCH_SIZE);
    if (batch.build_fault)
        printf("the batch from seed %" PRIu64 ": %s", first, batch.build_fault);
    for (size_t i = 0, lines = 0; i < count; lines += count_lines(programs[i++].declarations))
        try_program(&batch, &programs[i], lines);
    return batch.tally;
}
