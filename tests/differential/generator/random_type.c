#include "type.h"

static Type *new_type(Generator *gen, Mode mode, int depth);

Type *random_scalar(Generator *gen) {
    static const TypeKind kinds[] = {INT, INT, INT, INT, INT, INT, INT, FLOAT, FLOAT, BOOL, STRING};
    return basic_type(ONE_OF(gen, kinds));
}

static Type *unit_type(Generator *gen, Mode mode) {
    return make_type(gen, UNIT, mode, NULL, NULL);
}

// Returns NULL if the program has none of that mode yet.
static Type *known_type(Generator *gen, Mode mode) {
    Type *chosen = NULL;
    size_t seen = 0;
    VEC_EACH (type, gen->types)
        if ((*type)->mode == mode && below(gen, ++seen) == 0)
            chosen = *type;
    return chosen;
}

// There is one for each element, so that it has one consumer.
Type *array_of(Generator *gen, TypeKind kind, Type *element) {
    VEC_EACH (known, gen->types)
        if ((*known)->kind == kind && (*known)->parts[0] == element)
            return *known;
    Type *array = make_type(gen, kind, LIN, element, NULL);
    VEC_PUSH(gen->arena, gen->types, array);
    return array;
}

// A type of its own, which the checker must find equal to a generic one.
Type *list_of(Generator *gen, Mode mode, Type *item) {
    Type *list =
        NEW(gen->arena, Type, SUM, mode, .labels = {NIL, CONS}, .count = 2, .recursive = true);
    list->parts[0] = unit_type(gen, mode);
    list->parts[1] = make_type(gen, PAIR, mode, item, list);
    VEC_EACH (known, gen->types)
        if (is_list(*known) && is_subtype(*known, list) && is_subtype(list, *known))
            return *known;
    VEC_PUSH(gen->arena, gen->types, list);
    return list;
}

static Type *part_type(Generator *gen, Mode mode, int depth) {
    if (gen->traits.has_arrays && chance(gen, mode == LIN ? 12 : 3)) {
        note(gen, FEATURE_ARRAY_IN_DATA);
        return random_array_type(gen, mode);
    }
    if (depth > 0 && chance(gen, 35))
        return new_type(gen, mode, depth - 1);
    Type *known = chance(gen, 15) ? known_type(gen, mode) : NULL;
    if (known)
        return known;
    return chance(gen, 8) ? unit_type(gen, mode) : random_scalar(gen);
}

static Type *spelt_either_way(Generator *gen, Type *type) {
    type->derived = chance(gen, 40);
    return type;
}

static Type *down_type(Generator *gen, Mode mode, int depth) {
    return make_type(gen, DOWN, mode, part_type(gen, mode_above(gen, mode), depth), NULL);
}

static Type *future_of(Generator *gen, Mode mode, Type *result) {
    Type *promise = make_type(gen, DOWN, mode, result, NULL);
    return spelt_either_way(gen, make_type(gen, DOWN, mode, promise, NULL));
}

// A pair or a function, with a new type on the left.
static Type *binary_type(Generator *gen, TypeKind kind, Mode mode, int depth, Type *right) {
    Type *left = chance(gen, 12) ? down_type(gen, mode, depth) : part_type(gen, mode, depth);
    Type *type = make_type(gen, kind, mode, left, right);
    type->derived = chance(gen, left->kind == DOWN ? 70 : 30);
    return type;
}

static Type *tuple_type(Generator *gen, Mode mode, int depth) {
    bool wide = chance(gen, 12);
    Type *tuple = part_type(gen, mode, depth);
    for (int more = wide ? 12 + below(gen, 3) : 1 + below(gen, 2); more > 0; more--)
        tuple = wide ? make_type(gen, PAIR, mode, random_scalar(gen), tuple)
                     : binary_type(gen, PAIR, mode, depth, tuple);
    return tuple;
}

static Type *record_type(Generator *gen, Mode mode, int depth) {
    Type *record = spelt_either_way(gen, make_type(gen, RECORD, mode, NULL, NULL));
    bool wide = chance(gen, 8);
    for (int count = wide ? MAX_PARTS - 1 : 1 + below(gen, 3); count > 0; count--)
        record->parts[record->count++] = part_type(gen, mode, wide ? 0 : depth);
    return record;
}

Type *random_record(Generator *gen, Mode mode) {
    Type *record = record_type(gen, mode, 1);
    if (chance(gen, 30))
        record->parts[0] = record_type(gen, mode, 0);
    VEC_PUSH(gen->arena, gen->types, record);
    return record;
}

static Type *choice_type(Generator *gen, TypeKind kind, Mode mode, int depth) {
    Type *choice = make_type(gen, kind, mode, NULL, NULL);
    bool wide = kind == SUM && chance(gen, 12);
    for (int count = wide ? 5 + below(gen, 2) : 1 + below(gen, 3); count > 0; count--) {
        bool bare = kind == SUM && !wide && chance(gen, 30);
        add_label(choice, bare ? unit_type(gen, mode) : part_type(gen, mode, wide ? 0 : depth));
    }
    return choice;
}

static Type *up_type(Generator *gen, Mode mode, int depth) {
    Mode lower = mode_below(gen, mode);
    Type *body = chance(gen, 40) ? binary_type(gen, FUNCTION, lower, 0, part_type(gen, lower, 0))
                                 : part_type(gen, lower, depth);
    return spelt_either_way(gen, make_type(gen, UP, mode, body, NULL));
}

Type *reusable_type(Generator *gen, Mode mode, Type *argument, Type *result) {
    Type *type = make_type(gen, UP, UNR, make_type(gen, FUNCTION, mode, argument, result), NULL);
    type->derived = true;
    return type;
}

static Type *new_type(Generator *gen, Mode mode, int depth) {
    if (mode == UNR && chance(gen, 12)) {
        Mode lower = mode_below(gen, UNR);
        Type *argument = part_type(gen, lower, 0);
        return reusable_type(gen, lower, argument, part_type(gen, lower, depth));
    }
    if (chance(gen, 15))
        return record_type(gen, mode, depth);
    int roll = below(gen, 100);
    if (roll < 24)
        return tuple_type(gen, mode, depth);
    if (roll < 46)
        return choice_type(gen, SUM, mode, depth);
    if (roll < 66)
        return binary_type(gen, FUNCTION, mode, depth, part_type(gen, mode, depth));
    if (roll < 75)
        return choice_type(gen, WITH, mode, depth);
    if (roll < 85)
        return up_type(gen, mode, depth);
    if (roll < 92)
        return down_type(gen, mode, depth);
    return future_of(gen, mode, part_type(gen, mode, depth));
}

// A payload in which `self` occurs.
static Type *recursive_payload(Generator *gen, Type *self) {
    Mode mode = self->mode;
    int roll = below(gen, 100);
    Type *tail = roll < 5    ? future_of(gen, mode, self)
                 : roll < 10 ? make_type(gen, UP, mode, self, NULL)
                             : self;
    if (self->kind == WITH && chance(gen, 50))
        return binary_type(gen, FUNCTION, mode, 0, tail);
    if (chance(gen, 12))
        return tail;
    if (chance(gen, 12))
        return make_type(gen, PAIR, mode, tail, part_type(gen, mode, 0));
    if (self->kind != WITH && chance(gen, 15)) {
        Type *record = record_type(gen, mode, 0);
        record->parts[record->count++] = tail;
        return record;
    }
    Type *payload = binary_type(gen, PAIR, mode, chance(gen, 30), tail);
    return self->kind != WITH && chance(gen, 25) ? make_type(gen, PAIR, mode, self, payload)
                                                 : payload;
}

Type *random_recursive_type(Generator *gen, Mode mode) {
    if (chance(gen, 20))
        return list_of(gen, mode, part_type(gen, mode, 1));
    static const TypeKind kinds[] = {SUM, SUM, SUM, SUM, SUM, PAIR, WITH};
    Type *self = make_type(gen, ONE_OF(gen, kinds), mode, NULL, NULL);
    Type *choice = self;
    if (self->kind == PAIR) {
        choice = make_type(gen, SUM, mode, NULL, NULL);
        *self = *make_type(gen, PAIR, mode, part_type(gen, mode, 0), choice);
    }
    self->recursive = true;
    bool bare = choice->kind == SUM && chance(gen, 60);
    add_label(choice, bare ? unit_type(gen, mode) : part_type(gen, mode, 0));
    for (int count = chance(gen, 4) ? 5 : 1 + chance(gen, 30); count > 0; count--)
        add_label(choice, recursive_payload(gen, self));
    VEC_PUSH(gen->arena, gen->types, self);
    return self;
}

// An element may go unread, so in a tidy program it holds no cell that could be a future.
static Type *element_type(Generator *gen) {
    int roll = gen->traits.tidy ? 0 : below(gen, 100);
    if (roll < 20)
        return random_scalar(gen);
    if (roll < 32)
        return future_of(gen, UNR, part_type(gen, UNR, 0));
    return roll < 45 ? tuple_type(gen, UNR, 0) : random_type(gen, UNR);
}

Type *random_array_type(Generator *gen, Mode mode) {
    Type *element = element_type(gen);
    return array_of(gen, mode == LIN && chance(gen, 80) ? ARRAY : FROZEN, element);
}

Type *random_sum(Generator *gen, Mode mode) {
    return choice_type(gen, SUM, mode, 0);
}

Type *random_type(Generator *gen, Mode mode) {
    if (gen->traits.has_arrays && chance(gen, mode == LIN ? 15 : 4))
        return random_array_type(gen, mode);
    if (chance(gen, 20))
        return random_scalar(gen);
    Type *type = chance(gen, 75) ? known_type(gen, mode) : NULL;
    if (type)
        return type;
    if (chance(gen, 35))
        return random_recursive_type(gen, mode);
    type = new_type(gen, mode, 1);
    VEC_PUSH(gen->arena, gen->types, type);
    return type;
}

// The recursive type that is being copied, if any, and its copy.
typedef struct {
    const Type *original;
    Type *copy;
} Knot;

static void vary_labels(Generator *gen, Type *choice, bool more) {
    if (more && choice->count < MAX_PARTS) {
        add_label(choice, part_type(gen, choice->mode, 0));
    } else if (!more && choice->count > 1) {
        int dropped = 1 + below(gen, --choice->count);
        choice->parts[dropped] = choice->parts[choice->count];
        choice->labels[dropped] = choice->labels[choice->count];
    }
}

static Type *vary(Generator *gen, Type *type, bool larger, Knot knot) {
    if (type == knot.original)
        return knot.copy;
    if (type->count == 0 || type->kind == ARRAY || (type->recursive && knot.original))
        return type;
    Type *copy = arena_copy(gen->arena, type, sizeof *type);
    copy->name = copy->consumer = copy->server = NULL;
    if (type->recursive)
        knot = (Knot){type, copy};
    for (size_t i = 0; i < type->count; i++)
        if (chance(gen, 80))
            copy->parts[i] =
                vary(gen, type->parts[i], larger != (type->kind == FUNCTION && i == 0), knot);
    if (type->kind == SUM || type->kind == WITH)
        vary_labels(gen, copy, larger == (type->kind == SUM));
    return copy;
}

Type *related_type(Generator *gen, Type *type, bool larger) {
    return vary(gen, type, larger, (Knot){0});
}
