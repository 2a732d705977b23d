// Elaborates the terms that write a value (labels, pairs, the unit and `shift`), by the paper's
// right rules for the positive types. Parallel pairs and typed futures are expanded into those and
// cuts.
#include "check/terms/elaborate.h"

#include "check/types/formation.h"
#include "check/types/record.h"

typedef struct {
    Elaborator *elaborator;
    Destination *destination;
    const AstTerm *term;
    const Mode *mode;
    Type *type;  // as far as it is known; complete once the parts are elaborated
    Type *shape; // what was known of it beforehand, unfolded
} Value;

// The mode of a new value

// A nested term that shares the mode of a value, and what is known of its type, or NULL.
typedef struct {
    const AstTerm *term;
    Type *known;
} Leaf;

typedef VEC(Leaf) Leaves;

static Type *left_part(Type *known) {
    return known ? type_unfold(known)->left : NULL;
}

static Type *right_part(Type *known) {
    return known ? type_unfold(known)->right : NULL;
}

static Type *field_part(TypeStore *store, Type *known, const char *name) {
    const Choice *field = known ? find_field(record_fields(store, known), name) : NULL;
    return field ? field->type : NULL;
}

static void collect_leaves(TypeStore *store, const AstTerm *term, Type *known, Leaves *leaves) {
    if (term->kind == AST_RECORD && !term->record.base) {
        VEC_EACH (field, term->record.fields)
            collect_leaves(store, field->value, field_part(store, known, field->name.text), leaves);
    } else if (term->kind == AST_LABEL) {
        Type *payload = known ? type_choice(store, type_unfold(known), term->one.name.text) : NULL;
        collect_leaves(store, term->one.inner, payload, leaves);
    } else if (term->kind == AST_FUTURE) {
        collect_leaves(store, term->one.inner, right_part(right_part(known)), leaves);
    } else if (term->kind == AST_PAIR || term->kind == AST_PARALLEL) {
        collect_leaves(store, term->two.left, left_part(known), leaves);
        collect_leaves(store, term->two.right, right_part(known), leaves);
    } else if (term->kind != AST_UNIT && term->kind != AST_SHIFT && term->kind != AST_LITERAL) {
        VEC_PUSH(store->arena, *leaves, (Leaf){term, known});
    }
}

// A value has the mode of its parts, and that must be known before the value is elaborated. So this
// elaborates the parts early, until one has a mode, and keeps them in `early_operands` so that none
// is elaborated twice.
static const Mode *mode_of_parts(Elaborator *elaborator, const AstTerm *term, Expectation whole) {
    Leaves leaves = {0};
    collect_leaves(elaborator->store, term, whole.type, &leaves);
    for (Rank rank = RANK_OWN; rank < RANK_CHECKED; rank++) {
        VEC_EACH (leaf, leaves) {
            if (rank_of(elaborator, leaf->term) != rank)
                continue;
            Operand part = elaborate_early(elaborator, leaf->term,
                                           leaf->known ? expect(leaf->known, whole.hint)
                                                       : expect_any(elaborator, whole.hint));
            if (part.type->mode)
                return part.type->mode;
        }
    }
    return whole.hint;
}

const Mode *mode_of_value(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Type *type = destination->expected.type;
    if (type_unfold(type)->mode != &elaborator->store->unknown)
        return type_unfold(type)->mode;
    bool is_derived =
        term->kind == AST_LABEL && (term->one.is_list || is_record_label(term->one.name.text));
    return mode_of_parts(elaborator, term,
                         expect(type, is_derived ? preferred_mode(elaborator, destination)
                                                 : destination_mode(elaborator, destination)));
}

static Value begin_value(Elaborator *elaborator, const AstTerm *term, Destination *destination,
                         TypeKind kind, const char *what) {
    Type *type = destination->expected.type;
    const Mode *mode = destination_shape(elaborator, destination, kind, term->span, what)->mode;
    if (mode == &elaborator->store->unknown) {
        mode = mode_of_value(elaborator, term, destination);
        type = type_assume_mode(elaborator->store, type, mode, term->kind == AST_FUTURE);
    }
    return (Value){elaborator, destination, term, mode, type, type_unfold(type)};
}

// `known` is the part of the shape, which is NULL if the shape is unknown.
static Operand elaborate_part(const Value *value, const AstTerm *term, Type *known) {
    Elaborator *elaborator = value->elaborator;
    Type *expected = known ? known : type_unknown(elaborator->store, value->mode);
    Operand part = elaborate_operand(elaborator, term, expect(expected, value->mode));
    require_part_mode(elaborator, part.type, value->mode, term->span);
    return part;
}

static CoreTerm *end_value(const Value *value, const CoreTerm *write) {
    deliver(value->elaborator, value->destination, value->type, value->term->span);
    return emit(value->elaborator, value->destination, value->term->span, write);
}

static CoreTerm *after_part(const Value *value, Operand part, CoreTerm *rest) {
    return after(value->elaborator, value->destination, part, rest);
}

// The rule 1R⁰.
static CoreTerm *write_unit(Value value) {
    value.type = type_unit(value.elaborator->store, value.mode);
    return end_value(&value, &(CoreTerm){.kind = CORE_WRITE_UNIT});
}

// The rule ⊕R⁰.
static CoreTerm *write_label(Value value) {
    Elaborator *elaborator = value.elaborator;
    AstName label = value.term->one.name;
    Type *known =
        type_is_unknown(value.shape) ? NULL : require_label(elaborator, value.type, label);
    const AstTerm *inner = value.term->one.inner;
    if (known && inner->kind == AST_UNIT && type_unfold(known)->kind != TYPE_UNIT &&
        !type_is_unknown(known))
        reject(elaborator->checker, ERROR_TYPE, value.term->span, NULL,
               "`'%s` needs a value of type `%s` in parentheses", label.text,
               shown(elaborator->checker, known));
    Operand payload = elaborate_part(&value, inner, known);
    if (!type_is_complete(value.type)) {
        Choices only = {0};
        VEC_PUSH(elaborator->arena, only, (Choice){label.text, payload.type});
        value.type = type_choices(elaborator->store, TYPE_SUM, value.mode, only);
    }
    if (is_record_label(label.text) && !is_canonical_record(elaborator->store, value.type))
        reject(
            elaborator->checker, ERROR_TYPE, label.span, "write the record as in `{x = 1, y = 2}`",
            "a record's label needs distinct fields in alphabetical order, and a value for each");
    CoreTerm write = {.kind = CORE_WRITE_LABEL, .one = {payload.var, label.text}};
    return after_part(&value, payload, end_value(&value, &write));
}

// `copy := source`, which waits for the source.
static Operand identity(Elaborator *elaborator, Operand source) {
    CoreTerm *writer = NEW(elaborator->arena, CoreTerm, .kind = CORE_ID, .span = source.span,
                           .type = source.type, .one.subject = source.var);
    return (Operand){new_var(elaborator, NULL, source.type), source.type, writer, CUT_SEQUENTIAL,
                     source.span};
}

// Where a process is needed, a bare variable is the identity.
static Operand as_process(Elaborator *elaborator, Operand operand, CutKind kind) {
    if (!operand.writer)
        operand = identity(elaborator, operand);
    operand.kind = kind;
    return operand;
}

static CoreTerm *end_pair(Value *value, Operand left, Operand right) {
    if (!type_is_complete(value->type))
        value->type =
            type_binary(value->elaborator->store, TYPE_PAIR, value->mode, left.type, right.type);
    CoreTerm write = {.kind = CORE_WRITE_PAIR, .two = {left.var, right.var}};
    return after_part(value, left, after_part(value, right, end_value(value, &write)));
}

// The rules ⊗R⁰ and ‖R.
static CoreTerm *write_pair(Value value) {
    Elaborator *elaborator = value.elaborator;
    Operand left = elaborate_part(&value, value.term->two.left, value.shape->left);
    Operand right = elaborate_part(&value, value.term->two.right, value.shape->right);
    if (value.term->kind == AST_PAIR)
        return end_pair(&value, left, right);
    left = as_process(elaborator, left, CUT_CONCURRENT);
    right = as_process(elaborator, right, CUT_CONCURRENT);
    Operand joined_left = identity(elaborator, left), joined_right = identity(elaborator, right);
    CoreTerm *join = end_pair(&value, joined_left, joined_right);
    return after_part(&value, left, after_part(&value, right, join));
}

// The `x` of an atomic write `shift(x.V)`, `shift(case x K)` or `shift(x <- y)`, or NULL.
static const char *new_cell_name(const Value *value) {
    const AstTerm *inner = value->term->one.inner;
    const AstTerm *subject = NULL;
    if (inner->kind == AST_READ && inner->read.message.whole)
        subject = inner->read.subject;
    else if (inner->kind == AST_CASE)
        subject = inner->match.subject;
    const char *name = subject && subject->kind == AST_NAME && !is_qualified(subject->name)
                           ? subject->name.text
                           : NULL;
    if (inner->kind == AST_WRITE)
        name = inner->one.name.text;
    const Binding *binding = name ? scope_find(&value->elaborator->scope, name) : NULL;
    return binding && (binding->var || binding->cell == value->destination->cell) ? NULL : name;
}

static CoreTerm *end_shift(Value *value, Operand inner) {
    Elaborator *elaborator = value->elaborator;
    if (!type_is_complete(value->type))
        value->type = type_shift(elaborator->store, TYPE_DOWN, value->mode, inner.type);
    if (!value->destination->type)
        require_well_formed(elaborator->checker, value->type, value->term->span);
    CoreTerm write = {.kind = CORE_WRITE_SHIFT, .one.subject = inner.var};
    return after_part(value, inner, end_value(value, &write));
}

// The rule ↓R⁰, and the atomic writes.
static CoreTerm *write_shift(Value value) {
    Elaborator *elaborator = value.elaborator;
    Expectation expected = value.shape->right ? expect(value.shape->right, value.mode)
                                              : expect_any(elaborator, value.mode);
    const AstTerm *inner = value.term->one.inner;
    const char *name = new_cell_name(&value);
    return end_shift(&value,
                     name ? elaborate_writer(elaborator, inner, expected, CUT_SEQUENTIAL, name)
                          : elaborate_operand(elaborator, inner, expected));
}

// The rule futR: `promise <- (result := P; shift(result)); shift(promise)`.
static CoreTerm *write_future(Value value) {
    Elaborator *elaborator = value.elaborator;
    TypeStore *store = elaborator->store;
    Span span = value.term->span;
    Type *known = value.shape->right ? value.shape->right : type_unknown(store, value.mode);
    Destination *promise = destination_new(elaborator, expect(known, value.mode));
    if (type_unfold(known)->kind != TYPE_DOWN && !type_is_unknown(known))
        reject(elaborator->checker, ERROR_TYPE, span, NULL, "expected `%s`, found a future",
               shown(elaborator->checker, value.type));

    Value inner = begin_value(elaborator, value.term, promise, TYPE_DOWN, "a future");
    Type *result = inner.shape->right ? inner.shape->right : type_unknown(store, inner.mode);
    log_writer(&elaborator->usage, &promise->type, CUT_CONCURRENT, span);
    Operand computed =
        elaborate_operand(elaborator, value.term->one.inner, expect(result, inner.mode));
    log_end(&elaborator->usage);
    CoreTerm *writer = end_shift(&inner, as_process(elaborator, computed, CUT_SEQUENTIAL));
    Type *type = destination_finish(elaborator, promise, span);
    return end_shift(
        &value, (Operand){new_var(elaborator, NULL, type), type, writer, CUT_CONCURRENT, span});
}

CoreTerm *elaborate_value(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    if (term->kind == AST_UNIT)
        return write_unit(begin_value(elaborator, term, destination, TYPE_UNIT, "`()`"));
    if (term->kind == AST_LABEL)
        return write_label(begin_value(elaborator, term, destination, TYPE_SUM,
                                       term->one.is_list ? "a list" : "a label"));
    if (term->kind == AST_SHIFT)
        return write_shift(begin_value(elaborator, term, destination, TYPE_DOWN, "a `shift`"));
    if (term->kind == AST_FUTURE)
        return write_future(begin_value(elaborator, term, destination, TYPE_DOWN, "a future"));
    return write_pair(begin_value(elaborator, term, destination, TYPE_PAIR, "a pair"));
}
