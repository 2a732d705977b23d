// What the parts of the match compiler share. Each pattern is flattened into the tests that it
// makes, in order, on the cells that can be reached from the subject.
#ifndef SEAX_CHECK_MATCH_PATTERN_H
#define SEAX_CHECK_MATCH_PATTERN_H

#include "check/match/match.h"

typedef struct Cell Cell;

// A label or a literal that some pattern looks for in a cell.
typedef struct {
    const AstPattern *pattern; // the first that does
    Cell *payload;             // NULL for a literal
    size_t listing, position;  // the last case on the cell that had a branch for it, and which
} Alternative;

typedef struct {
    Cell *cell;
    Alternative *wanted; // NULL for a pair, a unit or a shift, which cannot fail
    size_t arm;
} Test;

struct Cell {
    Type *type;
    Cell *first, *second; // of a pair; a shift has only the first
    Table alternatives;   // by label, or by the bits of a literal
    VEC(Test) tests;      // those that can fail, by arm

    // What is known on the path of the tree that is being built.
    enum { CELL_UNREAD, CELL_OPENED, CELL_OTHER } state;
    Alternative *found;
    size_t listing; // in CELL_OTHER, it holds none of the alternatives of this listing
    CoreVar *var;
};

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
    size_t steps_left, listings;
    VEC(const char *) missing;
    CoreTerm *tree;
};

// pattern.c: checks the pattern's type, and adds it as the last arm.
void add_arm(Match *match, const AstPattern *pattern);

// decision.c: builds the tree, down to the leaves of the arms.
CoreTerm *build_decision_tree(Match *match);

// coverage.c: notes that no arm matches what is now known of the cells; and reports all such
// values.
void note_missing(Match *match);
void report_missing(const Match *match);

#endif
