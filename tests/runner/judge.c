#include "judge.h"

#include <inttypes.h>
#include <string.h>

#include "driver/console.h"
#include "driver/output.h"
#include "driver/process.h"
#include "driver/scratch.h"

enum { BUILD_SECONDS = 120, RUN_SECONDS = 60, DIVERGE_SECONDS = 1, QUOTED_BYTES = 300 };

static const char *save(Arena *arena, const char *name, const char *contents) {
    const char *path = scratch_path(arena, name);
    Text text = {.arena = arena};
    text_add(&text, contents);
    output_write(path, &text, OUTPUT_PLAIN);
    return path;
}

static const char *account_of(Arena *arena, const Outcome *outcome) {
    return arena_format(arena, "it %s, with output \"%.*s\" and errors \"%.*s\"",
                        outcome_describe(arena, outcome), QUOTED_BYTES, outcome->out.text,
                        QUOTED_BYTES, outcome->err.text);
}

static Outcome call_seax(Arena *arena, const Setup *setup, const char *command, Words rest) {
    Launch launch = {.max_seconds = BUILD_SECONDS};
    words_append(arena, &launch.command, setup->emulator);
    VEC_PUSH(arena, launch.command, setup->seax);
    VEC_PUSH(arena, launch.command, command);
    words_append(arena, &launch.command, rest);
    VEC_PUSH(arena, launch.settings, arena_format(arena, "TMPDIR=%s", scratch_folder()));
    return process_capture(arena, &launch);
}

static bool first_error_is_among(Arena *arena, const char *errors, const char *kinds) {
    static const char mark[] = ": error[";
    const char *kind = strstr(errors, mark);
    if (!kind)
        return false;
    kind += strlen(mark);
    return strstr(arena_format(arena, "|%s|", kinds),
                  arena_format(arena, "|%.*s|", (int)strcspn(kind, "]"), kind));
}

static const char *judge_rejection(Arena *arena, const Setup *setup, const Case *test,
                                   const char *file) {
    Words words = {0};
    VEC_PUSH(arena, words, file);
    Outcome outcome = call_seax(arena, setup, "check", words);
    if (outcome_is_exit(&outcome, STATUS_ERROR) &&
        first_error_is_among(arena, outcome.err.text, test->reject))
        return NULL;
    return arena_format(arena, "wanted error[%s], but %s", test->reject,
                        account_of(arena, &outcome));
}

// Returns what was wanted, or NULL if that is what happened.
static const char *unmet_wish(Arena *arena, const Trial *trial, const Outcome *outcome) {
    switch (trial->kind) {
    case TRIAL_DIVERGE:
        return outcome->ending == ENDED_OUT_OF_TIME ? NULL : "no end";
    case TRIAL_FAIL:
        if (outcome_is_exit(outcome, STATUS_ERROR) && strstr(outcome->err.text, trial->expected))
            return NULL;
        return arena_format(arena, "the failure \"%s\"", trial->expected);
    case TRIAL_RUN:
    case TRIAL_BIG:
        break;
    }
    const char *line = arena_format(arena, "%s\n", trial->expected);
    if (outcome_is_exit(outcome, 0) && outcome->out.length == strlen(line) &&
        strcmp(outcome->out.text, line) == 0)
        return NULL;
    return arena_format(arena, "\"%.*s\"", QUOTED_BYTES, trial->expected);
}

static const char *judge_statistics(Arena *arena, const Case *test, const Outcome *outcome) {
    VEC_EACH (wanted, test->statistics) {
        uint64_t value;
        if (!outcome_statistic(outcome, wanted->name, &value))
            return arena_format(arena, "there is no statistic \"%s\"", wanted->name);
        if (value != wanted->value)
            return arena_format(arena, "wanted %s = %" PRIu64 ", but it is %" PRIu64, wanted->name,
                                wanted->value, value);
    }
    return NULL;
}

static double seconds_for(const Trial *trial) {
    return trial->kind == TRIAL_DIVERGE ? DIVERGE_SECONDS : RUN_SECONDS;
}

// `launch` has the executable and the input.
static const char *judge_trial(Arena *arena, const Setup *setup, const Case *test,
                               const Trial *trial, const char *workers, Launch launch) {
    bool counts = trial->kind == TRIAL_RUN && test->statistics.count > 0;
    words_append(arena, &launch.command, trial->arguments);
    VEC_PUSH(arena, launch.settings, arena_format(arena, "SEAX_WORKERS=%s", workers));
    VEC_PUSH(arena, launch.settings, counts ? "SEAX_STATS=1" : "SEAX_STATS=");
    launch.max_seconds = seconds_for(trial);
    Outcome outcome = process_capture(arena, &launch);
    const char *wish = unmet_wish(arena, trial, &outcome);
    if (wish)
        return arena_format(arena, "wanted %s, but %s", wish, account_of(arena, &outcome));
    if (!setup->allows_any_memory && test->max_megabytes &&
        outcome.peak_bytes >> 20 > test->max_megabytes)
        return arena_format(arena, "it held %zu MB, over %" PRIu64, outcome.peak_bytes >> 20,
                            test->max_megabytes);
    return counts ? judge_statistics(arena, test, &outcome) : NULL;
}

static const char *judge_trials(Arena *arena, const Setup *setup, const Case *test,
                                const char *executable) {
    Launch launch = {.input = save(arena, "input", test->input)};
    words_append(arena, &launch.command, setup->emulator);
    VEC_PUSH(arena, launch.command, executable);
    VEC_EACH (trial, test->trials) {
        if (trial->kind == TRIAL_BIG && setup->skips_big)
            continue;
        VEC_EACH (workers, setup->workers) {
            const char *fault = judge_trial(arena, setup, test, trial, *workers, launch);
            if (fault)
                return arena_format(arena, "[%s] on %s workers: %s",
                                    words_join(arena, trial->arguments), *workers, fault);
        }
    }
    return NULL;
}

// Statistics and bounds on memory speak of executables, so only the outcome counts here.
static const char *judge_evaluations(Arena *arena, const Setup *setup, const Case *test,
                                     const char *file) {
    const char *input = save(arena, "input", test->input);
    VEC_EACH (trial, test->trials) {
        if (trial->kind == TRIAL_BIG && setup->skips_big)
            continue;
        VEC_EACH (seed, setup->seeds) {
            const char *start[] = {setup->seax, "eval", "--seed", *seed, file};
            Launch launch = {.input = input, .max_seconds = seconds_for(trial)};
            words_append(arena, &launch.command, setup->emulator);
            words_append(arena, &launch.command,
                         (Words){start, .count = sizeof start / sizeof *start});
            words_append(arena, &launch.command, trial->arguments);
            Outcome outcome = process_capture(arena, &launch);
            const char *wish = unmet_wish(arena, trial, &outcome);
            if (wish)
                return arena_format(arena, "[%s] with seed %s: wanted %s, but %s",
                                    words_join(arena, trial->arguments), *seed, wish,
                                    account_of(arena, &outcome));
        }
    }
    return NULL;
}

const char *judge_case(Arena *arena, const Setup *setup, const Case *test) {
    if (test->malformed)
        return test->malformed;
    const char *file = save(arena, "case.seax", test->program);
    if (test->reject)
        return judge_rejection(arena, setup, test, file);
    if (setup->seeds.count)
        return judge_evaluations(arena, setup, test, file);
    const char *executable = scratch_path(arena, "case");
    Words words = {0};
    words_append(arena, &words, setup->build_flags);
    VEC_PUSH(arena, words, file);
    VEC_PUSH(arena, words, "-o");
    VEC_PUSH(arena, words, executable);
    Outcome built = call_seax(arena, setup, "build", words);
    if (!outcome_is_exit(&built, 0))
        return arena_format(arena, "wanted a build, but %s", account_of(arena, &built));
    return judge_trials(arena, setup, test, executable);
}
