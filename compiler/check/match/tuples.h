// Hints for a pattern that has too few or too many parts for its tuple.
//
// Tuples nest to the right, so too few is no error. Where `'node` holds three parts, `'node(l, r)`
// gives `r` the last two, and what fails is a later use of `r`. Such *short tuples* are remembered
// until the end of the process, to explain the errors at their last names.
//
// `place` is the place in its tuple, from 1, at which the pattern or name stands for all the rest;
// or 0 if it is not the end of a tuple. `type` is the type of that rest. A hint may be NULL.
#ifndef SEAX_CHECK_MATCH_TUPLES_H
#define SEAX_CHECK_MATCH_TUPLES_H

#include "check/context.h"

// For a pattern that does not fit the type.
const char *hint_for_tuple_length(Checker *checker, const AstPattern *pattern, const Type *type,
                                  size_t place);

void note_if_short_tuple(Checker *checker, AstName name, const Type *type, size_t place);

// For the term at `use`, which has the wrong type.
const char *hint_for_short_tuple(Checker *checker, Span use, const Type *type);

// Adds that hint to the diagnostics from `first` on, where it applies, and forgets the tuples.
void blame_short_tuples(Checker *checker, size_t first);

#endif
