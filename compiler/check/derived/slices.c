#include "check/derived/slices.h"

#include "check/types/record.h"

static void write_slice_map(Builder *builder, Type *type);

static const Recipe MAP_SLICES = {"map_slices", write_slice_map};

bool is_slice_type(TypeStore *store, Type *type) {
    Type *shape = type_unfold(type);
    if (!has_record_label(shape) ||
        strcmp(shape->choices.items[0].label, "{_slice_from,_slice_to,_slice_whole}") != 0)
        return false;
    Choices fields = record_fields(store, shape);
    return fields.count == 3 && type_unfold(fields.items[0].type)->kind == TYPE_INT &&
           type_unfold(fields.items[1].type)->kind == TYPE_INT &&
           type_unfold(fields.items[2].type)->kind == TYPE_STRING;
}

Slice open_slice(Builder *builder, CoreVar *slice, Type *type) {
    CoreVar *fields = open_fields(builder, slice, type);
    Halves outer = open_pair(builder, fields, fields->type);
    Halves inner = open_pair(builder, outer.second, outer.second->type);
    return (Slice){.from = outer.first, .to = inner.first, .whole = inner.second};
}

CoreTerm copy_of_slice(Builder *builder, CoreVar *slice, Type *type) {
    Slice parts = open_slice(builder, slice, type);
    return service_term(builder->store->string, "seax_slice_copy",
                        VARS(builder, parts.whole, parts.from, parts.to));
}

static bool holds_slice(TypeStore *store, Type *type, Table *seen, Arena *arena) {
    Type *shape = type_unfold(type);
    void **slot = table_slot(arena, seen, &shape, sizeof shape);
    if (*slot)
        return false;
    *slot = shape;
    if (is_slice_type(store, shape))
        return true;
    if (shape->kind == TYPE_PAIR)
        return holds_slice(store, shape->left, seen, arena) ||
               holds_slice(store, shape->right, seen, arena);
    for (size_t i = 0; shape->kind == TYPE_SUM && i < shape->choices.count; i++)
        if (holds_slice(store, shape->choices.items[i].type, seen, arena))
            return true;
    return false;
}

CoreTerm map_slices_term(const Builder *builder, CoreVar *value, Type *type, CoreVar *f) {
    Deriver *deriver = builder->deriver;
    if (!holds_slice(builder->store, type, &(Table){0}, deriver->arena))
        return identity_term(value);
    deriver->slice_function = f->type;
    return recipe_term(builder, &MAP_SLICES, type, type, VARS(builder, value, f));
}

static void map_sum(Builder *builder, CoreVar *value, Type *sum, CoreVar *f) {
    CoreTerm *cases = open_cases(builder, value, sum->choices.count);
    VEC_EACH (choice, sum->choices) {
        CoreVar *payload;
        Builder arm = add_case(builder, cases, *choice, &payload);
        payload = compute(&arm, map_slices_term(&arm, payload, choice->type, f));
        conclude(&arm, (CoreTerm){
                           .kind = CORE_WRITE_LABEL, .type = sum, .one = {payload, choice->label}});
    }
}

static void write_slice_map(Builder *builder, Type *type) {
    CoreVar *value = add_parameter(builder, "value", type);
    CoreVar *f = add_parameter(builder, "f", builder->deriver->slice_function);
    if (is_slice_type(builder->store, type)) {
        CoreTerm force = {
            .kind = CORE_FORCE, .type = type_unfold(f->type)->right, .one.subject = f};
        conclude(
            builder,
            (CoreTerm){.kind = CORE_APPLY, .type = type, .two = {compute(builder, force), value}});
    } else if (type->kind == TYPE_SUM) {
        map_sum(builder, value, type, f);
    } else {
        Halves halves = open_pair(builder, value, type);
        CoreVar *first = compute(builder, map_slices_term(builder, halves.first, type->left, f));
        CoreVar *second = compute(builder, map_slices_term(builder, halves.second, type->right, f));
        conclude(builder, pair_term(type, first, second));
    }
}
