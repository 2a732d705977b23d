#include "tools/explain/flow.h"

#include "ir/use.h"
#include "ir/walk.h"

struct Flow {
    Arena *arena;
    Table groups; // by place
};

// A place is a value or a family by itself, a result of a function, or a field of a variant.
static Group *group_at(Flow *flow, const void *thing, size_t index, const IrType *type) {
    const IrFamily *family = ir_family_of(type);
    IrTypeKind kind = (type->kind == IR_FUTURE ? type->parts.items[0] : type)->kind;
    if (!family && kind != IR_STRING && kind != IR_BUFFER)
        return NULL;
    uintptr_t place[] = {(uintptr_t)(family ? family : thing), family ? 0 : index};
    void **slot = table_slot(flow->arena, &flow->groups, place, sizeof place);
    if (!*slot)
        *slot = NEW(flow->arena, Group, .family = family);
    Group *group = *slot;
    for (; group->merged_into; group = group->merged_into)
        if (group->merged_into->merged_into) // halves the path, for the next search
            group->merged_into = group->merged_into->merged_into;
    return group;
}

Group *group_of(Flow *flow, const IrValue *value) {
    return group_at(flow, value, 0, value->type);
}

static Group *group_of_field(Flow *flow, const IrVariant *variant, size_t field) {
    return group_at(flow, variant, field, variant->fields.items[field]);
}

static Group *group_of_result(Flow *flow, const IrFunction *function, size_t result) {
    return group_at(flow, function, result, function->results.items[result]);
}

static void unite(Group *group, Group *other) {
    if (!group || !other || group == other || group->family || other->family)
        return;
    group->merged_into = other;
    other->is_allocated |= group->is_allocated;
    other->is_frozen |= group->is_frozen;
}

// A constant is left out, since it may stand in places that have nothing else in common.
static void merge(Flow *flow, const IrValue *value, Group *other) {
    if (value->kind == IR_VARIABLE)
        unite(group_of(flow, value), other);
}

static void follow_fields(Flow *flow, const IrVariant *variant, IrValues values) {
    for (size_t i = 0; i < values.count && i < variant->fields.count; i++)
        merge(flow, values.items[i], group_of_field(flow, variant, i));
}

static void follow_results(Flow *flow, const IrFunction *function, IrValues values) {
    for (size_t i = 0; i < values.count && i < function->results.count; i++)
        merge(flow, values.items[i], group_of_result(flow, function, i));
}

// What is only lent is left out, since a borrower can neither share it nor write over it.
static void follow_arguments(Flow *flow, const IrTerm *term) {
    IrValues params = ir_params_of(term);
    for (size_t i = 0; i < params.count; i++)
        if (!params.items[i]->borrowed)
            merge(flow, term->args.items[i], group_of(flow, params.items[i]));
}

static void follow_op(Flow *flow, const IrTerm *op) {
    if (ir_is_access(op) && (op->op == OP_SET || op->defs.count)) {
        merge(flow, op->op == OP_SET ? op->args.items[IR_PLACE_OPERANDS] : op->defs.items[0],
              group_of_field(flow, op->variant, op->field));
    } else if (op->op == OP_FREEZE) {
        Group *group = group_of(flow, op->args.items[0]);
        group->is_frozen = true;
        VEC_EACH (frozen, op->defs)
            merge(flow, *frozen, group);
    } else if (ir_allocates(op)) {
        VEC_EACH (made, op->defs)
            group_of(flow, *made)->is_allocated = true;
    }
}

static void follow_term(Flow *flow, const IrFunction *function, const IrTerm *term) {
    IrKind kind = term->kind;
    follow_arguments(flow, term);
    if (term->callee)
        follow_results(flow, term->callee, term->defs);
    else if (kind == IR_RETURN)
        follow_results(flow, function, term->args);
    else if (kind == IR_OP)
        follow_op(flow, term);
    else if (kind == IR_CONSTRUCT || kind == IR_REUSE)
        follow_fields(flow, term->variant, term->args);
    else if (kind == IR_STORE || kind == IR_LOAD)
        merge(flow, kind == IR_STORE ? term->args.items[1] : term->defs.items[0],
              group_of_field(flow, term->variant, term->field));
    else if (kind == IR_AWAIT && term->defs.count)
        merge(flow, term->args.items[0], group_of(flow, term->defs.items[0]));
    VEC_EACH (arm, term->arms)
        if (arm->variant)
            follow_fields(flow, arm->variant, arm->defs);
}

// A reuse does not name the fields that it leaves as they are.
static void follow_unchanged_fields(Flow *flow, const IrTerm *reuse) {
    for (size_t i = 0; i < reuse->variant->fields.count; i++)
        if (reuse->args.items[i]->kind == IR_UNCHANGED && i < reuse->old_variant->fields.count)
            unite(group_of_field(flow, reuse->old_variant, i),
                  group_of_field(flow, reuse->variant, i));
}

static void note_container(Flow *flow, const IrFamily *family) {
    Group *container = group_at(flow, family, 0, family->type);
    VEC_EACH (variant, family->variants) {
        for (size_t i = 0; i < (*variant)->fields.count; i++) {
            Group *part = group_of_field(flow, *variant, i);
            if (part && part != container)
                VEC_PUSH(flow->arena, part->containers, container);
        }
    }
}

Flow *follow_values(const IrProgram *ir) {
    Flow *flow = NEW(ir->arena, Flow, .arena = ir->arena);
    VEC_EACH (function, ir->functions) {
        IR_EACH_TERM (term, (*function)->body) {
            follow_term(flow, *function, term);
            if (term->kind == IR_REUSE)
                follow_unchanged_fields(flow, term);
        }
    }
    VEC_EACH (family, ir->types.families)
        if ((*family)->maybe_shared)
            note_container(flow, *family);
    return flow;
}
