#include "opt/analysis/shape.h"

#include "ir/walk.h"

static Shape *new_shape(Shapes *shapes, const IrType *type) {
    bool scalar = type->kind != IR_TUPLE && type->kind != IR_DATA && type->kind != IR_BUFFER;
    return scalar ? NULL : NEW(shapes->program->arena, Shape, 0);
}

static Shape *root_of(Shape *shape) {
    while (shape && shape->parent) {
        if (shape->parent->parent)
            shape->parent = shape->parent->parent;
        shape = shape->parent;
    }
    return shape;
}

static Shape *shape_at(Shapes *shapes, Shape **place, const IrType *type) {
    if (!*place)
        *place = new_shape(shapes, type);
    return root_of(*place);
}

Shape *shape_of(Shapes *shapes, const IrValue *value) {
    return shape_at(shapes, &shapes->of_values[value->id], value->type);
}

Shape *shape_of_result(Shapes *shapes, const IrFunction *function) {
    if (!function->results.count)
        return NULL;
    return shape_at(shapes, &shapes->of_results[function->id], function->results.items[0]);
}

Shape *shape_in(const Slot *slot) {
    return root_of(slot->shape);
}

static void **member_slot(Shapes *shapes, const Shape *shape, const IrVariant *variant) {
    const void *key[] = {shape, variant};
    return table_slot(shapes->program->arena, &shapes->members, key, sizeof key);
}

static Member *member(Shapes *shapes, Shape *shape, IrVariant *variant, IrTypes fields) {
    Arena *arena = shapes->program->arena;
    void **slot = member_slot(shapes, shape, variant);
    if (*slot)
        return *slot;
    Member *added = *slot = NEW(arena, Member, .variant = variant, .slot_count = fields.count,
                                .slots = NEW_ARRAY(arena, Slot, fields.count));
    for (size_t i = 0; i < fields.count; i++)
        added->slots[i].shape = new_shape(shapes, fields.items[i]);
    VEC_PUSH(arena, shape->members, added);
    return added;
}

Member *variant_member(Shapes *shapes, Shape *shape, IrVariant *variant) {
    return member(shapes, root_of(shape), variant, variant->fields);
}

Member *tuple_member(Shapes *shapes, Shape *shape, const IrType *tuple) {
    return member(shapes, root_of(shape), NULL, tuple->parts);
}

Member *element_member(Shapes *shapes, const IrTerm *op) {
    bool makes_it = op->op == OP_NEW_BUFFER || op->op == OP_RECYCLE;
    const IrValue *buffer = makes_it ? op->defs.items[op->defs.count - 1] : op->args.items[0];
    return variant_member(shapes, shape_of(shapes, buffer), op->variant);
}

static void unify(Shapes *shapes, Shape *a, Shape *b) {
    a = root_of(a);
    b = root_of(b);
    if (a == b)
        return;
    Shape *smaller = a->members.count < b->members.count ? a : b;
    smaller->parent = smaller == a ? b : a;
    VEC_EACH (item, smaller->members) {
        Member *moved = *item;
        Shape *root = root_of(smaller); // unifying the slots may have merged it again
        void **slot = member_slot(shapes, root, moved->variant);
        Member *kept = *slot;
        if (!kept) {
            *slot = moved;
            VEC_PUSH(shapes->program->arena, root->members, moved);
            continue;
        }
        kept->constructed |= moved->constructed;
        for (size_t i = 0; i < kept->slot_count; i++)
            unify(shapes, kept->slots[i].shape, moved->slots[i].shape);
    }
}

static void unify_values(Shapes *shapes, IrValues a, IrValues b) {
    for (size_t i = 0; i < a.count; i++)
        unify(shapes, shape_of(shapes, a.items[i]), shape_of(shapes, b.items[i]));
}

static void unify_slots(Shapes *shapes, const Member *member, IrValue *const *values,
                        size_t count) {
    for (size_t i = 0; i < count; i++)
        unify(shapes, member->slots[i].shape, shape_of(shapes, values[i]));
}

// The last of `values` is the argument, if the selector takes one.
static void unify_entry(Shapes *shapes, Shape *closure, IrVariant *selector, IrValues values,
                        Shape *result) {
    const Member *entry = variant_member(shapes, closure, selector);
    if (entry->slot_count > 1)
        unify(shapes, entry->slots[0].shape, shape_of(shapes, values.items[values.count - 1]));
    unify(shapes, entry->slots[entry->slot_count - 1].shape, result);
}

static void unify_construct(Shapes *shapes, const IrTerm *term) {
    Shape *shape = shape_of(shapes, term->defs.items[0]);
    Member *made = variant_member(shapes, shape, term->variant);
    made->constructed = true;
    unify_slots(shapes, made, term->args.items, term->args.count);
    VEC_EACH (entry, term->variant->entries) {
        IrValues params = entry->function->params;
        unify_values(shapes, term->args, params);
        unify_entry(shapes, shape, entry->selector, params,
                    shape_of_result(shapes, entry->function));
    }
}

static void unify_tuple(Shapes *shapes, const IrValue *tuple, IrValues parts) {
    unify_slots(shapes, tuple_member(shapes, shape_of(shapes, tuple), tuple->type), parts.items,
                parts.count);
}

static void unify_op(Shapes *shapes, const IrTerm *op) {
    if (op->op == OP_GET || op->op == OP_AT)
        unify_slots(shapes, element_member(shapes, op), op->defs.items, 1);
    else if (op->op == OP_SET)
        unify_slots(shapes, element_member(shapes, op), &op->args.items[IR_PLACE_OPERANDS], 1);
    else if (op->op == OP_FREEZE || op->op == OP_RECYCLE || op->op == OP_UNOWNED)
        unify(shapes, shape_of(shapes, op->args.items[0]), shape_of(shapes, op->defs.items[0]));
    else if (op->op == OP_SAME_BUFFER) // a join goes on with only one of the two
        unify(shapes, shape_of(shapes, op->args.items[0]), shape_of(shapes, op->args.items[1]));
}

static void unify_term(Shapes *shapes, const IrTerm *term, Shape *result) {
    IrValue *const *args = term->args.items;
    switch (term->kind) {
    case IR_OP:
        unify_op(shapes, term);
        break;
    case IR_PACK:
        unify_tuple(shapes, term->defs.items[0], term->args);
        break;
    case IR_UNPACK:
        unify_tuple(shapes, args[0], term->defs);
        break;
    case IR_CONSTRUCT:
        unify_construct(shapes, term);
        break;
    case IR_AWAIT:
        unify_values(shapes, term->defs, term->args);
        break;
    case IR_CALL:
        unify_values(shapes, term->args, term->callee->params);
        VEC_EACH (def, term->defs)
            unify(shapes, shape_of(shapes, *def), shape_of_result(shapes, term->callee));
        break;
    case IR_INVOKE:
        unify_entry(shapes, shape_of(shapes, args[0]), term->variant, term->args,
                    shape_of(shapes, term->defs.items[0]));
        break;
    case IR_JUMP:
        unify_values(shapes, term->args, term->target->arms.items[0].defs);
        break;
    case IR_RETURN:
        if (term->args.count)
            unify(shapes, shape_of(shapes, args[0]), result);
        break;
    case IR_MATCH: // values flow into and out of arms, which the caller sees to
    case IR_FORK:
    case IR_DELAY:
    case IR_JOIN:
    case IR_FREE: // nothing flows through these
    case IR_DROP:
    case IR_CHECK:
    case IR_INPUT:
    case IR_POLL:
    case IR_IF:
    case IR_FAIL:
        IR_LATE_KINDS(IR_CASE)
        break;
    }
}

static void unify_chain(Shapes *shapes, const IrTerm *term, Shape *result) {
    for (; term; term = term->next) {
        unify_term(shapes, term, result);
        VEC_EACH (arm, term->arms) {
            if (arm->variant)
                unify_slots(
                    shapes,
                    variant_member(shapes, shape_of(shapes, term->args.items[0]), arm->variant),
                    arm->defs.items, arm->defs.count);
            unify_chain(shapes, arm->body,
                        ir_has_writer(term) ? shape_of(shapes, term->defs.items[0]) : result);
        }
    }
}

Shapes *find_shapes(IrProgram *program) {
    Arena *arena = program->arena;
    Shapes *shapes = NEW(arena, Shapes, .program = program,
                         .of_values = NEW_ARRAY(arena, Shape *, program->value_count),
                         .of_results = NEW_ARRAY(arena, Shape *, program->function_count));
    VEC_EACH (function, program->functions)
        unify_chain(shapes, (*function)->body, shape_of_result(shapes, *function));
    return shapes;
}
