#include "opt/analysis/call_graph.h"
#include "opt/passes.h"

// Even without a cycle, calls can be deep enough to fill the stack; one in this many polls.
enum { UNPOLLED_DEPTH = 256 };

typedef struct {
    IrProgram *program;
    const GraphNode *graph;
    uint32_t component;
} Placer;

// A by-name cut starts on a stack of its own.
static bool runs_callee(const IrTerm *term) {
    return term->kind == IR_CALL || term->kind == IR_FORK;
}

// Returns the latest place that every recursive call of the chain comes after, or NULL if it has
// none. Base cases then return without polling.
static IrTerm **poll_place(const Placer *placer, IrTerm **link) {
    IrTerm **first = NULL;
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        if (runs_callee(term) && placer->graph[term->callee->id].component == placer->component)
            return link;
        if (!term->arms.count)
            continue;
        size_t places = 0;
        VEC_EACH (arm, term->arms) {
            IrTerm **place = poll_place(placer, &arm->body);
            places += place != NULL;
            first = place ? place : first;
        }
        IrTerm **later = poll_place(placer, &term->next);
        if (places + (later != NULL) > 1)
            return link;
        return later ? later : first;
    }
    return NULL;
}

// Ahead of the arithmetic on the arguments, which then need not be saved.
static void insert_poll(IrProgram *program, IrTerm **link, IrTerm **place) {
    for (IrTerm **run = link; *link; link = &(*link)->next) {
        if (link == place) {
            ir_insert(program, run, IR_POLL, IR_NONE, IR_NONE);
            return;
        }
        VEC_EACH (arm, (*link)->arms)
            insert_poll(program, &arm->body, place);
        if ((*link)->kind != IR_OP && (*link)->kind != IR_WRAP && (*link)->kind != IR_CHECK)
            run = &(*link)->next;
    }
}

static bool may_stop(IrFunction *function) {
    IR_EACH_TERM (term, function->body) {
        IrKind kind = term->kind;
        if (kind == IR_POLL || kind == IR_AWAIT || kind == IR_INPUT || kind == IR_CHECK ||
            kind == IR_FAIL || (runs_callee(term) && term->callee->may_stop))
            return true;
    }
    return false;
}

void place_polls(IrProgram *program) {
    const GraphNode *graph = build_call_graph(program);
    uint32_t *depths = NEW_ARRAY(program->arena, uint32_t, program->function_count);
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        const GraphNode *node = &graph[function->id];
        uint32_t depth = 0;
        VEC_EACH (callee, node->callees)
            depth = depths[(*callee)->id] > depth ? depths[(*callee)->id] : depth;
        depths[function->id] = depth < UNPOLLED_DEPTH ? depth + 1 : 0;
        IrTerm **place =
            depth < UNPOLLED_DEPTH
                ? poll_place(&(Placer){program, graph, node->component}, &function->body)
                : &function->body;
        if (!place && program->stressed)
            place = &function->body;
        if (place)
            insert_poll(program, &function->body, place);
        // In a cycle, a callee that is not marked yet comes with a poll here, which says the same.
        function->may_stop = may_stop(function);
    }
}
