#include "opt/analysis/io.h"

#include "ir/walk.h"
#include "opt/analysis/call_graph.h"

static bool body_does_io(const IrTerm *body) {
    for (const IrTerm *term = body; term; term = term->next) {
        if (ir_does_io(term))
            return true;
        VEC_EACH (arm, term->arms)
            if (body_does_io(arm->body))
                return true;
    }
    return false;
}

// Callees come first. The functions of one cycle reach each other, and so share the answer.
void find_io(IrProgram *program) {
    const GraphNode *graph = build_call_graph(program);
    IrFunction *const *functions = program->functions.items;
    for (size_t first = 0, end; first < program->functions.count; first = end) {
        end = end_of_component(program, graph, first);
        bool does_io = false;
        for (size_t i = first; i < end; i++)
            does_io |= body_does_io(functions[i]->body);
        for (size_t i = first; i < end; i++)
            functions[i]->does_io = does_io;
    }
}
