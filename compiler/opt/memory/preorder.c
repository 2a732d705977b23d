// Allocation in preorder. A tree is mostly read from the root down. If a node is allocated before
// the calls that make its children, the tree lies in memory in that order, and the processor's
// prefetcher can follow it.
//
//     l = call make(d); r = call make(d)                block = construct 'node(?, ?)
//     return(construct 'node(l, r))         becomes     l = call make(d); r = call make(d)
//                                                       return(reuse 'node(l, r) in block)
#include "ir/use.h"
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { FURTHEST = 32 };

static bool is_self_call(const IrTerm *term, const IrFunction *function) {
    return term->callee == function && term->kind != IR_DELAY;
}

// Until the last term that names a field has run, it may yet be lent, taken or shared.
static bool is_settled_before(const IrValue *value, const IrTerm *from, const IrTerm *to) {
    for (; from != to; from = from->next) {
        if (from == value->definition)
            return false;
        VEC_EACH (arg, from->args)
            if (*arg == value && ir_may_be_sole(value->type))
                return false;
    }
    return true;
}

// The construct that stores the result of `call` and of a later call like it, or NULL.
static IrTerm *parent_of(const IrFunction *function, IrTerm *call) {
    IrTerm *term = call->next;
    for (int distance = 0; term && term->kind != IR_JOIN && distance < FURTHEST; distance++) {
        bool holds_first = false;
        size_t children = 0;
        VEC_EACH (arg, term->args) {
            const IrTerm *origin = (*arg)->definition;
            holds_first |= origin == call;
            children += origin && is_self_call(origin, function);
        }
        if (term->kind == IR_CONSTRUCT && !ir_is_on_stack(term) && holds_first && children > 1)
            return term;
        term = term->next;
    }
    return NULL;
}

// The fields that are known already are stored at once, and need not be kept over the calls.
static void allocate_early(IrProgram *program, IrTerm **link, IrTerm *parent) {
    IrValues early = ir_values(program, parent->args.items, parent->args.count);
    for (size_t i = 0; i < early.count; i++) {
        bool late = !is_settled_before(early.items[i], *link, parent);
        (late ? early : parent->args).items[i] =
            ir_constant(program, late ? IR_BLANK : IR_UNCHANGED, parent->variant->fields.items[i]);
    }
    IrValue *block = ir_variable(program, parent->defs.items[0]->type, "block");
    IrTerm *construct = ir_insert(program, link, IR_CONSTRUCT, IR_VALUES(program, block), early);
    construct->variant = parent->variant;
    construct->span = parent->span;
    parent->completes = true;
    parent->kind = IR_REUSE;
    parent->old_variant = parent->variant;
    VEC_PUSH(program->arena, parent->args, block);
}

static void reorder_chain(IrProgram *program, const IrFunction *function, IrTerm **link) {
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            reorder_chain(program, function, &arm->body);
        IrTerm *parent = is_self_call(term, function) ? parent_of(function, term) : NULL;
        if (parent)
            allocate_early(program, link, parent);
    }
}

void allocate_in_preorder(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        reorder_chain(program, *function, &(*function)->body);
    }
}
