// Estimates how much help a term needs to tell its type, without elaborating it. Where several
// terms must agree, the one that needs least goes first. In `if b then abort(s) else 1`, the `1` is
// elaborated before the `abort`, which can then be given the type `int`.
#include "check/terms/elaborate.h"

static Rank higher(Rank a, Rank b) {
    return a > b ? a : b;
}

static Rank lower(Rank a, Rank b) {
    return a < b ? a : b;
}

static const DeclaredProc *sound_process(const Elaborator *elaborator, const AstTerm *name) {
    const DeclaredProc *proc = process_named(elaborator, name->name);
    return proc && !proc->declared.broken ? proc : NULL;
}

// The rank of a use of the process, if its arguments can tell only the generics whose bits are set
// in `told`.
static Rank process_rank(const DeclaredProc *proc, uint64_t told) {
    Rank rank = type_is_complete(proc->core.result) ? RANK_OWN : RANK_CHECKED;
    VEC_EACH (generic, open_generics(proc)) {
        Rank if_untold = (*generic)->mode ? RANK_VALUE : RANK_CHECKED;
        rank = higher(rank, told >> (*generic)->index & 1 ? RANK_CALL : if_untold);
    }
    return rank;
}

static Rank call_rank(const Elaborator *elaborator, const AstTerm *term) {
    const DeclaredProc *proc = sound_process(elaborator, term->call.callee);
    if (!proc || term->call.generics)
        return RANK_OWN;
    uint64_t told = 0;
    VEC_EACH (param, proc->core.params)
        told |= (*param)->type->generics;
    return process_rank(proc, told);
}

static Rank continuation_rank(Elaborator *elaborator, const AstTerm *term) {
    AstArm arm = term->match.arms.items[0];
    if (arm.pattern->kind == PATTERN_PAIR &&
        (arm.pattern->left->kind != PATTERN_NAME || !arm.pattern->left->type))
        return RANK_CHECKED;
    return higher(RANK_VALUE, rank_of(elaborator, arm.body));
}

// One branch that tells its type is enough.
static Rank case_rank(Elaborator *elaborator, const AstTerm *term) {
    Rank rank = RANK_CHECKED;
    VEC_EACH (arm, term->match.arms)
        rank = lower(rank, rank_of(elaborator, arm->body));
    return rank;
}

static Rank record_rank(Elaborator *elaborator, const AstTerm *term) {
    if (term->record.base)
        return rank_of(elaborator, term->record.base);
    Rank rank = RANK_VALUE;
    VEC_EACH (field, term->record.fields)
        rank = higher(rank, rank_of(elaborator, field->value));
    return rank;
}

static Rank compute_rank(Elaborator *elaborator, const AstTerm *term) {
    switch (term->kind) {
    case AST_NAME: {
        const DeclaredProc *proc = sound_process(elaborator, term);
        if (proc)
            return higher(RANK_VALUE, process_rank(proc, 0));
        // The type that is expected chooses among processes of one name.
        const Checker *checker = elaborator->checker;
        return !scope_find(&elaborator->scope, term->name.text) &&
                       rival_imports(checker, &checker->procs, term->name).count
                   ? RANK_CHECKED
                   : RANK_OWN;
    }
    case AST_WILDCARD:
    case AST_LITERAL:
    case AST_TOUCH:
    case AST_READ:
    case AST_OPERATION:
    case AST_ASCRIPTION:
    case AST_SHOW:
    case AST_FIELD:
    case AST_INDEX:
        break;
    case AST_TRY:
        return rank_of(elaborator, term->one.inner) == RANK_CHECKED ? RANK_CHECKED : RANK_OWN;
    case AST_ERROR:
        return RANK_CHECKED;
    case AST_RECORD:
        return record_rank(elaborator, term);
    case AST_LOOP:
        return term->loop.type ? RANK_OWN : rank_of(elaborator, term->loop.start);
    case AST_STORE:
        return rank_of(elaborator, term->element.rest);
    case AST_LOCAL:
        return rank_of(elaborator, term->local.reader);
    case AST_UNIT:
        return RANK_VALUE;
    case AST_LABEL:
    case AST_SHIFT:
    case AST_FUTURE:
        return higher(RANK_VALUE, rank_of(elaborator, term->one.inner));
    case AST_PAIR:
    case AST_PARALLEL:
        return higher(RANK_VALUE, higher(rank_of(elaborator, term->two.left),
                                         rank_of(elaborator, term->two.right)));
    case AST_CONTINUATION:
        return continuation_rank(elaborator, term);
    case AST_CASE:
        return case_rank(elaborator, term);
    case AST_IF:
        return lower(rank_of(elaborator, term->branch.then),
                     rank_of(elaborator, term->branch.otherwise));
    case AST_CUT:
        return rank_of(elaborator, term->cut.reader);
    case AST_WRITE:
        return rank_of(elaborator, term->one.inner);
    case AST_CALL:
        return call_rank(elaborator, term);
    }
    return RANK_OWN;
}

// Ranks are remembered, or else each level of a deep term would walk all of it again.
Rank rank_of(Elaborator *elaborator, const AstTerm *term) {
    if (term->depth <= 1 || term->kind == AST_CALL || term->kind == AST_OPERATION)
        return compute_rank(elaborator, term);
    Rank *known = table_get(&elaborator->ranks, &term, sizeof term);
    if (!known) {
        known = NEW(elaborator->scratch, Rank, compute_rank(elaborator, term));
        *table_slot(elaborator->scratch, &elaborator->ranks, &term, sizeof term) = known;
    }
    return *known;
}

// Returns the term's type, or any scalar type for a scalar, if a last step shows it; else NULL.
static const Type *foreseen_type(const Elaborator *elaborator, const AstTerm *term,
                                 const Destination *destination) {
    while (term->kind == AST_CUT || term->kind == AST_WRITE)
        term = term->kind == AST_CUT ? term->cut.reader : term->one.inner;
    if (term->kind == AST_LITERAL || term->kind == AST_OPERATION || term->kind == AST_SHOW)
        return elaborator->store->integer;
    if (term->kind == AST_CALL) {
        const DeclaredProc *proc = sound_process(elaborator, term->call.callee);
        const Type *result = proc ? proc->core.result : NULL;
        return result && !result->generics && type_is_complete(result) ? result : NULL;
    }
    const Type *type = NULL;
    if (term->kind == AST_IF) {
        type = foreseen_type(elaborator, term->branch.then, destination);
        return type ? type : foreseen_type(elaborator, term->branch.otherwise, destination);
    }
    if (term->kind != AST_CASE || names_destination(elaborator, term->match.subject, destination))
        return NULL;
    for (size_t i = 0; !type && i < term->match.arms.count; i++)
        type = foreseen_type(elaborator, term->match.arms.items[i].body, destination);
    return type;
}

void foresee_mode(const Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    const Type *type = destination->type ? NULL : foreseen_type(elaborator, term, destination);
    if (type)
        destination->expected.hint = type->mode ? type->mode : elaborator->proc->default_mode;
}
