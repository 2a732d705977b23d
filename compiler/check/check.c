#include "check/check.h"

#include "check/elaborate.h"
#include "check/growth.h"
#include "check/review.h"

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
        if (!proc->declared.decl || !proc->declared.decl->complete || proc->declared.broken)
            continue;
        attempt(checker, check_body, proc);
        arena_clear(checker->scratch);
        proc->core.index = (uint32_t)program->procs.count;
        VEC_PUSH(checker->arena, program->procs, &proc->core);
    }
}

CoreProgram *check_program(Arena *arena, const AstProgram *program, Diagnostics *diagnostics) {
    Checker checker = {.arena = arena,
                       .scratch = arena_new(),
                       .diagnostics = diagnostics,
                       .program = program,
                       .store = type_store_new(arena),
                       .modes = {.noun = "mode", .room = MAX_MODES},
                       .types = {.noun = "type", .room = MAX_TYPE_DEFINITIONS},
                       .procs = {.noun = "process", .room = SIZE_MAX},
                       .spare_match_steps = SPARE_MATCH_STEPS,
                       .merge_steps_left = SPARE_MERGE_STEPS};
    CoreProgram *core = NEW(arena, CoreProgram, .source = program->source, .types = checker.store);
    declare_modes(&checker);
    declare_types(&checker);
    declare_procs(&checker);
    check_bodies(&checker, core);
    check_growth(&checker, checker.calls);
    review_calls(&checker);
    arena_free(checker.scratch);
    return diagnostics->error_count ? NULL : core;
}
