// Destinations, which carry the type in bidirectional checking. If a destination's type is known,
// each term that writes it is checked against that. If not, the types that its branches write are
// collected, and it gets one that is above them all.
#include "check/terms/elaborate.h"

#include "check/forms/forms.h"
#include "check/terms/hints.h"
#include "check/types/gaps.h"
#include "check/types/record.h"

Expectation expect(Type *type, const Mode *hint) {
    return (Expectation){.type = type, .hint = hint};
}

Expectation expect_any(const Elaborator *elaborator, const Mode *hint) {
    return expect(elaborator->store->any, hint);
}

Expectation expect_exactly(const Elaborator *elaborator, Type *type) {
    return expect(type, elaborator->proc->default_mode);
}

Destination *destination_new(Elaborator *elaborator, Expectation expected) {
    Destination *destination = NEW(elaborator->scratch, Destination, .expected = expected,
                                   .type = type_is_complete(expected.type) ? expected.type : NULL);
    destination->cell = destination;
    return destination;
}

Destination *destination_narrow(Elaborator *elaborator, const Destination *outer, Type *type) {
    Destination *view =
        destination_new(elaborator, expect(type, destination_mode(elaborator, outer)));
    view->cell = outer->cell;
    return view;
}

const Mode *destination_mode(const Elaborator *elaborator, const Destination *destination) {
    destination = destination->block ? destination->block->value : destination;
    const Mode *mode = destination->expected.type->mode;
    if (mode == &elaborator->store->unknown)
        mode = destination->delivered.count ? destination->delivered.items[0]->mode
                                            : destination->expected.hint;
    return mode ? mode : elaborator->proc->default_mode;
}

const Mode *preferred_mode(const Elaborator *elaborator, const Destination *destination) {
    const Mode *usual = destination_mode(elaborator, destination);
    const Mode *preferred = elaborator->proc->default_mode;
    destination = destination->block ? destination->block->value : destination;
    bool is_open = destination->expected.type->mode == &elaborator->store->unknown &&
                   !destination->delivered.count;
    return is_open && mode_at_least(&elaborator->store->order, preferred, usual) ? preferred
                                                                                 : usual;
}

Type *destination_guess(const Destination *destination) {
    destination = destination->block ? destination->block->value : destination;
    return destination->delivered.count ? destination->delivered.items[0]
                                        : destination->expected.fallback;
}

Type *destination_shape(Elaborator *elaborator, const Destination *destination, TypeKind kind,
                        Span span, const char *what) {
    Type *shape = type_unfold(destination->expected.type);
    if (shape->kind != kind && !type_is_unknown(shape))
        reject(elaborator->checker, ERROR_TYPE, span, hint_for_form(kind, shape),
               "expected `%s`, found %s", shown(elaborator->checker, destination->expected.type),
               what);
    return shape;
}

// Names a field that only the first of two records has; or returns NULL.
static const char *describe_extra_field(Checker *checker, Type *record, Type *other) {
    Choices fields = record_fields(checker->store, record);
    Choices others = record_fields(checker->store, other);
    VEC_EACH (field, fields) {
        if (!find_field(others, field->label))
            return arena_format(checker->arena, "`%s` has the field `%s`, which `%s` lacks",
                                shown(checker, record), field->label, shown(checker, other));
    }
    return NULL;
}

// NULL if the types differ in kind at the top, and the message says it all.
static const char *describe_clash(Checker *checker, Type *found, Type *expected) {
    Clash clash = type_clash(checker->store, found, expected);
    if (clash.label && is_record_label(clash.label)) {
        const char *extra = describe_extra_field(checker, clash.first, clash.second);
        return extra ? extra : describe_extra_field(checker, clash.second, clash.first);
    }
    if (clash.label)
        return arena_format(checker->arena, "`%s` has the label `'%s`, which `%s` lacks",
                            shown(checker, clash.first), clash.label, shown(checker, clash.second));
    if (!clash.first || clash.first == type_unfold(found))
        return NULL;
    return arena_format(checker->arena, "within them, `%s` meets `%s`", shown(checker, clash.first),
                        shown(checker, clash.second));
}

void require_fit(Elaborator *elaborator, Type *found, Type *expected, Span span) {
    Checker *checker = elaborator->checker;
    Fit fit = type_fit(elaborator->store, found, expected);
    if (fit == FITS)
        return;
    if (fit == MISFIT_TOO_LARGE)
        reject_large_types(checker, span);
    Diagnostic *error =
        diagnose(checker->diagnostics, fit == MISFIT_MODE ? ERROR_MODE : ERROR_TYPE, span,
                 "expected `%s`, found `%s`", shown(checker, expected), shown(checker, found));
    error->label = describe_clash(checker, found, expected);
    error->hint = fit == MISFIT_MODE ? hint_for_mode(elaborator, span, found, expected->mode)
                                     : hint_for_misfit(elaborator->store, found, expected);
}

void require_part_mode(Elaborator *elaborator, Type *part, const Mode *whole, Span span) {
    if (part->mode && part->mode != whole)
        reject(elaborator->checker, ERROR_MODE, span,
               hint_for_element(part) ? hint_for_element(part)
                                      : hint_for_mode(elaborator, span, part, whole),
               "this has type `%s`, but is part of a value of mode `%s`",
               shown(elaborator->checker, part), whole->name);
}

Type *require_label(Elaborator *elaborator, Type *type, AstName label) {
    Checker *checker = elaborator->checker;
    Type *shape = type_unfold(type);
    Type *found = type_choice(elaborator->store, shape, label.text);
    if (found)
        return found;
    Suggestion suggestion = suggestion_for(checker->diagnostics, label.text);
    VEC_EACH (choice, shape->choices)
        suggestion_consider(&suggestion, choice->label);
    const char *hint = suggestion_hint(checker->arena, &suggestion, "'");
    reject(checker, ERROR_TYPE, label.span, hint ? hint : hint_for_label(type),
           "the type `%s` has no label `'%s`", shown(checker, type), label.text);
}

size_t require_field(Elaborator *elaborator, Type *record, Choices fields, AstName name) {
    const Choice *found = find_field(fields, name.text);
    if (found)
        return (size_t)(found - fields.items);
    Checker *checker = elaborator->checker;
    Suggestion suggestion = suggestion_for(checker->diagnostics, name.text);
    VEC_EACH (field, fields)
        suggestion_consider(&suggestion, field->label);
    reject(checker, ERROR_TYPE, name.span, suggestion_hint(checker->arena, &suggestion, ""),
           "the type `%s` has no field `%s`", shown(checker, record), name.text);
}

void deliver(Elaborator *elaborator, Destination *destination, Type *type, Span span) {
    if (destination->type) {
        require_fit(elaborator, type, destination->type, span);
        return;
    }
    VEC_PUSH(elaborator->scratch, destination->delivered, type);
    VEC_PUSH(elaborator->scratch, destination->deliveries, span);
}

static _Noreturn void reject_disagreement(Elaborator *elaborator, const Destination *destination) {
    Checker *checker = elaborator->checker;
    Type *const *types = destination->delivered.items;
    if (comparisons_are_spent(elaborator->store))
        reject_large_types(checker, destination->deliveries.items[0]);
    size_t other = 1;
    while (other + 1 < destination->delivered.count &&
           type_join(elaborator->store, (Type *[]){types[0], types[other]}, 2))
        other++;
    bool only_modes = type_fit(elaborator->store, types[0], types[other]) == MISFIT_MODE ||
                      type_fit(elaborator->store, types[other], types[0]) == MISFIT_MODE;
    Diagnostic *error = diagnose(checker->diagnostics, only_modes ? ERROR_MODE : ERROR_TYPE,
                                 destination->deliveries.items[other],
                                 "the branches have different types, `%s` and `%s`",
                                 shown(checker, types[0]), shown(checker, types[other]));
    error->label = arena_format(checker->arena, "this is `%s`", shown(checker, types[other]));
    diagnostic_remark(checker->diagnostics, error, destination->deliveries.items[0], "this is `%s`",
                      shown(checker, types[0]));
    error->hint = "if there is a type above both, write it: `x : TYPE <- ...`";
    abandon(checker);
}

static Type *infer_type(Elaborator *elaborator, const Destination *destination, Span span) {
    TypeStore *store = elaborator->store;
    if (destination->delivered.count && elaborator->trials.is_sketch) {
        Type *type = destination->delivered.items[0];
        VEC_EACH (other, destination->delivered)
            type = fill_gaps(elaborator->checker, type, *other, span);
        return type;
    }
    if (destination->delivered.count) {
        Type *type = type_join(store, destination->delivered.items, destination->delivered.count);
        if (!type)
            reject_disagreement(elaborator, destination);
        return type;
    }
    // Every path aborts.
    Type *type =
        type_assume_mode(store, destination->expected.type, destination->expected.hint, true);
    if (!type_is_complete(type))
        reject(elaborator->checker, ERROR_TYPE, span,
               "write the type, as in `x : TYPE <- ...` or `(... : TYPE)`",
               "cannot infer a type for this, since `abort` has any type");
    return type;
}

Type *destination_finish(Elaborator *elaborator, Destination *destination, Span span) {
    if (destination->type)
        return destination->type;
    destination->type = infer_type(elaborator, destination, span);
    VEC_EACH (term, destination->waiting)
        if (!(*term)->type)
            (*term)->type = destination->type;
    return destination->type;
}

CoreTerm *elaborate_as(Elaborator *elaborator, const AstTerm *term, Destination *destination,
                       Type *type) {
    Destination *view = destination_narrow(elaborator, destination, type);
    CoreTerm *core = elaborate(elaborator, term, view);
    deliver(elaborator, destination, destination_finish(elaborator, view, term->span), term->span);
    return core;
}

CoreVar *new_var(Elaborator *elaborator, const char *name, Type *type) {
    return NEW(elaborator->arena, CoreVar, name, type, elaborator->proc->core.var_count++);
}

CoreTerm *emit(Elaborator *elaborator, Destination *destination, Span span, const CoreTerm *term) {
    CoreTerm *copy = arena_copy(elaborator->arena, term, sizeof *term);
    destination = outside_blocks(destination);
    copy->span = span;
    copy->type = destination->type;
    if (!destination->type)
        VEC_PUSH(elaborator->scratch, destination->waiting, copy);
    return copy;
}

CoreTerm *after(Elaborator *elaborator, Destination *destination, Operand operand, CoreTerm *rest) {
    if (!operand.writer)
        return rest;
    return EMIT(elaborator, destination, operand.span, .kind = CORE_CUT,
                .cut = {operand.kind, operand.var, operand.writer, rest, false});
}
