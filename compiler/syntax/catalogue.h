// What the standard library offers, for the hints of errors. It is read when it is first asked.
#ifndef SEAX_SYNTAX_CATALOGUE_H
#define SEAX_SYNTAX_CATALOGUE_H

#include "syntax/ast.h"

#define STD_PREFIX "std."

// Without a folder, it is empty.
Catalogue *catalogue_new(Arena *arena, const char *std_folder);

// In the order of their names, and with their imports not loaded. The catalogue may be NULL.
AstPrograms catalogue_modules(Catalogue *catalogue);

// `name` is as in `std.list`.
bool catalogue_has_module(Catalogue *catalogue, const char *name);

#endif
