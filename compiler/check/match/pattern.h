// What the parts of the match compiler share.
//
// The patterns of a match are laid over one another to give one tree of cells, with the subject at
// its root. Each pattern then becomes a list of tests on those cells, in the order in which the
// language compares them. For example, `'cons(0, _)` has three tests: the subject holds `'cons`,
// its payload holds a pair, and the first part of that pair holds 0.
#ifndef SEAX_CHECK_MATCH_PATTERN_H
#define SEAX_CHECK_MATCH_PATTERN_H

#include "check/match/match.h"

typedef struct Cell Cell;

// A label or a literal that some pattern looks for in a cell.
typedef struct {
    const AstPattern *pattern; // the first pattern that looks for it
    Cell *payload;             // NULL for a literal

    // To list the alternatives that some arms look for, without duplicates, each is stamped with
    // the number of the list when it is added. `position` is its index in that list.
    size_t listing, position;
} Alternative;

typedef struct {
    Cell *cell;
    Alternative *wanted; // NULL for a pair, a unit or a shift, which cannot fail
    size_t arm;
} Test;

struct Cell {
    Type *type;
    Cell *parent;              // NULL for the subject
    Alternative *under;        // the parent's label, if this is a payload
    Cell *first, *second;      // of a pair; a shift has only the first
    Table alternatives;        // by label, or by the bits of a literal
    VEC(Alternative *) listed; // the same, in order
    VEC(Test) tests;           // those that can fail, by arm

    // What is known of its contents, on the path that the tree or the search is following.
    enum { CELL_UNREAD, CELL_OPENED, CELL_OTHER } state;
    Alternative *found;
    size_t listing; // in CELL_OTHER, it holds none of the alternatives of this listing
    CoreVar *var;

    // For the search in usefulness.c.
    size_t mentioned; // how many alternatives that listing has
    bool blamed;      // an arm that tests the cell has matched since its contents were chosen
};

static inline void forget_contents(Cell *cell) {
    cell->state = CELL_UNREAD;
    cell->found = NULL;
}

// Whether so many different alternatives are all that the cell can hold.
static inline bool is_exhausted(const Cell *cell, size_t alternatives) {
    const Type *shape = type_unfold(cell->type);
    return alternatives == (shape->kind == TYPE_BOOL ? 2 : shape->choices.count);
}

// Whether a cell of the type can be read, and then be used or dropped as if it had not been.
static inline bool survives_reading(const Type *type) {
    return !type->mode || (type->mode->contraction && type->mode->weakening);
}

// A name, or a wildcard, which has no text.
typedef struct {
    AstName name;
    Cell *cell;
} Binder;

static inline AstName binder_name(const AstPattern *pattern) {
    return (AstName){pattern->kind == PATTERN_NAME ? pattern->name.text : NULL, pattern->span};
}

typedef struct {
    const AstPattern *pattern;
    VEC(Test) tests;
    size_t sure_from; // no test from here on can fail
    VEC(Binder) binders;
    bool reachable;
    VEC(CoreTerm *) leaves; // jumps, whose arguments are the variables of the named binders
    CoreVars vars;          // what the names stand for in the body
} Arm;

struct Match {
    Elaborator *elaborator;
    Destination *destination;
    Span span;
    CoreVar *subject;
    Cell *root;
    VEC(Arm) arms;
    size_t size;                   // the tests and binders of all the arms
    size_t steps_left, nodes_left; // for building the decision tree
    jmp_buf too_large;             // where to go when either runs out
    size_t listings;               // how many lists of alternatives have been made
    VEC(const char *) missing;     // patterns for values that no arm matches
    CoreTerm *tree;
};

// pattern.c: checks the pattern's type, and adds it as the last arm.
void add_arm(Match *match, const AstPattern *pattern);

// decision.c: sets `tree`, down to the leaves of the arms, and notes which arms are reachable and
// which values are missing. Returns false, having done none of that, if the tree is too large.
bool build_decision_tree(Match *match);

// usefulness.c: these note the same two things without a tree.
void search_for_missing(Match *match);
void search_for_reachable(Match *match);

// in_turn.c: what takes the place of a tree that is too large. It needs to know the reachable arms.
CoreTerm *try_arms_in_turn(Match *match);

// match.c: a place from which the arm's body is entered, with the variables of its named binders.
CoreTerm *add_leaf(const Match *match, Arm *arm, CoreVars named);

// match.c: `constant := literal; same := subject == constant; if same then ... else ...`
CoreTerm *compare_literal(const Match *match, Destination *destination, CoreVar *subject,
                          const AstPattern *literal, CoreTerm *then, CoreTerm *otherwise);

// coverage.c: notes that no arm matches what is now known of the cells; and reports all such
// values.
void note_missing(Match *match);
void report_missing(const Match *match);

#endif
