#include "emit/plan/plan.h"

#include <stdlib.h>

#include "emit/plan/names.h"
#include "emit/plan/nesting.h"
#include "ir/walk.h"

// `join` is the innermost around the term.
static const TermPlan *plan_terms(Arena *arena, IrTerm *term, const IrTerm *join) {
    TermPlan *plan = term->note =
        NEW(arena, TermPlan, .size = 1, .falls = term->kind == IR_JUMP && term->target == join,
            .has_base_case = term->kind == IR_RETURN);
    for (size_t i = 0; i < term->arms.count + (term->next != NULL); i++) {
        bool is_next = i == term->arms.count;
        bool is_scope = is_next && term->kind == IR_JOIN;
        const TermPlan *rest = plan_terms(arena, is_next ? term->next : term->arms.items[i].body,
                                          is_scope ? term : join);
        plan->size += rest->size;
        plan->falls |= rest->falls && !is_scope;
        bool comes_next = is_next || term->kind != IR_JOIN;
        plan->has_base_case |= comes_next && rest->has_base_case && ir_is_base_step(term);
    }
    if (term->kind == IR_JUMP)
        plan->has_base_case = plan_of(term->target->arms.items[0].body)->has_base_case;
    return plan;
}

// A block that is written over keeps its address, and mostly its tag.
static void plan_reuse(Emitter *emitter, const IrTerm *reuse) {
    IrValue *old = reuse->args.items[reuse->args.count - 1];
    const IrValue *new = reuse->defs.items[0];
    IrValue *older = emitter->values[old->id].same_word;
    if (!new->name && old->kind == IR_VARIABLE &&
        reuse->variant->layout.tag == reuse->old_variant->layout.tag)
        emitter->values[new->id].same_word = older ? older : old;
}

// A field that stays in place when its block is reused is taken only for the validator's accounts.
// In the C it would be a variable that nobody reads.
static void remove_idle_takes(IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            remove_idle_takes(&arm->body);
        if (term->kind == IR_TAKE && term->args.items[0]->uses == 1)
            *link = term->next;
        else
            link = &term->next;
    }
}

static void plan_function(Emitter *emitter, FunctionPlan *plan, uint32_t *positions) {
    IrFunction *function = plan->function;
    ir_census(function);
    remove_idle_takes(&function->body);
    ir_census(function);
    plan->points = find_points(emitter->arena, function, positions);
    plan_terms(emitter->arena, function->body, NULL);
    VEC_EACH (point, plan->points) {
        const IrTerm *term = (*point)->term;
        plan_of(term)->point = *point;
        if (term->kind == IR_DELAY)
            emitter->functions[term->callee->id].started_as_task = true;
        else
            plan->resumable = true;
    }
    plan_nesting(emitter, function->body);
    IR_EACH_TERM (term, function->body)
        if (term->kind == IR_REUSE)
            plan_reuse(emitter, term);
}

typedef struct {
    FunctionPlan *plan;
    size_t file; // in the order of first mention
} Place;

static int earlier_first(const void *left, const void *right) {
    const Place *a = left;
    const Place *b = right;
    const IrFunction *f = a->plan->function;
    const IrFunction *g = b->plan->function;
    if (a->file != b->file)
        return a->file < b->file ? -1 : 1;
    if (f->span.start != g->span.start)
        return f->span.start < g->span.start ? -1 : 1;
    return f->id < g->id ? -1 : 1;
}

static size_t file_number(Arena *arena, Table *files, const Source *source) {
    if (!source)
        return SIZE_MAX;
    void **slot = table_name_slot(arena, files, source->path);
    if (!*slot)
        *slot = NEW(arena, size_t, files->count);
    return *(size_t *)*slot;
}

static void order_functions(Emitter *emitter) {
    const IrProgram *program = emitter->program;
    Arena *arena = emitter->arena;
    Table files = {0};
    file_number(arena, &files, program->source);
    Place *places = NEW_ARRAY(arena, Place, program->functions.count);
    size_t count = 0;
    for (uint32_t id = 0; id < program->function_count; id++) {
        FunctionPlan *plan = &emitter->functions[id];
        if (plan->function)
            places[count++] =
                (Place){plan, file_number(arena, &files, plan->function->span.source)};
    }
    qsort(places, count, sizeof *places, earlier_first);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(arena, emitter->order, places[i].plan);
}

Emitter *plan_program(IrProgram *program) {
    Arena *arena = program->arena;
    Text empty = {.arena = arena};
    Emitter *emitter =
        NEW(arena, Emitter, .program = program, .arena = arena,
            .functions = NEW_ARRAY(arena, FunctionPlan, program->function_count),
            .values = NEW_ARRAY(arena, ValuePlan, program->value_count), .globals.arena = arena,
            .labels = empty, .types = empty, .externs = empty, .exports = empty,
            .constant_declarations = empty, .constants = empty);
    VEC_EACH (function, program->functions)
        emitter->functions[(*function)->id].function = *function;
    emitter->functions[program->start->id].started_as_task = true;
    order_functions(emitter);
    uint32_t *positions = NEW_ARRAY(arena, uint32_t, program->value_count);
    VEC_EACH (plan, emitter->order)
        plan_function(emitter, *plan, positions);
    name_program(emitter);
    return emitter;
}
