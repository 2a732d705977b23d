// Which processes a library exports, and under what names.
#ifndef SEAX_BUILD_LIBRARY_CHOOSE_EXPORTS_H
#define SEAX_BUILD_LIBRARY_CHOOSE_EXPORTS_H

#include "emit/export/export.h"
#include "os/words.h"

// Fills in the library's exports, and returns the program specialised to them. Each of `wanted` is
// NAME or NAME=C_NAME. With none, it takes each public process of the file that C can call. Ends
// the process if there is an error.
const CoreProgram *choose_exports(Arena *arena, const CoreProgram *checked, Words wanted,
                                  Library *library);

#endif
