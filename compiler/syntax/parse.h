// From source text to a syntax tree.
#ifndef SEAX_SYNTAX_PARSE_H
#define SEAX_SYNTAX_PARSE_H

#include "support/diagnostic.h"

typedef struct AstProgram AstProgram;

// Always returns a tree: after a syntax error, parsing goes on at the next declaration.
AstProgram *parse_program(Arena *arena, const Source *source, Diagnostics *diagnostics);

#endif
