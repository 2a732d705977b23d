// Reuse analysis (Ullrich and de Moura's "Counting Immutable Beans"; Reinking and others'
// "Perceus"). A new block is written over one that has just been freed, and only the fields that
// change are stored.
//
//     match(xs) | 'cons(x, rest) ->                     match(xs) | 'cons(x, rest) ->
//       free(xs)                            becomes       ys = reuse 'cons(_, done) in xs
//       ys = construct 'cons(x, done)
//
// Each `free` moves down its function to the constructs that can take over its block, and is put
// back at the start of every branch that has none.
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { MOST_STEPS = 600 };

typedef struct {
    IrProgram *program;
    IrValue *block;
    IrVariant *variant;
    IrValues fields; // as they were read from the block; none if that is not known
    bool picky;      // takes only a construct that leaves most fields as they are
    int steps;
} Donor;

static size_t header_words(const IrVariant *variant) {
    return variant->layout.words - variant->fields.count;
}

// Also if the field was found to be the very immediate that is now written.
static bool is_in_place(const Donor *donor, const IrTerm *construct, size_t field) {
    if (header_words(construct->variant) != header_words(donor->variant) ||
        field >= donor->fields.count)
        return false;
    const IrValue *old = donor->fields.items[field];
    const IrValue *new = construct->args.items[field];
    const IrArm *found = old->note;
    return new == old ||
           (found && new->kind == IR_STATIC &&new->variant == found->variant && !new->fields.count);
}

// The `note` of a match's subject is the arm that is being looked into.
static void note_arm(const IrTerm *term, IrArm *arm, bool entering) {
    if (arm->variant)
        term->args.items[0]->note = entering ? arm : NULL;
}

static bool accepts(const Donor *donor, const IrTerm *term) {
    if (term->kind != IR_CONSTRUCT || !term->variant->linear ||
        term->variant->layout.words != donor->variant->layout.words ||
        term->variant->layout.scanned != donor->variant->layout.scanned)
        return false;
    size_t in_place = 0;
    for (size_t i = 0; i < term->args.count; i++)
        in_place += is_in_place(donor, term, i);
    return !donor->picky || 2 * in_place >= term->args.count;
}

static void take_over(const Donor *donor, IrTerm *term) {
    for (size_t i = 0; i < term->args.count; i++)
        if (is_in_place(donor, term, i))
            term->args.items[i] =
                ir_constant(donor->program, IR_UNCHANGED, term->variant->fields.items[i]);
    term->kind = IR_REUSE;
    term->old_variant = donor->variant;
    VEC_PUSH(donor->program->arena, term->args, donor->block);
}

static bool always_jumps(Donor *donor, const IrTerm *term, const IrTerm *join) {
    for (; term; term = term->next) {
        if (++donor->steps > MOST_STEPS || term->kind == IR_RETURN || term->kind == IR_JOIN ||
            (term->kind == IR_JUMP && term->target != join))
            return false;
        VEC_EACH (arm, term->arms)
            if (!always_jumps(donor, arm->body, join))
                return false;
    }
    return true;
}

static bool donate(Donor *donor, IrTerm *term);

static bool donate_to_arms(Donor *donor, IrTerm *branch) {
    bool any = false;
    VEC_EACH (arm, branch->arms) {
        note_arm(branch, arm, true);
        bool taken = donate(donor, arm->body);
        note_arm(branch, arm, false);
        arm->body->note = taken ? arm : NULL;
        any |= taken;
    }
    VEC_EACH (arm, branch->arms) {
        if (any && !arm->body->note)
            ir_insert(donor->program, &arm->body, IR_FREE, IR_NONE,
                      IR_VALUES(donor->program, donor->block))
                ->variant = donor->variant;
        arm->body->note = NULL;
    }
    return any;
}

// Returns whether every path from `term` now reuses or frees the block; if not, nothing has
// changed.
static bool donate(Donor *donor, IrTerm *term) {
    for (; ++donor->steps <= MOST_STEPS; term = term->next) {
        if (accepts(donor, term)) {
            take_over(donor, term);
            return true;
        }
        // While a call runs, the old fields would keep what they point to from the collector.
        if (term->callee && donor->variant->layout.scanned)
            return false;
        if (term->kind == IR_JOIN)
            return donate(donor, term->next) || (always_jumps(donor, term->next, term) &&
                                                 donate(donor, term->arms.items[0].body));
        if (!term->next)
            return donate_to_arms(donor, term);
    }
    return false;
}

static void reuse_in_chain(IrProgram *program, IrTerm **link, bool picky) {
    while (*link) {
        IrTerm *term = *link;
        if (term->kind == IR_FREE) {
            const IrArm *arm = term->args.items[0]->note;
            Donor donor = {
                program, term->args.items[0], term->variant, arm ? arm->defs : IR_NONE, picky, 0};
            if (donate(&donor, term->next)) {
                *link = term->next;
                continue;
            }
        }
        VEC_EACH (arm, term->arms) {
            note_arm(term, arm, true);
            reuse_in_chain(program, &arm->body, picky);
            note_arm(term, arm, false);
        }
        link = &term->next;
    }
}

static bool recurs_without_linking(const IrFunction *function, const IrTerm *term) {
    for (; term && term->kind != IR_LINK; term = term->next) {
        if (term->callee == function && ir_is_tail_call(term))
            return true;
        VEC_EACH (arm, term->arms)
            if (recurs_without_linking(function, arm->body))
                return true;
    }
    return false;
}

// A stage that drops items would leave the others scattered, one to a cache line, for all the
// stages after it and perhaps on another core. Its output is written to new blocks, which are
// adjacent.
static bool filters_a_stream(const IrFunction *function) {
    return function->hole == IR_CONCURRENT_HOLE && recurs_without_linking(function, function->body);
}

void reuse_blocks(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        if (filters_a_stream(*function))
            continue;
        reuse_in_chain(program, &(*function)->body, true);
        reuse_in_chain(program, &(*function)->body, false);
    }
}
