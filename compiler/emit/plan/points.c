// One backward walk. A set of variables is a bit for each, in the order of their binding.
#include "emit/plan/points.h"

#include "ir/walk.h"

enum { WORD_BITS = 64 };

typedef struct {
    Arena *arena;
    uint32_t *positions;
    IrValues variables;
    size_t words; // in a set
    Points points;
} Liveness;

static bool is_point(const IrTerm *term) {
    IrKindInfo kind = ir_kind_info(term->kind);
    return kind.point || (kind.runs && term->callee->may_stop && !ir_is_tail_call(term));
}

static void number_variables(Liveness *liveness, IrValues defs) {
    VEC_EACH (def, defs) {
        liveness->positions[(*def)->id] = (uint32_t)liveness->variables.count;
        VEC_PUSH(liveness->arena, liveness->variables, *def);
    }
}

static void set_live(const Liveness *liveness, uint64_t *set, IrValues values, bool live) {
    VEC_EACH (value, values) {
        if ((*value)->kind != IR_VARIABLE)
            continue;
        uint32_t position = liveness->positions[(*value)->id];
        uint64_t bit = (uint64_t)1 << position % WORD_BITS;
        set[position / WORD_BITS] =
            live ? set[position / WORD_BITS] | bit : set[position / WORD_BITS] & ~bit;
    }
}

static void record_slots(Liveness *liveness, Point *point, const uint64_t *live) {
    const IrTerm *term = point->term;
    if (term->kind == IR_DELAY) {
        point->slots = term->args;
        return;
    }
    IrValue *awaited = term->kind == IR_AWAIT ? term->args.items[0] : NULL;
    if (awaited)
        VEC_PUSH(liveness->arena, point->slots, awaited);
    for (size_t i = 0; i < liveness->words; i++) {
        for (uint64_t bits = live[i]; bits; bits &= bits - 1) {
            IrValue *variable =
                liveness->variables.items[i * WORD_BITS + (size_t)__builtin_ctzll(bits)];
            if (variable != awaited)
                VEC_PUSH(liveness->arena, point->slots, variable);
        }
    }
}

static uint64_t *live_before(Liveness *liveness, IrTerm *term);

static uint64_t *live_before_arm(Liveness *liveness, const IrArm *arm) {
    uint64_t *live = live_before(liveness, arm->body);
    set_live(liveness, live, arm->defs, false);
    return live;
}

// A join's `note` is what its continuation needs, and a point's `note` the Point.
static uint64_t *live_after(Liveness *liveness, IrTerm *term) {
    if (term->kind == IR_JOIN)
        term->note = live_before_arm(liveness, &term->arms.items[0]);
    if (term->next)
        return live_before(liveness, term->next);
    if (term->kind == IR_JUMP)
        return arena_copy(liveness->arena, term->target->note, liveness->words * sizeof(uint64_t));
    if (!term->arms.count)
        return NEW_ARRAY(liveness->arena, uint64_t, liveness->words);
    uint64_t *live = live_before_arm(liveness, &term->arms.items[0]);
    for (size_t arm = 1; arm < term->arms.count; arm++) {
        const uint64_t *more = live_before_arm(liveness, &term->arms.items[arm]);
        for (size_t i = 0; i < liveness->words; i++)
            live[i] |= more[i];
    }
    return live;
}

static uint64_t *live_before(Liveness *liveness, IrTerm *term) {
    uint64_t *live = live_after(liveness, term);
    set_live(liveness, live, term->defs, false);
    if (term->kind == IR_INPUT) // it is tried again on resuming
        set_live(liveness, live, term->args, true);
    if (is_point(term))
        record_slots(liveness, term->note, live);
    term->note = NULL;
    set_live(liveness, live, term->args, true);
    return live;
}

Points find_points(Arena *arena, IrFunction *function, uint32_t *positions) {
    Liveness liveness = {.arena = arena, .positions = positions};
    number_variables(&liveness, function->params);
    IR_EACH_TERM (term, function->body) {
        number_variables(&liveness, term->defs);
        VEC_EACH (arm, term->arms)
            number_variables(&liveness, arm->defs);
        if (is_point(term)) {
            term->note = NEW(arena, Point, .term = term, .number = liveness.points.count);
            VEC_PUSH(arena, liveness.points, term->note);
        }
    }
    liveness.words = liveness.variables.count / WORD_BITS + 1;
    live_before(&liveness, function->body);
    return liveness.points;
}
