// Definitions under `fail`, which must have an error.
#ifndef SEAX_SAX_FAIL_H
#define SEAX_SAX_FAIL_H

#include "sax/names.h"

// Reports those that do not fail as they claim to. The ordinary definitions must have no error.
void check_fail_definitions(Arena *arena, const SaxFile *file, SaxNames *names,
                            Diagnostics *diagnostics);

#endif
