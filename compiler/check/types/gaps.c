#include "check/types/gaps.h"

#include "check/types/solver.h"
#include "check/types/subtype.h"

static Type *applied(TypeStore *store, const TypeDefinition *definition, const Mode *mode,
                     bool to_gaps) {
    Generics generics = definition->generics;
    Argument *arguments = NEW_ARRAY(store->arena, Argument, generics.count);
    for (size_t i = 0; i < generics.count; i++) {
        Generic *generic = generics.items[i];
        if (generic->mode)
            arguments[i].mode = to_gaps ? mode : generic->mode;
        else
            arguments[i].type = to_gaps ? type_gap(store, &store->open)
                                        : type_parameter(store, generic, &store->open);
    }
    return type_name(definition, mode, arguments);
}

Type *type_with_gaps(TypeStore *store, const TypeDefinition *definition, const Mode *mode) {
    return applied(store, definition, mode, true);
}

// With `option[gap]` and `+{'some : int}`, finds `option[int]`.
static Type *fill_arguments(Checker *checker, const Type *named, Type *other, Span span) {
    TypeStore *store = checker->store;
    Generics generics = named->definition->generics;
    Solver solver = solver_new(checker, generics, span);
    solver_match(&solver, applied(store, named->definition, named->mode, false), other,
                 BOUND_LOWER);
    Argument *arguments =
        arena_copy(store->arena, named->arguments, generics.count * sizeof(Argument));
    for (size_t i = 0; i < generics.count; i++) {
        Type *found = best_bound(&solver.findings[i], BOUND_LOWER);
        if (arguments[i].type && found)
            arguments[i].type =
                fill_gaps(checker, arguments[i].type, type_open(store, found), span);
    }
    return type_name(named->definition, named->mode, arguments);
}

static Type *fill_labels(Checker *checker, Type *first, Type *second, Span span) {
    TypeStore *store = checker->store;
    Choices choices = {0};
    VEC_EACH (choice, first->choices) {
        Type *other = type_choice(store, second, choice->label);
        Type *both = other ? fill_gaps(checker, choice->type, other, span) : choice->type;
        VEC_PUSH(store->arena, choices, (Choice){choice->label, both});
    }
    VEC_EACH (choice, second->choices)
        if (!type_choice(store, first, choice->label))
            VEC_PUSH(store->arena, choices, *choice);
    return type_choices(store, TYPE_SUM, first->mode, choices);
}

static Type *fill_parts(Checker *checker, Type *first, Type *second, Span span) {
    TypeStore *store = checker->store;
    if (first->kind == TYPE_SUM)
        return fill_labels(checker, first, second, span);
    if (first->kind == TYPE_PAIR)
        return type_binary(store, TYPE_PAIR, first->mode,
                           fill_gaps(checker, first->left, second->left, span),
                           fill_gaps(checker, first->right, second->right, span));
    if (first->kind == TYPE_DOWN)
        return type_shift(store, TYPE_DOWN, first->mode,
                          fill_gaps(checker, first->right, second->right, span));
    return has_gaps(second) ? first : second;
}

Type *fill_gaps(Checker *checker, Type *first, Type *second, Span span) {
    if (type_is_gap(first) || type_is_gap(second))
        return type_is_gap(first) ? second : first;
    if (!has_gaps(first) && !has_gaps(second)) {
        Type *both = type_join(checker->store, (Type *[]){first, second}, 2);
        return both ? both : first;
    }
    if (first->definition)
        return has_gaps(first) ? fill_arguments(checker, first, second, span) : first;
    if (second->definition)
        return has_gaps(second) ? fill_arguments(checker, second, first, span) : second;
    return first->kind == second->kind && first->mode == second->mode
               ? fill_parts(checker, first, second, span)
               : first;
}
