#include "tools/test/directive.h"

#include <ctype.h>
#include <string.h>

#include "build/cc/link_input.h"
#include "check/declare/suggest.h"
#include "sax/sax.h"

static const char LINE_END[] = "<NL>", ARROW[] = "=>", BLANKS[] = " \t";

typedef struct {
    Arena *arena;
    Case *test;
    uint32_t line;
    const char *name, *value;
} Directive;

void case_mistake(Case *test, uint32_t line, const char *message) {
    if (test->malformed)
        return;
    test->malformed = message;
    test->line = line;
}

static void needs(const Directive *directive, const char *what) {
    case_mistake(directive->test, directive->line,
                 arena_format(directive->arena, "`%s` needs %s", directive->name, what));
}

static const char *with_line_ends(Arena *arena, const char *text) {
    Text out = {.arena = arena};
    for (const char *mark; (mark = strstr(text, LINE_END)); text = mark + strlen(LINE_END))
        text_format(&out, "%.*s\n", (int)(mark - text), text);
    text_add(&out, text);
    return text_string(&out);
}

typedef struct {
    const char *left, *right; // without the sign, `right` is NULL
} Sides;

static Sides split_at(Arena *arena, const char *text, const char *sign) {
    const char *end = text + strlen(text), *middle = strstr(text, sign);
    return (Sides){without_blanks(arena, text, middle ? middle : end),
                   middle ? without_blanks(arena, middle + strlen(sign), end) : NULL};
}

static void add_trial(const Directive *directive, TrialKind kind) {
    Arena *arena = directive->arena;
    Sides sides = split_at(arena, directive->value, ARROW);
    Trial trial = {.kind = kind, .line = directive->line};
    trial.expected = with_line_ends(arena, sides.right ? sides.right : "");
    if (!words_split(arena, with_line_ends(arena, sides.left), &trial.arguments))
        needs(directive, "its quote closed");
    if (kind == TRIAL_DIVERGE && sides.right)
        needs(directive, "only arguments, and no `=>`");
    if (kind != TRIAL_DIVERGE && !sides.right)
        needs(directive, "`=>` between the arguments and what is expected");
    VEC_PUSH(arena, directive->test->trials, trial);
}

static void take_run(const Directive *directive) {
    add_trial(directive, TRIAL_RUN);
}

static void take_big(const Directive *directive) {
    add_trial(directive, TRIAL_BIG);
}

static void take_fail(const Directive *directive) {
    add_trial(directive, TRIAL_FAIL);
}

static void take_diverge(const Directive *directive) {
    add_trial(directive, TRIAL_DIVERGE);
}

static void take_reject(const Directive *directive) {
    Arena *arena = directive->arena;
    Words known = {0};
    for (DiagnosticKind kind = 0; diagnostic_is_error(kind); kind++)
        VEC_PUSH(arena, known, diagnostic_kind_name(kind));
    Words kinds = words_between(arena, directive->value, '|');
    VEC_EACH (kind, kinds)
        if (!words_have(known, *kind))
            needs(directive, arena_format(arena, "kinds of error, with `|` between them, from: %s",
                                          words_join(arena, known)));
    directive->test->reject = directive->value;
    if (!directive->test->malformed)
        directive->test->line = directive->line;
}

static void take_stdin(const Directive *directive) {
    directive->test->input = with_line_ends(directive->arena, directive->value);
}

static void take_memory(const Directive *directive) {
    uint64_t *megabytes = &directive->test->max_megabytes;
    if (!word_as_number(directive->value, megabytes) || *megabytes == 0)
        needs(directive, "a whole number of megabytes, above 0");
}

static void take_stats(const Directive *directive) {
    Sides sides = split_at(directive->arena, directive->value, "=");
    Statistic statistic = {.name = sides.left};
    if (!*sides.left || !sides.right || !word_as_number(sides.right, &statistic.value))
        needs(directive, "a name, `=` and a whole number");
    VEC_PUSH(directive->arena, directive->test->statistics, statistic);
}

static void take_link(const Directive *directive) {
    Words inputs = {0};
    bool valid = words_split(directive->arena, directive->value, &inputs) && inputs.count > 0;
    VEC_EACH (input, inputs)
        valid &= link_input_kind(*input) != NOT_A_LINK_INPUT;
    if (!valid)
        needs(directive, "files that end in .c, .o, .a or .so, -lNAME or -LDIR");
    words_append(directive->arena, &directive->test->link_inputs, inputs);
}

static const struct {
    const char *name;
    void (*take)(const Directive *);
    const char *sign; // what gives away a line that was meant as this, if anything does
} DIRECTIVES[] = {
    {"run", take_run, ARROW},        {"big", take_big, ARROW},      {"fail", take_fail, ARROW},
    {"diverge", take_diverge, NULL}, {"reject", take_reject, NULL}, {"stdin", take_stdin, NULL},
    {"memory", take_memory, NULL},   {"stats", take_stats, NULL},   {"link", take_link, NULL},
};

// A Sax program prints a line for each value, so all of these make one run.
static bool take_value(Arena *arena, Case *test, const char *line, uint32_t number) {
    static const char start[] = "// value ";
    if (!is_sax_path(test->path) || strncmp(line, start, strlen(start)) != 0)
        return false;
    const char *after_name = strchrnul(line + strlen(start), ' ');
    if (strncmp(after_name, " = ", 3) != 0)
        return false;
    const char *printed = without_blanks(arena, line + strlen("//"), line + strlen(line));
    VEC_EACH (trial, test->trials) {
        if (trial->of_values) {
            trial->expected = arena_format(arena, "%s\n%s", trial->expected, printed);
            return true;
        }
    }
    VEC_PUSH(arena, test->trials,
             (Trial){.kind = TRIAL_RUN, .line = number, .expected = printed, .of_values = true});
    return true;
}

static bool resembles(const char *word, const char *name) {
    if (tolower((unsigned char)*word) != *name)
        return false;
    Suggestion suggestion = suggestion_for(&(Diagnostics){0}, word);
    suggestion_consider(&suggestion, name);
    return suggestion.best || strcmp(word, name) == 0;
}

bool directive_take(Arena *arena, Case *test, const char *line, uint32_t number) {
    const char *comment = line + strspn(line, BLANKS);
    if (strncmp(comment, "//", 2) != 0)
        return false;
    const char *start = comment + 2 + strspn(comment + 2, BLANKS), *end = start;
    while (isalpha((unsigned char)*end))
        end++;
    const char *word = arena_string(arena, start, (size_t)(end - start));
    const char *colon = end + strspn(end, BLANKS);
    bool well_placed = start == line + 3 && line[2] == ' ' && *end == ':';
    for (size_t i = 0; i < sizeof DIRECTIVES / sizeof *DIRECTIVES; i++) {
        const char *name = DIRECTIVES[i].name, *sign = DIRECTIVES[i].sign;
        bool named = strcmp(word, name) == 0;
        if (named && well_placed) {
            const char *value = without_blanks(arena, end + 1, end + strlen(end));
            DIRECTIVES[i].take(&(Directive){arena, test, number, name, value});
            return true;
        }
        // An expectation that is taken for a comment would pass for ever.
        bool signed_as_one = sign && strstr(end, sign);
        if (*colon == ':' ? (named && start == line + 2) || (signed_as_one && resembles(word, name))
                          : named && signed_as_one && !isalpha((unsigned char)*colon)) {
            case_mistake(
                test, number,
                arena_format(arena, "did you mean `// %s:`, at the start of the line?", name));
            return true;
        }
    }
    return take_value(arena, test, line, number);
}
