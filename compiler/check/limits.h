// What a program may ask of the checker. Past any of these it gets `error[limit]`. The size of the
// file is bounded in support/source.h, and its nesting in syntax/ast.h.
#ifndef SEAX_CHECK_LIMITS_H
#define SEAX_CHECK_LIMITS_H

enum {
    MAX_MODES = 1000,              // that a program declares
    MAX_TYPE_DEFINITIONS = 100000, // which bounds the recursion along their names
    MAX_GENERICS = 64,             // of one definition: each has a bit in `Type.generics`
    MAX_CURRIED_PARAMETERS = 256,  // of a process whose name is used as a function

    MAX_TYPES = 1000000,             // distinct nodes, with those that unfolding makes
    MAX_COMPARED_PAIRS = 4000000,    // of distinct types
    MAX_COMPARISON_STEPS = 30000000, // in subtyping, and in finding the arguments of generics

    MAX_INSTANCES = 50000,        // of generic processes
    MAX_INSTANCE_TERMS = 2000000, // core terms in all of them
};

// For each node of its patterns, a decision tree may have this many nodes, and take this many steps
// to build. A match that needs more is no error: its arms are tried in turn instead.
enum { TREE_NODES_PER_NODE = 8, TREE_STEPS_PER_NODE = 64 };

// A guard of up to this many core terms is copied to each leaf of the tree that needs it. If a
// larger one is needed twice, the arms are tried in turn.
enum { LONGEST_COPIED_GUARD = 64 };

// When arms are tried in turn, the left side of a `|` is compared once more for each `|` that has
// it on its left. Bounding that nesting keeps the code linear. A chain `a | b | c` nests to the
// right.
enum { MAX_NESTED_ALTERNATIVES = 32 };

// Whether a match without a tree covers its type is found by a search, which can take exponential
// time. Each node of its patterns earns some steps, and all the matches of a program share the
// spare ones. The search for unreachable arms gets as many again.
enum { SEARCH_STEPS_PER_NODE = 32, SPARE_SEARCH_STEPS = 50000000 };

// To check the use of variables, what the branches of a choice do with each is merged. That takes a
// step for each branch between a use and its binder. Each binder, use, cut and branch earns some
// steps, and the whole program shares the spare ones.
enum { MERGE_STEPS_PER_EVENT = 32, SPARE_MERGE_STEPS = 20000000 };

#endif
