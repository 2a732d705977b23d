// The core that elaboration and specialisation make.
#include <criterion/criterion.h>
#include <string.h>

#include "front_end.h"

TestSuite(core, .init = front_end_start, .fini = front_end_finish);

static void write_term(Text *text, const CoreTerm *term);

static const char *name_of(const CoreVar *var) {
    return var->name ? var->name : arena_format(reported.arena, "_%u", var->index);
}

static void write_vars(Text *text, const char *head, CoreVars vars) {
    text_format(text, "%s(", head);
    VEC_EACH (var, vars)
        text_format(text, "%s%s", var == vars.items ? "" : ", ", name_of(*var));
    text_add(text, ")");
}

static void write_nested(Text *text, const char *head, const CoreTerm *term) {
    text_format(text, "%s{", head);
    write_term(text, term);
    text_add(text, "}");
}

static void write_cut(Text *text, const CoreTerm *term) {
    static const char *const arrows[] = {
        [CUT_CONCURRENT] = " <- ", [CUT_SEQUENTIAL] = " := ", [CUT_BY_NAME] = " <~ "};
    text_add(text, name_of(term->cut.var));
    write_nested(text, arrows[term->cut.kind], term->cut.writer);
    text_add(text, "; ");
    write_term(text, term->cut.reader);
}

static void write_branches(Text *text, CoreBranches branches) {
    VEC_EACH (branch, branches) {
        text_format(text, " '%s(%s)", branch->label,
                    branch->payload ? name_of(branch->payload) : "");
        write_nested(text, " ", branch->body);
    }
}

static void write_split(Text *text, const CoreTerm *term) {
    text_format(text, "(%s%s%s) = %s; ", term->split.first ? name_of(term->split.first) : "",
                term->split.second ? ", " : "",
                term->split.second ? name_of(term->split.second) : "",
                name_of(term->split.subject));
    write_term(text, term->split.body);
}

static void write_term(Text *text, const CoreTerm *term) {
    switch (term->kind) {
    case CORE_CUT:
        write_cut(text, term);
        break;
    case CORE_ID:
        text_add(text, name_of(term->one.subject));
        break;
    case CORE_CALL:
        write_vars(text, term->call.callee->name, term->call.args);
        break;
    case CORE_WRITE_LABEL:
        text_format(text, "'%s(%s)", term->one.label, name_of(term->one.subject));
        break;
    case CORE_WRITE_PAIR:
        text_format(text, "(%s, %s)", name_of(term->two.first), name_of(term->two.second));
        break;
    case CORE_WRITE_UNIT:
        text_add(text, "()");
        break;
    case CORE_WRITE_SHIFT:
        text_format(text, "shift(%s)", name_of(term->one.subject));
        break;
    case CORE_CASE_LABEL:
        text_format(text, "case %s", name_of(term->cases.subject));
        write_branches(text, term->cases.branches);
        if (term->cases.otherwise)
            write_nested(text, " else ", term->cases.otherwise);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        write_split(text, term);
        break;
    case CORE_OFFER:
        text_add(text, "offer");
        write_branches(text, term->offer);
        break;
    case CORE_FUNCTION:
        text_format(text, "fun %s", name_of(term->continuation.param));
        write_nested(text, " ", term->continuation.body);
        break;
    case CORE_SUSPEND:
        write_nested(text, "suspend ", term->continuation.body);
        break;
    case CORE_SELECT:
        text_format(text, "%s.'%s", name_of(term->one.subject), term->one.label);
        break;
    case CORE_APPLY:
        text_format(text, "%s.(%s)", name_of(term->two.first), name_of(term->two.second));
        break;
    case CORE_FORCE:
        text_format(text, "%s.shift", name_of(term->one.subject));
        break;
    case CORE_LITERAL:
        text_format(text, "%d",
                    term->type->kind == TYPE_BOOL ? term->literal.boolean
                                                  : (int)term->literal.integer);
        break;
    case CORE_PRIMITIVE:
        write_vars(text, "op", term->primitive.args);
        break;
    case CORE_IF:
        text_format(text, "if %s", name_of(term->branch.condition));
        write_nested(text, " ", term->branch.then);
        write_nested(text, " else ", term->branch.otherwise);
        break;
    case CORE_JOIN:
        write_vars(text, "join", term->join.join->params);
        write_nested(text, " ", term->join.join->body);
        text_add(text, "; ");
        write_term(text, term->join.rest);
        break;
    case CORE_JUMP:
        write_vars(text, "jump", term->jump.args);
        break;
    }
}

// Asserts what the body of `proc p(params) rest` becomes.
static void expect_core(const char *params, const char *rest, const char *expected) {
    const char *text = arena_format(reported.arena,
                                    "default lin type bit = +{'o, 'i} proc f(n : int) : int = n\n"
                                    "proc p(%s) %s",
                                    params, rest);
    const CoreProgram *program = check_text(text);
    cr_assert(program, "%s", reported.all.items[0]->message);
    Text core = {.arena = reported.arena};
    write_term(&core, program->procs.items[1]->body);
    cr_assert_str_eq(text_string(&core), expected);
}

Test(core, nested_terms_are_sequential_cuts_and_variables_are_not) {
    expect_core("x : int", ": int * int = (f((x : int)), f(2))",
                "_1 := {f(x)}; _3 := {_2 := {2}; f(_2)}; (_1, _3)");
}

Test(core, cuts_keep_their_order_when_inference_takes_another) {
    expect_core("x : bit", ": int = y <~ ('o, p(x)); case y { ('o, n) => n }",
                "y <~ {_3 := {_2 := {()}; 'o(_2)}; _1 := {p(x)}; (_3, _1)}; "
                "(_5, n) = y; case _5 'o(_7) {() = _7; n}");
}

Test(core, a_future_and_its_touch) {
    expect_core("x : int", ": fut int = future(f(x))",
                "_2 <- {_1 := {f(x)}; shift(_1)}; shift(_2)");
    expect_core("x : fut int", ": int = touch(x)", "(_1) = x; (_2) = _1; _2");
}

Test(core, a_parallel_pair_joins_from_the_left) {
    expect_core("x : int", ": int || int = (f(x) | f(x))",
                "_1 <- {f(x)}; _2 <- {f(x)}; _3 := {_1}; _4 := {_2}; (_3, _4)");
}

Test(core, a_sequence_is_concurrent_only_beside_a_computed_argument) {
    const char *params = "c : up (int -o int), x : int";
    expect_core(params, ":: (d : int) = c.shift(f(x), d)",
                "_2 <- {c.shift}; _3 := {f(x)}; _2.(_3)");
    expect_core(params, ":: (d : int) = c.shift(x, d)", "_2 := {c.shift}; _2.(x)");
    expect_core(params, ": int = c.shift(f(x))", "_2 := {c.shift}; _3 := {f(x)}; _2.(_3)");
}

Test(core, a_continuation_pattern_is_one_continuation_for_each_step) {
    expect_core("", ":: (d : &{'a : int => up int}) = case d { 'a(n /\\ shift(r)) => n }",
                "offer 'a() {fun _0 {(n) = _0; suspend {n}}}");
}

Test(core, logic_and_literal_patterns_are_conditionals) {
    expect_core("a : bool, b : bool", ": bool = a || b", "if a {1} else {b}");
    expect_core("n : int", ": int = case n { 7 => 0 | _ => n }",
                "_1 := {7}; _2 := {op(n, _1)}; if _2 {0} else {n}");
}

Test(core, a_linear_value_is_rebuilt_for_an_arm_that_several_paths_reach) {
    expect_core("x : +{'a : bit, 'b}", ": +{'a : bit, 'b} = case x { 'a('o) => 'b | y => y }",
                "join(y) {y}; case x 'a(_1) {case _1 'o(_2) {() = _2; _4 := {()}; 'b(_4)} "
                "else {_3 := {'a(_1)}; jump(_3)}} else {jump(x)}");
}

Test(core, a_value_with_contraction_is_not_rebuilt) {
    expect_core("x : bool * int @unr", ": bool * int @unr = case x { (true, _) => x | y => y }",
                "(_1, _2) = x; if _1 {x} else {x}");
}

static const char *signatures(const CoreProgram *program) {
    Text text = {.arena = reported.arena};
    VEC_EACH (proc, program->procs)
        text_format(&text, "%s\n", (*proc)->signature);
    return text_string(&text);
}

Test(core, equal_arguments_share_an_instance) {
    const CoreProgram *program = specialise_text(
        "type bit = +{'o, 'i} proc unused() : int = 0 proc id[A, @m](x : A) : A = x\n"
        "proc start() : bit @aff = n := id(id[int, @unr](1)); id(id[bit @aff, @aff]('o))",
        "start");
    cr_assert_str_eq(signatures(program), "proc start() : bit @aff\n"
                                          "proc id[int, @unr](x : int) : int\n"
                                          "proc id[bit, @aff](x : bit @aff) : bit @aff\n");
    const Mode *mode = type_unfold(program->procs.items[2]->body->type)->mode;
    cr_assert(mode->weakening && !mode->contraction);
}

Test(core, an_instance_numbers_only_the_variables_that_it_binds) {
    const char *text = "proc main(n : int) : int = case n { _ => n | k => j := k; j }";
    cr_assert_eq(specialise_text(text, "main")->procs.items[0]->var_count, 1);
}

Test(core, refuses_an_entry_that_cannot_run) {
    const char *cases[][2] = {
        {"proc mian() : int = 0", "there is no process `main`"},
        {"", "there is no process `main`"},
        {"proc main(x : 1) : int = 0", "its parameter `x` has type `1 @unr`"},
        {"proc main(a : io, b : io) : io * io = (a, b)", "more than one `io`"},
        {"proc main(a : io) : io * int = (a, 0)", "its result must be `io`"},
        {"proc main[A]() : int = 0", "its type parameter `A`"},
        {"default lin proc main[@m : aff]() : int = 0", "does not meet the bounds of `@m`"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_null(specialise_text(cases[i][0], "main"));
        cr_assert(strstr(only_report()->message, cases[i][1]), "%s", only_report()->message);
    }
}

static const char *doubling_instances(int levels) {
    Text text = {.arena = reported.arena};
    text_format(&text, "proc main() : int = p%d(0) proc p0[A](x : A) : int = 0\n", levels);
    for (int i = 0; i < levels; i++)
        text_format(&text, "proc p%d[A](x : A) : int = p%d((x, 1)) + p%d((true, x))\n", i + 1, i,
                    i);
    return text_string(&text);
}

Test(core, limits_the_number_of_instances) {
    cr_assert_eq(specialise_text(doubling_instances(12), "main")->procs.count, 1 << 13);
    cr_assert_null(specialise_text(doubling_instances(40), "main"));
    cr_assert_str_eq(reported_kinds(), "limit");
}
