// Reuse analysis (Ullrich and de Moura's "Counting Immutable Beans"; Reinking and others'
// "Perceus"). A new block is written over one that has just been freed, and only the fields that
// change are stored.
//
//     match(xs) | 'cons(x, rest) ->                     match(xs) | 'cons(x, rest) ->
//       free(xs)                            becomes       ys = reuse 'cons(_, done) in xs
//       ys = construct 'cons(x, done)
//
// Each `free` moves down its function to the constructs that can take over its block, and is put
// back at the start of every branch that has none. A block that is not linear may turn out to be
// shared, so an `unshare` comes first, which then copies it.
#include "ir/use.h"
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { MOST_STEPS = 600 };

typedef struct {
    IrProgram *program;
    const bool *was_shared; // by variable: its bit may differ from that of the field it came from
    uint32_t *cleared;      // by block: the fields that an earlier search has cleared, on any path
    bool picky;             // takes only a construct that leaves most fields as they are
} Search;

typedef struct {
    const Search *search;
    IrValue *block;
    IrVariant *variant;
    IrValues fields; // as they were read from the block; none if that is not known
    int steps;
} Donor;

// What has been done to the block on the way to a term.
typedef struct {
    bool is_private; // it is in a pool, or has been copied if it was shared
    bool is_past_a_call;
    uint32_t cleared;   // a set of fields
    uint32_t uncertain; // those that an earlier search may have cleared
} Path;

static bool is_same_place(const IrVariant *old, const IrVariant *new, size_t field) {
    return old == new || (!old->layout.packed && !new->layout.packed &&
                          old->layout.offsets[field] == new->layout.offsets[field]);
}

// Also if the field was found to be the very immediate that is now written.
static bool is_in_place(const Donor *donor, Path path, const IrTerm *construct, size_t field) {
    if (field >= donor->fields.count || (path.cleared | path.uncertain) >> field & 1 ||
        !is_same_place(donor->variant, construct->variant, field))
        return false;
    const IrValue *old = donor->fields.items[field];
    const IrValue *new = construct->args.items[field];
    const IrArm *found = old->note;
    if (new == old)
        return !donor->search->was_shared[old->id];
    return found && new->kind == IR_STATIC && !new->fields.count && found->variant == new->variant;
}

// The `note` of a match's subject is the arm that is being looked into.
static void note_arm(const IrTerm *term, IrArm *arm, bool entering) {
    if (arm->variant)
        term->args.items[0]->note = entering ? arm : NULL;
}

static bool accepts(const Donor *donor, Path path, const IrTerm *term) {
    if (term->kind != IR_CONSTRUCT || ir_is_on_stack(term) ||
        term->variant->layout.words != donor->variant->layout.words ||
        term->variant->layout.pool != donor->variant->layout.pool)
        return false;
    // A shared block is copied before a call, which is wasted unless the copy is what gets built.
    if (path.is_past_a_call && donor->variant->layout.pool == SEAX_COLLECTED &&
        term->variant != donor->variant)
        return false;
    size_t in_place = 0;
    for (size_t i = 0; i < term->args.count; i++)
        in_place += is_in_place(donor, path, term, i);
    return !donor->search->picky || 2 * in_place >= term->args.count;
}

static void take_over(const Donor *donor, Path path, IrTerm *term) {
    IrProgram *program = donor->search->program;
    for (size_t i = 0; i < term->args.count; i++)
        if (is_in_place(donor, path, term, i))
            term->args.items[i] =
                ir_constant(program, IR_UNCHANGED, term->variant->fields.items[i]);
    term->kind = IR_REUSE;
    term->old_variant = donor->variant;
    VEC_PUSH(program->arena, term->args, donor->block);
}

static IrTerm *insert_on_block(const Donor *donor, IrTerm **link, IrKind kind) {
    IrProgram *program = donor->search->program;
    IrTerm *term = ir_insert(program, link, kind, IR_NONE, IR_VALUES(program, donor->block));
    term->variant = donor->variant;
    return term;
}

// Puts in front of `link` what takes the block from one state to the other.
static void prepare(const Donor *donor, IrTerm **link, Path from, Path to) {
    IrProgram *program = donor->search->program;
    for (uint32_t field = 0; field < donor->variant->fields.count; field++) {
        if (!((to.cleared & ~from.cleared) >> field & 1))
            continue;
        donor->search->cleared[donor->block->id] |= 1U << field;
        IrTerm *store = insert_on_block(donor, link, IR_STORE);
        store->field = field;
        VEC_PUSH(program->arena, store->args,
                 ir_constant(program, IR_BLANK, donor->variant->fields.items[field]));
    }
    if (to.is_private && !from.is_private)
        insert_on_block(donor, link, IR_UNSHARE);
}

// Whether a construct has it as a field. It may say no in error.
static bool is_stored(const IrTerm *term, const IrValue *value, int *steps) {
    for (; term && ++*steps <= MOST_STEPS; term = term->next) {
        VEC_EACH (arg, term->args)
            if (*arg == value && term->kind == IR_CONSTRUCT)
                return true;
        VEC_EACH (arm, term->arms)
            if (is_stored(arm->body, value, steps))
                return true;
    }
    return false;
}

// A call may take long. Meanwhile the block must not keep from the collector what the process is
// done with, such as the head of a stream. So it must be private, and lose the pointers that no
// construct in `rest` could leave in place.
static Path across_a_call(const Donor *donor, Path path, const IrTerm *rest) {
    path.is_private = path.is_past_a_call = true;
    for (size_t i = 0; i < donor->variant->fields.count; i++)
        if (donor->variant->layout.pool != SEAX_SOLE_FUTURES &&
            ir_may_be_collected(donor->variant->fields.items[i]) &&
            (i >= donor->fields.count || !is_stored(rest, donor->fields.items[i], &(int){0})))
            path.cleared |= 1U << i;
    return path;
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

static bool has_call(const IrTerm *term) {
    for (; term; term = term->next) {
        if (term->callee)
            return true;
        VEC_EACH (arm, term->arms)
            if (has_call(arm->body))
                return true;
    }
    return false;
}

static bool donate(Donor *donor, Path path, IrTerm **link);

static bool donate_to_arms(Donor *donor, Path path, IrTerm *branch) {
    bool any = false;
    VEC_EACH (arm, branch->arms) {
        note_arm(branch, arm, true);
        bool taken = donate(donor, path, &arm->body);
        note_arm(branch, arm, false);
        arm->body->note = taken ? arm : NULL;
        any |= taken;
    }
    VEC_EACH (arm, branch->arms) {
        if (any && !arm->body->note)
            insert_on_block(donor, &arm->body, IR_FREE);
        arm->body->note = NULL;
    }
    return any;
}

// Goes on at `rest`, once the term at `link` has been passed.
static bool donate_beyond(Donor *donor, Path path, IrTerm **link, IrTerm **rest, bool has_a_call) {
    Path beyond = has_a_call ? across_a_call(donor, path, *rest) : path;
    if (!donate(donor, beyond, rest))
        return false;
    prepare(donor, link, path, beyond);
    return true;
}

// Returns whether every path from `link` now reuses or frees the block; if not, nothing has
// changed.
static bool donate(Donor *donor, Path path, IrTerm **link) {
    for (; ++donor->steps <= MOST_STEPS; link = &(*link)->next) {
        IrTerm *term = *link;
        if (accepts(donor, path, term)) {
            take_over(donor, path, term);
            prepare(donor, link, path, (Path){.is_private = true, .cleared = path.cleared});
            return true;
        }
        if (term->callee)
            return donate_beyond(donor, path, link, &term->next, true);
        if (term->kind == IR_JOIN)
            return donate(donor, path, &term->next) ||
                   (always_jumps(donor, term->next, term) &&
                    donate_beyond(donor, path, link, &term->arms.items[0].body,
                                  has_call(term->next)));
        if (!term->next)
            return donate_to_arms(donor, path, term);
    }
    return false;
}

static void reuse_in_chain(const Search *search, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        if (term->kind == IR_FREE && term->variant->layout.words <= IR_MOST_REUSED_WORDS &&
            term->variant->fields.count <= IR_MOST_REUSED_WORDS) {
            const IrArm *arm = term->args.items[0]->note;
            Donor donor = {search, term->args.items[0], term->variant, arm ? arm->defs : IR_NONE,
                           0};
            bool is_private = term->variant->layout.pool != SEAX_COLLECTED;
            if (donate(
                    &donor,
                    (Path){.is_private = is_private, .uncertain = search->cleared[donor.block->id]},
                    &term->next)) {
                *link = term->next;
                continue;
            }
        }
        VEC_EACH (arm, term->arms) {
            note_arm(term, arm, true);
            reuse_in_chain(search, &arm->body);
            note_arm(term, arm, false);
        }
        link = &term->next;
    }
}

static bool recurs_without_linking(const IrFunction *function, const IrTerm *term) {
    for (; term && term->kind != IR_LINK; term = term->next) {
        if (ir_is_tail_call_of(function, term))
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
    bool *was_shared = NEW_ARRAY(program->arena, bool, program->value_count);
    uint32_t *cleared = NEW_ARRAY(program->arena, uint32_t, program->value_count);
    VEC_EACH (function, program->functions) {
        if (filters_a_stream(*function))
            continue;
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_SHARE || term->kind == IR_RECALL)
                was_shared[term->args.items[0]->id] = true;
        reuse_in_chain(&(Search){program, was_shared, cleared, true}, &(*function)->body);
        reuse_in_chain(&(Search){program, was_shared, cleared, false}, &(*function)->body);
    }
}
