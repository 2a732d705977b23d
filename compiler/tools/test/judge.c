#include "tools/test/judge.h"

#include <inttypes.h>
#include <string.h>

#include "build/cc/link_input.h"
#include "build/installation.h"
#include "os/child.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/path.h"
#include "os/scratch.h"
#include "tools/test/report.h"

enum { BUILD_SECONDS = 120, RUN_SECONDS = 60, DIVERGE_SECONDS = 1 };

typedef struct {
    Arena *arena;
    const Setup *setup;
    const Case *test;
    const char *folder;  // of the case's file
    const char *input;   // the file that is the standard input of each run
    const char *context; // how the current run is made, to go before a complaint
    uint32_t line;       // of the directive that is being judged
    Text *report;
} Judge;

// Returns false, as the verdict.
__attribute__((format(printf, 2, 3))) static bool complain(const Judge *judge, const char *format,
                                                           ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *complaint = arena_vformat(judge->arena, format, arguments);
    va_end(arguments);
    report_line(judge->report, arena_format(judge->arena, "%s:%" PRIu32 ": %s%s", judge->test->path,
                                            judge->line, judge->context, complaint));
    return false;
}

static bool complain_of_ending(const Judge *judge, const char *wanted, const Outcome *outcome) {
    complain(judge, "wanted %s, but it %s", wanted, outcome_describe(judge->arena, outcome));
    report_printed(judge->report, outcome);
    return false;
}

static Words seax_command(const Judge *judge, Command command) {
    Arena *arena = judge->arena;
    Options options = *judge->setup->options;
    options.command = command;
    options.case_title = judge->test->title;
    // The evaluator runs in the case's folder, so no path may be relative.
    Words folders = {0}, inputs = {0};
    VEC_EACH (folder, options.include_folders)
        VEC_PUSH(arena, folders, path_absolute(arena, *folder));
    VEC_EACH (input, judge->test->link_inputs)
        VEC_PUSH(arena, inputs,
                 link_input_under(arena, path_absolute(arena, judge->folder), *input));
    VEC_EACH (input, options.link_inputs)
        VEC_PUSH(arena, inputs, link_input_under(arena, path_absolute(arena, "."), *input));
    options.include_folders = folders;
    options.link_inputs = inputs;

    Words words = {0};
    words_append(arena, &words, judge->setup->emulator);
    VEC_PUSH(arena, words, installed_command(arena));
    words_append(arena, &words, judge->setup->spell(arena, &options));
    return words;
}

static Outcome capture(const Judge *judge, Launch launch) {
    VEC_PUSH(judge->arena, launch.settings, scratch_setting(judge->arena));
    return process_capture(judge->arena, &launch);
}

static Outcome compile(const Judge *judge, Words command) {
    WORDS_ADD(judge->arena, &command, "--", judge->test->path);
    return capture(judge, (Launch){.command = command, .max_seconds = BUILD_SECONDS});
}

static bool first_error_is_among(Arena *arena, const char *errors, const char *kinds) {
    static const char mark[] = ": error[";
    const char *kind = strstr(errors, mark);
    if (!kind)
        return false;
    kind += strlen(mark);
    return words_have(words_between(arena, kinds, '|'),
                      arena_string(arena, kind, strcspn(kind, "]")));
}

static bool judge_rejection(const Judge *judge) {
    const char *kinds = judge->test->reject;
    Outcome outcome = compile(judge, seax_command(judge, COMMAND_CHECK));
    if (outcome_is_exit(&outcome, STATUS_ERROR) &&
        first_error_is_among(judge->arena, outcome.err.text, kinds))
        return true;
    complain(judge, "wanted error[%s] first, but %s", kinds,
             outcome_is_exit(&outcome, 0) ? "the program is accepted" : "the check went otherwise");
    report_printed(judge->report, &outcome);
    return false;
}

static bool judge_output(const Judge *judge, const Trial *trial, const Outcome *outcome) {
    if (!outcome_is_exit(outcome, 0))
        return complain_of_ending(judge, "success", outcome);
    const char *wanted = arena_format(judge->arena, "%s\n", trial->expected);
    const Printed *out = &outcome->out;
    if ((out->length == strlen(wanted) && strcmp(out->text, wanted) == 0) ||
        (out->length == 0 && !*trial->expected))
        return true;
    complain(judge, "the output differs");
    report_difference(judge->report, wanted, out);
    return false;
}

static bool judge_ending(const Judge *judge, const Trial *trial, const Outcome *outcome) {
    switch (trial->kind) {
    case TRIAL_DIVERGE:
        return outcome->ending == ENDED_OUT_OF_TIME || complain_of_ending(judge, "no end", outcome);
    case TRIAL_FAIL:
        return (outcome_is_exit(outcome, STATUS_ERROR) &&
                strstr(outcome->err.text, trial->expected)) ||
               complain_of_ending(
                   judge, arena_format(judge->arena, "a failure with `%s`", trial->expected),
                   outcome);
    case TRIAL_RUN:
    case TRIAL_BIG:
        break;
    }
    return judge_output(judge, trial, outcome);
}

static bool judge_memory(const Judge *judge, const Outcome *outcome) {
    uint64_t most = judge->test->max_megabytes;
    return judge->setup->options->any_memory || !most || outcome->peak_bytes >> 20 <= most ||
           complain(judge, "it held %zu MB, over %" PRIu64, outcome->peak_bytes >> 20, most);
}

static bool judge_statistics(const Judge *judge, const Outcome *outcome) {
    VEC_EACH (wanted, judge->test->statistics) {
        uint64_t value;
        if (!outcome_statistic(outcome, wanted->name, &value))
            return complain(judge, "there is no statistic `%s`", wanted->name);
        if (value != wanted->value)
            return complain(judge, "wanted %s = %" PRIu64 ", but it is %" PRIu64, wanted->name,
                            wanted->value, value);
    }
    return true;
}

static Outcome make_run(const Judge *judge, const Trial *trial, Launch launch) {
    words_append(judge->arena, &launch.command, trial->arguments);
    launch.input = judge->input;
    launch.folder = judge->folder;
    launch.max_seconds = trial->kind == TRIAL_DIVERGE ? DIVERGE_SECONDS : RUN_SECONDS;
    return capture(judge, launch);
}

static const char *executable(const Judge *judge) {
    return scratch_path(judge->arena, "case");
}

static bool judge_execution(Judge *judge, const Trial *trial, const char *workers) {
    Arena *arena = judge->arena;
    judge->context =
        arena_format(arena, "on %s worker%s, ", workers, strcmp(workers, "1") == 0 ? "" : "s");
    bool counts = trial->kind == TRIAL_RUN && judge->test->statistics.count > 0;
    Launch launch = {0};
    words_append(arena, &launch.command, judge->setup->emulator);
    VEC_PUSH(arena, launch.command, executable(judge));
    WORDS_ADD(arena, &launch.settings, arena_format(arena, "SEAX_WORKERS=%s", workers),
              counts ? "SEAX_STATS=1" : "SEAX_STATS=");
    Outcome outcome = make_run(judge, trial, launch);
    return judge_ending(judge, trial, &outcome) && judge_memory(judge, &outcome) &&
           (!counts || judge_statistics(judge, &outcome));
}

// Statistics and bounds on memory speak of executables, so only the ending counts here.
static bool judge_evaluation(Judge *judge, const Trial *trial, const char *seed) {
    judge->context = arena_format(judge->arena, "with seed %s, ", seed);
    Launch launch = {.command = seax_command(judge, COMMAND_EVAL)};
    WORDS_ADD(judge->arena, &launch.command, "--seed", seed,
              path_absolute(judge->arena, judge->test->path));
    Outcome outcome = make_run(judge, trial, launch);
    return judge_ending(judge, trial, &outcome);
}

static bool judge_build(const Judge *judge) {
    Words command = seax_command(judge, COMMAND_BUILD);
    WORDS_ADD(judge->arena, &command, "-o", executable(judge));
    Outcome outcome = compile(judge, command);
    if (outcome_is_exit(&outcome, 0))
        return true;
    complain(judge, "the build %s", outcome_describe(judge->arena, &outcome));
    report_printed(judge->report, &outcome);
    return false;
}

static bool judge_trials(Judge *judge) {
    const Options *options = judge->setup->options;
    Text input = {.arena = judge->arena};
    text_add(&input, judge->test->input);
    judge->input = scratch_path(judge->arena, "input");
    output_write(judge->input, &input, OUTPUT_PLAIN);
    VEC_EACH (trial, judge->test->trials) {
        if (trial->kind == TRIAL_BIG && options->small)
            continue;
        judge->line = trial->line;
        VEC_EACH (variant, judge->setup->variants)
            if (!(options->evaluate ? judge_evaluation : judge_execution)(judge, trial, *variant))
                return false;
    }
    return true;
}

bool judge_case(const Setup *setup, const Case *test, Text *report) {
    Judge judge = {.arena = report->arena,
                   .setup = setup,
                   .test = test,
                   .folder = path_folder(report->arena, test->path),
                   .context = "",
                   .line = test->line,
                   .report = report};
    if (test->malformed)
        return complain(&judge, "%s", test->malformed);
    if (test->reject)
        return judge_rejection(&judge);
    return (setup->options->evaluate || judge_build(&judge)) && judge_trials(&judge);
}
