#include "emit/plan.h"

#include "ir/walk.h"

enum { DEEPEST_FOLDING = 4, FURTHEST_FOLDING = 16 };

static void name_variables(Emitter *emitter, FunctionPlan *plan, IrValues variables) {
    VEC_EACH (variable, variables) {
        ValuePlan *value = &emitter->values[(*variable)->id];
        if (!value->folded)
            value->name = local_name(&plan->locals, (*variable)->name ? (*variable)->name : "t");
    }
}

static bool is_pure_op(const IrTerm *term) {
    return term->kind == IR_OP && !ir_has_effect(term);
}

static bool has_arg(const IrTerm *term, const IrValue *value) {
    VEC_EACH (arg, term->args)
        if (*arg == value)
            return true;
    return false;
}

// Only other operations may lie between an operation and its use, so that no frame would hold it.
static void plan_folding(Emitter *emitter, const IrTerm *op) {
    const IrValue *result = op->defs.items[0];
    ValuePlan *plan = &emitter->values[result->id];
    VEC_EACH (arg, op->args) {
        const ValuePlan *operand = &emitter->values[(*arg)->id];
        if (operand->folded && operand->depth >= plan->depth)
            plan->depth = operand->depth + 1;
    }
    const IrTerm *user = op->next;
    for (int i = 0; i < FURTHEST_FOLDING && is_pure_op(user) && !has_arg(user, result); i++)
        user = user->next;
    plan->folded = !result->name && result->uses == 1 && plan->depth < DEEPEST_FOLDING &&
                   has_arg(user, result);
}

static size_t plan_terms(Arena *arena, IrTerm *term) {
    if (!term)
        return 0;
    size_t size = 1 + plan_terms(arena, term->next);
    VEC_EACH (arm, term->arms)
        size += plan_terms(arena, arm->body);
    term->note = NEW(arena, TermPlan, .size = size);
    return size;
}

static void plan_function(Emitter *emitter, FunctionPlan *plan, uint32_t *positions) {
    IrFunction *function = plan->function;
    ir_census(function);
    plan->points = find_points(emitter->arena, function, positions);
    plan_terms(emitter->arena, function->body);
    VEC_EACH (point, plan->points) {
        const IrTerm *term = (*point)->term;
        plan_of(term)->point = *point;
        if (term->kind == IR_DELAY)
            emitter->functions[term->callee->id].started_as_task = true;
        else
            plan->resumable = true;
    }
    name_variables(emitter, plan, function->params);
    size_t joins = 0;
    IR_EACH_TERM (term, function->body) {
        if (is_pure_op(term))
            plan_folding(emitter, term);
        if (term->kind == IR_JOIN)
            plan_of(term)->label = arena_format(emitter->arena, "join_%zu", ++joins);
        name_variables(emitter, plan, term->defs);
        VEC_EACH (arm, term->arms)
            name_variables(emitter, plan, arm->defs);
    }
}

Emitter *plan_program(IrProgram *program) {
    Arena *arena = program->arena;
    Emitter *emitter = NEW(arena, Emitter, .program = program, .arena = arena,
                           .functions = NEW_ARRAY(arena, FunctionPlan, program->function_count),
                           .values = NEW_ARRAY(arena, ValuePlan, program->value_count),
                           .types.arena = arena, .constants.arena = arena, .exports.arena = arena);
    VEC_EACH (function, program->functions)
        emitter->functions[(*function)->id].function = *function;
    emitter->functions[program->start->id].started_as_task = true;
    Names stems = {.arena = arena};
    uint32_t *positions = NEW_ARRAY(arena, uint32_t, program->value_count);
    for (uint32_t id = 0; id < program->function_count; id++) {
        FunctionPlan *plan = &emitter->functions[id];
        if (!plan->function)
            continue;
        plan->stem = function_stem(&stems, plan->function->name);
        plan->locals.arena = arena;
        plan_function(emitter, plan, positions);
    }
    return emitter;
}
