#include "tools/explain/memory.h"

#include "ir/use.h"
#include "ir/walk.h"
#include "tools/explain/shares.h"

typedef struct {
    Candidates *candidates;
    Flow *flow;
    Callers *callers;
    Shares *shares;
    Table statics; // those that have been met
} Tracer;

// Gives the site one of two fates, by whether `value` may be shared, and links it to the causes.
static void meet_either(Tracer *tracer, Candidate *candidate, const IrValue *value, Fate if_never,
                        Fate if_maybe) {
    Sharing sharing = sharing_of(tracer->shares, group_of(tracer->flow, value));
    meet_fate(candidate, sharing.maybe_shared ? if_maybe : if_never);
    VEC_EACH (link, sharing.links)
        add_link(tracer->candidates->arena, &candidate->site.links, *link);
}

// ---- Blocks

// The passes make some blocks that the core does not have, such as the box of a future's tuple.
static Candidate *block_at(Tracer *tracer, Span span, const IrVariant *variant) {
    if (variant->is_closure)
        return candidate_at(tracer->candidates, span, SORT_CLOSURE, "closure");
    if (*variant->name == '(')
        return candidate_at(tracer->candidates, span, SORT_TUPLE, "box");
    return labelled_candidate(tracer->candidates, span, variant->name);
}

static void trace_statics(Tracer *tracer, IrValues values) {
    VEC_EACH (each, values) {
        const IrValue *value = *each;
        if (value->kind != IR_STATIC || !value->span.source)
            continue;
        void **met =
            table_slot(tracer->candidates->arena, &tracer->statics, &value, sizeof(IrValue *));
        if (*met)
            continue;
        *met = tracer;
        meet_fate(block_at(tracer, value->span, value->variant),
                  value->variant->layout.words ? FATE_STATIC : FATE_IMMEDIATE);
        trace_statics(tracer, value->fields);
    }
}

static void trace_block(Tracer *tracer, const IrTerm *term) {
    Candidate *block = block_at(tracer, term->span, term->variant);
    bool is_reuse = term->kind == IR_REUSE;
    if (ir_is_on_stack(term)) {
        meet_fate(block, FATE_ON_STACK);
        return;
    }
    if (term->variant->layout.pool != SEAX_COLLECTED) {
        meet_fate(block, is_reuse ? FATE_REUSED : FATE_FREED);
        return;
    }
    if (is_reuse)
        meet_either(tracer, block, term->args.items[term->args.count - 1], FATE_REUSED,
                    FATE_REUSED_UNLESS_SHARED);
    else
        meet_either(tracer, block, term->defs.items[0], FATE_FREED, FATE_FREED_UNLESS_SHARED);
    if (term->variant->layout.family->is_leaked)
        meet_fate(block, FATE_COLLECTED);
}

// ---- Strings and arrays

// A linear array is freed only by way of `freeze`, which `free` also comes to.
static void trace_allocation(Tracer *tracer, const IrTerm *op) {
    const IrValue *made = op->defs.items[0];
    bool is_array = made->type->kind == IR_BUFFER;
    Candidate *site =
        candidate_at(tracer->candidates, op->span, SORT_SCALAR, is_array ? "array" : "string");
    if (is_array && !group_of(tracer->flow, made)->is_frozen)
        meet_fate(site, FATE_COLLECTED);
    else
        meet_either(tracer, site, made, FATE_FREED, FATE_FREED_UNLESS_SHARED);
}

static void meet_in_place(Tracer *tracer, Span span, const char *subject, const IrValue *old) {
    meet_either(tracer, candidate_at(tracer->candidates, span, SORT_IN_PLACE, subject), old,
                FATE_IN_PLACE, FATE_IN_PLACE_UNLESS_SHARED);
}

// All maps of a program meet on one line of the library, so each is shown at the user's call.
static void trace_in_place(Tracer *tracer, const IrFunction *function, const IrTerm *op) {
    const IrValue *old = op->args.items[0];
    if (!group_of(tracer->flow, old)->is_allocated) // it is always a constant
        return;
    meet_in_place(tracer, op->span, op->op == OP_CONCAT ? "++" : "recycle", old);
    if (op->op != OP_RECYCLE)
        return;
    UserCalls calls = user_calls_to(tracer->callers, function, op->span);
    VEC_EACH (call, calls)
        meet_in_place(tracer, call->span, call->callee, old);
}

// ---- Loans

static void trace_loans(Tracer *tracer, const IrTerm *call) {
    for (size_t i = 0; i < call->args.count; i++) {
        const IrValue *arg = call->args.items[i], *param = call->callee->params.items[i];
        if (!param->borrowed || arg->kind != IR_VARIABLE)
            continue;
        const char *name = users_name(arg);
        const char *sort = arena_format(tracer->candidates->arena, "(lent) %s", name);
        meet_fate(candidate_at(tracer->candidates, call->span, sort, name), FATE_LENT);
    }
}

static void trace_term(Tracer *tracer, const IrFunction *function, const IrTerm *term) {
    if (term->kind == IR_CONSTRUCT || (term->kind == IR_REUSE && !term->completes))
        trace_block(tracer, term);
    if (term->kind == IR_OP && ir_allocates(term) && term->defs.count)
        trace_allocation(tracer, term);
    if (ir_is_op(term, OP_CONCAT) || ir_is_op(term, OP_RECYCLE))
        trace_in_place(tracer, function, term);
    if (term->callee && !term->callee->kept_apart)
        trace_loans(tracer, term);
}

void trace_memory(Candidates *candidates, const CoreProgram *core, const IrProgram *ir) {
    VEC_EACH (function, ir->functions)
        ir_census(*function);
    Tracer tracer = {
        .candidates = candidates, .flow = follow_values(ir), .callers = find_callers(core, ir)};
    tracer.shares = find_shares(candidates, ir, tracer.flow, tracer.callers);
    VEC_EACH (function, ir->functions) {
        IR_EACH_TERM (term, (*function)->body) {
            trace_statics(&tracer, term->args);
            if (term->span.source)
                trace_term(&tracer, *function, term);
        }
    }
}
