// Hints for errors of type, mode and usage. Each recognises a common mistake by the types involved.
#include "check/terms/hints.h"

#include "check/types/record.h"

static bool is(Type *type, TypeKind kind) {
    return type_unfold(type)->kind == kind;
}

static bool returns_array(Type *type) {
    return is(type, TYPE_PAIR) && is(type_unfold(type)->right, TYPE_ARRAY);
}

// Whether it is a linear `down` of a free value, as the left part of `A /\ B` is.
static bool is_sent(Type *type) {
    if (!is(type, TYPE_DOWN) || !type->mode->bottom)
        return false;
    const Type *inner = type_unfold(type)->right;
    return type_is_scalar(inner) || inner->mode->top;
}

const char *hint_for_wrapped(Type *found) {
    if (is_sent(found))
        return "a `down` is opened by a pattern: write `x /\\ a := ...`, not `(x, a) := ...`";
    if (!returns_array(found) || is(type_unfold(found)->left, TYPE_ARRAY))
        return NULL;
    return is_sent(type_unfold(found)->left)
               ? "the array comes back with the result, as in `x /\\ a := get(a, i); ...`; `a[i]` "
                 "hands it back for you"
               : "the array comes back with the result, as in `(n, a) := length(a); ...`";
}

static const char *hint_for_conversion(TypeKind found, TypeKind expected) {
    static const struct {
        TypeKind found, expected;
        const char *hint;
    } conversions[] = {
        {TYPE_INT, TYPE_STRING, "nothing converts by itself: use `show_int`"},
        {TYPE_FLOAT, TYPE_STRING, "nothing converts by itself: use `show_float`"},
        {TYPE_INT, TYPE_FLOAT,
         "nothing converts by itself: use `to_float`, or a literal such as `2.0`"},
        {TYPE_FLOAT, TYPE_INT, "nothing converts by itself: use `to_int` or `to_float`"},
        {TYPE_ARRAY, TYPE_FROZEN,
         "`freeze` makes an array frozen; until then it is read with `a[i]` and `length`"},
        {TYPE_FROZEN, TYPE_ARRAY,
         "a frozen array is read with `xs[i]` and `size`; `thaw` makes a copy that can change"},
    };
    for (size_t i = 0; i < sizeof conversions / sizeof *conversions; i++)
        if (conversions[i].found == found && conversions[i].expected == expected)
            return conversions[i].hint;
    return NULL;
}

static const char *hint_for_width(const Type *found, const Type *expected) {
    static const char *const narrowings[] = {
        [NARROW_BYTE] = "nothing narrows by itself: `to_byte` keeps the low 8 bits",
        [NARROW_INT32] = "nothing narrows by itself: `to_int32` keeps the low 32 bits",
        [NARROW_FLOAT32] = "nothing narrows by itself: `to_float32` rounds"};
    if (found->kind != expected->kind)
        return NULL;
    if (type_is_array(found) &&
        type_unfold(found->right)->narrowing != type_unfold(expected->right)->narrowing)
        return "the elements differ in width; `map` makes an array of the other kind";
    return narrowings[expected->narrowing];
}

const char *hint_for_misfit(TypeStore *store, Type *found, Type *expected) {
    found = type_unfold(found);
    expected = type_unfold(expected);
    if (hint_for_width(found, expected))
        return hint_for_width(found, expected);
    if (found->kind == TYPE_ARRAY && expected->kind == TYPE_ARRAY &&
        type_fit(store, found->right, expected->right) == FITS)
        return "the elements must have the very same type; give it where the array is made, as in "
               "`a : array[TYPE] := ...`";
    if (expected->kind == TYPE_FUNCTION && found == type_unfold(expected->right))
        return "a `fun` around this may lack a parameter";
    if (is_sent(expected) && type_fit(store, found, expected->right) == FITS)
        return "a value of type `A /\\ B` is written `x /\\ y`, not `(x, y)`";
    const char *hint = found->kind == expected->kind ? NULL : hint_for_wrapped(found);
    return hint ? hint : hint_for_conversion(found->kind, expected->kind);
}

const char *hint_for_dependence(Type *type, Type *destination) {
    if (type_unfold(destination)->arity && is(type, TYPE_FUNCTION))
        return "to use a function freely, give it a type such as `fun(int) -> int` where it is "
               "made";
    if (type_unfold(destination)->arity)
        return is(type, TYPE_ARRAY)
                   ? "a reusable function cannot hold an array; `freeze` it first, or pass it in "
                     "and out as a parameter"
                   : "a reusable function holds only `unr` variables; make this one so, as in "
                     "`x : TYPE @unr := ...`, or pass it in as a parameter";
    if (is(type, TYPE_ARRAY) || returns_array(type))
        return "an array is linear, so only a process with a linear, scalar or frozen result can "
               "hold one; for any other result, make it and use it up inside `scratch(...)`";
    if (is(type, TYPE_IO))
        return "`io` is linear, so the result must hand it back: `A /\\ io` is an `A` and the `io`";
    return NULL;
}

const char *hint_for_label(const Type *type) {
    if (type->kind != TYPE_SUM || type->choices.count != 1 || type->mode->of_sax ||
        has_record_label(type))
        return NULL;
    return "a label alone is inferred to have a type with just that label; give a wider one where "
           "the value is made, as in `('nil : list[int])` or `a : array[TYPE] := ...`";
}

const char *hint_for_element(Type *type) {
    return is(type, TYPE_ARRAY) ? "an array is linear; `freeze` it to share it, or to keep it in "
                                  "another array"
                                : NULL;
}

const char *hint_for_form(TypeKind written, const Type *expected) {
    if (written == TYPE_SUM && type_is_array(expected))
        return "`from_list([...])` makes an array of a list, and `freeze` a frozen one of that";
    if (written == TYPE_UP)
        return "braces suspend a process; to group steps, use parentheses";
    if (written == TYPE_FUNCTION && expected->kind == TYPE_UP)
        return "write `{ fun x => ... }`; only a type spelt `fun(A) -> B` implies the braces";
    return NULL;
}

const char *hint_for_unused(Type *type) {
    if (is(type, TYPE_ARRAY))
        return "an array is linear: return it, `freeze` it, or end it with `() := free(a)`";
    if (is(type, TYPE_UNIT) && !type->mode->of_sax)
        return "the pattern `()` uses it up, as in `() := free(a); ...`";
    return hint_for_wrapped(type);
}

const char *hint_for_reused(Type *type) {
    if (is(type, TYPE_ARRAY))
        return "an array is linear, so each operation hands it back, as in `a := set(a, i, x)`; "
               "`a[i]` and `a[i] := x` do that for you, and `freeze` lets it be shared";
    return NULL;
}
