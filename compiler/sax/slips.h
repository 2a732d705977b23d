// Guesses at the slip behind an unexpected token in Sax.
#ifndef SEAX_SAX_SLIPS_H
#define SEAX_SAX_SLIPS_H

#include "syntax/lexer.h"

// The kinds of the last tokens, up to the unexpected one.
typedef struct {
    int earlier, previous, found;
} SaxSlip;

// Whether a token of this kind is the keyword of a command.
bool sax_starts_command(int kind);

// Returns a hint, or NULL. `wanted` is what `describe_expected` says.
const char *hint_for_sax_slip(SaxSlip slip, const char *wanted);

#endif
