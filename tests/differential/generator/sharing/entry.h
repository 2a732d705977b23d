// Programs about who owns what; sharing.h says more.
#ifndef SEAX_DIFFERENTIAL_SHARING_ENTRY_H
#define SEAX_DIFFERENTIAL_SHARING_ENTRY_H

#include "../generator.h"

// Declares a process from an `int` and a `float`, and returns the text of its result type.
const char *declare_sharing_entry(Generator *gen, const char *name);

#endif
