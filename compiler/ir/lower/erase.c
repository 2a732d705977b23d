#include "ir/lower/erase.h"

#include "check/types/record.h"

// Types that subtyping relates differ only inside sums and continuations, which are not looked
// into, so they are erased alike.
typedef struct {
    IrType *type; // NULL while its parts are being erased
    bool endless; // going into its parts, one can go on for ever
} Erasure;

static bool is_linear(const Type *type) {
    return !type->mode->weakening && !type->mode->contraction;
}

static size_t parts_of(Type *type, Type *parts[2]) {
    size_t count = 0;
    if (type->kind == TYPE_PAIR)
        parts[count++] = type->left;
    if (type->kind == TYPE_PAIR || type->kind == TYPE_DOWN)
        parts[count++] = type->right;
    if (has_record_label(type))
        parts[count++] = type->choices.items[0].type;
    return count;
}

static Erasure *erasure_of(Eraser *eraser, Type *type);

static IrType *erase_tuple(Eraser *eraser, Type *type, Erasure *erasure) {
    Type *parts[2];
    IrType *erased[2];
    size_t count = parts_of(type, parts);
    uint32_t width = 0;
    for (size_t i = 0; i < count; i++) {
        Erasure *part = erasure_of(eraser, parts[i]);
        erasure->endless |= !part->type || part->endless;
        erased[i] = part->type;
        width += part->type ? part->type->width : 0;
    }
    IrTypeTable *types = &eraser->program->types;
    if (erasure->endless || width > SEAX_MAX_RESULTS)
        return ir_data_type(types, is_linear(type));
    return ir_type(types, IR_TUPLE, is_linear(type), erased, count);
}

// A record adds nothing to the tuple of its fields. If it contains itself, the pair on the way is
// already a box; only a record of one field may need its own.
static IrType *erase_record(Eraser *eraser, Type *type, Erasure *erasure) {
    IrTypeTable *types = &eraser->program->types;
    Choice only = type->choices.items[0];
    Erasure *tuple = erasure_of(eraser, only.type);
    erasure->endless = !tuple->type || tuple->endless;
    IrType *box = ir_data_type(types, is_linear(type));
    if (erasure->endless && type_unfold(only.type)->kind != TYPE_PAIR)
        return box;
    return ir_record_type(types, only.label, is_linear(type), erasure->endless ? box : tuple->type);
}

static IrType *erase_array(IrProgram *program, bool linear) {
    IrTypeTable *types = &program->types;
    IrType *integer = ir_scalar_type(types, IR_INT);
    IrType *parts[] = {ir_buffer_type(types, !linear && !program->has_foreign_buffers), integer,
                       integer};
    return ir_type(types, IR_TUPLE, linear, parts, sizeof parts / sizeof *parts);
}

static IrType *erase_head(Eraser *eraser, Type *type, Erasure *erasure) {
    IrTypeTable *types = &eraser->program->types;
    switch (type->kind) {
    case TYPE_INT:
        return ir_scalar_type(types, IR_INT);
    case TYPE_FLOAT:
        return ir_scalar_type(types, IR_FLOAT);
    case TYPE_BOOL:
        return ir_scalar_type(types, IR_BOOL);
    case TYPE_STRING:
        return ir_scalar_type(types, IR_STRING);
    case TYPE_IO:
        return ir_type(types, IR_TUPLE, true, NULL, 0);
    case TYPE_ARRAY:
    case TYPE_FROZEN:
        return erase_array(eraser->program, type->kind == TYPE_ARRAY);
    case TYPE_UNIT:
    case TYPE_PAIR:
    case TYPE_DOWN:
        return erase_tuple(eraser, type, erasure);
    case TYPE_SUM:
        if (has_record_label(type))
            return erase_record(eraser, type, erasure);
        return ir_data_type(types, is_linear(type));
    case TYPE_WITH:
    case TYPE_FUNCTION:
    case TYPE_UP:
        return ir_data_type(types, is_linear(type));
    case TYPE_NAME:
    case TYPE_PARAMETER:
        break; // unfolded, and specialised away
    }
    __builtin_unreachable();
}

static Erasure *erasure_of(Eraser *eraser, Type *type) {
    Arena *arena = eraser->program->arena;
    type = type_unfold(type);
    void **slot = table_slot(arena, &eraser->known, &type, sizeof type);
    if (*slot)
        return *slot;
    Erasure *erasure = *slot = NEW(arena, Erasure, 0);
    erasure->type = erase_head(eraser, type, erasure);
    return erasure;
}

IrType *ir_erase(Eraser *eraser, Type *type) {
    return erasure_of(eraser, type)->type;
}

IrVariant *ir_box_variant(Eraser *eraser, Type *type) {
    type = type_unfold(type);
    Type *parts[2];
    IrType *fields[2];
    size_t count = parts_of(type, parts);
    for (size_t i = 0; i < count; i++)
        fields[i] = ir_erase(eraser, parts[i]);
    return ir_label(&eraser->program->types, "(box)", is_linear(type), fields, count);
}
