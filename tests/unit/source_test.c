#include <criterion/criterion.h>
#include <errno.h>

#include "support/source.h"
#include "support/text.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(source, .init = start, .fini = finish);

#define LOAD(bytes) source_from_bytes(arena, "a.seax", bytes, sizeof(bytes) - 1)

static void expect_position(const Source *source, uint32_t at, uint32_t line, uint32_t column) {
    Position position = span_position((Span){source, at, at});
    cr_expect_eq(position.line, line);
    cr_expect_eq(position.column, column);
}

static SourceProblem problem_with(const char *path) {
    SourceProblem problem;
    cr_assert_null(source_read(arena, path, &problem));
    return problem;
}

Test(source, every_line_end_becomes_a_newline) {
    cr_expect_str_eq(LOAD("a\r\nb\rc\n\r\nd\n\r")->text, "a\nb\nc\n\nd\n\n");
}

Test(source, a_byte_order_mark_is_dropped) {
    cr_expect_str_eq(LOAD("\xef\xbb\xbfx")->text, "x");
}

Test(source, utf16_with_a_mark_becomes_utf8) {
    cr_expect_str_eq(LOAD("\xff\xfe\xe9\0\r\0\n\0\x3d\xd8\x00\xde")->text, "é\n😀");
    cr_expect_str_eq(LOAD("\xfe\xff\0\xe9\0\r\0\n\xd8\x3d\xde\x00")->text, "é\n😀");
}

Test(source, broken_utf16_stays_broken) {
    cr_expect_str_eq(LOAD("\xff\xfe\x3d\xd8x\0y")->text, "\xed\xa0\xbdx\xff");
}

Test(source, columns_count_code_points_and_stray_bytes) {
    const Source *source = LOAD("x\né漢\xe9\xe9y\n");
    expect_position(source, 0, 1, 1);
    expect_position(source, 1, 1, 2);
    expect_position(source, 7, 2, 3);
    expect_position(source, 9, 2, 5);
    expect_position(source, source->length, 3, 1);
}

Test(source, columns_hold_all_along_long_lines) {
    Text text = {.arena = arena};
    for (int line = 0; line < 3; line++)
        for (int i = 0; i <= 500; i++)
            text_add(&text, i == 500 ? "\n" : line == 1 ? "漢" : "x");
    const Source *source = source_from_bytes(arena, "a.seax", text.bytes, text.length);
    for (uint32_t i = 0; i <= 500; i++) {
        expect_position(source, i, 1, i + 1);
        expect_position(source, 501 + 3 * i, 2, i + 1);
        expect_position(source, 2002 + i, 3, i + 1);
    }
}

Test(source, an_empty_file_has_one_empty_line) {
    const Source *source = LOAD("");
    expect_position(source, 0, 1, 1);
    cr_expect_eq(span_line((Span){source, 0, 0}).end, 0);
}

Test(source, what_is_no_program_is_refused) {
    cr_expect_eq(problem_with("/"), SOURCE_UNREADABLE);
    cr_expect_eq(errno, EISDIR);
    cr_expect_eq(problem_with("/proc/self/cmdline"), SOURCE_BINARY);
    cr_expect_eq(problem_with("/dev/zero"), SOURCE_TOO_LARGE);
}
