#include <criterion/criterion.h>
#include <string.h>

#include "support/diagnostic.h"

static Diagnostics diagnostics;
static const Source *source;

static void start(void) {
    diagnostics = (Diagnostics){.arena = arena_new()};
}

static void finish(void) {
    arena_free(diagnostics.arena);
}

TestSuite(diagnostic, .init = start, .fini = finish);

static void load(const char *text) {
    source = source_from_bytes(diagnostics.arena, "a.seax", text, strlen(text));
}

static Span span_of(const char *word) {
    uint32_t start = (uint32_t)(strstr(source->text, word) - source->text);
    return (Span){source, start, start + (uint32_t)strlen(word)};
}

static const char *drawn(bool colour) {
    Text out = {.arena = diagnostics.arena};
    diagnostics_render(&diagnostics, colour, &out);
    return text_string(&out);
}

static const char *drawn_at(const char *text, const char *word) {
    load(text);
    diagnose(&diagnostics, ERROR_TYPE, span_of(word), "wrong");
    return drawn(false);
}

Test(diagnostic, shows_every_place_and_the_hint) {
    load("one\n\n\n\n\n\n\n\n\ntwo three\n");
    Diagnostic *error = diagnose(&diagnostics, ERROR_REUSED, span_of("three"), "%d times", 3);
    error->label = "third";
    error->hint = "count less";
    diagnostic_remark(&diagnostics, error, span_of("one"), "first");
    diagnostic_remark(&diagnostics, error, span_of("two"), "second");
    cr_expect_str_eq(drawn(false), "a.seax:10:5: error[reused]: 3 times\n"
                                   "   │\n"
                                   "10 │ two three\n"
                                   "   │     ^^^^^ third\n"
                                   "   │ ^^^ second\n"
                                   "   │\n"
                                   "   ├─ a.seax:1:1\n"
                                   " 1 │ one\n"
                                   "   │ ^^^ first\n"
                                   "   │\n"
                                   "   = hint: count less\n");
}

Test(diagnostic, carets_line_up_under_tabs_and_wide_and_combining_characters) {
    cr_expect_str_eq(drawn_at("a\t漢e\xcc\x81 字", "字"), "a.seax:1:7: error[type]: wrong\n"
                                                          "  │\n"
                                                          "1 │ a   漢e\xcc\x81 字\n"
                                                          "  │         ^^\n");
}

Test(diagnostic, a_span_of_several_lines_is_marked_on_its_first) {
    cr_expect_not_null(strstr(drawn_at("a bc\ndef", "bc\nde"), "1 │ a bc\n  │   ^^\n"));
}

Test(diagnostic, the_end_of_the_file_gets_a_caret) {
    load("ab");
    diagnose(&diagnostics, ERROR_SYNTAX, (Span){source, 2, 2}, "more");
    cr_expect_not_null(strstr(drawn(false), "1 │ ab\n  │   ^\n"));
}

Test(diagnostic, control_characters_are_made_visible) {
    load("\033[2J\xc2\x9b\xff x");
    diagnose(&diagnostics, ERROR_SYNTAX, span_of("x"), "bad \a");
    cr_expect_str_eq(drawn(false), "a.seax:1:8: error[syntax]: bad ␇\n"
                                   "  │\n"
                                   "1 │ ␛[2J�� x\n"
                                   "  │        ^\n");
}

Test(diagnostic, a_long_line_is_windowed) {
    const char *line = arena_format(diagnostics.arena, "%5000s%5000s", "here", "end");
    const char *expected =
        arena_format(diagnostics.arena, "1 │ …%54s%66s…\n  │ %55s\n", "here", "", "^^^^");
    cr_expect_not_null(strstr(drawn_at(line, "here"), expected));
}

Test(diagnostic, they_come_in_source_order_and_warnings_do_not_count) {
    load("a b");
    diagnose(&diagnostics, ERROR_TYPE, span_of("b"), "later");
    diagnose(&diagnostics, WARNING_UNREACHABLE, span_of("a"), "earlier");
    cr_expect_eq(diagnostics.error_count, 1);
    const char *text = drawn(false);
    cr_expect_eq(strstr(text, "a.seax:1:1: warning: earlier\n"), text);
    cr_expect_not_null(strstr(text, "\n\na.seax:1:3: error[type]: later\n"));
}

Test(diagnostic, colour_comes_only_when_asked_for) {
    cr_expect_null(strchr(drawn_at("a", "a"), '\033'));
    cr_expect_not_null(strstr(drawn(true), "\033[1;31merror[type]"));
}
