// Elaborates the terms that read a continuation (`f(x)`, `c.'label` and `p.shift`), by the paper's
// left rules for the negative types, and `touch`. A chain such as `c.'add(5)` becomes one core term
// for each step, with cuts between them.
#include "check/terms/elaborate.h"

typedef struct {
    CoreKind kind;       // CORE_SELECT, CORE_APPLY or CORE_FORCE
    const AstTerm *term; // the label, the argument or the `shift`; NULL for an implied force
    Operand argument;
    CoreTerm read;
    Operand result; // without its writer
} Step;

typedef VEC(Step) Steps;

static void add_step(Elaborator *elaborator, Steps *steps, const AstTerm *selector) {
    CoreKind kind = selector->kind == AST_LABEL ? CORE_SELECT : CORE_FORCE;
    VEC_PUSH(elaborator->arena, *steps, (Step){.kind = kind, .term = selector});
}

static void add_argument(Elaborator *elaborator, Steps *steps, const AstTerm *argument) {
    VEC_PUSH(elaborator->arena, *steps, (Step){.kind = CORE_APPLY, .term = argument});
}

// The next value of a sequence, or NULL at its rightmost leaf.
static const AstTerm *sequence_rest(const AstTerm *value) {
    if (value->kind == AST_LABEL || value->kind == AST_SHIFT)
        return value->one.inner;
    return value->kind == AST_PAIR ? value->two.right : NULL;
}

static bool ends_in_destination(const Elaborator *elaborator, const AstTerm *value,
                                const Destination *destination) {
    if (!value || !sequence_rest(value))
        return false;
    while (sequence_rest(value))
        value = sequence_rest(value);
    return names_destination(elaborator, value, destination);
}

static Steps steps_of_sequence(Elaborator *elaborator, const AstTerm *value) {
    Steps steps = {0};
    for (; sequence_rest(value); value = sequence_rest(value)) {
        if (value->kind == AST_PAIR)
            add_argument(elaborator, &steps, value->two.left);
        else
            add_step(elaborator, &steps, value);
    }
    return steps;
}

static Steps steps_of_arguments(Elaborator *elaborator, const AstTerm *term) {
    AstMessage message = term->read.message;
    Steps steps = {0};
    if (message.whole && message.selects)
        add_step(elaborator, &steps, message.whole);
    VEC_EACH (item, message.items)
        add_argument(elaborator, &steps, *item);
    if (steps.count)
        return steps;
    if (message.whole && message.whole->kind != AST_UNIT)
        reject(elaborator->checker, ERROR_TYPE, message.whole->span,
               "to pass it as an argument, put it in parentheses of its own",
               "this cannot follow the dot of a value");
    add_argument(elaborator, &steps,
                 NEW(elaborator->arena, AstTerm, .kind = AST_UNIT, .depth = 1, .span = term->span));
    return steps;
}

static Type *require_shape(Elaborator *elaborator, Operand subject, TypeKind kind,
                           const char *action) {
    Type *shape = type_unfold(subject.type);
    if (shape->kind == kind)
        return shape;
    bool positive = shape->kind == TYPE_SUM || shape->kind == TYPE_PAIR || shape->kind == TYPE_DOWN;
    const char *hint = positive ? "a value of this type is read with `case`" : NULL;
    if (kind == TYPE_FUNCTION && shape->kind == TYPE_UP)
        hint = "force it first, as in `f.shift(x)`; only a type spelt `fun(A) -> B` implies that";
    reject(elaborator->checker, ERROR_TYPE, subject.span, hint,
           "this has type `%s`, so it cannot be %s", shown(elaborator->checker, subject.type),
           action);
}

// The rules &L⁰, ⊸L⁰ and ↑L⁰. Returns the type that the step writes.
static Type *check_step(Elaborator *elaborator, Operand subject, Step *step) {
    step->read = (CoreTerm){.kind = step->kind, .one = {subject.var, NULL}};
    if (step->kind == CORE_FORCE)
        return require_shape(elaborator, subject, TYPE_UP, "forced")->right;
    if (step->kind == CORE_SELECT) {
        require_shape(elaborator, subject, TYPE_WITH, "sent a label");
        step->read.one.label = step->term->one.name.text;
        return require_label(elaborator, subject.type, step->term->one.name);
    }
    Type *function = require_shape(elaborator, subject, TYPE_FUNCTION, "applied to an argument");
    step->argument =
        elaborate_operand(elaborator, step->term, expect_exactly(elaborator, function->left));
    step->read.two.second = step->argument.var;
    return function->right;
}

// Puts cuts between the steps. In a value sequence the paper makes them concurrent. But the next
// step reads the result at once, so a sequential cut means the same, and is cheaper, unless a later
// argument has to be computed in the meantime.
static CoreTerm *join_steps(Elaborator *elaborator, Destination *destination, Steps steps,
                            bool concurrent, Span span) {
    Step *step = &steps.items[steps.count - 1];
    CoreTerm *rest = after(elaborator, destination, step->argument,
                           emit(elaborator, destination, span, &step->read));
    bool computes = step->argument.writer != NULL;
    while (step != steps.items) {
        step--;
        Operand result = step->result;
        step->read.span = span;
        step->read.type = result.type;
        result.writer = &step->read;
        result.kind = concurrent && computes && !result.type->mode->sequential ? CUT_CONCURRENT
                                                                               : CUT_SEQUENTIAL;
        rest = after(elaborator, destination, step->argument,
                     after(elaborator, destination, result, rest));
        computes |= step->argument.writer != NULL;
    }
    return rest;
}

static Span step_span(const Step *step) {
    return step->kind == CORE_SELECT ? step->term->one.name.span : step->term->span;
}

CoreTerm *elaborate_read(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    const AstTerm *whole = term->read.message.whole;
    if (whole && names_destination(elaborator, term->read.subject, destination))
        return elaborate(elaborator, whole, destination);

    Operand subject = elaborate_subject(elaborator, term->read.subject, destination);
    bool is_sequence = ends_in_destination(elaborator, whole, destination);
    Steps written =
        is_sequence ? steps_of_sequence(elaborator, whole) : steps_of_arguments(elaborator, term);
    Steps steps = {0};
    Operand current = subject;
    size_t i = 0;
    do {
        // A reusable function is forced before it is applied.
        bool forces = written.items[i].kind == CORE_APPLY && type_unfold(current.type)->arity;
        Step step = forces ? (Step){.kind = CORE_FORCE} : written.items[i++];
        Type *type = check_step(elaborator, current, &step);
        Span done = forces ? current.span : step_span(&step);
        current = (Operand){.type = type, .span = {done.source, term->span.start, done.end}};
        if (i < written.count)
            current.var = new_var(elaborator, NULL, type);
        step.result = current;
        VEC_PUSH(elaborator->arena, steps, step);
    } while (i < written.count);
    deliver(elaborator, destination, current.type, term->span);
    return after(elaborator, destination, subject,
                 join_steps(elaborator, destination, steps, is_sequence, term->span));
}

// The rule futL, and then the identity.
CoreTerm *elaborate_touch(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Operand future = elaborate_subject(elaborator, term->one.inner, destination);
    Type *outer = type_unfold(future.type);
    if (outer->kind != TYPE_DOWN || type_unfold(outer->right)->kind != TYPE_DOWN)
        reject(elaborator->checker, ERROR_TYPE, future.span,
               "to wait for a cell that a cut made, write `y := x`",
               "`touch` takes a `fut`, but this has type `%s`",
               shown(elaborator->checker, future.type));
    CoreVar *promise = new_var(elaborator, NULL, outer->right);
    CoreVar *result = new_var(elaborator, NULL, type_unfold(outer->right)->right);
    deliver(elaborator, destination, result->type, term->span);
    CoreTerm *rest =
        EMIT(elaborator, destination, term->span, .kind = CORE_ID, .one.subject = result);
    rest = EMIT(elaborator, destination, term->span, .kind = CORE_CASE_SHIFT,
                .split = {promise, result, NULL, rest});
    rest = EMIT(elaborator, destination, term->span, .kind = CORE_CASE_SHIFT,
                .split = {future.var, promise, NULL, rest});
    return after(elaborator, destination, future, rest);
}
