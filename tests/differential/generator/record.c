// Records: building them, and reading them without a pattern.
#include "term.h"

void write_record(Generator *gen, Hole hole) {
    note(gen, FEATURE_RECORD_WRITE);
    size_t count = hole.type->count;
    Hole *parts = divide(gen, hole, (Types){.items = hole.type->parts, .count = count});
    const size_t *order = shuffled(gen, count);
    write_destination(gen, hole);
    for (size_t i = 0; i < count; i++) {
        say(gen, "%s%s = ", i ? ", " : "{", field_name(order[i]));
        write_indented(gen, parts[order[i]]);
    }
    say(gen, "}");
}

// An unrestricted record is read again for each field, so even a scalar is bound by its mode.
static Variable field_of(Generator *gen, Variable record, size_t index) {
    const char *name = arena_format(gen->arena, "%s.%s", record.name, field_name(index));
    Variable field = new_variable(gen, name, record.type->parts[index]);
    if (is_unrestricted(record.mode))
        field.mode = record.mode;
    return field;
}

// Gives a field a name of its own. That is a use of the record on every path.
static void cut_field(Generator *gen, Hole *hole, Variable record, size_t index) {
    Variable field = field_of(gen, record, index);
    Cut cut = open_bare_cut(gen, hole, field.type, &record);
    say(gen, "%s", use(gen, field));
    close_cut(gen, hole, cut);
}

static void cut_update(Generator *gen, Hole *hole, Variable record, size_t index) {
    note(gen, FEATURE_RECORD_UPDATE);
    Cut cut = open_cut(gen, hole, record.type, &record);
    Hole *value = divide(gen, cut.writer, TYPES(record.type->parts[index]));
    write_destination(gen, cut.writer);
    say(gen, "{%s with %s = ", record.name, field_name(index));
    write_indented(gen, *value);
    say(gen, "}");
    close_cut(gen, hole, cut);
}

void cut_record_read(Generator *gen, Hole *hole, Variable subject) {
    size_t chosen = below(gen, subject.type->count);
    cut_field(gen, hole, subject, chosen);
    if (hole->size > 0 && chance(gen, 50)) {
        cut_update(gen, hole, subject, chosen);
        return;
    }
    note(gen, FEATURE_RECORD_FIELDS);
    for (size_t i = 0; i < subject.type->count; i++)
        if (i != chosen)
            scope_add(gen, &hole->scope, field_of(gen, subject, i));
}

bool try_record_steps(Generator *gen, Hole hole) {
    write_cut(gen, &hole, random_record(gen, mode_above(gen, hole.type->mode)));
    Variable record = scope_take(gen, &hole.scope, hole.scope.count - 1);
    cut_record_read(gen, &hole, record);
    write_term(gen, hole);
    return true;
}
