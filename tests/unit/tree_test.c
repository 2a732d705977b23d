#include <criterion/criterion.h>
#include <ctype.h>
#include <string.h>

#include "front_end.h"
#include "syntax/tree.h"

TestSuite(tree, .init = front_end_start, .fini = front_end_finish);

static const char EVERY_FORM[] =
    "#!/usr/bin/env seax\n"
    "import std.list as l // one\n"
    "mode m : lin sequential >= a, b.c, default m\n"
    "type p[A : unr, @k >= m] @m = *{x : +{'a, 'b : 1,}, y : fun(A,) -> {up A}} /* two /* 3 */ */\n"
    "extern proc c(x : float) : float = \"cbrt\"\n"
    "proc f((a, _) : A /\\ B, {x, y = [1, -2,]} : p[int, @m]) :: (d : int) =\n"
    "  proc g(n : int) : int = if n < 1 then 'x' else g(n >> 1);\n"
    "  s : t <~ for i in 0..9 with s : t = {x, y = 1,} { {s with x = a[i]?, } };\n"
    "  a[0] := h[int](\"\\(s.x) and \\((1 | 2))\", fun (u : t) _ => offer { | 'a => {u} });\n"
    "  d <- case [touch(future(1))] { | 'a | _ :: _ as z if !z => d.shift('b) | () => (-z : t) }\n"
    "// last";

typedef struct {
    Text text;
    uint32_t reached;
    size_t errors;
} Walk;

static void add_span(Walk *walk, Span span) {
    cr_assert_geq(span.start, walk->reached, "%s", span.source->text);
    walk->reached = span.end;
    text_format(&walk->text, "%s", text_at(span));
}

static void walk_tree(Walk *walk, const Syntax *node) {
    if (!is_leaf(node)) {
        walk->errors += node->kind == SYNTAX_ERROR;
        VEC_EACH (each, node->parts)
            if (*each)
                walk_tree(walk, *each);
        return;
    }
    for (size_t i = 0; node->token.comments && i < node->token.comments->count; i++)
        add_span(walk, node->token.comments->items[i]);
    add_span(walk, node->span);
}

static const char *without_spaces(const char *text) {
    Text kept = {.arena = reported.arena};
    for (; *text; text++)
        if (!isspace((unsigned char)*text))
            text_format(&kept, "%c", *text);
    return text_string(&kept);
}

static const Source *source_of(const char *text) {
    return source_from_bytes(reported.arena, "test.seax", text, strlen(text));
}

// Returns the number of error nodes.
static size_t require_faithful(const char *text) {
    Walk walk = {.text.arena = reported.arena};
    walk_tree(&walk, parse_tree(reported.arena, source_of(text), &(Table){0}));
    cr_assert_str_eq(without_spaces(text_string(&walk.text)), without_spaces(text));
    return walk.errors;
}

Test(tree, holds_every_token_and_comment_in_order) {
    cr_assert_eq(require_faithful(EVERY_FORM), 0);
    cr_assert_eq(require_faithful(""), 0);
}

Test(tree, loses_nothing_whatever_is_cut_out) {
    for (size_t length = 1; length <= 7; length += 3) {
        for (size_t at = 0; at + length < sizeof EVERY_FORM; at++) {
            const char *text = arena_format(reported.arena, "%.*s%s", (int)at, EVERY_FORM,
                                            EVERY_FORM + at + length);
            Diagnostics found = {.arena = reported.arena};
            parse_program(reported.arena, source_of(text), &found);
            cr_assert(require_faithful(text) == 0 || found.error_count > 0, "%s", text);
        }
    }
}

Test(tree, an_error_takes_only_the_term_around_it) {
    const AstProgram *program = parse_text("proc p() : t = x := f(1 +, 2); y := [3 4]; (x, y)");
    cr_assert_str_eq(reported_kinds(), "syntax syntax");
    const AstTerm *first = program->decls.items[0]->proc.body, *second = first->cut.reader;
    cr_assert_eq(first->cut.writer->call.arguments.items[0]->kind, AST_ERROR);
    cr_assert_str_eq(text_at(first->cut.writer->call.arguments.items[0]->span), "1 +");
    cr_assert_eq(first->cut.writer->call.arguments.items[1]->kind, AST_LITERAL);
    cr_assert_eq(second->cut.reader->kind, AST_PAIR);
}

Test(tree, a_process_after_an_unfinished_one_is_not_taken_for_local) {
    const AstProgram *program = parse_text("proc p() : t = x := 1;\nproc q() : t = 2\n");
    cr_assert_str_eq(reported_kinds(), "syntax");
    cr_assert_eq(program->decls.count, 2);
    cr_assert(program->decls.items[1]->complete);
}

Test(tree, the_words_of_loops_and_records_remain_names) {
    parse_text(
        "proc for(in : t, with : t) : t = as := for(in, with); (fun for in as => {with})(for)");
    cr_assert_str_empty(reported_kinds());
}
