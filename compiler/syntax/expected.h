// Puts into words the tokens that the parser would have taken.
#ifndef SEAX_SYNTAX_EXPECTED_H
#define SEAX_SYNTAX_EXPECTED_H

#include "support/arena.h"

// From the grammar's names for tokens, makes a phrase such as "`)`, `,` or an operator".
const char *describe_expected(Arena *arena, const char **tokens, size_t count);

#endif
