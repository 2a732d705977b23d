// Where the parts of Seax are. They are found from where this executable really is, so a prefix can
// be moved, and a build folder works without being installed. Every path is absolute.
#ifndef SEAX_BUILD_INSTALLATION_H
#define SEAX_BUILD_INSTALLATION_H

#include "support/arena.h"

// This executable.
const char *installed_command(Arena *arena);

// The runtime's archive, libseax.a. Ends the process with a message if it is missing.
const char *installed_runtime(Arena *arena);

// The folder that holds seax/seax.h.
const char *installed_headers(Arena *arena);

// The folder of the standard library: `std.list` is list.seax in it.
const char *installed_std(Arena *arena);

#endif
