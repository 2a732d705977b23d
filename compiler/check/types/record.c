#include "check/types/record.h"

#include <stdlib.h>
#include <string.h>

#include "support/text.h"

static int compare_fields(const void *first, const void *second) {
    return strcmp(((const Choice *)first)->label, ((const Choice *)second)->label);
}

static Choices sorted(TypeStore *store, Choices fields) {
    fields.items = arena_copy(store->arena, fields.items, fields.count * sizeof(Choice));
    fields.capacity = fields.count;
    qsort(fields.items, fields.count, sizeof(Choice), compare_fields);
    return fields;
}

// The store tells types apart by the addresses of their labels.
static const char *kept(TypeStore *store, const char *text) {
    void **slot = table_name_slot(store->arena, &store->record_names, text);
    if (!*slot)
        *slot = arena_format(store->arena, "%s", text);
    return *slot;
}

const char *record_label(TypeStore *store, Choices fields) {
    Text label = {.arena = store->arena};
    fields = sorted(store, fields);
    VEC_EACH (field, fields)
        text_format(&label, "%c%s", field == fields.items ? '{' : ',', field->label);
    text_format(&label, "}");
    return kept(store, text_string(&label));
}

Type *type_record(TypeStore *store, const Mode *mode, Choices fields) {
    Choices in_order = sorted(store, fields), only = {0};
    Type *tuple = in_order.items[in_order.count - 1].type;
    for (size_t i = in_order.count - 1; i-- > 0;)
        tuple = type_binary(store, TYPE_PAIR, mode, in_order.items[i].type, tuple);
    VEC_PUSH(store->arena, only, (Choice){record_label(store, fields), tuple});
    return type_choices(store, TYPE_SUM, mode, only);
}

bool type_is_record(Type *type) {
    Type *shape = type_unfold(type);
    if (!has_record_label(shape))
        return false;
    // Whoever writes the label out may put anything under it.
    Choice only = shape->choices.items[0];
    for (const char *comma = strchr(only.label, ','); comma; comma = strchr(comma + 1, ',')) {
        if (type_unfold(only.type)->kind != TYPE_PAIR)
            return false;
        only.type = type_unfold(only.type)->right;
    }
    return true;
}

Choices record_fields(TypeStore *store, Type *type) {
    Choices fields = {0};
    if (!type_is_record(type))
        return fields;
    Choice only = type_unfold(type)->choices.items[0];
    Type *rest = only.type;
    for (const char *name = only.label + 1; name; name = next_field_name(name)) {
        size_t length = (size_t)field_name_length(name);
        Choice field = {kept(store, arena_string(store->arena, name, length)), rest};
        if (next_field_name(name)) {
            field.type = type_unfold(rest)->left;
            rest = type_unfold(rest)->right;
        }
        VEC_PUSH(store->arena, fields, field);
    }
    return fields;
}

bool is_canonical_record(TypeStore *store, Type *type) {
    Choices fields = record_fields(store, type);
    for (size_t i = 1; i < fields.count; i++)
        if (compare_fields(&fields.items[i - 1], &fields.items[i]) >= 0)
            return false;
    return fields.count > 0;
}

const Choice *find_field(Choices fields, const char *name) {
    size_t low = 0, high = fields.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = strcmp(name, fields.items[middle].label);
        if (order == 0)
            return &fields.items[middle];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}
