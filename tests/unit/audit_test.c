// The validator's audit of who owns each block. Each test spoils what a pass has made.
#include <criterion/criterion.h>

#include "middle_end.h"

TestSuite(audit, .init = front_end_start, .fini = front_end_finish);

Test(audit, sees_a_block_that_is_reused_and_also_freed) {
    IrProgram *program = after_pass("reuse", REVERSE);
    IrTerm *reuse = first_of(function_named(program, "reverse"), IR_REUSE);
    IrValues block = IR_VALUES(program, reuse->args.items[reuse->args.count - 1]);
    ir_insert(program, &reuse->next, IR_FREE, IR_NONE, block)->variant = reuse->variant;
    assert_invalid(program, "freed after it was freed");
}

Test(audit, sees_a_block_that_is_neither_reused_nor_freed) {
    IrProgram *program = after_pass("reuse", REVERSE);
    IrTerm *reuse = first_of(function_named(program, "reverse"), IR_REUSE);
    reuse->kind = IR_CONSTRUCT;
    reuse->args.count--;
    assert_invalid(program, "neither freed nor handed on");
}

Test(audit, sees_a_field_that_is_left_in_place_and_also_passed_on) {
    IrProgram *program = after_pass("reuse", REVERSE);
    IrValue **rest = &first_of(function_named(program, "reverse"), IR_REUSE)->args.items[1];
    *rest = ir_constant(program, IR_UNCHANGED, (*rest)->type);
    assert_invalid(program, "used after it was freed or handed on");
}

Test(audit, sees_a_block_with_a_hole_that_is_never_linked) {
    IrProgram *program = after_pass("holes", REVERSE);
    IrTerm *block = first_of(function_named(program, "range"), IR_CONSTRUCT);
    while (block->next->kind != IR_LINK)
        block = block->next;
    block->next = block->next->next;
    assert_invalid(program, "neither freed nor handed on");
}

Test(audit, sees_paths_that_disagree_where_they_meet) {
    IrProgram *program = after_pass(
        "echoes", LIST WHOLE_RANGE
        "proc sum(xs : list) : int = case xs { 'nil => 0 | 'cons(x, rest) => x + sum(rest) }\n"
        "proc main(n : int) : int = xs := range(0, n);\n"
        "  a := if n > 3 then sum(xs) else 2 * sum(xs); sum(range(a, n))");
    IrTerm *call = first_of(function_named(program, "main"), IR_IF)->arms.items[0].body;
    call->args.items[0] = first_of(function_named(program, "range"), IR_RETURN)->args.items[0];
    assert_invalid(program, "only some of the paths");
}

// The term must not be the last of its chain.
static void remove_first(const IrFunction *function, IrKind kind) {
    IrTerm *term = first_of(function, kind);
    *term = *term->next;
}

Test(audit, sees_two_owners_without_a_share) {
    IrProgram *program = after_pass(
        "owners", TREE "proc twins(d : int) : tree = if d == 0 then 'leaf else t := twins(d - 1); "
                       "'node(t, d, t)\n"
                       "proc main(d : int) : int = weight(twins(d))");
    remove_first(function_named(program, "twins"), IR_SHARE);
    assert_invalid(program, "used after it was freed or handed on");
}

Test(audit, sees_a_view_that_is_handed_on) {
    IrProgram *program = after_pass("owners", ESCAPING_PART);
    remove_first(borrowing_version_of(program, "leftmost"), IR_SHARE);
    assert_invalid(program, "by one that does not own it");
}

Test(audit, sees_a_view_that_is_shared_without_its_field) {
    IrProgram *program = after_pass("owners", ESCAPING_PART);
    IrTerm *share = first_of(borrowing_version_of(program, "leftmost"), IR_SHARE);
    share->variant = NULL;
    share->args.count = 1;
    assert_invalid(program, "keeps its sole bit elsewhere");
}

// It drops the right subtree at each step.
#define DEPTH                                                                                      \
    TREE "proc depth(t : tree) : int = case t { 'leaf => 0 | 'node(l, _, _) => 1 + depth(l) }\n"   \
         "proc main(d : int) : int = depth(make(d))"

Test(audit, sees_a_use_after_a_drop) {
    IrProgram *program = after_pass("owners", DEPTH);
    IrFunction *depth = function_named(program, "depth");
    first_of(depth, IR_CALL)->args.items[0] = first_of(depth, IR_DROP)->args.items[0];
    assert_invalid(program, "used after it was freed or handed on");
}

Test(audit, sees_a_missing_drop) {
    IrProgram *program = after_pass("owners", DEPTH);
    remove_first(function_named(program, "depth"), IR_DROP);
    assert_invalid(program, "neither freed nor handed on");
}

Test(audit, sees_a_block_that_is_handed_on_before_its_loan_is_recalled) {
    IrProgram *program = after_pass(
        "owners", TREE BUMP "proc rounds(d : int) : int = if d == 0 then 0 else\n"
                            "  t := make(d); before <- weight(t); after := weight(bump(t));\n"
                            "  rounds(d - 1) + after + before\n"
                            "proc main(d : int) : int = rounds(d)");
    remove_first(function_named(program, "rounds"), IR_RECALL);
    assert_invalid(program, "while a future has it");
}
