// Static estimation of call counts. A function that no recursion leads to runs only a few times, so
// the C compiler is told not to spend time on optimising it.
//
//     main calls report, which calls println        both are marked `seldom`
//     main calls loop, which calls itself and step  neither loop nor step is
#include "opt/analysis/call_graph.h"
#include "opt/passes.h"

enum { OFTEN = 1000 }; // calls

void find_seldom_run(IrProgram *program) {
    const GraphNode *graph = build_call_graph(program);
    size_t *most_calls = NEW_ARRAY(program->arena, size_t, program->function_count);
    most_calls[program->start->id] = 1;
    for (size_t i = program->functions.count; i--;) { // callers first
        IrFunction *function = program->functions.items[i];
        const GraphNode *node = &graph[function->id];
        function->runs_seldom = !node->recursive && most_calls[function->id] < OFTEN;
        VEC_EACH (callee, node->callees)
            most_calls[(*callee)->id] += function->runs_seldom ? most_calls[function->id] : OFTEN;
    }
}
