// Equality and order both walk two values side by side, depth first and from the left, and stop at
// the first difference. The last part of a value is compared by a tail call, so a list takes a
// loop:
//
//     proc equal_list(a : list[int], b : list[int]) : bool =
//       case a {
//       | 'nil => case b { 'nil => true | _ => false }
//       | 'cons(x, xs) => case b { 'cons(y, ys) => x == y && equal_list(xs, ys) | _ => false }
//       }
#include "check/derived/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "check/derived/slices.h"

static void write_comparison(Builder *builder, Type *type);
static void write_element_comparison(Builder *builder, Type *type);
static void write_rank(Builder *builder, Type *sum);

static const Recipe EQUAL = {"equal", write_comparison}, ORDER = {"compare", write_comparison},
                    EQUAL_ELEMENTS = {"equal_elements", write_element_comparison},
                    ORDER_ELEMENTS = {"compare_elements", write_element_comparison},
                    RANK = {"rank", write_rank};

CoreTerm equality_term(const Builder *builder, CoreVar *a, CoreVar *b, Type *type) {
    Type *boolean = builder->store->boolean;
    if (type_is_plain_scalar(type_unfold(type)))
        return primitive_term(boolean, PRIM_EQUAL, VARS(builder, a, b));
    return recipe_term(builder, &EQUAL, type, boolean, VARS(builder, a, b));
}

CoreTerm order_term(const Builder *builder, CoreVar *a, CoreVar *b, Type *type) {
    Type *integer = builder->store->integer;
    if (type_unfold(type)->kind == TYPE_STRING)
        return service_term(integer, "seax_string_compare", VARS(builder, a, b));
    return recipe_term(builder, &ORDER, type, integer, VARS(builder, a, b));
}

// What the two have in common. The result of the process in hand tells which it is.

static bool is_ordering(const Builder *builder) {
    return builder->result->kind == TYPE_INT;
}

static CoreTerm comparison_term(const Builder *builder, CoreVar *a, CoreVar *b, Type *type) {
    return (is_ordering(builder) ? order_term : equality_term)(builder, a, b, type);
}

static void conclude_with_sign(Builder *builder, int sign) {
    conclude(builder,
             is_ordering(builder) ? int_term(builder, sign) : bool_term(builder, sign == 0));
}

static CoreVar *test(Builder *builder, Primitive op, CoreVar *a, CoreVar *b) {
    return compute(builder, primitive_term(builder->store->boolean, op, VARS(builder, a, b)));
}

static void stop_if(Builder *builder, CoreVar *condition, int sign) {
    Builder stop = split_on(builder, condition);
    conclude_with_sign(&stop, sign);
}

// Goes on only if the two are the same.
static void stop_at_difference(Builder *builder, CoreVar *a, CoreVar *b, Type *type) {
    CoreVar *answer = compute(builder, comparison_term(builder, a, b, type));
    CoreVar *same = is_ordering(builder)
                        ? test(builder, PRIM_EQUAL, answer, compute(builder, int_term(builder, 0)))
                        : answer;
    Builder rest = split_on(builder, same);
    conclude(builder, is_ordering(builder) ? identity_term(answer) : bool_term(builder, false));
    *builder = rest;
}

// Labels

// Types that differ only in the order of their labels are equal, so that order cannot count. Labels
// without a payload come first, which puts `'nil` before `'cons` and a list before its extensions.
static int compare_labels(const void *first, const void *second) {
    const Choice *a = first, *b = second;
    int by_payload =
        (type_unfold(b->type)->kind == TYPE_UNIT) - (type_unfold(a->type)->kind == TYPE_UNIT);
    return by_payload ? by_payload : strcmp(a->label, b->label);
}

static Choices ranked_labels(const Builder *builder, const Type *sum) {
    Choices labels = {0};
    VEC_EACH (choice, sum->choices)
        VEC_PUSH(builder->deriver->arena, labels, *choice);
    if (labels.count)
        qsort(labels.items, labels.count, sizeof(Choice), compare_labels);
    return labels;
}

static void write_rank(Builder *builder, Type *sum) {
    Choices labels = ranked_labels(builder, sum);
    CoreTerm *cases = open_cases(builder, add_parameter(builder, "value", sum), labels.count);
    for (size_t rank = 0; rank < labels.count; rank++) {
        CoreVar *payload;
        Builder arm = add_case(builder, cases, labels.items[rank], &payload);
        conclude(&arm, int_term(builder, (int64_t)rank));
    }
}

// The first operand has the label of this rank, and `b` has another.
static void compare_ranks(Builder *builder, size_t rank, CoreVar *b, Type *sum) {
    if (is_ordering(builder) && rank > 0 && rank + 1 < sum->choices.count) {
        CoreVar *own = compute(builder, int_term(builder, (int64_t)rank));
        CoreVar *other =
            compute(builder, recipe_term(builder, &RANK, sum, own->type, VARS(builder, b)));
        stop_if(builder, test(builder, PRIM_LESS, own, other), -1);
    }
    conclude_with_sign(builder, rank == 0 ? -1 : 1);
}

static void compare_sums(Builder *builder, CoreVar *a, CoreVar *b, Type *sum) {
    Choices labels = ranked_labels(builder, sum);
    CoreTerm *on_a = open_cases(builder, a, labels.count);
    for (size_t rank = 0; rank < labels.count; rank++) {
        Choice choice = labels.items[rank];
        CoreVar *in_a, *in_b;
        Builder arm = add_case(builder, on_a, choice, &in_a);
        CoreTerm *on_b = open_cases(&arm, b, 1);
        Builder same = add_case(&arm, on_b, choice, &in_b);
        conclude(&same, comparison_term(&same, in_a, in_b, choice.type));
        if (labels.count > 1) {
            Builder other = add_otherwise(&arm, on_b);
            compare_ranks(&other, rank, b, sum);
        }
    }
}

// Arrays

static CoreVar *size_of(Builder *builder, CoreVar *array) {
    return compute(builder,
                   primitive_term(builder->store->integer, PRIM_ARRAY_SIZE, VARS(builder, array)));
}

static CoreVar *element_at(Builder *builder, CoreVar *array, CoreVar *index) {
    return compute(builder,
                   primitive_term(array->type->right, PRIM_ARRAY_AT, VARS(builder, array, index)));
}

static void compare_from(Builder *builder, CoreVar *a, CoreVar *b, CoreVar *index) {
    const Recipe *recipe = is_ordering(builder) ? &ORDER_ELEMENTS : &EQUAL_ELEMENTS;
    conclude(builder,
             recipe_term(builder, recipe, a->type, builder->result, VARS(builder, a, b, index)));
}

// Where either array ends, their lengths decide.
static void write_element_comparison(Builder *builder, Type *type) {
    CoreVar *a = add_parameter(builder, "a", type), *b = add_parameter(builder, "b", type);
    CoreVar *index = add_parameter(builder, "index", builder->store->integer);
    CoreVar *sizes[2];
    sizes[0] = size_of(builder, a);
    sizes[1] = size_of(builder, b);
    for (size_t i = 0; i < 2; i++) {
        Builder ended = split_on(builder, test(builder, PRIM_GREATER_EQUAL, index, sizes[i]));
        conclude(&ended, comparison_term(&ended, sizes[0], sizes[1], index->type));
    }
    CoreVar *in_a = element_at(builder, a, index), *in_b = element_at(builder, b, index);
    stop_at_difference(builder, in_a, in_b, type->right);
    CoreVar *one = compute(builder, int_term(builder, 1));
    compare_from(
        builder, a, b,
        compute(builder, primitive_term(index->type, PRIM_ADD, VARS(builder, index, one))));
}

static void compare_arrays(Builder *builder, CoreVar *a, CoreVar *b) {
    if (!is_ordering(builder)) {
        CoreVar *size = size_of(builder, a);
        stop_at_difference(builder, size, size_of(builder, b), size->type);
    }
    compare_from(builder, a, b, compute(builder, int_term(builder, 0)));
}

// The rest

static void compare_slices(Builder *builder, CoreVar *a, CoreVar *b, Type *type) {
    Slice x = open_slice(builder, a, type), y = open_slice(builder, b, type);
    const char *service = is_ordering(builder) ? "seax_slice_compare" : "seax_slice_same";
    conclude(builder, service_term(builder->result, service,
                                   VARS(builder, x.whole, x.from, x.to, y.whole, y.from, y.to)));
}

// A map needs a total order, so a NaN is the same as another, and comes after every number.
static void order_scalars(Builder *builder, CoreVar *a, CoreVar *b, const Type *type) {
    stop_if(builder, test(builder, PRIM_LESS, a, b), -1);
    stop_if(builder, test(builder, PRIM_GREATER, a, b), 1);
    if (type->kind != TYPE_FLOAT) {
        conclude_with_sign(builder, 0);
        return;
    }
    CoreVar *a_is_nan = test(builder, PRIM_NOT_EQUAL, a, a);
    CoreVar *b_is_nan = test(builder, PRIM_NOT_EQUAL, b, b);
    conclude(builder, order_term(builder, a_is_nan, b_is_nan, a_is_nan->type));
}

static void write_comparison(Builder *builder, Type *type) {
    CoreVar *a = add_parameter(builder, "a", type), *b = add_parameter(builder, "b", type);
    if (is_slice_type(builder->store, type)) {
        compare_slices(builder, a, b, type);
    } else if (type->kind == TYPE_SUM) {
        compare_sums(builder, a, b, type);
    } else if (type->kind == TYPE_PAIR) {
        Halves in_a = open_pair(builder, a, type), in_b = open_pair(builder, b, type);
        stop_at_difference(builder, in_a.first, in_b.first, type->left);
        conclude(builder, comparison_term(builder, in_a.second, in_b.second, type->right));
    } else if (type->kind == TYPE_DOWN) {
        CoreVar *in_a = open_shift(builder, a, type), *in_b = open_shift(builder, b, type);
        conclude(builder, comparison_term(builder, in_a, in_b, type->right));
    } else if (type->kind == TYPE_UNIT) {
        open_unit(builder, a);
        open_unit(builder, b);
        conclude_with_sign(builder, 0);
    } else if (type->kind == TYPE_FROZEN) {
        compare_arrays(builder, a, b);
    } else {
        order_scalars(builder, a, b, type);
    }
}
