// What the passes of opt/ownership/ make of small programs in the default mode.
#include <criterion/criterion.h>

#include "middle_end.h"

TestSuite(ownership, .init = front_end_start, .fini = front_end_finish);

static size_t count_in_all(const IrProgram *program, IrKind kind) {
    size_t count = 0;
    VEC_EACH (function, program->functions)
        count += count_of(*function, kind);
    return count;
}

static IrLayout layout_made_by(const IrProgram *program, const char *name) {
    return first_of(function_named(program, name), IR_CONSTRUCT)->variant->layout;
}

Test(ownership, a_value_that_is_needed_again_is_lent) {
    IrProgram *program =
        optimised(TREE "proc main(d : int) : int * tree = t := make(d); (weight(t), t)");
    IrFunction *weight = borrowing_version_of(program, "weight");
    cr_assert_eq(count_of(weight, IR_FREE) + count_of(weight, IR_DROP), 0);
    cr_assert_eq(count_in_all(program, IR_SHARE), 0);
}

Test(ownership, a_value_is_freed_by_its_last_reader) {
    IrFunction *weight =
        function_named(optimised(TREE "proc main(d : int) : int = weight(make(d))"), "weight");
    cr_assert_not(weight->params.items[0]->borrowed);
    cr_assert_eq(count_of(weight, IR_FREE), 1);
}

Test(ownership, a_family_that_is_never_shared_lies_in_a_pool_and_is_updated_in_place) {
    IrProgram *program = optimised(TREE BUMP "proc main(d : int) : int = weight(bump(make(d)))");
    cr_assert_not(layout_made_by(program, "make").family->maybe_shared);
    cr_assert_neq(layout_made_by(program, "make").pool, SEAX_COLLECTED);
    cr_assert_eq(count_in_all(program, IR_SHARE) + count_in_all(program, IR_UNSHARE), 0);
    cr_assert_eq(count_of(function_named(program, "bump"), IR_CONSTRUCT), 0);
    cr_assert_gt(count_of(function_named(program, "bump"), IR_REUSE), 0);
}

Test(ownership, a_part_that_escapes_is_shared_in_its_block_too) {
    IrProgram *program = optimised(ESCAPING_PART);
    cr_assert_not_null(first_of(borrowing_version_of(program, "leftmost"), IR_SHARE)->variant);
    cr_assert_eq(layout_made_by(program, "make").pool, SEAX_COLLECTED);
}

static size_t blocks_built_for(const char *node) {
    const char *text = arena_format(
        reported.arena,
        TREE "proc find(t : tree, k : int) : tree =\n"
             "  case t { 'leaf => 'leaf | 'node(l, x, r) => if x == k then %s else find(l, k) }\n"
             "proc main(d : int) : int = weight(find(make(d), 2))",
        node);
    return count_of(function_named(after_pass("unchanged", text), "find"), IR_CONSTRUCT);
}

Test(ownership, a_block_that_is_rebuilt_as_it_was_is_kept) {
    cr_assert_eq(blocks_built_for("'node(l, x, r)"), 0);
    cr_assert_eq(blocks_built_for("'node(r, x, l)"), 1);
    cr_assert_eq(blocks_built_for("'node('leaf, x, r)"), 1);
}

Test(ownership, the_colour_and_the_flag_of_a_red_black_node_share_a_word) {
    IrProgram *program =
        optimised("type tree = +{'leaf, 'node : +{'red, 'black} * tree * int * bool * tree}\n"
                  "proc make(d : int) : tree = if d == 0 then 'leaf else\n"
                  "  'node(if d > 2 then 'red else 'black, make(d - 1), d, d > 3, make(d - 1))\n"
                  "proc main(d : int) : tree = make(d)");
    cr_assert_eq(layout_made_by(program, "make").words, 4);
}
