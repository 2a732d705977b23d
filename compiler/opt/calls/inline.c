// Inlining, of small functions and of those that are called once.
//
//     f(x) = x + 1
//     y = call f(n); return(y * 2)          becomes          y = n + 1; return(y * 2)
//
// Each function is then tidied with the passes of tidy/, which is where most of the gain is.
#include "opt/analysis/call_graph.h"
#include "opt/calls/callers.h"
#include "opt/passes.h"

// Sizes count terms.
enum {
    CALL_SIZE = 12,
    TINY = 12,            // no more than its call costs, so inlined whatever the caller's size
    SMALL = 40,           // inlined at every call
    CALLED_ONCE = 150,    // inlined at its only call
    LARGEST_CALLER = 800, // the C compiler's time grows faster than a function does
    ROUNDS = 6,           // inlining shows which closure a read meets, which makes a new call
    MOST_TIDYINGS = 4,    // in a row, so that the time stays linear
};

typedef struct {
    IrProgram *program;
    GraphNode *graph;
    size_t *sizes; // of the functions that may be inlined; zero for the others
} Inliner;

void tidy(IrProgram *program, IrFunction *function) {
    size_t before = SIZE_MAX;
    size_t size = ir_size(function->body);
    for (int round = 0; round < MOST_TIDYINGS && size < before; round++) {
        settle_light_loop(program, function);
        simplify(program, function);
        sequence_forks(program, function);
        thread_matches(program, function);
        simplify(program, function);
        prune(function);
        before = size;
        size = ir_size(function->body);
    }
}

static bool calls_itself(IrFunction *function) {
    IR_EACH_TERM (term, function->body)
        if (term->callee == function)
            return true;
    return false;
}

// A call brings a point with it, which saves all that is live in the caller too.
static size_t inlined_size(IrFunction *function) {
    size_t size = 0;
    IR_EACH_TERM (term, function->body)
        size += term->kind == IR_FORK || (term->kind == IR_CALL && !ir_is_tail_call(term))
                    ? CALL_SIZE
                    : 1;
    return size;
}

static bool is_worth_inlining(const Inliner *inliner, const IrFunction *callee,
                              size_t caller_size) {
    size_t size = inliner->sizes[callee->id];
    size_t most = inliner->graph[callee->id].mentions == 1 ? CALLED_ONCE : SMALL;
    return size && (size <= TINY || (size <= most && caller_size + size <= LARGEST_CALLER));
}

void inline_call(IrProgram *program, IrTerm *call) {
    IrFunction *callee = call->callee;
    VEC_PUSH(program->arena, program->inlined_calls, call->span);
    IrTerm *body = ir_clone(program, callee->body, callee->params, call->args);
    add_inlined_caller(program, body, call);
    ir_make_sequential(program, call, body);
}

static bool inline_into(Inliner *inliner, IrFunction *caller) {
    size_t size = ir_size(caller->body);
    bool changed = false;
    IR_EACH_TERM (term, caller->body) {
        if (term->kind == IR_CALL && is_worth_inlining(inliner, term->callee, size)) {
            size += inliner->sizes[term->callee->id];
            caller->may_leak |= term->callee->may_leak;
            inline_call(inliner->program, term);
            changed = true;
        }
    }
    return changed;
}

// Callees come first, and only finished ones are inlined. In a cycle, that gathers the calls in one
// function, which then calls itself and is left alone.
void inline_calls(IrProgram *program) {
    Inliner inliner = {program, build_call_graph(program),
                       NEW_ARRAY(program->arena, size_t, program->function_count)};
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        tidy(program, function);
        // The entry keeps its own name in the generated C.
        for (int round = 0; round < ROUNDS && function != program->start; round++) {
            if (!inline_into(&inliner, function))
                break;
            tidy(program, function);
        }
        if (!function->held && !calls_itself(function))
            inliner.sizes[function->id] = inlined_size(function);
    }
    build_call_graph(program);
}
