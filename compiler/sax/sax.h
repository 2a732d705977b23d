// The face of the Sax dialect: from source text to the typed core.
#ifndef SEAX_SAX_SAX_H
#define SEAX_SAX_SAX_H

#include "check/core.h"
#include "support/diagnostic.h"

// Whether the file's name ends in `.sax`, in either case.
bool is_sax_path(const char *path);

// Returns NULL if the file has an error. Else the program has the ordinary definitions, and a
// `main` that prints the value of each process with only a destination, or of `only` alone if that
// is not NULL. A process that the file calls `main` becomes `main'`.
CoreProgram *check_sax(Arena *arena, const Source *source, const char *only,
                       Diagnostics *diagnostics);

#endif
