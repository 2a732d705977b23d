// Tail recursion modulo cons (Friedman and Wise; for the form with holes, Leijen and Lorenzen). The
// block is made first, with a hole where the recursion's result belongs, and the recursion becomes
// a tail call that fills the hole.
//
//     rest = call range(lo + 1, hi)                     block = construct 'cons(lo, ?)
//     return(construct 'cons(lo, rest))     becomes     link(block); call range(lo + 1, hi)
//
// Should the process stop, it saves one frame that stands for all the blocks linked so far. That
// frame is a fork if the cut was concurrent, so the meaning stays that of the recursion.
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { LONGEST_READER = 64 };

typedef struct {
    IrProgram *program;
    IrFunction *function;
    IrHoleKind kind; // of the cuts being looked for
} Filler;

// What a cut's reader does with the cut's value.
typedef struct {
    IrTerm *holder; // the construct that stores it
    uint32_t field;
    IrTerm **end; // the return
} Reader;

static bool tail_calls(const IrTerm *term, const IrFunction *function) {
    for (; term; term = term->next) {
        if (ir_is_tail_call_of(function, term))
            return true;
        if (!ir_has_writer(term))
            VEC_EACH (arm, term->arms)
                if (tail_calls(arm->body, function))
                    return true;
    }
    return false;
}

// Whether a term of the reader may run before the writer starts. A sequential writer comes first,
// so only what nobody can notice may overtake it. A concurrent one may start late, unless it uses
// `io`: if the reader then waited for ever, or failed, its output would be lost.
static bool may_go_first(const Filler *filler, const IrTerm *term) {
    if (ir_is_quiet(term))
        return true;
    if (filler->kind != IR_CONCURRENT_HOLE)
        return false;
    return ir_has_writer(term) ||
           ((term->kind == IR_CHECK || term->kind == IR_AWAIT) && !filler->function->does_io);
}

static bool find_reader(const Filler *filler, IrTerm *cut, Reader *reader) {
    const IrValue *carrier = cut->defs.items[0]; // the outermost block so far that holds the value
    IrTerm **link = &cut->next;
    for (int length = 0; length < LONGEST_READER && may_go_first(filler, *link); length++) {
        IrTerm *term = *link;
        for (uint32_t i = 0; term->kind == IR_CONSTRUCT && i < term->args.count; i++) {
            if (term->args.items[i] != carrier || carrier->uses != 1)
                continue;
            if (!reader->holder)
                *reader = (Reader){.holder = term, .field = i};
            carrier = term->defs.items[0];
        }
        link = &term->next;
    }
    reader->end = link;
    return reader->holder && (*link)->kind == IR_RETURN && (*link)->args.items[0] == carrier &&
           carrier->uses == 1;
}

static bool is_candidate(const Filler *filler, const IrTerm *term) {
    if (term->defs.count != 1)
        return false;
    if (filler->kind == IR_SEQUENTIAL_HOLE)
        return term->kind == IR_CALL;
    return term->kind == IR_FORK &&
           term->defs.items[0]->type->linear == filler->function->results.items[0]->linear;
}

static void rewrite(const Filler *filler, IrTerm **link, Reader reader) {
    IrProgram *program = filler->program;
    IrTerm *cut = *link;
    IrTerm *end = *reader.end;
    IrValue **hole = &reader.holder->args.items[reader.field];
    *hole = ir_constant(program, IR_BLANK, (*hole)->type);
    *link = cut->next;

    IrTerm *linked =
        ir_insert(program, reader.end, IR_LINK, IR_NONE,
                  IR_VALUES(program, end->args.items[0], reader.holder->defs.items[0]));
    linked->span = cut->span;
    linked->variant = reader.holder->variant;
    linked->field = reader.field;
    if (cut->kind == IR_FORK) {
        linked->next = cut->arms.items[0].body;
    } else {
        linked->next = cut;
        cut->next = end;
        end->args.items[0] = cut->defs.items[0];
    }
    filler->function->hole = filler->kind;
}

static bool calls_self(const Filler *filler, const IrTerm *term) {
    return term->callee == filler->function ||
           (term->kind == IR_FORK && tail_calls(term->arms.items[0].body, filler->function));
}

// A path that recurs twice builds a tree, which gains more from being unrolled. Returns whether the
// chain, up to its first branch, recurs.
static bool fill_chain(const Filler *filler, IrTerm **link, bool has_recurred) {
    IrTerm *term = *link;
    bool recurs = calls_self(filler, term);
    bool recurs_later = term->next && fill_chain(filler, &term->next, has_recurred || recurs);
    if (!ir_has_writer(term))
        VEC_EACH (arm, term->arms)
            fill_chain(filler, &arm->body, has_recurred);
    Reader reader = {0};
    if (recurs && !has_recurred && !recurs_later && is_candidate(filler, term) &&
        find_reader(filler, term, &reader))
        rewrite(filler, link, reader);
    return recurs || recurs_later;
}

// One frame stands for all the links of a loop, so they must be of one kind.
void fill_holes(IrProgram *program) {
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        if (function->results.count != 1 || function->results.items[0]->kind != IR_DATA ||
            is_huge(function))
            continue;
        ir_census(function);
        fill_chain(&(Filler){program, function, IR_CONCURRENT_HOLE}, &function->body, false);
        if (!function->hole)
            fill_chain(&(Filler){program, function, IR_SEQUENTIAL_HOLE}, &function->body, false);
    }
}
