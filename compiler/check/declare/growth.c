// Rejects polymorphic recursion that specialisation could not finish, such as
//
//     proc f[A](x : A) : int = f[A * A]((x, x))
//
// The graph has a node for each type parameter, and an edge from it to each parameter whose
// argument mentions it. An edge *wraps* if the argument is more than the parameter itself. The
// instances are finite if no such edge lies on a cycle, that is, within a strongly connected
// component. Those are found by Tarjan's algorithm.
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

typedef VEC(Wrapping) Wrappings;

typedef struct {
    Arena *arena;
    TypeStore *store;
    bool sees_through_aliases;
    Table nodes;
    Wrappings wrappings;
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
    Type *written = use->arguments[target->index].type;
    const Type *argument =
        graph->sees_through_aliases ? type_plain(graph->store, written) : written;
    VEC_EACH (source, use->user_generics) {
        if ((*source)->mode || !(argument->generics >> (*source)->index & 1))
            continue;
        Node *from = node_of(graph, *source), *to = node_of(graph, target);
        VEC_PUSH(graph->arena, from->flows, to);
        if (argument->kind != TYPE_PARAMETER)
            VEC_PUSH(graph->arena, graph->wrappings, (Wrapping){from, to, use, *source, written});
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

static Wrappings wrappings_on_cycles(Checker *checker, Instantiations uses,
                                     bool sees_through_aliases) {
    Graph graph = {.arena = checker->arena,
                   .store = checker->store,
                   .sees_through_aliases = sees_through_aliases};
    VEC_EACH (use, uses)
        VEC_EACH (target, use->generics)
            if (!(*target)->mode)
                add_flows(&graph, use, *target);
    Wrappings found = {0};
    VEC_EACH (wrapping, graph.wrappings) {
        if (!wrapping->from->order)
            visit(&graph, wrapping->from);
        if (wrapping->from->component == wrapping->to->component)
            VEC_PUSH(graph.arena, found, *wrapping);
    }
    return found;
}

void check_growth(Checker *checker, Instantiations uses) {
    Wrappings growing = wrappings_on_cycles(checker, uses, true);
    VEC_EACH (wrapping, growing)
        if (!wrapping->use->user->broken)
            report(checker, wrapping);
}

Instantiations uses_that_seem_to_grow(Checker *checker, Instantiations uses) {
    Wrappings growing = wrappings_on_cycles(checker, uses, false);
    Instantiations found = {0};
    VEC_EACH (wrapping, growing)
        VEC_PUSH(checker->arena, found, *wrapping->use);
    return found;
}
