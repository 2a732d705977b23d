// A parameter flows to each parameter whose argument mentions it. Instances are finite exactly if
// no flow that wraps it in a larger type lies within a strongly connected component (found as by
// Tarjan).
#include "check/declare/growth.h"

typedef struct Node Node;

struct Node {
    VEC(Node *) flows;
    size_t order, lowest; // zero until it is visited
    const Node *component;
};

typedef struct {
    Node *from, *to;
    const Instantiation *use;
    const Generic *parameter;
    const Type *argument;
} Wrapping;

typedef struct {
    Arena *arena;
    Table nodes;
    VEC(Wrapping) wrappings;
    VEC(Node *) stack;
    size_t visited;
} Graph;

static Node *node_of(Graph *graph, const Generic *generic) {
    void **slot = table_slot(graph->arena, &graph->nodes, &generic, sizeof generic);
    if (!*slot)
        *slot = NEW_ARRAY(graph->arena, Node, 1);
    return *slot;
}

static void add_flows(Graph *graph, const Instantiation *use, const Generic *target) {
    const Type *argument = use->arguments[target->index].type;
    VEC_EACH (source, use->user_generics) {
        if ((*source)->mode || !(argument->generics >> (*source)->index & 1))
            continue;
        Node *from = node_of(graph, *source), *to = node_of(graph, target);
        VEC_PUSH(graph->arena, from->flows, to);
        if (argument->kind != TYPE_PARAMETER)
            VEC_PUSH(graph->arena, graph->wrappings, (Wrapping){from, to, use, *source, argument});
    }
}

static void visit(Graph *graph, Node *node) {
    node->order = node->lowest = ++graph->visited;
    VEC_PUSH(graph->arena, graph->stack, node);
    VEC_EACH (next, node->flows) {
        if (!(*next)->order)
            visit(graph, *next);
        if (!(*next)->component && (*next)->lowest < node->lowest)
            node->lowest = (*next)->lowest;
    }
    while (node->lowest == node->order && !node->component)
        graph->stack.items[--graph->stack.count]->component = node;
}

static void report(Checker *checker, const Wrapping *wrapping) {
    const Instantiation *use = wrapping->use;
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_TYPE, use->span,
                 "this recursion would need endlessly many instances of `%s`", use->name);
    error->label = arena_format(checker->arena, "each round turns `%s` into `%s`",
                                wrapping->parameter->name, shown(checker, wrapping->argument));
    error->hint = "a recursive use must pass type parameters on as they are";
    use->user->broken = true;
}

void check_growth(Checker *checker, Instantiations uses) {
    Graph graph = {.arena = checker->arena};
    VEC_EACH (use, uses)
        VEC_EACH (target, use->generics)
            if (!(*target)->mode)
                add_flows(&graph, use, *target);
    VEC_EACH (wrapping, graph.wrappings) {
        if (!wrapping->from->order)
            visit(&graph, wrapping->from);
        if (wrapping->from->component == wrapping->to->component && !wrapping->use->user->broken)
            report(checker, wrapping);
    }
}
