// Elaborates the terms that write a continuation (`fun`, `offer`, `{ P }` and a `case` on the
// destination), by the paper's right rules for the negative types.
//
// The parser gives all of them as arms with patterns, which are often called copatterns. A pattern
// such as `'add(n, d)` is taken one step at a time: offer the label `'add`, receive `n`, and let
// the body write the new destination `d`.
#include "check/terms/elaborate.h"

#include "check/declare/resolve.h"
#include "check/match/match.h"
#include "check/types/formation.h"

enum { MAX_LISTED_LABELS = 5 };

typedef struct {
    const AstPattern *pattern;
    CoreVar *var;
} Received;

// An arm, part of the way through its pattern.
typedef struct {
    const AstArm *arm;
    const AstPattern *rest;
    VEC(Received) received; // arguments to be matched once no other arm shares its steps
    bool unreachable;
} Row;

typedef VEC(Row) Rows;

typedef struct {
    Elaborator *elaborator;
    Destination *destination;
    Rows rows;
    Span span;
} Step;

static CoreTerm *write_step(Step step);

// Among the steps of a continuation, `(x | d)` is always a pair.
static PatternKind form_of(const AstPattern *step) {
    return step->kind == PATTERN_BARRED ? PATTERN_PAIR : step->kind;
}

static Type *shape_of(const Step *step, TypeKind kind, const char *what) {
    PatternKind form = form_of(step->rows.items[0].rest);
    VEC_EACH (row, step->rows)
        if (form_of(row->rest) != form)
            reject(step->elaborator->checker, ERROR_TYPE, row->rest->span, NULL,
                   "this pattern must have the same form as the first arm's, which writes %s",
                   what);
    return destination_shape(step->elaborator, step->destination, kind,
                             step->rows.items[0].rest->span, what);
}

// Goes on to a new destination, and leaves its type in `*result`.
static CoreTerm *write_inner(const Step *step, Rows rows, Expectation expected, Type **result) {
    Elaborator *elaborator = step->elaborator;
    Destination *inner = destination_new(elaborator, expected);
    log_continuation(&elaborator->usage, &inner->type);
    CoreTerm *body = write_step((Step){elaborator, inner, rows, step->span});
    *result = destination_finish(elaborator, inner, rows.items[0].arm->body->span);
    return body;
}

// The same, past one step of the patterns.
static CoreTerm *write_body(const Step *step, Rows rows, Expectation expected, Type **result) {
    VEC_EACH (row, rows)
        row->rest = row->rest->right;
    return write_inner(step, rows, expected, result);
}

// Emits the term for this step. If the destination's type is being inferred, the term keeps its own
// type, made of those of its bodies, even if the destination ends up with a larger one.
static CoreTerm *end_step(const Step *step, Type *type, const CoreTerm *term) {
    CoreTerm *written = emit(step->elaborator, step->destination, step->span, term);
    if (!step->destination->type) {
        require_well_formed(step->elaborator->checker, type, step->span);
        deliver(step->elaborator, step->destination, type, step->span);
        written->type = type;
    }
    return written;
}

static Type *parameter_type(const Step *step, const Type *shape) {
    Elaborator *elaborator = step->elaborator;
    const AstPattern *param = step->rows.items[0].rest->left;
    if (param->kind == PATTERN_NAME && param->type) {
        Type *written = resolve_in_proc(elaborator->checker, elaborator->proc, param->type);
        if (shape->left && type_is_complete(shape->left))
            require_fit(elaborator, shape->left, written, param->span);
        return written;
    }
    const Mode *mode = destination_mode(elaborator, step->destination);
    if (!shape->left && param->kind == PATTERN_UNIT)
        return type_unit(elaborator->store, mode);
    if (!shape->left || shape->left->holds & HOLDS_UNKNOWN_TYPE)
        reject(elaborator->checker, ERROR_TYPE, param->span,
               "write it, as in `fun (x : TYPE) => ...`, or give the type of the whole function",
               "cannot infer the type of this parameter");
    return type_assume_mode(elaborator->store, shape->left, mode, true);
}

// The rule ⊸R.
static CoreTerm *write_function(Step step) {
    Elaborator *elaborator = step.elaborator;
    TypeStore *store = elaborator->store;
    Type *shape = shape_of(&step, TYPE_FUNCTION, "a function");
    CoreVar *param = new_var(elaborator, NULL, parameter_type(&step, shape));
    Span param_span = step.rows.items[0].rest->left->span;
    VEC_EACH (row, step.rows)
        VEC_PUSH(elaborator->scratch, row->received, (Received){row->rest->left, param});

    const Mode *hint = destination_mode(elaborator, step.destination);
    const Mode *mode = shape->mode;
    if (mode == &store->unknown && param->type->mode)
        mode = param->type->mode;
    Type *result = type_assume_mode(store, shape->right ? shape->right : shape, mode, false);
    CoreTerm *body = write_body(&step, step.rows, expect(result, hint), &result);
    if (mode == &store->unknown)
        mode = result->mode ? result->mode : hint;
    if (!step.destination->type) {
        require_part_mode(elaborator, param->type, mode, param_span);
        require_part_mode(elaborator, result, mode, step.span);
    }
    return end_step(&step, type_binary(store, TYPE_FUNCTION, mode, param->type, result),
                    &(CoreTerm){.kind = CORE_FUNCTION, .continuation = {param, body}});
}

// The rule ↑R.
static CoreTerm *write_suspension(Step step) {
    Elaborator *elaborator = step.elaborator;
    Type *shape = shape_of(&step, TYPE_UP, "a suspended process");
    const Mode *mode = destination_mode(elaborator, step.destination);
    Type *result = NULL;
    CoreTerm *body = write_body(
        &step, step.rows, shape->right ? expect(shape->right, mode) : expect_any(elaborator, mode),
        &result);
    return end_step(&step, type_shift(elaborator->store, TYPE_UP, mode, result),
                    &(CoreTerm){.kind = CORE_SUSPEND, .continuation.body = body});
}

// Catches `fun (a, b) => ...`, where `fun a b => ...` is meant.
static void require_separate_parameters(const Step *step, const Type *shape) {
    const AstPattern *pattern = step->rows.items[0].rest;
    Type *parameter = type_unfold(shape->right)->left;
    const Type *first = type_unfold(parameter);
    if (shape->arity > 1 && pattern->left->kind == PATTERN_PAIR && first->kind != TYPE_PAIR &&
        !type_is_unknown(first))
        reject(step->elaborator->checker, ERROR_TYPE, pattern->left->span,
               "parameters are separated by spaces, as in `fun a b => ...`",
               "this pattern matches a pair, but the first parameter has type `%s`",
               shown(step->elaborator->checker, parameter));
}

// A function where a reusable one is expected: ↑R, with no step of its own in the patterns.
static CoreTerm *write_reusable(Step step, const Type *shape) {
    require_separate_parameters(&step, shape);
    Type *function = NULL;
    CoreTerm *body = write_inner(&step, step.rows,
                                 expect(shape->right, step.destination->expected.hint), &function);
    return end_step(&step,
                    type_reusable(step.elaborator->store,
                                  destination_mode(step.elaborator, step.destination), function,
                                  shape->arity),
                    &(CoreTerm){.kind = CORE_SUSPEND, .continuation.body = body});
}

typedef struct {
    Table by_label;
    VEC(Rows *) all;
} Groups;

static Groups group_by_label(const Step *step) {
    Arena *arena = step->elaborator->arena;
    Groups groups = {0};
    VEC_EACH (row, step->rows) {
        void **slot = table_name_slot(arena, &groups.by_label, row->rest->name.text);
        if (!*slot) {
            *slot = NEW_ARRAY(arena, Rows, 1);
            VEC_PUSH(arena, groups.all, *slot);
        }
        Rows *group = *slot;
        VEC_PUSH(arena, *group, *row);
    }
    return groups;
}

static void check_coverage(const Step *step, const Type *shape, const Groups *groups) {
    Checker *checker = step->elaborator->checker;
    if (groups->all.count >= shape->choices.count || step->rows.items[0].unreachable)
        return;
    size_t missing = shape->choices.count - groups->all.count, listed = 0;
    Text labels = {.arena = checker->arena};
    VEC_EACH (choice, shape->choices)
        if (!table_get_name(&groups->by_label, choice->label) && listed++ < MAX_LISTED_LABELS)
            text_format(&labels, "%s`'%s`", listed > 1 ? ", " : "", choice->label);
    diagnose(checker->diagnostics, ERROR_COVERAGE, step->span, "no arm offers %s%s",
             text_string(&labels), missing > MAX_LISTED_LABELS ? " and more" : "")
        ->hint = arena_format(checker->arena, "a continuation of type `%s` answers every label",
                              shown(checker, step->destination->expected.type));
}

// The rule &R.
static CoreTerm *write_offer(Step step) {
    Elaborator *elaborator = step.elaborator;
    TypeStore *store = elaborator->store;
    Type *shape = shape_of(&step, TYPE_WITH, "an offer of labels");
    const Mode *mode = destination_mode(elaborator, step.destination);
    Type *known = type_assume_mode(store, step.destination->expected.type, mode, false);
    Groups groups = group_by_label(&step);
    CoreTerm offer = {.kind = CORE_OFFER, .offer = {0}};
    Choices choices = {0};
    log_choice(&elaborator->usage, groups.all.count);
    VEC_EACH (group, groups.all) {
        AstName label = (*group)->items[0].rest->name;
        Span body_span = (*group)->items[0].arm->body->span;
        Type *result = type_is_unknown(shape) ? known : require_label(elaborator, known, label);
        log_branch(&elaborator->usage, body_span);
        CoreTerm *body = write_body(&step, **group, expect(result, mode), &result);
        log_end(&elaborator->usage);
        require_part_mode(elaborator, result, mode, body_span);
        VEC_PUSH(elaborator->arena, offer.offer, (CoreBranch){label.text, NULL, body});
        VEC_PUSH(elaborator->arena, choices, (Choice){label.text, result});
    }
    check_coverage(&step, shape, &groups);
    return end_step(&step, type_choices(store, TYPE_WITH, mode, choices), &offer);
}

// Several arms are left, and the first matches whatever follows. The others are checked for errors
// and draw a warning, but give no code.
static CoreTerm *write_first_arm(Step step) {
    Elaborator *elaborator = step.elaborator;
    CoreTerm *first = NULL;
    log_choice(&elaborator->usage, step.rows.count);
    VEC_EACH (row, step.rows) {
        if (first)
            warn_unreachable(elaborator->checker, row->arm->pattern->span);
        row->unreachable = first != NULL;
        log_branch(&elaborator->usage, row->arm->body->span);
        CoreTerm *body = write_step((Step){elaborator, step.destination, {row, 1, 1}, step.span});
        log_end(&elaborator->usage);
        first = first ? first : body;
    }
    return first;
}

// Matches the arguments from `next` on, for the one arm that is left.
static CoreTerm *match_arguments(Step step, size_t next) {
    Row *row = step.rows.items;
    if (next == row->received.count) {
        row->received.count = 0;
        return write_step(step);
    }
    Received argument = row->received.items[next];
    size_t mark = scope_mark(&step.elaborator->scope);
    Match *match = open_pattern(step.elaborator, step.destination, argument.pattern, argument.var);
    CoreTerm *body = close_pattern(match, match_arguments(step, next + 1));
    scope_restore(&step.elaborator->scope, mark);
    return body;
}

static CoreTerm *write_leaf(Step step) {
    Elaborator *elaborator = step.elaborator;
    const Row *row = step.rows.items;
    size_t mark = scope_mark(&elaborator->scope);
    if (row->rest->kind == PATTERN_NAME)
        bind_destination(elaborator, row->rest->name.text, step.destination);
    step.destination->ends_process = true;
    foresee_mode(elaborator, row->arm->body, step.destination);
    CoreTerm *body = elaborate(elaborator, row->arm->body, step.destination);
    scope_restore(&elaborator->scope, mark);
    return body;
}

static CoreTerm *write_step(Step step) {
    const Row *first = step.rows.items;
    if (step.rows.count == 1 && first->received.count)
        return match_arguments(step, 0);
    const Type *shape = type_unfold(step.destination->expected.type);
    switch (first->rest->kind) {
    case PATTERN_NAME:
    case PATTERN_WILDCARD:
        return step.rows.count == 1 ? write_leaf(step) : write_first_arm(step);
    case PATTERN_LABEL:
        return write_offer(step);
    case PATTERN_BARRED:
    case PATTERN_PAIR:
        return shape->arity ? write_reusable(step, shape) : write_function(step);
    case PATTERN_SHIFT:
        return write_suspension(step);
    case PATTERN_LITERAL:
    case PATTERN_UNIT:
    case PATTERN_EITHER:
    case PATTERN_AS:
    case PATTERN_RECORD:
        break;
    }
    reject(step.elaborator->checker, ERROR_TYPE, first->arm->pattern->span,
           "a `case` on the destination writes a continuation, as in `'label(d) => ...`",
           "this pattern must end in a name for the new destination");
}

// A continuation has one body for each message, and cannot go back on the choice.
static void require_plain_arm(Checker *checker, const AstArm *arm) {
    if (arm->guard)
        reject(checker, ERROR_SYNTAX, arm->guard->span, "test the condition with `if` in the arm",
               "the arm of a continuation cannot have a guard");
    const AstPattern *step = arm->pattern;
    while (step->kind != PATTERN_LITERAL && step->kind != PATTERN_EITHER && step->right)
        step = step->right;
    if (step->kind == PATTERN_EITHER)
        reject(checker, ERROR_SYNTAX, step->span, "give each label an arm of its own",
               "the arm of a continuation cannot have alternatives");
    require_distinct_names(checker, arm->pattern);
}

CoreTerm *elaborate_continuation(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination) {
    Type *guess = destination->type ? NULL : destination_guess(destination);
    if (guess && rank_of(elaborator, term) == RANK_CHECKED)
        return elaborate_as(elaborator, term, destination, guess);
    AstArms arms = term->match.arms;
    Rows rows = {NEW_ARRAY(elaborator->scratch, Row, arms.count), arms.count, arms.count};
    for (size_t i = 0; i < arms.count; i++) {
        require_plain_arm(elaborator->checker, &arms.items[i]);
        rows.items[i] = (Row){.arm = &arms.items[i], .rest = arms.items[i].pattern};
    }
    return write_step((Step){elaborator, destination, rows, term->span});
}
