#include "emit/plan/names.h"

#include <inttypes.h>
#include <string.h>

#include "emit/write/labels.h"
#include "ir/use.h"
#include "ir/walk.h"

typedef struct {
    Emitter *emitter;
    Table user_names; // in this function
} Namer;

// Without the `_` that makes it private.
static const char *bare_name(const IrFunction *function) {
    const char *bare = function->name + strspn(function->name, "_");
    return *bare ? bare : function->name;
}

static const char **wanted_for(const Namer *namer, const IrValue *variable) {
    return &namer->emitter->values[variable->id].wanted;
}

static void keep_user_names(Namer *namer, IrValues variables) {
    VEC_EACH (variable, variables) {
        const char *name = *wanted_for(namer, *variable) = (*variable)->name;
        if (name)
            *table_name_slot(namer->emitter->arena, &namer->user_names, name) = *variable;
    }
}

// The first suggestion holds. None takes a name from a variable of the user's.
static void suggest(const Namer *namer, const IrValue *variable, const char *name) {
    const char **wanted = wanted_for(namer, variable);
    if (variable->kind != IR_VARIABLE || *wanted || !name)
        return;
    *wanted = table_get_name(&namer->user_names, name)
                  ? arena_format(namer->emitter->arena, "new_%s", name)
                  : name;
}

static void suggest_from_definition(const Namer *namer, const IrTerm *term) {
    VEC_EACH (def, term->defs) {
        if (term->callee)
            suggest(namer, *def, bare_name(term->callee));
        else if (term->kind == IR_CONSTRUCT || term->kind == IR_REUSE)
            suggest(namer, *def, variant_word(term->variant));
        else if (term->kind == IR_WRAP)
            suggest(namer, *def, "wrapped");
    }
    VEC_EACH (arm, term->arms)
        for (size_t i = 0; arm->variant && i < arm->defs.count; i++)
            suggest(namer, arm->defs.items[i],
                    arena_format(namer->emitter->arena, "field%zu",
                                 i + arm->variant->layout.family->has_headers));
}

static void suggest_from_use(const Namer *namer, const IrTerm *term) {
    IrValues params = ir_params_of(term);
    for (size_t i = 0; i < params.count; i++)
        suggest(namer, term->args.items[i], params.items[i]->name);
    if (term->kind == IR_IF)
        suggest(namer, term->args.items[0], "test");
}

static void name_variables(Emitter *emitter, IrFunction *function) {
    Namer namer = {.emitter = emitter};
    keep_user_names(&namer, function->params);
    IR_EACH_TERM (term, function->body) {
        keep_user_names(&namer, term->defs);
        VEC_EACH (arm, term->arms)
            keep_user_names(&namer, arm->defs);
    }
    IR_EACH_TERM (term, function->body) {
        suggest_from_definition(&namer, term);
        suggest_from_use(&namer, term);
    }
}

static const char *with_subject(const Emitter *emitter, const char *verb, const IrValue *subject) {
    const char *name = emitter->values[subject->id].wanted;
    return name ? arena_format(emitter->arena, "%s_%s", verb, name) : verb;
}

static const char *point_description(const Emitter *emitter, const IrTerm *term) {
    if (term->kind == IR_AWAIT)
        return with_subject(emitter, "await", term->args.items[0]);
    if (!term->callee)
        return term->kind == IR_POLL ? "at_poll" : "at_input";
    if (!term->defs.count)
        return arena_format(emitter->arena, "after_%s", bare_name(term->callee));
    return with_subject(emitter, term->kind == IR_DELAY ? "delayed" : "after", term->defs.items[0]);
}

static const char *claim(Emitter *emitter, const FunctionPlan *plan, const char *suffix) {
    return unique_name(&emitter->globals,
                       arena_format(emitter->arena, "%s_%s", plan->stem, suffix));
}

static void name_points(Emitter *emitter, FunctionPlan *plan) {
    Arena *arena = emitter->arena;
    Names labels = {.arena = arena};
    VEC_EACH (point, plan->points) {
        const char *description =
            identifier_form(arena, point_description(emitter, (*point)->term));
        (*point)->label = unique_name(&labels, description);
        (*point)->name = local_name(&emitter->globals,
                                    arena_format(arena, "%s_%s", plan->stem, (*point)->label));
    }
}

// The assembler would take a function or a point of the same name for it. All of those have a `_`.
static void avoid_symbols(Emitter *emitter, IrFunction *function) {
    IR_EACH_TERM (term, function->body)
        if (term->symbol && strchr(term->symbol, '_'))
            unique_name(&emitter->globals, term->symbol);
}

static void name_function(Emitter *emitter, FunctionPlan *plan, Names *stems) {
    const IrFunction *function = plan->function;
    plan->stem = function_stem(stems, bare_name(function));
    plan->resume = claim(emitter, plan, "resume");
    plan->begin = claim(emitter, plan, "begin");
    for (uint32_t level = 0; level <= function->unroll + function->guarded; level++) {
        const char *suffix = level ? arena_format(emitter->arena, "inline%" PRIu32, level) : "fast";
        VEC_PUSH(emitter->arena, plan->levels, claim(emitter, plan, suffix));
    }
}

void name_program(Emitter *emitter) {
    Names stems = {.arena = emitter->arena};
    VEC_EACH (plan, emitter->order)
        avoid_symbols(emitter, (*plan)->function);
    VEC_EACH (plan, emitter->order)
        name_function(emitter, *plan, &stems);
    VEC_EACH (plan, emitter->order) {
        name_variables(emitter, (*plan)->function);
        name_points(emitter, *plan);
    }
}
