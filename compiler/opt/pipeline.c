#include "opt/pipeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ir/validate.h"
#include "opt/calls/callers.h"
#include "opt/passes.h"

typedef struct {
    const char *name;
    void (*run)(IrProgram *program);
    bool essential;
} Pass;

static const char *const LOWERING = "lower";

static const Pass PASSES[] = {
    {"unrolling", unroll_short_loops, false},
    {"fuse-arrays", fuse_arrays, false},
    {"inline", inline_calls, false},
    {"specialise", specialise_closures, false},
    {"defunctionalise", defunctionalise, true},
    {"inline-2", inline_calls, false},
    {"futures", find_futures, false},
    {"inline-3", inline_calls, false},
    {"specialise-2", specialise_closures, false},
    {"strictness", await_in_callers, false},
    {"inline-4", inline_calls, false},
    {"fuse-streams", fuse_streams, false},
    {"peeling", peel_first_rounds, false},
    {"futures-2", find_futures, false},
    {"inline-5", inline_calls, false},
    {"results", return_labels_in_words, false},
    {"represent", represent, true},
    {"local-futures", own_local_futures, false},
    {"joins", copy_short_joins, false},
    {"unchanged", keep_unchanged_blocks, false},
    {"holes", fill_holes, false},
    {"constants", make_constants_static, false},
    {"awaits", drop_needless_awaits, true},
    {"echoes", drop_echoes, false},
    {"checks", drop_idle_checks, false},
    {"lift", lift_writers, true},
    {"owners", place_owners, true},
    {"sharing", find_sharing, true},
    {"reuse", reuse_blocks, false},
    {"preorder", allocate_in_preorder, false},
    {"spill", spill_variables, true},
    {"split", split_functions, true},
    {"polls", place_polls, true},
    {"seldom", find_seldom_run, false},
    {"recursion", plan_recursion, false},
    {"wrapping", find_plain_sums, false},
    {"counting", count_loops, false},
};

static void validate_after(IrProgram *program, const char *pass) {
    const char *problem = ir_validate(program);
    if (!problem)
        return;
    fprintf(stderr, "seax: internal error: after the pass `%s`, %s", pass, problem);
    abort();
}

PassNames pass_names(Arena *arena, bool optimise) {
    PassNames names = {0};
    VEC_PUSH(arena, names, LOWERING);
    for (size_t i = 0; i < sizeof PASSES / sizeof *PASSES; i++)
        if (optimise || PASSES[i].essential)
            VEC_PUSH(arena, names, PASSES[i].name);
    return names;
}

void run_passes(IrProgram *program, bool optimise, const char *last) {
    const char *done = LOWERING;
    validate_after(program, done);
    if (program->debug)
        begin_callers(program);
    for (size_t i = 0; i < sizeof PASSES / sizeof *PASSES; i++) {
        if (last && strcmp(done, last) == 0)
            return;
        if (!optimise && !PASSES[i].essential)
            continue;
        program->span = (Span){0};
        PASSES[i].run(program);
        done = PASSES[i].name;
        validate_after(program, done);
    }
    if (program->debug)
        drop_callers_of_loops(program);
}
