#include "opt/memory/word_names.h"

#include "opt/futures/futures.h"

// A part of the variable.
typedef struct {
    IrType *type;
    Shape *shape;
    bool maybe_future;
    const char *name;    // may be NULL
    const char **fields; // those of a record that it holds, or NULL if it is no such tuple
} Part;

static const char *joined(Arena *arena, const char *name, const char *field) {
    return name ? arena_format(arena, "%s_%s", name, field) : field;
}

static const char *name_in_array(Arena *arena, const char *name, size_t index) {
    return name && index ? joined(arena, name, index == 1 ? "start" : "length") : name;
}

// Returns the word after the part's last.
static IrValue **name_part(Shapes *shapes, Part part, IrValue **words) {
    Arena *arena = shapes->program->arena;
    if (part.fields && !part.fields[1]) {
        part.name = joined(arena, part.name, part.fields[0]);
        part.fields = NULL;
    }
    if (part.type->kind != IR_TUPLE || part.maybe_future) {
        (*words)->name = part.name;
        return words + 1;
    }
    IrTypes types = part.type->parts;
    const Member *member = tuple_member(shapes, part.shape, part.type);
    for (size_t i = 0; i < types.count; i++) {
        const Slot *slot = &member->slots[i];
        Part inner = {types.items[i], shape_in(slot), slot_holds_futures(slot), part.name, NULL};
        if (part.type->fields)
            inner.fields = part.type->fields;
        else if (part.fields && i == 0)
            inner.name = joined(arena, part.name, part.fields[0]);
        else if (part.fields)
            inner.fields = part.fields + 1;
        else if (types.items[0]->kind == IR_BUFFER)
            inner.name = name_in_array(arena, part.name, i);
        words = name_part(shapes, inner, words);
    }
    return words;
}

void name_words(Shapes *shapes, const IrValue *variable, IrValues words) {
    Part whole = {variable->type, shape_of(shapes, variable), variable->maybe_future,
                  variable->name, NULL};
    name_part(shapes, whole, words.items);
}
