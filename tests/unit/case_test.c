#include <criterion/criterion.h>

#include "build/case_sections.h"
#include "tools/test/case.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(case_format, .init = start, .fini = finish);

static const Source *file_of(const char *path, const char *text) {
    return source_from_bytes(arena, path, text, strlen(text));
}

static Cases parsed_as(const char *path, const char *text) {
    Cases cases = {0};
    cases_parse(arena, file_of(path, text), &cases);
    return cases;
}

static Cases parsed(const char *text) {
    return parsed_as("file", text);
}

Test(case_format, the_top_of_a_file_goes_before_each_case) {
    Cases cases = parsed("top\n//// one\nfirst\n//// two\n// reject: type|mode");
    cr_assert_eq(cases.count, 2);
    cr_expect_str_eq(cases.items[0].name, "file/one");
    cr_expect_str_eq(cases.items[1].reject, "type|mode");
}

Test(case_format, a_case_keeps_the_lines_that_it_has_in_its_file) {
    const Source *file = file_of("file", "top\n//// one\nfirst\n//// two \nsecond");
    cr_expect_str_eq(case_program(arena, file, "one")->text, "top\n//// one\nfirst\n");
    cr_expect_str_eq(case_program(arena, file, "two")->text, "top\n\n\n//// two \nsecond");
}

Test(case_format, the_values_of_a_sax_file_are_one_run) {
    const char *text = "// value a = ()\n// value of b, below\n// value b = 'x ()\n";
    const Case *test = parsed_as("file.sax", text).items;
    cr_assert_eq(test->trials.count, 1);
    cr_expect_str_eq(test->trials.items[0].expected, "value a = ()\nvalue b = 'x ()");
    cr_expect_eq(parsed_as("file.seax", text).items->trials.count, 0);
}

Test(case_format, directives) {
    const Case *test = parsed("// big: 'a b' 2 => x => y<NL>z \n// diverge:\n// stdin: a<NL>\n"
                              "// memory: 64\n// stats: tasks made = 3\n// note: run: no\n")
                           .items;
    cr_expect_null(test->malformed);
    cr_assert_eq(test->trials.count, 2);
    cr_expect_eq(test->trials.items[0].kind, TRIAL_BIG);
    cr_expect_str_eq(test->trials.items[0].arguments.items[0], "a b");
    cr_expect_str_eq(test->trials.items[0].expected, "x => y\nz");
    cr_expect_eq(test->trials.items[1].arguments.count, 0);
    cr_expect_str_eq(test->input, "a\n");
    cr_expect_eq(test->max_megabytes, 64);
    cr_expect_str_eq(test->statistics.items[0].name, "tasks made");
    cr_expect_eq(test->statistics.items[0].value, 3);
}

Test(case_format, a_mistake_is_reported_with_its_line) {
    static const char *const mistakes[] = {
        "// run: ' => 1",  "// run: 1",        "// diverge: 1 => 2", "// memory: lots",
        "// memory: 0",    "// stats: steals", "// stats: = 1",      "// stats: steals = -1",
        "// reject: tpye", "// reject:",       "// reject: type|",   "// link: notes.txt",
        "// link:",        "// runs: => 1",    "// Run: => 1",       "// rnu: => 1",
        "//run: => 1",     "  // run: => 1",   "// run : => 1",      "// run 1 => 1",
        "//reject: type",  "// fial: => no",   "// reject: type",
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        const Case *test = parsed(arena_format(arena, "// run: => 1\n%s\n", mistakes[i])).items;
        cr_expect_not_null(test->malformed, "%s", mistakes[i]);
        cr_expect_eq(test->line, 2, "%s", mistakes[i]);
    }
    cr_expect_not_null(parsed("// run: => 1\n//// a\n//// a\n").items[1].malformed);
    cr_expect_not_null(parsed("// nothing\n").items->malformed);
}

Test(case_format, prose_is_no_directive) {
    const char *text = "//// Helpers\n// Run: seax run file\n// fun x => x\n// Memory: little\n"
                       "// run it with `fun x => x`\n// fun: x => x\nx // run: 1 => 2\n";
    cr_expect_not(cases_parse(arena, file_of("file", text), &(Cases){0}));
}
