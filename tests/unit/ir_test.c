// The IR's printer and validator, and what the passes make of small programs.
#include <criterion/criterion.h>
#include <string.h>

#include "emit/c_spelling.h"
#include "emit/emit.h"
#include "ir/print.h"
#include "ir/validate.h"
#include "middle_end.h"
#include "opt/pipeline.h"

TestSuite(ir, .init = front_end_start, .fini = front_end_finish);

static const char *c_of(IrProgram *program) {
    return text_string(emit_program(program, 1).items);
}

Test(ir, prints_a_fork_with_its_writer_and_every_wait) {
    IrProgram *program = lowered("proc main(n : int) : int = x <- -n; x");
    Text text = {.arena = program->arena};
    ir_print_function(function_named(program, "main"), &text);
    cr_assert_str_eq(text_string(&text), "// proc main(n : int) : int\n"
                                         "function main.0(n : ?int) : (int)\n"
                                         "  x : ?int = fork\n"
                                         "    n.2 : int = await(n)\n"
                                         "    %1 : int = negate(n.2)\n"
                                         "    return(%1)\n"
                                         "  x.2 : int = await(x)\n"
                                         "  return(x.2)\n");
}

Test(ir, validator_wants_an_await_before_a_read) {
    IrProgram *program = lowered("proc main(n : int) : int = -n");
    IrFunction *main = function_named(program, "main");
    cr_assert_null(ir_validate(program));
    first_of(main, IR_OP)->args.items[0] = main->params.items[0];
    assert_invalid(program, "without an await");
}

Test(ir, validator_keeps_a_writers_variables_inside_it) {
    IrProgram *program = lowered("proc main(n : int) : int = x <- -n; x");
    IrFunction *main = function_named(program, "main");
    main->body->next->next->args.items[0] = first_of(main, IR_OP)->defs.items[0];
    assert_invalid(program, "out of scope");
}

Test(ir, validator_checks_types_and_arities) {
    IrProgram *program = lowered(FIB "proc main(n : int) : int = fib(n)");
    IrTerm *call = first_of(function_named(program, "main"), IR_CALL);
    call->args.items[0] = ir_bool(program, true);
    assert_invalid(program, "wrong type");
    call->args.count = 0;
    assert_invalid(program, "wrong number");
}

Test(ir, validator_wants_one_binding_for_a_variable) {
    IrProgram *program = lowered("proc main(n : int) : int = -n");
    IrFunction *main = function_named(program, "main");
    first_of(main, IR_OP)->defs = first_of(main, IR_AWAIT)->defs;
    assert_invalid(program, "bound twice");
}

Test(ir, fib_keeps_its_forks_and_passes_a_plain_int) {
    IrProgram *program = optimised(FIB "proc main(n : int) : int = fib(n)");
    IrFunction *fib = function_named(program, "fib");
    cr_assert_eq(count_of(fib, IR_FORK), 2);
    cr_assert_eq(count_of(fib, IR_POLL), 1);
    cr_assert_eq(fib->params.items[0]->type->kind, IR_INT);
    cr_assert_gt(fib->unroll, 0);
    cr_assert_not_null(strstr(c_of(program), ".uses_collector = false"));
}

Test(ir, code_that_cannot_recurse_has_no_polls_and_no_forks) {
    IrProgram *program = optimised("proc main(n : int) : int = a <- n * n; b <- a + n; b - a");
    IrFunction *main = function_named(program, "main");
    cr_assert_not(main->may_stop);
    cr_assert_eq(count_of(main, IR_FORK), 0);
}

Test(ir, a_fork_that_may_fail_stays_a_fork) {
    IrProgram *program =
        optimised("proc main(n : int) : int = a <- 1 / n; if n == 0 then 0 else a");
    cr_assert_eq(count_of(function_named(program, "main"), IR_FORK), 1);
}

Test(ir, a_stream_is_a_loop_over_flat_blocks) {
    IrProgram *program = optimised(LIST RANGE "proc main(n : int) : list = range(0, n)");
    IrFunction *range = function_named(program, "range");
    cr_assert_eq(range->hole, IR_CONCURRENT_HOLE);
    cr_assert(range->loops);
    cr_assert_eq(count_of(range, IR_CONSTRUCT), 1);
    cr_assert_eq(first_of(range, IR_CONSTRUCT)->variant->layout.words, 2);
}

Test(ir, reuse_stores_only_what_changes) {
    IrProgram *program = optimised(REVERSE);
    IrFunction *reverse = function_named(program, "reverse");
    cr_assert_eq(count_of(reverse, IR_CONSTRUCT) + count_of(reverse, IR_FREE), 0);
    cr_assert_eq(first_of(reverse, IR_REUSE)->args.items[0]->kind, IR_UNCHANGED);
}

Test(ir, a_tuple_is_returned_as_its_words) {
    IrProgram *program = optimised("proc fibs(n : int) : int * int = if n == 0 then (0, 1) else "
                                   "(a, b) <- fibs(n - 1); (b, a + b)\n"
                                   "proc main(n : int) : int * int = fibs(n)");
    IrFunction *fibs = function_named(program, "fibs");
    cr_assert_eq(fibs->results.count, 2);
    cr_assert_eq(count_of(fibs, IR_CONSTRUCT), 0);
}

Test(ir, a_process_is_specialised_to_each_closure) {
    IrProgram *program = optimised(
        "proc times(f : int -> int, n : int, x : int) : int = if n == 0 then x else times(f, n - "
        "1, f(x))\n"
        "proc main(n : int) : int = times(fun x => x + n, n, 0) + times(fun x => x * 2, n, 1)");
    size_t copies = 0;
    VEC_EACH (function, program->functions) {
        copies += strcmp((*function)->name, "times") == 0;
        cr_assert_eq(count_of(*function, IR_MATCH) + count_of(*function, IR_CONSTRUCT), 0);
    }
    cr_assert_eq(copies, 2);
}

Test(ir, constant_collected_data_is_static) {
    IrProgram *program = optimised("type list = +{'nil, 'cons : int * list}\n"
                                   "proc main() : list = 'cons(1, 'cons(2, 'nil))");
    IrFunction *main = function_named(program, "main");
    cr_assert_eq(first_of(main, IR_RETURN)->args.items[0]->kind, IR_STATIC);
}

Test(ir, without_optimisation_every_cut_stays) {
    IrProgram *program = lowered("proc main(n : int) : int = a <- n * n; b <- a + n; 0");
    run_passes(program, false, NULL);
    cr_assert_eq(count_of(function_named(program, "main"), IR_FORK), 2);
}

static size_t c_length_with_all_live(int cuts) {
    Text text = {.arena = reported.arena};
    text_add(&text, FIB "proc main(n : int) : int =\n");
    for (int i = 0; i < cuts; i++)
        text_format(&text, "x%d <- fib(n);\n", i);
    for (int i = 0; i < cuts; i++)
        text_format(&text, "x%d + ", i);
    text_add(&text, "0");
    return strlen(c_of(optimised(text_string(&text))));
}

Test(ir, the_c_grows_linearly_with_the_variables_live_at_once) {
    cr_assert_lt(c_length_with_all_live(2000), 5 * c_length_with_all_live(500));
}

Test(ir, a_sum_is_plain_only_where_a_test_keeps_it_from_wrapping) {
    static const struct {
        const char *body;
        bool plain;
    } sums[] = {
        {"if x < y then x + 1 else 0", true},
        {"if x < y then x + 2 else 0", false},
        {"if x < y then x - 1 else 0", false},
        {"if x < y then y - 1 else 0", true},
        {"if x < y then 0 else x + 1", false},
        {"if x <= y then x + 1 else 0", false},
        {"if x <= y then 0 else x - 1", true},
        {"if x >= y then 0 else x + 1", true},
        {"if x > y then 0 else y - 1", false},
        {"if x != y then x + 1 else 0", false},
        {"if x <= 0x7ffffffffffffffd then x + 2 else 0", true},
        {"if x <= 0x7ffffffffffffffe then x + 2 else 0", false},
        {"if x > 0x8000000000000001 then x - 2 else 0", true},
        {"if x >= 0x8000000000000001 then x - 2 else 0", false},
        {"z := if x < y then 2 else 3; z * (x + 1)", false},
    };
    for (size_t i = 0; i < sizeof sums / sizeof *sums; i++) {
        const char *c = c_of(optimised(
            arena_format(reported.arena, "proc main(x : int, y : int) : int = %s", sums[i].body)));
        cr_expect_eq(!strstr(c, "seax_add(") && !strstr(c, "seax_subtract("), sums[i].plain, "%s",
                     sums[i].body);
    }
}

Test(ir, names_never_clash) {
    Names names = {.arena = reported.arena};
    cr_assert_str_eq(local_name(&names, "x'"), "x_");
    cr_assert_str_eq(local_name(&names, "x_"), "x_2");
    cr_assert_str_eq(local_name(&names, "while"), "while_");
    cr_assert_str_eq(local_name(&names, "NULL"), "v_NULL");
    cr_assert_str_eq(local_name(&names, "seax_local"), "v_seax_local");
}

Test(ir, text_stays_text_in_c) {
    cr_assert_str_eq(c_string_literal(reported.arena,
                                      "\"\\\0"
                                      "1?\?/",
                                      7),
                     "\"\\\"\\\\\\0001?\\?/\"");
    cr_assert_str_eq(c_comment_text(reported.arena, "a\nb\\"), "a b ");
}
