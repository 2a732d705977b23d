// What the parts of the match compiler share.
//
// The patterns of a match are laid over one another to give one tree of cells, with the subject at
// its root. Each pattern then becomes a chain of tests on those cells, in the order in which the
// language compares them. For example, `'cons(0, _)` has three tests: the subject holds `'cons`,
// its payload holds a pair, and the first part of that pair holds 0. If a test on the left of a `|`
// fails, the chain goes on with the right side; if any other fails, the arm does.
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

typedef struct Test Test;

struct Test {
    Cell *cell;          // NULL at the end of a chain, where the pattern has matched
    Alternative *wanted; // NULL for a pair, a unit or a shift, which cannot fail
    size_t arm;
    Test *passed, *failed; // what comes next; NULL if the arm has failed
    bool is_sure;          // from here on the arm cannot fail
    size_t listing;  // for decision.c: the last list of alternatives whose making came by here
    size_t distance; // for usefulness.c: the fewest open tests from here to the end
};

typedef VEC(Test *) Tests;

struct Cell {
    Type *type;
    Cell *parent;              // NULL for the subject
    Alternative *under;        // the parent's label, if this is a payload
    Cell *first, *second;      // of a pair; a shift has only the first
    Table alternatives;        // by label, or by the bits of a literal
    VEC(Alternative *) listed; // the same, in order
    Tests tests;               // those that can fail, by arm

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

// A pattern that has been checked against its cell. None is a PATTERN_BARRED or a PATTERN_RECORD:
// the type has told which other forms they stand for.
typedef struct Pattern Pattern;

typedef VEC(const Pattern *) Patterns;

struct Pattern {
    PatternKind kind;
    Span span;
    Cell *cell;
    Alternative *wanted; // of a label or a literal
    AstName name;        // of a name, an `as`, or a wildcard for a field that is left out
    Pattern *left, *right;

    size_t slot;    // of a name or an `as`: its index among the names of the arm
    Patterns names; // of alternatives: those that each side binds
    bool binds;     // it has a name in it
    bool compares;  // it looks into its cell
};

typedef struct {
    CoreJoin *condition; // takes the arm's names that are free, and writes a `bool`
    bool is_copyable;
    Table own_vars; // if so, the variables that are bound in it, by address
    bool placed;    // `condition` is in use, so any further place needs a copy
} Guard;

typedef struct {
    Pattern *pattern;
    Guard *guard;     // may be NULL
    Patterns names;   // the first occurrence of each
    Patterns dropped; // the wildcards, but for those under an `as`
    Tests tests;      // each stands after those that it leads to, so the last is the first to run
    bool reachable;
    VEC(CoreTerm *) leaves; // jumps, whose arguments are the variables of the names
    CoreVars vars;          // what the names stand for in the body
} Arm;

static inline Test *first_test(const Arm *arm) {
    return arm->tests.items[arm->tests.count - 1];
}

struct Match {
    Elaborator *elaborator;
    Destination *destination;
    Span span, subject_span;
    CoreVar *subject;
    Cell *root;
    VEC(Arm) arms;
    bool has_guards, has_lists;    // as they are written
    size_t size;                   // the nodes of all the patterns, and one for each guard
    size_t steps_left, nodes_left; // for building the decision tree
    jmp_buf too_large;             // where to go when either runs out
    size_t listings;               // how many lists of alternatives have been made
    VEC(const char *) missing;     // patterns for values that no arm matches
    CoreTerm *tree;
};

// pattern.c: checks the pattern against the type of the subject, or gives up.
Pattern *check_pattern(Match *match, const AstPattern *pattern);

// names.c: finds what the arm binds and drops, or gives up.
void collect_names(const Match *match, Arm *arm);

// guard.c: the arm's names must have been collected.
Guard *elaborate_guard(const Match *match, const Arm *arm, const AstTerm *condition);

// guard.c: a cut that runs the arm's guard. `vars` has the variables of its names, by slot.
Operand run_guard(const Match *match, const Arm *arm, CoreVar *const *vars);

// tests.c: makes the tests of the arm with this index.
void chain_tests(Match *match, size_t index);

// decision.c: sets `tree`, down to the leaves of the arms, and notes which arms are reachable and
// which values are missing. Returns false, having done none of that, if the tree is too large.
bool build_decision_tree(Match *match);

// usefulness.c: these note the same two things without a tree.
void search_for_missing(Match *match);
void search_for_reachable(Match *match);

// in_turn.c: what takes the place of a tree that is too large. It needs to know the reachable arms.
CoreTerm *try_arms_in_turn(Match *match);

// match.c: a place from which the arm's body is entered, with the variables of its names.
CoreTerm *add_leaf(const Match *match, Arm *arm, CoreVars named);

// match.c
CoreJoin *new_join(const Match *match, CoreVars params, CoreTerm *body);

// match.c: `constant := literal; same := subject == constant; if same then ... else ...`
CoreTerm *compare_literal(const Match *match, Destination *destination, CoreVar *subject,
                          const AstPattern *literal, CoreTerm *then, CoreTerm *otherwise);

// coverage.c: notes that no arm matches what is now known of the cells; and reports all such
// values.
void note_missing(Match *match);
void report_missing(const Match *match);

#endif
