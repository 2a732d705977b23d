#include "ir/type.h"

#include <string.h>

#include "check/types/record.h"
#include "support/text.h"

static IrTypes copy_of(Arena *arena, IrType *const *types, size_t count) {
    return (IrTypes){arena_copy(arena, types, count * sizeof(IrType *)), count, count};
}

IrType *ir_type(IrTypeTable *table, IrTypeKind kind, bool linear, IrType *const *parts,
                size_t part_count) {
    uintptr_t key[2 + IR_MOST_PARTS] = {kind, linear};
    for (size_t i = 0; i < part_count; i++)
        key[2 + i] = (uintptr_t)parts[i];
    void **slot = table_slot(table->arena, &table->types, key, sizeof key);
    if (!*slot) {
        uint32_t width = 0;
        for (size_t i = 0; i < part_count; i++)
            width += parts[i]->width;
        *slot = NEW(table->arena, IrType, .kind = kind, .linear = linear,
                    .parts = copy_of(table->arena, parts, part_count), .width = width ? width : 1);
    }
    return *slot;
}

static const char **field_names(Arena *arena, const char *label) {
    VEC(const char *) names = {0};
    for (const char *name = label + 1; name; name = next_field_name(name))
        VEC_PUSH(arena, names, arena_string(arena, name, (size_t)field_name_length(name)));
    VEC_PUSH(arena, names, NULL);
    return names.items;
}

IrType *ir_record_type(IrTypeTable *table, const char *label, bool linear, IrType *tuple) {
    IrType *nameless = ir_type(table, IR_TUPLE, linear, &tuple, 1);
    Text key = {.arena = table->arena};
    text_add_bytes(&key, label, strlen(label));
    text_add_bytes(&key, (const char *)&nameless, sizeof(IrType *));
    void **slot = table_slot(table->arena, &table->records, key.bytes, key.length);
    if (!*slot) {
        IrType *record = *slot = arena_copy(table->arena, nameless, sizeof *nameless);
        record->fields = field_names(table->arena, label);
    }
    return *slot;
}

IrType *ir_scalar_type(IrTypeTable *table, IrTypeKind kind) {
    return ir_type(table, kind, false, NULL, 0);
}

IrType *ir_data_type(IrTypeTable *table, bool linear) {
    return ir_type(table, IR_DATA, linear, NULL, 0);
}

IrType *ir_buffer_type(IrTypeTable *table, bool frozen) {
    if (!frozen)
        return ir_scalar_type(table, IR_BUFFER);
    void **slot = table_name_slot(table->arena, &table->types, "frozen");
    if (!*slot)
        *slot = NEW(table->arena, IrType, .kind = IR_BUFFER, .width = 1, .frozen = true);
    return *slot;
}

IrFamily *ir_family_new(IrTypeTable *table, bool linear) {
    IrFamily *family = NEW(table->arena, IrFamily, 0);
    family->type =
        NEW(table->arena, IrType, .kind = IR_DATA, .linear = linear, .width = 1, .family = family);
    VEC_PUSH(table->arena, table->families, family);
    return family;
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

IrVariant *ir_element(IrTypeTable *table, IrType *type, Narrowing narrowing) {
    static const char *const names[] = {[NOT_NARROW] = "(element)",
                                        [NARROW_BYTE] = "(byte)",
                                        [NARROW_INT32] = "(int32)",
                                        [NARROW_FLOAT32] = "(float32)"};
    IrVariant *element = ir_label(table, names[narrowing], false, &type, 1);
    element->narrowing = narrowing;
    return element;
}

size_t ir_element_bytes(const IrVariant *element) {
    if (element->fields.count == 1 && element->fields.items[0]->kind == IR_BOOL)
        return sizeof(bool);
    return element->fields.count * number_bytes(element->narrowing);
}

bool ir_is_number(const IrType *type) {
    return type->kind == IR_INT || type->kind == IR_FLOAT || type->kind == IR_BOOL;
}

bool ir_may_be_collected(const IrType *word) {
    if (word->kind == IR_FUTURE)
        return !word->linear || ir_may_be_collected(word->parts.items[0]);
    return word->kind == IR_BUFFER || word->kind == IR_STRING ||
           (word->family && word->family->blocks && word->family->maybe_shared);
}

SeaxPool ir_pool_for(const IrVariant *variant) {
    if (variant->layout.family->maybe_shared)
        return SEAX_COLLECTED;
    bool to_anything = false, to_more_than_cells = false;
    VEC_EACH (field, variant->fields) {
        to_anything |= ir_may_be_collected(*field);
        to_more_than_cells |=
            ir_may_be_collected((*field)->kind == IR_FUTURE ? (*field)->parts.items[0] : *field);
    }
    if (variant->linear)
        return to_anything ? SEAX_SCANNED : SEAX_PLAIN;
    return to_more_than_cells ? SEAX_SOLE_SCANNED
           : to_anything      ? SEAX_SOLE_FUTURES
                              : SEAX_SOLE_PLAIN;
}

bool ir_may_be_sole(const IrType *word) {
    if (word->linear)
        return false;
    if (word->kind == IR_FUTURE)
        return ir_may_be_sole(word->parts.items[0]);
    return word->kind == IR_STRING || word->frozen || (word->family && word->family->blocks);
}

// A quarter of the numbers are immediates: the even ones without the bit SEAX_SOLE.
bool ir_is_small(const IrType *word) {
    return word->kind == IR_BOOL ||
           (word->family && !word->family->blocks && word->family->immediates <= UINT8_MAX / 4);
}

bool ir_field_is_byte(const IrVariant *variant, size_t field) {
    return variant->layout.packed && ir_is_small(variant->fields.items[field]);
}

IrFamily *ir_family_of(const IrType *word) {
    return word->kind == IR_FUTURE ? word->parts.items[0]->family : word->family;
}

IrFunction *ir_entry_for(const IrVariant *closure, const IrVariant *selector) {
    VEC_EACH (entry, closure->entries)
        if (entry->selector == selector)
            return entry->function;
    return NULL;
}
