#include "check/check.h"

#include "check/elaborate.h"
#include "check/formation.h"
#include "check/growth.h"
#include "check/match.h"

typedef struct {
    Elaborator *elaborator;
    DeclaredProc *proc;
} Body;

static void check_body(Checker *checker, void *subject) {
    (void)checker;
    const Body *body = subject;
    elaborate_proc(body->elaborator, body->proc);
}

static void check_bodies(Checker *checker, CoreProgram *program) {
    Elaborator elaborator = {.checker = checker,
                             .arena = checker->arena,
                             .store = checker->store,
                             .scope.arena = checker->arena,
                             .usage.checker = checker};
    VEC_EACH (each, checker->procs.all) {
        DeclaredProc *proc = (DeclaredProc *)*each;
        if (!proc->declared.decl || !proc->declared.decl->complete || proc->declared.broken)
            continue;
        attempt(checker, check_body, &(Body){&elaborator, proc});
        proc->core.index = (uint32_t)program->procs.count;
        VEC_PUSH(checker->arena, program->procs, &proc->core);
    }
}

typedef struct {
    const Instantiation *call;
    bool changed;
} Review;

static void review_call(Checker *checker, void *subject) {
    Review *review = subject;
    review->changed |= require_suitable_arguments(checker, review->call);
}

// A body may use a type parameter at modes that its signature does not show, and so may, through
// that call, the bodies of its callers.
static void review_calls(Checker *checker) {
    for (Review review = {.changed = true}; review.changed;) {
        review.changed = false;
        VEC_EACH (call, checker->calls) {
            review.call = call;
            if (!call->user->broken && !attempt(checker, review_call, &review))
                call->user->broken = true;
        }
    }
}

CoreProgram *check_program(Arena *arena, const AstProgram *program, Diagnostics *diagnostics) {
    Checker checker = {.arena = arena,
                       .diagnostics = diagnostics,
                       .program = program,
                       .store = type_store_new(arena),
                       .modes.noun = "mode",
                       .types.noun = "type",
                       .procs.noun = "process",
                       .spare_match_steps = SPARE_MATCH_STEPS};
    CoreProgram *core = NEW(arena, CoreProgram, .source = program->source, .types = checker.store);
    declare_modes(&checker);
    declare_types(&checker);
    declare_procs(&checker);
    check_bodies(&checker, core);
    check_growth(&checker, checker.calls);
    review_calls(&checker);
    return diagnostics->error_count ? NULL : core;
}
