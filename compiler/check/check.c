// Runs the checker: first the declarations of modes, types and signatures, then the body of each
// process, and last the checks on generic calls that need all the bodies. An error gives up only
// the declaration that it is in, so one run reports the errors of all.
#include "check/check.h"

#include "check/declare/growth.h"
#include "check/derived/demands.h"
#include "check/match/tuples.h"
#include "check/terms/elaborate.h"
#include "check/types/parameter_modes.h"

static void check_body(Checker *checker, void *proc) {
    elaborate_proc(&(Elaborator){.checker = checker,
                                 .arena = checker->arena,
                                 .scratch = checker->scratch,
                                 .store = checker->store,
                                 .proc = proc,
                                 .scope.arena = checker->scratch,
                                 .usage.checker = checker});
}

static void check_bodies(Checker *checker, CoreProgram *program) {
    VEC_EACH (each, checker->procs.all) {
        DeclaredProc *proc = (DeclaredProc *)*each;
        if (!has_body(proc) || !proc->declared.decl->complete || proc->declared.broken)
            continue;
        size_t earlier = checker->diagnostics->all.count;
        attempt(checker, check_body, proc);
        blame_short_tuples(checker, earlier);
        arena_clear(checker->scratch);
        proc->core.index = (uint32_t)program->procs.count;
        VEC_PUSH(checker->arena, program->procs, &proc->core);
    }
    VEC_EACH (proc, checker->lifted) {
        (*proc)->index = (uint32_t)program->procs.count;
        VEC_PUSH(checker->arena, program->procs, *proc);
    }
}

static void list_declarations(const Checker *checker, CoreProgram *program) {
    Arena *arena = checker->arena;
    VEC_EACH (module, checker->modules)
        VEC_PUSH(arena, program->modules,
                 (CoreModule){(*module)->source, (*module)->name, (*module)->is_std});
    VEC_EACH (each, checker->modes.all)
        if ((*each)->decl)
            VEC_PUSH(arena, program->modes, ((DeclaredMode *)*each)->mode);
    VEC_EACH (each, checker->types.all)
        if ((*each)->decl)
            VEC_PUSH(arena, program->definitions, &((DeclaredType *)*each)->definition);
    VEC_EACH (each, checker->procs.all)
        if (((DeclaredProc *)*each)->core.symbol)
            VEC_PUSH(arena, program->externs, &((DeclaredProc *)*each)->core);
}

CoreProgram *check_program(Arena *arena, const AstProgram *program, Diagnostics *diagnostics) {
    Checker checker = {.arena = arena,
                       .scratch = arena_new(),
                       .diagnostics = diagnostics,
                       .store = type_store_new(arena),
                       .modes = {.kind = DECL_MODE, .noun = "mode", .room = MAX_MODES},
                       .types = {.kind = DECL_TYPE, .noun = "type", .room = MAX_TYPE_DEFINITIONS},
                       .procs = {.kind = DECL_PROC, .noun = "process", .room = SIZE_MAX},
                       .coverage_steps_left = SPARE_SEARCH_STEPS,
                       .reachability_steps_left = SPARE_SEARCH_STEPS,
                       .merge_steps_left = SPARE_MERGE_STEPS};
    CoreProgram *core = NEW(arena, CoreProgram, .source = program->source, .types = checker.store);
    checker.store->linear.of_sax = program->is_sax;
    list_modules(&checker, program);
    declare_modes(&checker);
    declare_types(&checker);
    declare_procs(&checker);
    check_bodies(&checker, core);
    check_growth(&checker, checker.calls);
    review_calls(&checker);
    review_demands(&checker);
    list_declarations(&checker, core);
    arena_free(checker.scratch);
    return diagnostics->error_count ? NULL : core;
}
