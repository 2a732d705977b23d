// One backward walk. A set has a bit for each variable that is followed, and the `note` of such a
// variable is its place in the list of them.
#include "opt/analysis/deaths.h"

#include "ir/walk.h"

enum { WORD_BITS = 64 };

typedef struct {
    Arena *arena;
    IrValues *variables;
    size_t words; // in a set
} Finder;

static size_t position_of(const Finder *finder, const IrValue *variable) {
    return (size_t)((IrValue **)variable->note - finder->variables->items);
}

static bool has(const Finder *finder, const uint64_t *set, const IrValue *variable) {
    size_t position = position_of(finder, variable);
    return set[position / WORD_BITS] >> position % WORD_BITS & 1;
}

static void flip(const Finder *finder, uint64_t *set, const IrValue *variable) {
    size_t position = position_of(finder, variable);
    set[position / WORD_BITS] ^= (uint64_t)1 << position % WORD_BITS;
}

static void set_all(const Finder *finder, uint64_t *set, IrValues values, bool present) {
    VEC_EACH (value, values)
        if ((*value)->note && has(finder, set, *value) != present)
            flip(finder, set, *value);
}

static uint64_t *copy_of(const Finder *finder, const uint64_t *set) {
    return arena_copy(finder->arena, set, finder->words * sizeof *set);
}

// Nothing is freed on the way to a failure, so nothing need die there.
static bool only_fails(const IrTerm *term) {
    while (term->kind == IR_OP)
        term = term->next;
    return term->kind == IR_FAIL;
}

// `needed` is what the body needs, with those of `bound` that it uses.
static void note_entry(const Finder *finder, IrTerm *body, const uint64_t *outside, IrValues bound,
                       const uint64_t *needed) {
    uint64_t *dying = copy_of(finder, outside);
    set_all(finder, dying, bound, true);
    for (size_t i = 0; i < finder->words; i++)
        dying[i] &= ~needed[i];
    ((Deaths *)body->note)->before = dying;
}

static uint64_t *needed_before(Finder *finder, IrTerm *term);

static uint64_t *needed_by_branch(Finder *finder, IrTerm *branch) {
    uint64_t *all = NEW_ARRAY(finder->arena, uint64_t, finder->words);
    uint64_t **by_arm = NEW_ARRAY(finder->arena, uint64_t *, branch->arms.count);
    for (size_t arm = 0; arm < branch->arms.count; arm++) {
        by_arm[arm] = needed_before(finder, branch->arms.items[arm].body);
        for (size_t i = 0; i < finder->words; i++)
            all[i] |= by_arm[arm][i];
        set_all(finder, all, branch->arms.items[arm].defs, false);
    }
    if (branch->arms.count) // its subject dies in the arms
        set_all(finder, all, branch->args, true);
    for (size_t i = 0; i < branch->arms.count; i++) {
        const IrArm *arm = &branch->arms.items[i];
        if (!only_fails(arm->body))
            note_entry(finder, arm->body, all, arm->defs, by_arm[i]);
    }
    return all;
}

// While its scope is walked, the `note` of a join is what a jump to it needs.
static uint64_t *needed_by_join(Finder *finder, IrTerm *join) {
    const IrArm *arm = &join->arms.items[0];
    const uint64_t *inside = needed_before(finder, arm->body);
    uint64_t *at_jumps = copy_of(finder, inside);
    set_all(finder, at_jumps, arm->defs, false);
    join->note = at_jumps;
    uint64_t *needed = needed_before(finder, join->next);
    note_entry(finder, arm->body, needed, arm->defs, inside);
    return needed;
}

static uint64_t *needed_after(Finder *finder, IrTerm *term) {
    if (term->kind == IR_JOIN)
        return needed_by_join(finder, term);
    if (term->kind == IR_JUMP)
        return copy_of(finder, term->target->note);
    return term->next ? needed_before(finder, term->next) : needed_by_branch(finder, term);
}

// Adds those that are followed to the set, and those that it lacked to the deaths too.
static void add_needs(const Finder *finder, uint64_t *needed, IrValues values, Deaths *deaths) {
    VEC_EACH (value, values) {
        if (!(*value)->note || has(finder, needed, *value))
            continue;
        flip(finder, needed, *value);
        VEC_PUSH(finder->arena, deaths->after, *value);
    }
}

static uint64_t *needed_before(Finder *finder, IrTerm *term) {
    uint64_t *needed = needed_after(finder, term);
    Deaths *deaths = term->note = NEW(finder->arena, Deaths, .variables = finder->variables);
    IrValues args = term->args;
    args.count -= term->kind == IR_LINK; // the block with the hole is a part of the first operand
    add_needs(finder, needed, args, deaths);
    add_needs(finder, needed, term->defs, deaths);
    set_all(finder, needed, term->defs, false);
    return needed;
}

static void follow(Finder *finder, IrValues variables, bool (*is_followed)(const IrType *type)) {
    VEC_EACH (variable, variables)
        if (is_followed((*variable)->type))
            VEC_PUSH(finder->arena, *finder->variables, *variable);
}

void find_deaths(IrProgram *program, IrFunction *function,
                 bool (*is_followed)(const IrType *type)) {
    Finder finder = {.arena = program->arena, .variables = NEW(program->arena, IrValues, 0)};
    follow(&finder, function->params, is_followed);
    IR_EACH_TERM (term, function->body) {
        follow(&finder, term->defs, is_followed);
        VEC_EACH (arm, term->arms)
            follow(&finder, arm->defs, is_followed);
    }
    finder.words = finder.variables->count / WORD_BITS + 1;
    VEC_EACH (variable, *finder.variables)
        (*variable)->note = variable;
    const uint64_t *needed = needed_before(&finder, function->body);
    note_entry(&finder, function->body, needed, function->params, needed);
    VEC_EACH (variable, *finder.variables)
        (*variable)->note = NULL;
}

void each_death_before(const Deaths *deaths, void (*visit)(void *context, IrValue *variable),
                       void *context) {
    for (size_t i = 0; deaths->before && i * WORD_BITS < deaths->variables->count; i++)
        for (uint64_t bits = deaths->before[i]; bits; bits &= bits - 1)
            visit(context, deaths->variables->items[i * WORD_BITS + (size_t)__builtin_ctzll(bits)]);
}
