// The call graph.
#ifndef SEAX_OPT_ANALYSIS_CALL_GRAPH_H
#define SEAX_OPT_ANALYSIS_CALL_GRAPH_H

#include "ir/ir.h"

typedef struct {
    IrFunctions callees; // once for each mention, the entries of closures too
    uint32_t mentions;
    uint32_t component; // functions that can reach each other share one
    bool recursive;
} GraphNode;

// Returns a node for each function, by id. Also drops the functions that `start` cannot reach, and
// orders the rest so that, outside cycles, callees come before their callers.
GraphNode *build_call_graph(IrProgram *program);

// In that order the functions of a component are adjacent. Returns the position after the last of
// the component that starts at `first`.
size_t end_of_component(const IrProgram *program, const GraphNode *graph, size_t first);

#endif
