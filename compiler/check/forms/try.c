// `x?` goes on with what `x` holds under `'ok` or `'some`. Under any other label, that label and
// its value become the result of the process or function around it.
#include "check/forms/forms.h"

#include "check/terms/hints.h"

static _Noreturn void reject_stray_try(Elaborator *elaborator, const AstTerm *term) {
    reject(elaborator->checker, ERROR_TYPE, term->one.name.span,
           "keep the whole result here, and put the `?` where it is read, as in `x <- f(); g(x?)`",
           "`?` cannot end the process around it from inside a concurrent term, a by-name cut, a "
           "guard or `scratch`");
}

static bool is_success(const char *label) {
    return strcmp(label, "ok") == 0 || strcmp(label, "some") == 0;
}

// Returns the place of the label that is no failure.
static size_t require_outcome(Elaborator *elaborator, Operand subject) {
    const Type *shape = type_unfold(subject.var->type);
    size_t successes = 0, place = 0;
    for (size_t i = 0; shape->kind == TYPE_SUM && i < shape->choices.count; i++) {
        if (is_success(shape->choices.items[i].label)) {
            successes++;
            place = i;
        }
    }
    if (successes != 1)
        reject(elaborator->checker, ERROR_TYPE, subject.span, hint_for_wrapped(subject.type),
               "`?` takes a value with the label `'ok` or `'some`, but this has type `%s`",
               shown(elaborator->checker, subject.var->type));
    return place;
}

static void require_room(Elaborator *elaborator, Type *result, const char *label, Span span) {
    Type *shape = type_unfold(result);
    if (type_is_unknown(shape) ||
        (shape->kind == TYPE_SUM && type_choice(elaborator->store, shape, label)))
        return;
    const char *hint = shape->kind != TYPE_SUM ? "handle the failure here, with `case`"
                       : strcmp(label, "none") == 0
                           ? "`from_option(x, reason)` turns an option into a result"
                           : "`to_option(x)` turns a result into an option";
    reject(elaborator->checker, ERROR_TYPE, span, hint,
           "`?` would pass on `'%s`, but the result here has type `%s`", label,
           shown(elaborator->checker, result));
}

// The label is written anew, so the result need not have the type or the mode of the subject.
static CoreTerm *write_failure(Elaborator *elaborator, CoreBranch failure, Destination *result,
                               Span span) {
    require_room(elaborator, result->expected.type, failure.label, span);
    size_t mark = scope_mark(&elaborator->scope);
    Prefix prefix = {0};
    AstTerm *payload = NULL;
    if (type_unfold(failure.payload->type)->kind == TYPE_UNIT) {
        payload = MADE_TERM(elaborator, .kind = AST_UNIT, .span = span);
        CoreTerm *read = EMIT(elaborator, result, span, .kind = CORE_CASE_UNIT,
                              .split.subject = failure.payload);
        prefix_add(&prefix, read, &read->split.body);
    } else {
        payload = bind_hidden(elaborator, "the error", failure.payload, span);
    }
    CoreTerm *write = elaborate_prepared(elaborator,
                                         MADE_TERM(elaborator, .kind = AST_LABEL, .span = span,
                                                   .one = {{failure.label, span}, payload, false}),
                                         result);
    scope_restore(&elaborator->scope, mark);
    return prefix_end(prefix, write);
}

bool always_fails(const AstTerm *term) {
    return term->kind == AST_TRY && term->one.inner->kind == AST_LABEL &&
           !is_success(term->one.inner->one.name.text);
}

// Like `abort`, it has any type, since it writes another destination than its own.
CoreTerm *elaborate_failure(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Destination *result = outside_blocks(destination);
    if (!always_fails(term))
        reject_stray_try(elaborator, term);
    if (!result->ends_process)
        reject(elaborator->checker, ERROR_TYPE, term->span, NULL,
               "this always fails, so it can stand only as a branch or a last step");
    Span sign = term->one.name.span;
    require_room(elaborator, result->expected.type, term->one.inner->one.name.text, sign);
    CoreTerm *write = elaborate_prepared(elaborator, term->one.inner, result);
    if (destination->block)
        log_exit(&elaborator->usage, sign, true);
    return write;
}

// A generic process that only fails cannot tell the type of its success.
static Expectation outcome_with(Elaborator *elaborator, Type *success, const Mode *mode) {
    Expectation expected = expect_any(elaborator, mode);
    if (!success)
        return expected;
    Choices labels = {0};
    VEC_PUSH(elaborator->arena, labels, (Choice){"ok", success});
    VEC_PUSH(elaborator->arena, labels, (Choice){"some", success});
    expected.fallback =
        type_choices(elaborator->store, TYPE_SUM, success->mode ? success->mode : mode, labels);
    return expected;
}

Prefix pass_on_failure(Elaborator *elaborator, const AstTerm *term, Type *likely,
                       Destination *destination, CoreVar **value) {
    Destination *result = outside_blocks(destination);
    if (!result->ends_process)
        reject_stray_try(elaborator, term);
    Span sign = term->one.name.span;
    Operand subject =
        elaborate_operand(elaborator, term->one.inner,
                          outcome_with(elaborator, likely, destination_mode(elaborator, result)));
    size_t place = require_outcome(elaborator, subject);

    Choices choices = type_unfold(subject.var->type)->choices;
    CoreBranches branches = {NEW_ARRAY(elaborator->arena, CoreBranch, choices.count), choices.count,
                             choices.count};
    CoreBranch *success = &branches.items[place];
    for (size_t i = 0; i < choices.count; i++) {
        CoreBranch *branch = &branches.items[i];
        branch->label = choices.items[i].label;
        branch->payload = new_var(elaborator, NULL, choices.items[i].type);
        if (branch != success)
            branch->body = write_failure(elaborator, *branch, result, sign);
    }
    if (choices.count > 1)
        log_exit(&elaborator->usage, sign, false);

    Prefix prefix = {0};
    add_operand(elaborator, &prefix, destination, subject);
    prefix_add(&prefix,
               EMIT(elaborator, destination, sign, .kind = CORE_CASE_LABEL,
                    .cases = {subject.var, branches, NULL}),
               &success->body);
    *value = success->payload;
    return prefix;
}
