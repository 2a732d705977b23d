// Safepoint insertion. Every cycle of calls gets a poll, at which the stack is checked for room and
// the scheduler can step in. It goes as late as it can, so that base cases return without one.
//
//     if n < 2 then n                     becomes          if n < 2 then n
//     else fib(n - 1) + fib(n - 2)                         else poll; fib(n - 1) + fib(n - 2)
//
// The pass also finds the functions that can stop. A call of any other needs no test afterwards.
#include "opt/analysis/call_graph.h"
#include "opt/analysis/io.h"
#include "opt/passes.h"

// Even without a cycle, calls can be deep enough to fill the stack; one in this many polls.
enum { UNPOLLED_DEPTH = 256 };

typedef struct {
    IrProgram *program;
    const GraphNode *graph;
    uint32_t component;
} Placer;

// Returns the latest place that every recursive call of the chain comes after, or NULL if it has
// none. Base cases then return without polling.
static IrTerm **poll_place(const Placer *placer, IrTerm **link) {
    IrTerm **first = NULL;
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        if (ir_kind_info(term->kind).runs &&
            placer->graph[term->callee->id].component == placer->component)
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
        IrKindInfo kind = ir_kind_info(term->kind);
        if (kind.stops || (kind.runs && term->callee->may_stop))
            return true;
    }
    return false;
}

void place_polls(IrProgram *program) {
    find_io(program); // for the functions that were lifted, copied or split off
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
