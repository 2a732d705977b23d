#include "scope.h"

// In a loop, only what has a fixed size is shared; else each round could double the work.
Variable new_variable(Generator *gen, const char *name, Type *type) {
    Mode mode = is_scalar(type) ? UNR : type->mode;
    bool can_grow = type->kind >= STRING;
    bool dropped = MODES[mode].weakening && !gen->traits.tidy && chance(gen, 10);
    if (dropped && !is_scalar(type))
        note(gen, FEATURE_WEAKENING);
    return (Variable){name,
                      type,
                      mode,
                      .owed = !dropped,
                      .unread = is_scalar(type) && gen->traits.tidy,
                      .shared = MODES[mode].contraction && !(can_grow && gen->loop_depth > 0)};
}

bool is_compound(const Variable *variable) {
    return variable->callee || variable->doomed || variable->type->kind >= IO;
}

bool may_serve(const Variable *variable, const Type *destination) {
    return is_at_least(variable->mode, destination->mode) &&
           (variable->type->kind != IO || destination->kind == IO);
}

void scope_add(Generator *gen, Scope *scope, Variable variable) {
    Variable *items = NEW_ARRAY(gen->arena, Variable, scope->count + 1);
    for (size_t i = 0; i < scope->count; i++)
        items[i] = scope->items[i];
    items[scope->count] = variable;
    *scope = (Scope){items, scope->count + 1};
}

static Variable paid(Variable variable) {
    variable.owed = variable.unread = false;
    return variable;
}

Variable scope_take(Generator *gen, Scope *scope, size_t index) {
    Variable taken = scope->items[index];
    Variable *items = arena_copy(gen->arena, scope->items, scope->count * sizeof *items);
    items[index] = taken.shared ? paid(taken) : items[--scope->count];
    scope->items = items;
    return taken;
}

Scope scope_spare(Generator *gen, Scope scope, const Type *destination) {
    Scope spare = {0};
    for (size_t i = 0; i < scope.count; i++)
        if (scope.items[i].shared && may_serve(&scope.items[i], destination))
            scope_add(gen, &spare, paid(scope.items[i]));
    return spare;
}

Scope scope_unrestricted(Generator *gen, Scope scope, const Type *destination) {
    Scope spare = scope_spare(gen, scope, destination);
    scope_move_undroppable(gen, &spare, &(Scope){0});
    return spare;
}

// A value goes where it can be stored, or else where it can show in a scalar.
static size_t affinity(const Variable *variable, const Type *part) {
    if (!may_serve(variable, part))
        return 0;
    if (is_compound(variable) && has_place_for(part, variable->type))
        return 400;
    if (is_scalar(part))
        return 40;
    return part->kind == UNIT ? 1 : part->recursive ? 4 : 20;
}

static size_t choose_owner(Generator *gen, const Variable *variable, Types parts) {
    size_t owner = parts.count, total = 0;
    for (size_t i = 0; i < parts.count; i++) {
        size_t weight = affinity(variable, parts.items[i]);
        total += weight;
        if (weight && (size_t)below(gen, total) < weight)
            owner = i;
    }
    return owner;
}

Scope *scope_split(Generator *gen, Scope scope, Types parts) {
    Scope *scopes = NEW_ARRAY(gen->arena, Scope, parts.count);
    for (size_t v = 0; v < scope.count; v++) {
        const Variable *variable = &scope.items[v];
        size_t owner = choose_owner(gen, variable, parts);
        for (size_t i = 0; i < parts.count; i++)
            if (i == owner || (variable->shared && may_serve(variable, parts.items[i])))
                scope_add(gen, &scopes[i], i == owner ? *variable : paid(*variable));
    }
    return scopes;
}

void scope_move_undroppable(Generator *gen, Scope *from, Scope *to) {
    Scope kept = {0};
    for (size_t i = 0; i < from->count; i++) {
        Variable variable = from->items[i];
        if (MODES[variable.mode].weakening)
            scope_add(gen, &kept, variable);
        else if (variable.owed)
            scope_add(gen, to, variable);
    }
    *from = kept;
}

size_t scope_count_owed(Scope scope) {
    size_t count = 0;
    for (size_t i = 0; i < scope.count; i++)
        count += scope.items[i].owed;
    return count;
}

int scope_choose(Generator *gen, Scope scope, VariableTest *test, const Type *wanted) {
    int chosen = -1, total = 0;
    for (size_t i = 0; i < scope.count; i++) {
        if (scope.items[i].doomed || !test(&scope.items[i], wanted))
            continue;
        int weight = scope.items[i].owed ? 8 : 1;
        total += weight;
        if (below(gen, total) < weight)
            chosen = (int)i;
    }
    return chosen;
}

const char *use(Generator *gen, Variable variable) {
    const ModeRules *rules = &MODES[variable.mode];
    if (rules->contraction) {
        if (variable.shared && !variable.owed && is_compound(&variable))
            note(gen, FEATURE_CONTRACTION);
        return variable.name;
    }
    bool array = variable.type->kind == ARRAY;
    bool repeats = mutates_here(gen, array ? REPEAT_AN_ARRAY : REPEAT_A_USE);
    if (!rules->weakening && mutates_here(gen, array ? DROP_AN_ARRAY : DROP_A_USE))
        return arena_format(gen->arena, "(other : %s := abort(\"\"); other)",
                            spell(gen, variable.type));
    return repeats ? arena_format(gen->arena, "(again := %s; %s)", variable.name, variable.name)
                   : variable.name;
}
