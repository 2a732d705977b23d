// From source text to the abstract tree, by way of the faithful one.
#ifndef SEAX_SYNTAX_PARSE_H
#define SEAX_SYNTAX_PARSE_H

#include "support/diagnostic.h"
#include "support/table.h"

typedef struct AstProgram AstProgram;

// Always returns a tree: after a syntax error, parsing goes on at the next declaration. It
// does not follow imports; load.h does.
AstProgram *parse_program(Arena *arena, const Source *source, Diagnostics *diagnostics);

// The same for one of several files, which keep their names and strings in one table of `texts`.
AstProgram *parse_module(Arena *arena, const Source *source, Table *texts,
                         Diagnostics *diagnostics);

#endif
