#include "ir/type.h"

#include <string.h>

#include "support/text.h"

static IrTypes copy_of(Arena *arena, IrType *const *types, size_t count) {
    return (IrTypes){arena_copy(arena, types, count * sizeof(IrType *)), count, count};
}

IrType *ir_type(IrTypeTable *table, IrTypeKind kind, bool linear, IrType *const *parts,
                size_t part_count) {
    uintptr_t key[5] = {kind, linear};
    for (size_t i = 0; i < part_count; i++)
        key[2 + i] = (uintptr_t)parts[i];
    void **slot = table_slot(table->arena, &table->types, key, sizeof key);
    if (!*slot) {
        uint32_t width = 0;
        for (size_t i = 0; i < part_count; i++)
            width += parts[i]->width;
        *slot = NEW(table->arena, IrType, kind, linear, copy_of(table->arena, parts, part_count),
                    width ? width : 1);
    }
    return *slot;
}

IrType *ir_scalar_type(IrTypeTable *table, IrTypeKind kind) {
    return ir_type(table, kind, false, NULL, 0);
}

IrType *ir_data_type(IrTypeTable *table, bool linear) {
    return ir_type(table, IR_DATA, linear, NULL, 0);
}

IrVariant *ir_label(IrTypeTable *table, const char *name, bool linear, IrType *const *fields,
                    size_t field_count) {
    Text key = {.arena = table->arena};
    text_add_bytes(&key, name, strlen(name) + 1);
    text_add_bytes(&key, (const char *)&linear, sizeof linear);
    text_add_bytes(&key, (const char *)fields, field_count * sizeof(IrType *));
    void **slot = table_slot(table->arena, &table->variants, key.bytes, key.length);
    if (!*slot)
        *slot = NEW(table->arena, IrVariant, .name = name, .linear = linear,
                    .fields = copy_of(table->arena, fields, field_count));
    return *slot;
}

IrVariant *ir_element(IrTypeTable *table, IrType *type) {
    return ir_label(table, "(element)", false, &type, 1);
}

bool ir_is_number(const IrType *type) {
    return type->kind == IR_INT || type->kind == IR_FLOAT || type->kind == IR_BOOL;
}

IrFunction *ir_entry_for(const IrVariant *closure, const IrVariant *selector) {
    VEC_EACH (entry, closure->entries)
        if (entry->selector == selector)
            return entry->function;
    return NULL;
}
