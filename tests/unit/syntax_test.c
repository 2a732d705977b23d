#include <criterion/criterion.h>
#include <pthread.h>
#include <string.h>

#include "front_end.h"
#include "syntax/ast.h"

TestSuite(syntax, .init = front_end_start, .fini = front_end_finish);

static const AstTerm *term_of(const char *body) {
    const AstProgram *program = parse_text(arena_format(reported.arena, "proc p() : t = %s", body));
    cr_assert_str_empty(reported_kinds());
    return program->decls.items[0]->proc.body;
}

static const Diagnostic *error_in(const char *text) {
    parse_text(text);
    cr_assert_str_eq(reported_kinds(), "syntax");
    return only_report();
}

Test(syntax, equal_names_have_one_address) {
    const AstTerm *pair = term_of("(größe', größe')");
    cr_assert_str_eq(pair->two.left->name.text, "größe'");
    cr_assert_eq(pair->two.left->name.text, pair->two.right->name.text);
}

Test(syntax, a_string_keeps_what_follows_a_zero) {
    AstLiteral literal = term_of("\"a\\0\\u{e9}\"")->literal;
    cr_assert_eq(literal.string.length, 4);
    cr_assert_arr_eq(literal.string.bytes, "a\0\xc3\xa9", 4);
}

Test(syntax, the_least_int_is_its_own_negative) {
    cr_assert_eq(term_of("-0x8000000000000000")->literal.integer, INT64_MIN);
}

Test(syntax, a_bind_is_a_cut_of_a_force) {
    const AstTerm *cut = term_of("{c} <- q; c");
    cr_assert_str_eq(cut->cut.pattern->name.text, "c");
    cr_assert_eq(cut->cut.writer->read.message.whole->kind, AST_SHIFT);
}

Test(syntax, a_name_in_parentheses_is_applied_and_not_called) {
    cr_assert_eq(term_of("f(1)")->kind, AST_CALL);
    cr_assert_eq(term_of("(f)(1)")->kind, AST_READ);
}

Test(syntax, skips_a_first_line_for_the_shell) {
    cr_assert_eq(parse_text("#!/usr/bin/env seax\ndefault lin")->decls.count, 1);
    cr_assert_str_empty(reported_kinds());
    cr_assert_str_eq(error_in("\n#!/bin/sh")->message, "unexpected character `#`");
}

Test(syntax, a_no_break_space_is_a_space) {
    cr_assert_eq(term_of("if\u00a0x\u202fthen 1 else 2")->kind, AST_IF);
}

Test(syntax, a_comment_may_hold_any_bytes) {
    static const char text[] = "// caf\xe9 \0 \n/* \xff\0 */ default lin";
    cr_assert_eq(parse_bytes(text, sizeof text - 1)->decls.count, 1);
    cr_assert_str_empty(reported_kinds());
}

Test(syntax, names_a_legacy_byte_in_a_string_or_in_code) {
    const char *message = "the byte 0xE9 is not valid UTF-8";
    cr_assert_str_eq(error_in("proc p() : t = \"caf\xe9\"")->message, message);
    cr_assert_str_eq(error_in("proc caf\xe9() : t = 1")->message, message);
}

Test(syntax, a_nul_byte_does_not_end_the_text) {
    static const char text[] = "default lin\0 default aff";
    cr_assert_eq(parse_bytes(text, sizeof text - 1)->decls.count, 2);
    cr_assert_str_eq(only_report()->message, "the text holds a NUL byte");
}

Test(syntax, names_curly_quotes) {
    cr_assert(strstr(error_in("proc p() : t = “a”")->message, "curly quote"));
    cr_assert(strstr(error_in("proc p() : t = ’a")->hint, "labels"));
}

Test(syntax, says_what_was_expected) {
    cr_assert_str_eq(error_in("proc p[@m](x : t) :: (d int) = 1")->message,
                     "expected `:`, found `int`");
    cr_assert_str_eq(error_in("proc p() : = 1")->message, "expected a type, found `=`");
    cr_assert_str_eq(error_in("proc p() : t = x <- ; x")->message, "expected a term, found `;`");
    cr_assert_str_eq(error_in("proc p() : t = case x { => 1 }")->message,
                     "expected `|` or a pattern, found `=>`");
    cr_assert_str_eq(error_in("proc p() : t = if x 1")->message,
                     "expected `then` or an operator, found `1`");
}

Test(syntax, the_end_of_the_file_is_reported_at_the_last_token) {
    cr_assert_str_eq(text_at(error_in("proc p() : t = 1 +\n\n")->span), "+");
}

Test(syntax, an_import_has_a_name_and_a_qualifier) {
    const AstProgram *program = parse_text("import a.b import c as as");
    cr_assert_str_eq(reported_kinds(), "");
    cr_assert_eq(program->imports.count, 2);
    cr_assert_str_eq(program->imports.items[0].name.text, "a.b");
    cr_assert_str_eq(program->imports.items[0].qualifier, "b");
    cr_assert_str_eq(program->imports.items[1].qualifier, "as");
}

Test(syntax, goes_on_at_the_next_declaration) {
    const AstProgram *program =
        parse_text("proc a() : t = (1 proc b(type : t) : t = 1 type c = 1 mode d : ; default e");
    cr_assert_str_eq(reported_kinds(), "syntax syntax syntax");
    cr_assert_eq(program->decls.count, 5);
    const bool complete[] = {false, false, true, false, true};
    for (size_t i = 0; i < program->decls.count; i++)
        cr_assert_eq(program->decls.items[i]->complete, complete[i], "declaration %zu", i);
    cr_assert_not_null(program->decls.items[0]->proc.result.type);
    cr_assert_null(program->decls.items[1]->proc.result.type);
}

static void *parse_on_thread(void *text) {
    return parse_text(text);
}

// Desugaring recurses, so it needs the large stack that `seax` gives to all its stages.
static void parse_deep_text(const char *text) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)1 << 30);
    cr_assert_eq(pthread_create(&thread, &attributes, parse_on_thread, (void *)text), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}

Test(syntax, nests_up_to_the_limit) {
    parse_deep_text(repeated("proc p() : t = ", MAX_NESTING - 1, "x <- 1; ", "x", ""));
    cr_assert_str_empty(reported_kinds());
    parse_deep_text(repeated("proc p() : t = ", MAX_NESTING, "x <- 1; ", "x", ""));
    cr_assert_str_eq(reported_kinds(), "limit");
}

Test(syntax, limits_nesting_that_needs_no_stack_or_makes_no_tree) {
    parse_deep_text(repeated("proc p() : t = ", MAX_NESTING, "1 + ", "1", ""));
    cr_assert_str_eq(reported_kinds(), "limit");
    parse_deep_text(repeated("proc p() : t = ", 10 * MAX_NESTING, "(", "1", ")"));
    cr_assert_str_eq(reported_kinds(), "limit");
}

Test(syntax, guesses_at_habits_from_other_languages) {
    const char *cases[][2] = {
        {"proc p() : t = let x = 1 in x", "no `let`"},
        {"proc p() : t = x <- 1\n x", "lack its `;`"},
        {"proc p() : t = f x", "`f(x, y)`"},
        {"proc p() : t = a and b", "`&&`"},
        {"proc p() : t = case n { 0 -> 1 }", "is `=>`"},
        {"proc p() : t = case n { 0 => 1, _ => 2 }", "separated by `|`"},
        {"proc p() : t = if n<-1 then 1 else 2", "`< -`"},
        {"proc p() : t = pair.1", "by a pattern"},
        {"proc p() : () = ()", "written `1`"},
        {"proc p() : (t, t) = x", "`A * B`"},
        {"proc p() -> t = x", "type of its result"},
        {"type t = +{a, b}", "starts with a quote"},
        {"type t = 'a | 'b", "`+{"},
        {"fn p() : t = x", "starts with `proc`"},
        {"# a note", "`//`"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *hint = error_in(cases[i][0])->hint;
        cr_expect(hint && strstr(hint, cases[i][1]), "%s", cases[i][0]);
    }
}

Test(syntax, names_invisible_characters) {
    cr_assert(strstr(error_in("proc p() : t = \u200b1")->message, "zero-width space"));
    cr_assert(strstr(error_in("\n\ufeffproc p() : t = 1")->message, "byte-order mark"));
}
