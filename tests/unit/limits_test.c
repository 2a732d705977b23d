// The checker's limits from both sides, and inputs below them that must not cost much.
#include <criterion/criterion.h>
#include <string.h>

#include "front_end.h"

TestSuite(limits, .init = front_end_start, .fini = front_end_finish);

// `count` copies, with each `#` replaced by the number of the copy and each `$` by the next.
static const char *numbered(int count, const char *piece) {
    Text text = {.arena = reported.arena};
    for (int i = 0; i < count; i++) {
        for (const char *at = piece; *at; at++) {
            if (*at == '#' || *at == '$')
                text_format(&text, "%d", i + (*at == '$'));
            else
                text_add_bytes(&text, at, 1);
        }
    }
    return text_string(&text);
}

#define KINDS_IN(...) (check_text(arena_format(reported.arena, __VA_ARGS__)), reported_kinds())

Test(limits, modes) {
    cr_assert_str_empty(KINDS_IN("%s", numbered(MAX_MODES, "mode m# : lin >= m0\n")));
    cr_assert_str_eq(KINDS_IN("%s", numbered(MAX_MODES + 1, "mode m# : lin\n")), "limit");
    cr_assert_str_eq(KINDS_IN("%s", numbered(2 * MAX_MODES, "mode m# : lin\n")), "limit");
}

Test(limits, type_definitions) {
    const char *most = numbered(MAX_TYPE_DEFINITIONS, "type t# = 1\n");
    cr_assert_str_empty(KINDS_IN("%s", most));
    cr_assert_str_eq(KINDS_IN("%s type last = 1 proc p() : last = ()", most), "limit");
}

static const char *kinds_with_curried(int count) {
    return KINDS_IN("proc f(%s) : int = 0 proc p() : int = g := f; 0",
                    numbered(count, "x# : int, "));
}

Test(limits, parameters_of_a_process_used_as_a_function) {
    cr_assert_str_empty(kinds_with_curried(MAX_CURRIED_PARAMETERS));
    cr_assert_str_eq(kinds_with_curried(MAX_CURRIED_PARAMETERS + 1), "limit");
}

Test(limits, a_mode_is_passed_up_a_long_chain_of_generic_calls) {
    const char *chain = numbered(5000, "proc p#[A]() : int = p$[A]()\n");
    const char *last = "proc p5000[A]() : int = f := fun (x : A @aff) => 1; 0";
    cr_assert_str_empty(KINDS_IN("proc q() : int = p0[1 @aff]() %s %s", chain, last));
    cr_assert_str_eq(KINDS_IN("proc q() : int = p0[1 @lin]() %s %s", chain, last), "mode");
}

Test(limits, a_message_does_not_repeat_a_huge_name_or_signature) {
    const char *name = numbered(5000, "é");
    cr_assert_str_eq(KINDS_IN("type %s = 1 proc f(%s) : int = 0\n"
                              "proc p(x : %s) : int = x proc q() : int = f()",
                              name, numbered(5000, "x# : int, "), name),
                     "type type");
    cr_assert_lt(strlen(reported.all.items[0]->message), 500);
    cr_assert_not_null(strstr(reported.all.items[0]->message, "éé..."));
    cr_assert_lt(strlen(reported.all.items[1]->hint), 500);
}
