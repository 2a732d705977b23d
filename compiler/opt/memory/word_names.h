// Names for the words that a variable is split into, so that generated C can be read. The fields of
// a record `p` become `p_x` and `p_y`, and an array `a` becomes `a`, `a_start` and `a_length`.
#ifndef SEAX_OPT_MEMORY_WORD_NAMES_H
#define SEAX_OPT_MEMORY_WORD_NAMES_H

#include "opt/analysis/shape.h"

void name_words(Shapes *shapes, const IrValue *variable, IrValues words);

#endif
