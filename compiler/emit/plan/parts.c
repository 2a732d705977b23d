#include "emit/plan/parts.h"

#include "ir/walk.h"

// Work is counted in terms compiled without optimisation.
enum { OPTIMISED_TERM_WORK = 4, LEAST_PART_WORK = 450 };

static size_t work_for(const IrFunction *function) {
    size_t size = plan_of(function->body)->size;
    return size + (function->runs_seldom ? size : (OPTIMISED_TERM_WORK * size) << function->unroll);
}

// The functions are in the order of a walk of the call graph, so most stay with their callers,
// which the C compiler may then inline them into.
size_t divide_program(Emitter *emitter, size_t most) {
    IrFunctions functions = emitter->program->functions;
    size_t total = 0;
    VEC_EACH (function, functions)
        total += work_for(*function);
    size_t parts = total / LEAST_PART_WORK < most ? total / LEAST_PART_WORK : most;
    if (parts <= 1)
        return 1;
    emitter->divided = true;
    size_t done = 0;
    VEC_EACH (function, functions) {
        size_t work = work_for(*function);
        emitter->functions[(*function)->id].part = (done + work / 2) * parts / total;
        done += work;
    }
    VEC_EACH (function, functions) {
        IR_EACH_TERM (term, (*function)->body) {
            FunctionPlan *callee = term->callee ? &emitter->functions[term->callee->id] : NULL;
            if (callee && callee->part != emitter->functions[(*function)->id].part)
                callee->exported = true;
        }
    }
    return parts;
}
