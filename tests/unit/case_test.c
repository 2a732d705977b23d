#include <criterion/criterion.h>

#include "runner/case.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(case_format, .init = start, .fini = finish);

static Cases parsed(const char *text) {
    Cases cases = {0};
    cases_parse(arena, "file", text, &cases);
    return cases;
}

Test(case_format, the_top_of_a_file_goes_before_each_case) {
    Cases cases = parsed("top\n//// one\nfirst\n//// two\n// reject: type|mode");
    cr_assert_eq(cases.count, 2);
    cr_expect_str_eq(cases.items[0].name, "file/one");
    cr_expect_str_eq(cases.items[0].program, "top\nfirst\n");
    cr_expect_str_eq(cases.items[1].reject, "type|mode");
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

Test(case_format, a_case_that_cannot_be_judged_is_malformed) {
    cr_expect_not_null(parsed("// runs: => 1\n").items->malformed);
    cr_expect_not_null(parsed("// run: ' => 1\n").items->malformed);
    cr_expect_not_null(parsed("// run: => 1\n// memory: lots\n").items->malformed);
}
