// Returned-argument elimination. A function does not return what its caller gave it.
//
//     fill(a, i) = ...; return(a)          becomes          fill(a, i) = ...; return
//     b = call fill(a, 0); use(b)                           call fill(a, 0); use(a)
//
// Likewise a fork does not box what its reader knows, and branches do not pass to their join what
// all of them agree on. So a process that updates an array returns nothing at all, as in C.
//
// The functions in a cycle of tail calls have the same echoes, so those calls stay tail calls.
#include "opt/analysis/identity.h"
#include "opt/passes.h"

typedef struct {
    IrProgram *program;
    const Identities *identities;
} Dropper;

static IrValues without_echoes(const Dropper *dropper, const IrFunction *function, IrValues words) {
    IrValues kept = {0};
    for (size_t i = 0; i < words.count; i++)
        if (!echoed_param(dropper->identities, function, i))
            VEC_PUSH(dropper->program->arena, kept, words.items[i]);
    return kept;
}

static void drop_from_call(const Dropper *dropper, IrTerm *call) {
    IrValues params = call->callee->params;
    for (size_t i = 0; i < call->defs.count; i++) {
        const IrValue *echoed = echoed_param(dropper->identities, call->callee, i);
        for (size_t position = 0; echoed && position < params.count; position++)
            if (params.items[position] == echoed)
                call->defs.items[i]->replacement = call->args.items[position];
    }
    call->defs = without_echoes(dropper, call->callee, call->defs);
}

static bool opens_box(const IrTerm *term) {
    return term->kind == IR_AWAIT && term->next->kind == IR_MATCH && term->next->arms.count == 1 &&
           term->defs.count && term->next->args.items[0] == term->defs.items[0];
}

// Whether the future's box need not be made. Its `uses` must leave out the awaits that open it.
static bool is_foreseen(const Dropper *dropper, const IrValue *future) {
    return future->kind == IR_VARIABLE && !future->uses &&
           foreseen_fields(dropper->identities, future).count;
}

static void skip_box(const Dropper *dropper, IrTerm *await) {
    const IrArm *arm = &await->next->arms.items[0];
    IrValues fields = foreseen_fields(dropper->identities, await->args.items[0]);
    for (size_t i = 0; i < fields.count; i++)
        arm->defs.items[i]->replacement = fields.items[i];
    await->defs = IR_NONE;
    await->next = arm->variant->linear ? arm->body->next : arm->body;
}

// `function` is NULL in a writer, which then returns nothing if it is `emptied`.
static void drop_in_chain(const Dropper *dropper, IrTerm *term, const IrFunction *function,
                          bool emptied) {
    IrTypeTable *types = &dropper->program->types;
    for (; term; term = term->next) {
        ir_resolve_args(term);
        if (term->kind == IR_CALL) {
            drop_from_call(dropper, term);
        } else if (term->kind == IR_RETURN && (function || emptied)) {
            term->args = function ? without_echoes(dropper, function, term->args) : IR_NONE;
        } else if (opens_box(term) && is_foreseen(dropper, term->args.items[0])) {
            skip_box(dropper, term);
        } else if (ir_has_writer(term)) {
            IrValue *future = term->defs.items[0];
            bool foreseen = is_foreseen(dropper, future);
            IrType *unit = ir_type(types, IR_TUPLE, false, NULL, 0);
            if (foreseen)
                future->type = ir_type(types, IR_FUTURE, future->type->linear, &unit, 1);
            drop_in_chain(dropper, term->arms.items[0].body, NULL, foreseen);
        } else {
            VEC_EACH (arm, term->arms)
                drop_in_chain(dropper, arm->body, function, emptied);
        }
    }
}

// `words` are the join's parameters, or the arguments of a jump to it.
static IrValues without_known(const Dropper *dropper, const IrTerm *join, IrValues words) {
    IrValues kept = {0};
    for (size_t i = 0; i < words.count; i++)
        if (!known_value(dropper->identities, join->arms.items[0].defs.items[i]))
            VEC_PUSH(dropper->program->arena, kept, words.items[i]);
    return kept;
}

static void drop_from_joins(const Dropper *dropper, IrFunction *function) {
    IR_EACH_TERM (term, function->body)
        if (term->kind == IR_JUMP)
            term->args = without_known(dropper, term->target, term->args);
    IR_EACH_TERM (term, function->body) {
        if (term->kind != IR_JOIN)
            continue;
        IrValues *params = &term->arms.items[0].defs;
        VEC_EACH (param, *params)
            (*param)->replacement = known_value(dropper->identities, *param);
        *params = without_known(dropper, term, *params);
    }
}

static void drop_from_function(const Dropper *dropper, IrFunction *function) {
    drop_from_joins(dropper, function);
    ir_census(function);
    IR_EACH_TERM (term, function->body)
        if (opens_box(term))
            term->args.items[0]->uses--;
    drop_in_chain(dropper, function->body, function, false);
    prune(function);
    IrTypes results = {0};
    for (size_t i = 0; i < function->results.count; i++)
        if (!echoed_param(dropper->identities, function, i))
            VEC_PUSH(dropper->program->arena, results, function->results.items[i]);
    function->results = results;
}

void drop_echoes(IrProgram *program) {
    Dropper dropper = {program, find_identities(program)};
    VEC_EACH (function, program->functions)
        drop_from_function(&dropper, *function);
}
