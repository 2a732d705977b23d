// Futures that fail or never end, and that nobody reads. Each seems to be read, wherever its
// variable has gone by then, so the optimiser has to keep it.
#include "term.h"

static Type *droppable_type(Generator *gen, Hole hole) {
    Type *type = cut_type(gen, hole);
    const ModeRules *rules = &MODES[type->mode];
    return is_scalar(type) || (rules->weakening && !rules->sequential) ? type : basic_type(INT);
}

// Endless futures share the time with the rest, so a loop must not start one in every round.
static void write_doomed_writer(Generator *gen, Type *type) {
    if (gen->traits.has_endless_futures && gen->loop_depth == 0 && chance(gen, 60)) {
        note(gen, FEATURE_ENDLESS);
        say(gen, "%s[", library_name(gen, "spin"));
        say(gen, "%s, @%s](0)", spell(gen, type), MODES[type->mode].name);
        return;
    }
    note(gen, FEATURE_UNREAD_FAILURE);
    if (chance(gen, 50))
        say(gen, "_ := %s(3); ", library_name(gen, "never"));
    say(gen, "abort(\"unread\")");
}

bool try_doomed_future(Generator *gen, Hole hole) {
    if (gen->traits.tidy)
        return false;
    Type *type = droppable_type(gen, hole);
    const char *name = local_name(gen, "doomed");
    bool by_name = gen->traits.has_by_name_cuts && chance(gen, 20);
    say(gen, "%s : %s %s (", name, spell(gen, type), by_name ? "<~" : "<-");
    write_doomed_writer(gen, type);
    say(gen, ");");
    new_line(gen);
    Mode mode = is_scalar(type) ? UNR : type->mode;
    scope_add(gen, &hole.scope, (Variable){name, type, mode, .owed = true, .doomed = true});
    write_term(gen, hole);
    return true;
}

void pretend_to_read(Generator *gen, Hole *hole, Variable doomed) {
    Cut cut = open_bare_cut(gen, hole, basic_type(INT), &doomed);
    say(gen, "if %s(2) then _ := %s; 0 else 1", library_name(gen, "never"), doomed.name);
    close_cut(gen, hole, cut);
}
