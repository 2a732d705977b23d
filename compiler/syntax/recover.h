// Describes a syntax error, and saves as much of its declaration as it can.
#ifndef SEAX_SYNTAX_RECOVER_H
#define SEAX_SYNTAX_RECOVER_H

#include "syntax/tokens.h"

// `failed` is the attempt at the declaration that starts at `*next`, which moves on to the one
// after it. Returns a process with error nodes in its body, or else one error node.
Syntax *recover_declaration(const Tokens *tokens, size_t *next, Attempt failed);

#endif
