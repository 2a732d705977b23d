// `a[i]` and `a[i] := v`, which are calls of `get`, `at`, `byte_at` and `set`. A linear array comes
// back from each call, and takes its old name again.
#include "check/forms/forms.h"

#include "check/terms/hints.h"

bool is_linear_array(const Binding *binding) {
    return binding && type_unfold(binding->var->type)->kind == TYPE_ARRAY;
}

static const Binding *first_version(const Binding *array) {
    return array->first_version ? array->first_version : array;
}

static const Binding *latest_version(const Elaborator *elaborator, const Binding *array) {
    const Binding *binding = scope_find(&elaborator->scope, array->name);
    while (first_version(binding) != first_version(array))
        binding = binding->shadowed;
    return binding;
}

void renew_array(Elaborator *elaborator, const Binding *array, CoreVar *var, Span span) {
    var->name = array->var->name;
    Binding renewed = *array;
    renewed.var = var;
    renewed.resource = log_binding(&elaborator->usage, array->name, var->type, span);
    renewed.first_version = first_version(array);
    scope_bind(&elaborator->scope, renewed);
}

CoreVar *take_array(Elaborator *elaborator, const Binding *array, Span span) {
    array = latest_version(elaborator, array);
    log_use(&elaborator->usage, array->resource, span);
    return array->var;
}

static Operand elaborate_position(Elaborator *elaborator, const AstTerm *term) {
    return elaborate_early(elaborator, term->element.index,
                           expect_exactly(elaborator, elaborator->store->integer));
}

Prefix read_element(Elaborator *elaborator, const AstTerm *term, Destination *destination,
                    CoreVar **element) {
    Prefix prefix = {0};
    elaborate_position(elaborator, term);
    Bindings array = {0};
    VEC_PUSH(elaborator->scratch, array, variable_at(elaborator, term->element.array));
    const AstTerm *arguments[] = {term->element.array, term->element.index};
    Operand both = elaborate_operand(
        elaborator, library_call(elaborator, "std.array", "get", term->span, 2, arguments),
        expect_any(elaborator, &elaborator->store->linear));
    add_operand(elaborator, &prefix, destination, both);
    prefix_append(&prefix, unpack(elaborator, both.var, array, destination,
                                  term->element.array->span, element));
    return prefix;
}

static const char *hint_for_indexing(Type *type) {
    switch (type_unfold(type)->kind) {
    case TYPE_ARRAY:
        return "give it a name first, as in `a := ...;`";
    case TYPE_SUM:
        return "a list is read with `case`, `for` or `nth`; `from_list` makes an array of it";
    case TYPE_PAIR:
        return hint_for_wrapped(type)
                   ? hint_for_wrapped(type)
                   : "a tuple is taken apart by a pattern, as in `(x, y) := ...`";
    default:
        return hint_for_wrapped(type);
    }
}

static Operand elaborate_indexed(Elaborator *elaborator, const AstTerm *term,
                                 const Destination *destination) {
    return elaborate_early(elaborator, term->element.array,
                           expect_any(elaborator, destination_mode(elaborator, destination)));
}

CoreTerm *elaborate_index(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Operand subject = elaborate_indexed(elaborator, term, destination);
    TypeKind kind = type_unfold(subject.type)->kind;
    if (kind != TYPE_FROZEN && kind != TYPE_STRING)
        reject(elaborator->checker, ERROR_TYPE, subject.span, hint_for_indexing(subject.type),
               kind == TYPE_ARRAY
                   ? "this `%s` would be lost once the element is read"
                   : "only an array or a string has an index, but this has type `%s`",
               shown(elaborator->checker, subject.type));
    elaborate_position(elaborator, term);
    const AstTerm *arguments[] = {term->element.array, term->element.index};
    return elaborate(
        elaborator,
        kind == TYPE_FROZEN
            ? library_call(elaborator, "std.array", "at", term->span, 2, arguments)
            : library_call(elaborator, "std.string", "byte_at", term->span, 2, arguments),
        destination);
}

static _Noreturn void reject_store(Elaborator *elaborator, const AstTerm *term,
                                   const Destination *destination) {
    Operand subject = elaborate_indexed(elaborator, term, destination);
    TypeKind kind = type_unfold(subject.type)->kind;
    reject(elaborator->checker, ERROR_TYPE, subject.span,
           kind == TYPE_FROZEN   ? "`thaw` makes a copy that can change"
           : kind == TYPE_STRING ? "a string does not change; build a new one"
                                 : hint_for_indexing(subject.type),
           "only an `array` can be stored into, but this has type `%s`",
           shown(elaborator->checker, subject.type));
}

CoreTerm *elaborate_store(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    const Binding *array = variable_at(elaborator, term->element.array);
    if (!is_linear_array(array))
        reject_store(elaborator, term, destination);
    size_t mark = scope_mark(&elaborator->scope);
    Span span = {term->span.source, term->span.start, term->element.value->span.end};
    elaborate_position(elaborator, term);
    elaborate_early(elaborator, term->element.value,
                    expect_exactly(elaborator, type_unfold(array->var->type)->right));
    const AstTerm *arguments[] = {term->element.array, term->element.index, term->element.value};
    Operand stored = elaborate_operand(
        elaborator, library_call(elaborator, "std.array", "set", span, 3, arguments),
        expect_exactly(elaborator, array->var->type));
    renew_array(elaborator, array, stored.var, term->element.array->span);
    CoreTerm *rest = elaborate(elaborator, term->element.rest, destination);
    scope_restore(&elaborator->scope, mark);
    return after(elaborator, destination, stored, rest);
}
