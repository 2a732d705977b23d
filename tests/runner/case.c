#include "case.h"

#include <stdlib.h>
#include <string.h>

#include "support/text.h"

static const char SEPARATOR[] = "//// ", LINE_END[] = "<NL>";

// Returns what follows the prefix, or NULL if the text does not start with it.
static const char *after(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static const char *next_line(const char *line) {
    const char *end = strchrnul(line, '\n');
    return *end ? end + 1 : end;
}

static const char *trimmed(Arena *arena, const char *start, const char *end) {
    while (start < end && strchr(" \t\n", *start))
        start++;
    while (start < end && strchr(" \t\n", end[-1]))
        end--;
    return arena_string(arena, start, (size_t)(end - start));
}

static const char *with_line_ends(Arena *arena, const char *text) {
    Text out = {.arena = arena};
    for (const char *mark; (mark = strstr(text, LINE_END)); text = mark + strlen(LINE_END))
        text_format(&out, "%.*s\n", (int)(mark - text), text);
    text_add(&out, text);
    return text_string(&out);
}

typedef struct {
    const char *left, *right;
} Sides;

// Without the sign, the right side is empty.
static Sides split_at(Arena *arena, const char *text, const char *sign) {
    const char *end = text + strlen(text), *middle = strstr(text, sign);
    return (Sides){trimmed(arena, text, middle ? middle : end),
                   middle ? trimmed(arena, middle + strlen(sign), end) : ""};
}

static uint64_t whole_number(Case *test, const char *text) {
    if (!*text || text[strspn(text, "0123456789")])
        test->malformed = "a directive needs a whole number";
    return strtoull(text, NULL, 10);
}

static void add_trial(Arena *arena, Case *test, TrialKind kind, const char *value) {
    Sides sides = split_at(arena, value, "=>");
    Trial trial = {.kind = kind, .expected = sides.right};
    if (!words_split(arena, sides.left, &trial.arguments))
        test->malformed = "the arguments have a quote that is not closed";
    VEC_PUSH(arena, test->trials, trial);
}

// Any other comment is just a comment.
static void take_directive(Arena *arena, Case *test, const char *name, const char *value) {
    static const char *const trials[] = {[TRIAL_RUN] = "run",
                                         [TRIAL_BIG] = "big",
                                         [TRIAL_FAIL] = "fail",
                                         [TRIAL_DIVERGE] = "diverge"};
    for (size_t kind = 0; kind < sizeof trials / sizeof *trials; kind++)
        if (strcmp(name, trials[kind]) == 0)
            add_trial(arena, test, (TrialKind)kind, value);
    if (strcmp(name, "reject") == 0) {
        test->reject = value;
    } else if (strcmp(name, "stdin") == 0) {
        test->input = value;
    } else if (strcmp(name, "memory") == 0) {
        test->max_megabytes = whole_number(test, value);
    } else if (strcmp(name, "stats") == 0) {
        Sides sides = split_at(arena, value, "=");
        VEC_PUSH(arena, test->statistics, (Statistic){sides.left, whole_number(test, sides.right)});
    }
}

static Case read_case(Arena *arena, const char *name, const char *program) {
    Case test = {.name = name, .program = program, .input = ""};
    for (const char *line = program; *line; line = next_line(line)) {
        const char *word = after(line, "// ");
        size_t length = word ? strcspn(word, ":\n") : 0;
        if (word && word[length] == ':')
            take_directive(
                arena, &test, arena_string(arena, word, length),
                with_line_ends(arena, trimmed(arena, word + length + 1, next_line(line))));
    }
    if (!test.reject && test.trials.count == 0)
        test.malformed = "the case expects nothing";
    return test;
}

static const char *next_separator(const char *line) {
    while (*line && !after(line, SEPARATOR))
        line = next_line(line);
    return line;
}

void cases_parse(Arena *arena, const char *file_name, const char *text, Cases *cases) {
    const char *heading = next_separator(text);
    int shared = (int)(heading - text);
    if (!*heading)
        VEC_PUSH(arena, *cases, read_case(arena, file_name, text));
    while (*heading) {
        const char *body = next_line(heading), *end = next_separator(body);
        const char *title = trimmed(arena, heading + strlen(SEPARATOR), body);
        const char *program =
            arena_format(arena, "%.*s%.*s", shared, text, (int)(end - body), body);
        VEC_PUSH(arena, *cases,
                 read_case(arena, arena_format(arena, "%s/%s", file_name, title), program));
        heading = end;
    }
}
