#include <criterion/criterion.h>

#include "os/words.h"
#include "support/text.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(words, .init = start, .fini = finish);

static const char *bracketed(const char *line) {
    Words words = {0};
    cr_assert(words_split(arena, line, &words));
    Text out = {.arena = arena};
    VEC_EACH (word, words)
        text_format(&out, "[%s]", *word);
    return text_string(&out);
}

Test(words, blanks_separate) {
    cr_expect_str_eq(bracketed(" a\tb \n c "), "[a][b][c]");
    cr_expect_str_eq(bracketed("  "), "");
}

Test(words, quotes_group_and_may_be_empty) {
    cr_expect_str_eq(bracketed("a'b c'\"d 'e\" '' \"\""), "[ab cd 'e][][]");
}

Test(words, a_backslash_escapes_as_in_a_shell) {
    cr_expect_str_eq(bracketed("a\\ b '\\' \"\\\"\\n\" c\\"), "[a b][\\][\"\\n][c\\]");
}

Test(words, nothing_is_expanded) {
    cr_expect_str_eq(bracketed("$HOME ~ * a;b"), "[$HOME][~][*][a;b]");
}

Test(words, an_open_quote_is_refused) {
    cr_expect_not(words_split(arena, "a 'b", &(Words){0}));
    cr_expect_not(words_split(arena, "\"b\\\"", &(Words){0}));
}

Test(words, joining_undoes_splitting) {
    Words words = {(const char *[]){"a", "", "it's", "b \\ \"c\""}, 4, 4};
    cr_expect_str_eq(bracketed(words_join(arena, words)), "[a][][it's][b \\ \"c\"]");
}
