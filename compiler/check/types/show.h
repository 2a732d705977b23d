// Types and signatures as a user would write them. `type_show` is declared in type.h.
#ifndef SEAX_CHECK_TYPES_SHOW_H
#define SEAX_CHECK_TYPES_SHOW_H

#include "check/core.h"

// A type that fills this much of a message is cut short.
enum { MAX_SHOWN_BYTES = 400 };

// The first line of a definition: with its generics, or with `arguments` in their place if given.
const char *signature_show(Arena *arena, const CoreProc *proc, Generics generics,
                           const Argument *arguments);

#endif
