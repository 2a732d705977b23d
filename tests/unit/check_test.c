// What the checker says about faulty programs. The case files test which programs are faulty.
#include <criterion/criterion.h>
#include <string.h>

#include "front_end.h"

TestSuite(check, .init = front_end_start, .fini = front_end_finish);

static const char *kinds_in(const char *text) {
    check_text(arena_format(reported.arena,
                            "default lin type bit = +{'off, 'on}\n"
                            "proc use[@m](b : bit) : int = case b { 'off => 0 | 'on => 1 }\n%s",
                            text));
    return reported_kinds();
}

static const Diagnostic *report_on(const char *text) {
    kinds_in(text);
    return only_report();
}

Test(check, shows_both_uses_in_their_order) {
    const Diagnostic *error = report_on("proc two[A](a : A, b : A) : A * A = (a, b)\n"
                                        "proc p(x : bit) : int = q := two(('on, x), (x, 'on)); 0");
    cr_assert_str_eq(error->message, "`x` is used again");
    cr_assert_lt(error->others.items[0].span.start, error->span.start);
}

Test(check, tells_never_used_from_branches_that_disagree) {
    cr_assert_str_eq(report_on("proc p(x : bit) : int = 0")->message, "`x` is never used");
    const Diagnostic *error = report_on(
        "proc p(x : bit, n : int) : int = case n { 0 => use(x) | 1 => 17 | _ => use(x) }");
    cr_assert_str_eq(error->message, "`x` is used in one branch but not in another");
    cr_assert_str_eq(text_at(error->span), "17");
    cr_assert_str_eq(text_at(error->others.items[0].span), "x");
}

Test(check, lists_the_missing_patterns) {
    cr_assert_str_eq(report_on("proc p(x : +{'a, 'b : int, 'c : bit * bool}) : int =\n"
                               "  case x { 'c('on, true) => 0 }")
                         ->message,
                     "no pattern matches `'c('on, false)`, `'c('off, _)`, `'a`, `'b(_)`");
    cr_assert_str_eq(report_on("proc p() : &{'a, 'b, 'c} = offer { 'b => () }")->message,
                     "no arm offers `'a`, `'c`");
}

Test(check, lists_only_a_few_missing_patterns) {
    cr_assert_str_eq(
        report_on("proc p(x : +{'a, 'b, 'c, 'd, 'e, 'f, 'g}) : int = case x { 'a => 0 }")->message,
        "no pattern matches `'b`, `'c`, `'d`, `'e`, `'f` and more");
}

Test(check, suggests_a_near_name_of_each_sort) {
    const char *cases[][2] = {
        {"proc p(count : int) : int = cuont", "did you mean `count`?"},
        {"proc p() : int = uses('on)", "did you mean `use`?"},
        {"proc p() : Int = 0", "did you mean `int`?"},
        {"proc p[Item](x : Iten) : int = 0", "did you mean `Item`?"},
        {"proc p() : bit @stritc = 'on", "did you mean `strict`?"},
        {"proc p() : bit = 'of", "did you mean `'off`?"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        cr_assert_str_eq(report_on(cases[i][0])->hint, cases[i][1]);
    cr_assert_null(report_on("proc p() : int = elephant")->hint);
}

Test(check, shows_types_as_they_are_written) {
    cr_assert_str_eq(
        report_on("type box[A, @k] = down (A @k)\n"
                  "proc p(x : (bit -o int) * box[1, @aff] * up &{'a : bit /\\ 1}) : int = x")
            ->message,
        "expected `int`, found `(bit -o int) * box[1, @aff] * up &{'a : down (bit @unr) * 1} "
        "@lin`");
}

Test(check, an_unreachable_arm_is_only_a_warning) {
    cr_assert_not_null(check_text("proc p(n : int) : int = case n { _ => 0 | 7 => 1 }"));
    cr_assert_eq(only_report()->kind, WARNING_UNREACHABLE);
    cr_assert_str_eq(text_at(only_report()->span), "7");
}

Test(check, reports_every_definition) {
    cr_assert_str_eq(kinds_in("proc a() : int = (\n"
                              "proc b(x : bit) : int = a()\n"
                              "proc c() : bit = a()\n"
                              "proc d() : int = e()"),
                     "syntax unused type scope");
}

Test(check, reports_every_branch_of_a_known_type) {
    cr_assert_str_eq(kinds_in("proc p(n : int) : int = case n { 0 => a | 1 => 1 | _ => 'b }"),
                     "scope type");
    cr_assert_str_eq(kinds_in("proc p() : int = x := if true then a else fun y => y; 0"), "scope");
}

Test(check, an_import_hides_no_error_in_the_declaration_before_it) {
    cr_assert_str_eq(kinds_in("proc p() : int = true import 5"), "syntax type");
}

Test(check, notices_a_label_without_its_quote) {
    cr_assert_str_eq(report_on("proc p() : bit = on")->hint, "did you mean the label `'on`?");
    const Diagnostic *warning =
        report_on("proc p(b : bit @unr) : int = case b { off => 0 | on => 1 }");
    cr_assert_str_eq(text_at(warning->others.items[0].span), "off");
}

Test(check, a_faulty_declaration_draws_no_errors_at_its_uses) {
    const char *uses = "type u = +{'t : t} proc p(x : u) : int = 0 proc q() : int = p(1)";
    const char *cases[][2] = {
        {"type t = +{", "syntax"},
        {"type t = missing", "scope"},
        {"type t = t", "type"},
        {"type t @unr = down (bit @lin)", "mode"},
        {"type t @M = 1 mode M : lin >= unr", "mode"},
        {"\ntpye t = 1", "syntax"},
        {"import types as", "syntax"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        cr_assert_str_eq(kinds_in(arena_format(reported.arena, "%s %s", cases[i][0], uses)),
                         cases[i][1], "%s: %s", cases[i][0], reported_kinds());
}

static const char *with_generics(int count) {
    Text text = {.arena = reported.arena};
    for (int i = 0; i < count; i++)
        text_format(&text, "A%d, ", i);
    return arena_format(reported.arena, "type t[%s] = A%d * 1", text_string(&text), count - 1);
}

Test(check, limits_the_number_of_generics) {
    cr_assert_str_empty(kinds_in(with_generics(MAX_GENERICS)));
    cr_assert_str_eq(kinds_in(with_generics(MAX_GENERICS + 1)), "limit");
}

static const char *doubling_types(int levels) {
    Text text = {.arena = reported.arena};
    text_add(&text, "type t0[A] = A * A\n");
    for (int i = 0; i < levels; i++)
        text_format(&text, "type t%d[A] = t%d[A * 1] * t%d[1 * A]\n", i + 1, i, i);
    return text_string(&text);
}

Test(check, limits_the_unfolding_of_types) {
    cr_assert_str_empty(kinds_in(doubling_types(10)));
    cr_assert_str_eq(kinds_in(doubling_types(40)), "limit");
}

// Each arm tests two columns of its own, so the tree doubles with each.
static const char *doubling_match(int arms) {
    Text text = {.arena = reported.arena};
    text_add(&text, repeated("proc p(x : ", 2 * (size_t)arms, "bool * ",
                             "int @unr) : int = case x {", ""));
    for (int i = 0; i < arms; i++)
        text_add(&text, repeated("(", 2 * (size_t)i, "_, ", "true, true, _) => 1 | ", ""));
    text_add(&text, "_ => 0 }");
    return text_string(&text);
}

Test(check, accepts_a_match_whose_decision_tree_would_double) {
    cr_assert_str_empty(kinds_in(doubling_match(12)));
    cr_assert_str_empty(kinds_in(doubling_match(40)));
}

Test(check, compares_large_cycles_of_types_once, .timeout = 20) {
    Text text = {.arena = reported.arena};
    for (int i = 0; i < 200; i++)
        text_format(&text,
                    "type a%d = +{'l : a%d, 'r : a%d} type b%d = +{'l : b%d, 'r : b%d}\n"
                    "proc p%d(x : a%d) : b0 = x\n",
                    i, (i + 1) % 200, 7 * i % 200, i, (i + 1) % 199, 3 * i % 199, i, i);
    cr_assert_str_empty(kinds_in(text_string(&text)));
}

Test(check, a_failed_comparison_proves_nothing_for_later_ones) {
    cr_assert_str_eq(kinds_in("type a = +{'x : a2, 'y} type a2 = +{'x : a}\n"
                              "type b = +{'x : b2} type b2 = +{'x : b}\n"
                              "proc p(x : a2) : b2 = x proc q(x : a2) : b2 = x"),
                     "type type");
}
