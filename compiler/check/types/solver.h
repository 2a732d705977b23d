// Infers the type and mode arguments of one call, by matching the callee's types with actual ones.
// It only proposes: the call is checked afterwards, as if its arguments had been written.
#ifndef SEAX_CHECK_TYPES_SOLVER_H
#define SEAX_CHECK_TYPES_SOLVER_H

#include "check/context.h"

// What an actual type says about the callee's type that it is matched with.
typedef enum {
    BOUND_LOWER, // it must fit there
    BOUND_UPPER, // that must fit in it
    BOUND_WEAK,  // it will do, if nothing else is known
    BOUND_EXACT, // nothing else will do, as in the elements of an array
} BoundKind;

typedef struct {
    Type *bounds[BOUND_EXACT + 1];
    const Mode *mode;
} Findings;

typedef struct {
    Checker *checker;
    Generics generics;
    Span span;
    Findings *findings;
    uint64_t solved_modes;
    Table seen;
    bool clashed; // two matched types differ in shape, whatever the arguments turn out to be
} Solver;

Solver solver_new(Checker *checker, Generics generics, Span span);

// `actual` may have unknown parts.
void solver_match(Solver *solver, Type *general, Type *actual, BoundKind kind);

// Returns false if no choice of arguments could make `actual` fit. True promises nothing.
bool solver_match_argument(Solver *solver, Type *general, Type *actual);

// How much of what has been found about type parameters to commit to.
typedef enum { GUESS_NOTHING, GUESS_UPPER_BOUNDS, GUESS_ANY_BOUND } Guess;

// The callee's type with the findings put in, and unknown parts for the rest.
Type *solver_guess(Solver *solver, Type *general, Guess guess);

// Returns NULL if nothing has been found.
Type *best_bound(const Findings *found, BoundKind preferred);

// A type that is left open becomes a gap.
void solver_leave_gaps(Solver *solver);

// Gives up if a type is left open. `callee` is for the message.
Argument *solver_finish(Solver *solver, BoundKind preferred, const Mode *default_mode,
                        const char *callee);

#endif
