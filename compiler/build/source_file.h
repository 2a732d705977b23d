// The FILE that a command is given.
#ifndef SEAX_BUILD_SOURCE_FILE_H
#define SEAX_BUILD_SOURCE_FILE_H

#include "build/options.h"
#include "support/source.h"

// Whether it is named like a program in Seax or Sax.
bool path_is_program(const char *path);

// Its text, or under `--case` the text of that case. Ends the process with a message if it cannot
// be read.
const Source *read_source_file(Arena *arena, const Options *options);

#endif
