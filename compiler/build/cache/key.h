// The digest of all that goes into an executable. The generated C stands for the program and its
// imports. What the user or Seax supplies is read; the system's tools and libraries are stamped.
#ifndef SEAX_BUILD_CACHE_KEY_H
#define SEAX_BUILD_CACHE_KEY_H

#include "build/cache/store.h"
#include "build/options.h"
#include "emit/emit.h"

// Returns false if something cannot be keyed. With no C of the user's, and a compiler that the
// store has met, it starts no other program.
bool executable_key(const Store *store, const Options *options, CFiles c, Digest *key);

#endif
