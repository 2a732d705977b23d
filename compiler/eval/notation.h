// Semantic objects in the paper's notation.
#ifndef SEAX_EVAL_NOTATION_H
#define SEAX_EVAL_NOTATION_H

#include "eval/configuration.h"
#include "support/text.h"

// Adds `cell(c, W)`, or for an empty cell `thread(c, P), cell(c, _)`. An address is the name of the
// variable that it was made for, with its number below the line. A long process ends in `…`.
void notation_add_objects(Text *out, const Cell *cell);

#endif
