// The end of a run that reaches a configuration which no well-typed program should.
#ifndef SEAX_EVAL_FAULT_H
#define SEAX_EVAL_FAULT_H

#include <stdnoreturn.h>

enum { EVAL_INTERNAL_ERROR = 70 };

noreturn void exit_with_internal_error(const char *what);

#endif
