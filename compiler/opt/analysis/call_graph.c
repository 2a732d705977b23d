// Tarjan's algorithm, which finds the components in the order that we want.
#include "opt/analysis/call_graph.h"

#include "ir/walk.h"

typedef struct {
    IrProgram *program;
    GraphNode *nodes;
    uint32_t *order; // of discovery, from 1; UINT32_MAX once in a component
    uint32_t discovered, components;
    IrFunctions stack, sorted;
} Search;

static void find_callees(Search *search, IrFunction *function) {
    Arena *arena = search->program->arena;
    GraphNode *node = &search->nodes[function->id];
    IR_EACH_TERM (term, function->body) {
        if (term->callee)
            VEC_PUSH(arena, node->callees, term->callee);
        if (term->kind == IR_CONSTRUCT)
            VEC_EACH (entry, term->variant->entries)
                VEC_PUSH(arena, node->callees, entry->function);
    }
}

static void close_component(Search *search, const IrFunction *root) {
    bool cyclic = search->stack.items[search->stack.count - 1] != root;
    for (IrFunction *member = NULL; member != root;) {
        member = search->stack.items[--search->stack.count];
        search->order[member->id] = UINT32_MAX;
        search->nodes[member->id].component = search->components;
        search->nodes[member->id].recursive |= cyclic;
        VEC_PUSH(search->program->arena, search->sorted, member);
    }
    search->components++;
}

// Returns the earliest function on the stack that this one reaches.
static uint32_t visit(Search *search, IrFunction *function) {
    uint32_t lowest = search->order[function->id] = ++search->discovered;
    VEC_PUSH(search->program->arena, search->stack, function);
    find_callees(search, function);
    GraphNode *node = &search->nodes[function->id];
    VEC_EACH (callee, node->callees) {
        search->nodes[(*callee)->id].mentions++;
        node->recursive |= *callee == function;
        uint32_t reached = search->order[(*callee)->id];
        reached = reached ? reached : visit(search, *callee);
        lowest = reached < lowest ? reached : lowest;
    }
    if (lowest == search->order[function->id])
        close_component(search, function);
    return lowest;
}

GraphNode *build_call_graph(IrProgram *program) {
    Search search = {.program = program,
                     .nodes = NEW_ARRAY(program->arena, GraphNode, program->function_count),
                     .order = NEW_ARRAY(program->arena, uint32_t, program->function_count)};
    visit(&search, program->start);
    program->functions = search.sorted;
    return search.nodes;
}

size_t end_of_component(const IrProgram *program, const GraphNode *graph, size_t first) {
    IrFunction *const *functions = program->functions.items;
    size_t end = first + 1;
    while (end < program->functions.count &&
           graph[functions[end]->id].component == graph[functions[first]->id].component)
        end++;
    return end;
}
