// The cache of `seax run`.
#ifndef SEAX_BUILD_CACHE_CACHED_BUILD_H
#define SEAX_BUILD_CACHE_CACHED_BUILD_H

#include "build/options.h"
#include "emit/emit.h"

// As `build_executable`, but it reuses an earlier one where it can. The result is always a private
// copy in the scratch folder, so what becomes of the cache, and how it is mounted, does not matter.
const char *cached_executable(Arena *arena, const Options *options, CFiles c, const char *name);

#endif
