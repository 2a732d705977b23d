// Checks the type arguments of generic calls once more, after all bodies have been checked.
//
// An argument must be valid at every mode at which the callee uses the parameter, and the signature
// need not show them all: the body of `f[A]` may mention `A @aff`, or call a process that does.
#ifndef SEAX_CHECK_TYPES_PARAMETER_MODES_H
#define SEAX_CHECK_TYPES_PARAMETER_MODES_H

#include "check/context.h"

void review_calls(Checker *checker);

#endif
