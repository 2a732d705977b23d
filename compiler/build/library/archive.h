// `seax build --library`: a static library and a header, for a program in C to call.
#ifndef SEAX_BUILD_LIBRARY_ARCHIVE_H
#define SEAX_BUILD_LIBRARY_ARCHIVE_H

#include "build/options.h"

void library_command(Arena *arena, const Options *options);

#endif
