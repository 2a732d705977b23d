// Calls of `extern` processes, through libffi.
#ifndef SEAX_EVAL_EXTERN_H
#define SEAX_EVAL_EXTERN_H

#include "eval/value.h"

// The heap must have the function that the term names.
Value extern_call(Application call);

#endif
