// Chooses the next step of a term, and ends it once its size is spent.
#include "term.h"

// This far past its size, a term takes the shortest way out.
enum { OVERDUE = -6 };

void write_indented(Generator *gen, Hole hole) {
    gen->indent++;
    write_term(gen, hole);
    gen->indent--;
}

void write_operand(Generator *gen, Hole hole) {
    say(gen, "(");
    write_indented(gen, hole);
    say(gen, ")");
}

void write_destination(Generator *gen, Hole hole) {
    if (hole.destination)
        say(gen, "%s <- ", hole.destination);
}

const char *destination_name(Generator *gen) {
    if (!chance(gen, 25))
        return NULL;
    note(gen, FEATURE_NAMED_DESTINATION);
    return local_name(gen, "d");
}

Hole *divide(Generator *gen, Hole hole, Types parts) {
    settle(gen, &hole, parts);
    Scope *scopes = scope_split(gen, hole.scope, parts);
    Hole *holes = NEW_ARRAY(gen->arena, Hole, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        holes[i] = (Hole){parts.items[i], scopes[i], .size = hole.size < 0 ? hole.size : 0};
    for (int left = hole.size; left > 0 && parts.count > 0; left--)
        holes[below(gen, parts.count)].size++;
    return holes;
}

void write_separated(Generator *gen, const Hole *holes, size_t count, const char *separator) {
    for (size_t i = 0; i < count; i++) {
        say(gen, "%s", i ? separator : "");
        write_indented(gen, holes[i]);
    }
}

static bool try_cut(Generator *gen, Hole hole) {
    write_cut(gen, &hole, cut_type(gen, hole));
    write_term(gen, hole);
    return true;
}

static bool is_readable(const Variable *variable, const Type *wanted) {
    (void)wanted;
    return is_compound(variable);
}

static bool try_read(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, is_readable, NULL);
    if (index < 0)
        return false;
    Variable subject = scope_take(gen, &hole.scope, index);
    write_read(gen, hole, subject);
    return true;
}

// Writes `if C then `. The condition takes nothing that is owed.
static void open_if(Generator *gen, Hole hole) {
    Type *boolean = basic_type(BOOL);
    say(gen, "if ");
    write_operand(gen,
                  (Hole){boolean, scope_spare(gen, hole.scope, boolean), .size = chance(gen, 30)});
    say(gen, " then ");
}

static void write_else(Generator *gen, Hole hole) {
    new_line(gen);
    say(gen, "else ");
    write_indented(gen, hole);
}

// Each branch has to use what is owed, so with much of that a branch costs too much text.
static bool try_if(Generator *gen, Hole hole) {
    if (scope_count_owed(hole.scope) > 4)
        return false;
    hole.size = (hole.size + 1) / 2;
    open_if(gen, hole);
    write_indented(gen, hole);
    write_else(gen, hole);
    return true;
}

// One branch always goes on, since a term that is sure to abort would excuse a dropped use.
static bool try_abort(Generator *gen, Hole hole) {
    if (!gen->traits.fails)
        return false;
    note(gen, FEATURE_ABORT);
    open_if(gen, hole);
    say(gen, "abort(\"%s\")", local_name(gen, "failure "));
    write_else(gen, hole);
    return true;
}

// A cell that fails for certain shows whether, and in what order, cells are read.
static bool try_failed_cell(Generator *gen, Hole hole) {
    if (!gen->traits.fails)
        return false;
    note(gen, FEATURE_ABORT);
    Cut cut = open_bare_cut(gen, &hole, cut_type(gen, hole), NULL);
    say(gen, "abort(\"%s\")", cut.name);
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}

static bool try_subtype(Generator *gen, Hole hole) {
    if (hole.type->count == 0)
        return false;
    write_cut(gen, &hole, related_type(gen, hole.type, false));
    write_term(gen, hole);
    return true;
}

static bool is_value(const Variable *variable, const Type *wanted) {
    (void)wanted;
    return !variable->callee && variable->type->count > 0;
}

static void note_subsumption(Generator *gen, const Type *small, const Type *large) {
    if (is_subtype(large, small))
        return;
    note(gen, FEATURE_SUBSUMPTION);
    if (small->recursive && large->recursive)
        note(gen, FEATURE_RECURSIVE_SUBTYPE);
}

static bool try_supertype(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, is_value, NULL);
    if (index < 0)
        return false;
    Variable small = scope_take(gen, &hole.scope, index);
    Type *large = related_type(gen, small.type, true);
    note_subsumption(gen, small.type, large);
    Cut cut = open_bare_cut(gen, &hole, large, &small);
    say(gen, "%s", use(gen, small));
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}

// One process's result flows into two sums that give the same new label different payloads.
static bool try_merged_sums(Generator *gen, Hole hole) {
    note(gen, FEATURE_MERGED_SUMS);
    Type *small = random_sum(gen, mode_above(gen, hole.type->mode));
    const char *maker = declare_maker(gen, small);
    for (int i = 0; i < 2; i++) {
        Cut cut = open_bare_cut(gen, &hole, related_type(gen, small, true), NULL);
        open_if(gen, cut.writer);
        say(gen, "%s(%d)", maker, i);
        write_else(gen, cut.writer);
        close_cut(gen, &hole, cut);
    }
    write_term(gen, hole);
    return true;
}

static Mode mode_not_above(Mode mode, size_t choice) {
    while (is_at_least((Mode)(choice % MODE_COUNT), mode))
        choice++;
    return (Mode)(choice % MODE_COUNT);
}

// A cut whose writer reads a unit from outside. Nothing else depends on that unit's mode, so a
// mutant that lowers it breaks only the order of modes.
static bool try_token(Generator *gen, Hole hole) {
    Type *type = cut_type(gen, hole);
    if (type->mode == LIN)
        return false;
    Mode mode = mode_above(gen, type->mode);
    if (mutates_here(gen, LOWER_A_MODE))
        mode = mode_not_above(type->mode, gen->program->seed);
    const char *token = local_name(gen, "token");
    say(gen, "%s : 1 @%s := ();", token, MODES[mode].name);
    new_line(gen);
    Cut cut = open_cut(gen, &hole, type, NULL);
    say(gen, "() := %s; ", token);
    write_indented(gen, cut.writer);
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}

static bool try_value(Generator *gen, Hole hole) {
    if (hole.type->kind == UNIT || (hole.size > 5 && hole.type->kind != IO))
        return false;
    write_value(gen, hole);
    return true;
}

typedef struct {
    int weight;
    bool (*write)(Generator *, Hole);
} Step;

static const Step STEPS[] = {
    {24, try_value},        {26, try_read},      {14, try_new_process}, {10, try_cut},
    {8, try_known_process}, {5, try_if},         {4, try_generic_call}, {8, try_endless_call},
    {7, try_doomed_future}, {4, try_abort},      {8, try_failed_cell},  {3, try_token},
    {3, try_subtype},       {2, try_supertype},  {1, try_merged_sums},  {28, try_array_steps},
    {4, try_record_steps},  {8, try_loop},       {3, try_early_exits},  {4, try_scratch},
    {4, try_text},          {4, try_comparison}, {1, try_debug},
};

static bool try_step(Generator *gen, Hole hole) {
    const Step *chosen = STEPS;
    int total = 0;
    for (const Step *step = STEPS; step < STEPS + LENGTH(STEPS); step++) {
        total += step->weight;
        if (below(gen, total) < step->weight)
            chosen = step;
    }
    return chosen->write(gen, hole);
}

static bool fits_whole(const Variable *variable, const Type *wanted) {
    return is_compound(variable) && is_subtype(variable->type, wanted);
}

// Whatever else is owed then goes unseen, so this is less likely when there is some.
static bool try_variable(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, fits_whole, hole.type);
    if (index < 0)
        return false;
    Variable variable = scope_take(gen, &hole.scope, index);
    int percent = scope_count_owed(hole.scope) ? 35 : variable.owed ? 95 : 60;
    if (hole.size > OVERDUE && !chance(gen, percent))
        return false;
    note_subsumption(gen, variable.type, hole.type);
    if (variable.callee) {
        write_recursive_call(gen, hole, variable);
        return true;
    }
    note(gen, FEATURE_IDENTITY);
    settle(gen, &hole, (Types){0});
    write_destination(gen, hole);
    say(gen, "%s", use(gen, variable));
    return true;
}

void write_term(Generator *gen, Hole hole) {
    if (hole.size-- > 0) {
        while (!try_step(gen, hole))
            continue;
    } else if (!try_variable(gen, hole)) {
        write_value(gen, hole);
    }
}
