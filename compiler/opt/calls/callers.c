#include "opt/calls/callers.h"

#include "ir/walk.h"
#include "opt/analysis/call_graph.h"

// More are left out, so that a long chain of inlined calls takes linear time.
enum { MOST_INLINED_CALLERS = 32 };

static bool has_callers(const IrTerm *term) {
    return term->kind == IR_CALL || term->kind == IR_INVOKE || term->kind == IR_AWAIT ||
           term->kind == IR_CHECK || term->kind == IR_FAIL || ir_has_writer(term);
}

void begin_callers(IrProgram *program) {
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            if ((*function)->process && term->span.source && has_callers(term))
                term->callers =
                    (IrCallers){NEW(program->arena, IrCaller, (*function)->process, term->span), 1};
}

void add_inlined_caller(IrProgram *program, IrTerm *body, const IrTerm *call) {
    if (!call->callers.count)
        return;
    IR_EACH_TERM (term, body) {
        size_t own = term->callers.count, count = own + call->callers.count;
        if (!has_callers(term) || count > MOST_INLINED_CALLERS)
            continue;
        IrCaller *all = NEW_ARRAY(program->arena, IrCaller, count);
        for (size_t i = 0; i < count; i++)
            all[i] = i < own ? term->callers.items[i] : call->callers.items[i - own];
        term->callers = (IrCallers){all, count};
    }
}

void end_callers_at(const IrTerm *cut) {
    if (cut->callers.count <= 1)
        return;
    size_t outer = cut->callers.count - 1;
    IR_EACH_TERM (term, cut->arms.items[0].body)
        if (term->callers.count > outer)
            term->callers.count -= outer;
}

void drop_callers_of_loops(IrProgram *program) {
    const GraphNode *graph = build_call_graph(program);
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            if (ir_is_tail_call(term) &&
                graph[term->callee->id].component == graph[(*function)->id].component)
                term->callers = (IrCallers){0};
}
