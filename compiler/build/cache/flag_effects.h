// What the flags in CC, CFLAGS and LDFLAGS make an executable depend on, beyond their own text.
#ifndef SEAX_BUILD_CACHE_FLAG_EFFECTS_H
#define SEAX_BUILD_CACHE_FLAG_EFFECTS_H

#include "os/words.h"

typedef struct {
    bool unknown;      // one may read a file, or ask the machine, in a way that cannot be followed
    bool add_headers;  // one may change which headers are read
    bool debug;        // one asks for debugging information
    Words link_inputs; // `-lNAME` and `-LDIR`
} FlagEffects;

FlagEffects flag_effects(Arena *arena, Words flags);

#endif
