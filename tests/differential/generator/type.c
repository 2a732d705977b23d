#include "type.h"

#include <string.h>

// The types, or pairs of types, on the way from the root of a walk.
typedef struct Trail {
    const Type *first, *second;
    const struct Trail *earlier;
} Trail;

Type *basic_type(TypeKind kind) {
    static Type types[] = {
        {.kind = INT}, {.kind = FLOAT}, {.kind = BOOL}, {.kind = STRING}, {.kind = IO}};
    return &types[kind];
}

Type *make_type(Generator *gen, TypeKind kind, Mode mode, Type *first, Type *second) {
    return NEW(gen->arena, Type, kind, mode, {first, second},
               .count = (first != NULL) + (second != NULL));
}

void add_label(Type *choice, Type *payload) {
    char label = 'a';
    while (memchr(choice->labels, label, choice->count))
        label++;
    choice->labels[choice->count] = label;
    choice->parts[choice->count++] = payload;
}

bool is_scalar(const Type *type) {
    return type->kind < IO || type->kind == FROZEN;
}

bool is_array(const Type *type) {
    return type->kind == ARRAY || type->kind == FROZEN;
}

bool is_negative(const Type *type) {
    return type->kind >= FUNCTION && type->kind <= UP;
}

bool is_reusable(const Type *type) {
    return type->kind == UP && type->derived && type->mode == UNR &&
           type->parts[0]->kind == FUNCTION;
}

bool is_future(const Type *type) {
    if (type->kind != DOWN || type->parts[0]->kind != DOWN || type->parts[0]->mode != type->mode)
        return false;
    const Type *result = type->parts[0]->parts[0];
    return is_scalar(result) || result->mode == type->mode;
}

bool is_list(const Type *type) {
    return type->kind == SUM && type->count == 2 && type->labels[1] == CONS &&
           type->parts[1]->parts[1] == type;
}

Type *item_type(const Type *list) {
    return list->parts[1]->parts[0];
}

static bool repeats(const Trail *trail) {
    for (const Trail *step = trail->earlier; step; step = step->earlier)
        if (step->first == trail->first && step->second == trail->second)
            return true;
    return false;
}

static bool fits(const Type *small, const Type *large, const Trail *earlier);

// Every label of the one with fewer is in the other, and their payloads fit.
static bool choices_fit(const Type *small, const Type *large, const Trail *trail) {
    const Type *fewer = small->kind == SUM ? small : large;
    for (size_t i = 0; i < fewer->count; i++) {
        const char *in_small = memchr(small->labels, fewer->labels[i], small->count);
        const char *in_large = memchr(large->labels, fewer->labels[i], large->count);
        if (!in_small || !in_large ||
            !fits(small->parts[in_small - small->labels], large->parts[in_large - large->labels],
                  trail))
            return false;
    }
    return true;
}

static bool fits(const Type *small, const Type *large, const Trail *earlier) {
    Trail trail = {small, large, earlier};
    if (small == large || repeats(&trail))
        return true;
    if (small->kind != large->kind || small->mode != large->mode)
        return false;
    if (small->kind == SUM || small->kind == WITH)
        return choices_fit(small, large, &trail);
    if (small->count != large->count)
        return false;
    if (small->kind == ARRAY && !fits(large->parts[0], small->parts[0], &trail))
        return false;
    for (size_t i = 0; i < small->count; i++) {
        bool flips = small->kind == FUNCTION && i == 0;
        if (!fits((flips ? large : small)->parts[i], (flips ? small : large)->parts[i], &trail))
            return false;
    }
    return true;
}

bool is_subtype(const Type *small, const Type *large) {
    return fits(small, large, NULL);
}

static bool has_place_within(const Type *whole, const Type *part, int depth) {
    if (is_subtype(part, whole))
        return true;
    for (size_t i = whole->kind == FUNCTION; i < whole->count && depth > 0; i++)
        if (has_place_within(whole->parts[i], part, depth - 1))
            return true;
    return false;
}

bool has_place_for(const Type *whole, const Type *part) {
    return has_place_within(whole, part, 3);
}

static bool holds(const Type *type, bool (*is_sought)(const Type *), const Trail *earlier) {
    Trail trail = {type, NULL, earlier};
    if (repeats(&trail))
        return false;
    for (size_t i = 0; i < type->count; i++)
        if (is_sought(type) || holds(type->parts[i], is_sought, &trail))
            return true;
    return false;
}

bool is_printable(const Type *type) {
    return !holds(type, is_negative, NULL);
}

bool holds_array(const Type *type) {
    return holds(type, is_array, NULL);
}
