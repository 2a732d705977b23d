// Cuts, and using them to be rid of variables.
#include "term.h"

// A failing program does not wait for concurrent effects, so its output would be open.
static CutKind choose_kind(Generator *gen, const Type *type, const Variable *subject) {
    if (type->kind == IO)
        return !gen->traits.fails && chance(gen, 50) ? CONCURRENT : SEQUENTIAL;
    bool must_run = is_scalar(type) && subject && !MODES[subject->mode].weakening;
    if (gen->traits.has_by_name_cuts && !must_run && chance(gen, 18))
        return BY_NAME;
    return !MODES[type->mode].sequential && chance(gen, 62) ? CONCURRENT : SEQUENTIAL;
}

static Cut write_head(Generator *gen, Type *type, const Variable *subject) {
    static const char *const arrows[] = {"<-", ":=", "<~"};
    Cut cut = {.name = type->kind == IO ? "io" : local_name(gen, "x"), .writer.type = type};
    cut.kind = choose_kind(gen, type, subject);
    note(gen, (Feature)(FEATURE_CONCURRENT_CUT + cut.kind));
    if (type->kind > IO && !is_scalar(type))
        note(gen, (Feature)(FEATURE_LIN + type->mode));
    if (type->kind != IO && chance(gen, 20))
        cut.writer.destination = cut.name;
    bool forks = MODES[type->mode].sequential && mutates_here(gen, FORK_IN_A_SEQUENTIAL_MODE);
    say(gen, "%s : %s %s (", cut.name, spell(gen, type), arrows[forks ? CONCURRENT : cut.kind]);
    return cut;
}

static void keep_droppable_only(Generator *gen, Cut *cut, Scope *others) {
    if (cut->kind == BY_NAME && is_scalar(cut->writer.type))
        scope_move_undroppable(gen, &cut->writer.scope, others);
}

Cut open_cut(Generator *gen, Hole *reader, Type *type, const Variable *subject) {
    Cut cut = write_head(gen, type, subject);
    Scope *scopes = scope_split(gen, reader->scope, TYPES(type, reader->type));
    cut.writer.scope = scopes[0];
    reader->scope = scopes[1];
    keep_droppable_only(gen, &cut, &reader->scope);
    cut.writer.size = reader->size > 0 ? below(gen, reader->size / 2 + 1) : reader->size;
    reader->size -= reader->size > 0 ? cut.writer.size : 0;
    return cut;
}

Cut open_bare_cut(Generator *gen, const Hole *reader, Type *type, const Variable *subject) {
    Cut cut = write_head(gen, type, subject);
    cut.writer.scope = scope_spare(gen, reader->scope, type);
    keep_droppable_only(gen, &cut, &(Scope){0});
    cut.writer.size = reader->size < 0 ? reader->size : 0;
    return cut;
}

void close_cut(Generator *gen, Hole *reader, Cut cut) {
    say(gen, ");");
    new_line(gen);
    if (cut.writer.type->kind == IO)
        return;
    Variable variable = new_variable(gen, cut.name, cut.writer.type);
    variable.unread &= cut.kind != SEQUENTIAL;
    scope_add(gen, &reader->scope, variable);
}

void write_cut(Generator *gen, Hole *reader, Type *type) {
    Cut cut = open_cut(gen, reader, type, NULL);
    write_indented(gen, cut.writer);
    close_cut(gen, reader, cut);
}

void consume(Generator *gen, Hole *hole, Variable variable) {
    Type *type = variable.type;
    Cut cut = open_bare_cut(gen, hole, basic_type(INT), &variable);
    gen->indent++;
    if (type->recursive || type->kind == SUM || is_array(type) || type->consumer ||
        chance(gen, 40)) {
        const char *consumer = consumer_of(gen, type);
        say(gen, "%s(%s)", consumer, use(gen, variable));
    } else {
        write_read(gen, cut.writer, variable);
    }
    gen->indent--;
    close_cut(gen, hole, cut);
}

static void use_up(Generator *gen, Hole *hole, size_t index) {
    Variable variable = scope_take(gen, &hole->scope, index);
    if (variable.callee) {
        cut_recursive_call(gen, hole, variable);
    } else if (variable.doomed) {
        pretend_to_read(gen, hole, variable);
    } else if (variable.type->kind == UNIT) {
        note(gen, FEATURE_READ_UNIT);
        say(gen, "() := %s; ", use(gen, variable));
    } else if (is_compound(&variable)) {
        consume(gen, hole, variable);
    } else if (variable.unread) {
        say(gen, "_ := %s; ", variable.name);
    }
}

static bool serves_any(const Variable *variable, Types parts) {
    VEC_EACH (part, parts)
        if (may_serve(variable, *part))
            return true;
    return false;
}

// Using one variable up changes the scope, so the search starts again.
void settle(Generator *gen, Hole *hole, Types parts) {
    for (size_t i = 0; i < hole->scope.count;) {
        const Variable *variable = &hole->scope.items[i++];
        if (variable->owed && !serves_any(variable, parts)) {
            use_up(gen, hole, i - 1);
            i = 0;
        }
    }
}

void settle_compounds(Generator *gen, Hole *hole) {
    for (size_t i = 0; i < hole->scope.count;) {
        const Variable *variable = &hole->scope.items[i++];
        if (variable->owed && is_compound(variable)) {
            use_up(gen, hole, i - 1);
            i = 0;
        }
    }
}

Type *cut_type(Generator *gen, Hole hole) {
    Type *type = hole.type;
    if (type->count > 0 && chance(gen, 30)) {
        Type *part = chance(gen, 50) ? type : type->parts[below(gen, type->count)];
        if (is_scalar(part) || is_at_least(part->mode, type->mode))
            return part;
    }
    return random_type(gen, mode_above(gen, type->mode));
}
