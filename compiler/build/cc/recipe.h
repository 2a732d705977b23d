// The C compiler and the flags that it gets, as the options and the environment settle them.
#ifndef SEAX_BUILD_CC_RECIPE_H
#define SEAX_BUILD_CC_RECIPE_H

#include "build/options.h"

typedef struct {
    Words compiler;
    Words c_flags, link_flags; // from CFLAGS and LDFLAGS
    Words for_generated;       // the whole start of a command that compiles generated C
    Words for_users;           // the same for the user's own C, which keeps the compiler's dialect
    Words libraries;           // the user's, to follow the objects in a link
    Words runtime;             // with what it needs, to follow those
} Recipe;

// Ends the process with a message if there is no compiler.
Recipe recipe_for(Arena *arena, const Options *options);

// Those that are tried, in order, when none is named.
Words default_compilers(Arena *arena);

#endif
