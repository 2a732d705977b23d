// From a file to the trees of all the modules that it needs.
#ifndef SEAX_SYNTAX_LOAD_H
#define SEAX_SYNTAX_LOAD_H

#include "syntax/parse.h"

// Where imports are sought, after the folder of the importer.
typedef struct {
    const char *const *folders;
    size_t folder_count;
    const char *std_folder; // holds `list.seax` for `std.list`; may be NULL
} ModuleSearch;

// Parses the source and all that it imports, and always returns its tree. Nothing lies beside a
// source that was not read from a file.
AstProgram *load_program(Arena *arena, const Source *source, ModuleSearch search,
                         Diagnostics *diagnostics);

#endif
