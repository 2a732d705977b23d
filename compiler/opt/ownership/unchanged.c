// Common subexpression elimination, for blocks that are rebuilt as they were. A shared block is
// then not copied, and a sole one not taken apart.
//
//     case t { 'node(l, k, r) => 'node(l, k, r) }          becomes          case t { 'node => t }
//
// Linear blocks get the same from `reuse`.
#include "opt/passes.h"

// How many of the matches around a construct are tried, so that the time stays linear.
enum { MOST_TRIED = 8 };

typedef struct Match {
    IrValue *subject;
    const IrArm *arm;
    const struct Match *outer;
} Match;

// What a variable was before it was awaited, or awaited and wrapped again.
static const IrValue *as_stored(const IrValue *value) {
    while (value->definition &&
           (value->definition->kind == IR_AWAIT || value->definition->kind == IR_WRAP))
        value = value->definition->args.items[0];
    return value;
}

static bool was_found_to_be(const Match *match, const IrValue *field, const IrValue *immediate) {
    for (int tried = 0; match && tried < MOST_TRIED; match = match->outer, tried++)
        if (as_stored(match->subject) == field)
            return match->arm->variant == immediate->variant;
    return false;
}

static bool rebuilds(const IrTerm *construct, const Match *match, const Match *innermost) {
    if (match->arm->variant != construct->variant)
        return false;
    for (size_t i = 0; i < construct->args.count; i++) {
        const IrValue *old = match->arm->defs.items[i], *new = construct->args.items[i];
        bool is_immediate = new->kind == IR_STATIC && !new->variant->layout.words;
        if (is_immediate ? !was_found_to_be(innermost, old, new) : as_stored(new) != old)
            return false;
    }
    return true;
}

static IrValue *original_of(const IrTerm *term, const Match *innermost) {
    if (term->kind != IR_CONSTRUCT || term->variant->linear)
        return NULL;
    const Match *match = innermost;
    for (int tried = 0; match && tried < MOST_TRIED; match = match->outer, tried++)
        if (rebuilds(term, match, innermost))
            return match->subject;
    return NULL;
}

static void keep_in_chain(IrTerm **link, const Match *innermost) {
    while (*link) {
        IrTerm *term = *link;
        ir_resolve_args(term);
        VEC_EACH (arm, term->arms)
            keep_in_chain(&arm->body,
                          arm->variant ? &(Match){term->args.items[0], arm, innermost} : innermost);
        IrValue *original = original_of(term, innermost);
        if (original) {
            term->defs.items[0]->replacement = original;
            *link = term->next;
        } else {
            link = &term->next;
        }
    }
}

void keep_unchanged_blocks(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        keep_in_chain(&(*function)->body, NULL);
    }
}
