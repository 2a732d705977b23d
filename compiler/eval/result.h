// Prints a program's result as it becomes available, from the left.
#ifndef SEAX_EVAL_RESULT_H
#define SEAX_EVAL_RESULT_H

#include "eval/machine.h"

// Runs a started machine until its result, of that type, is printed. If a part of the result has
// failed, it reports that failure instead of the rest, and returns false.
bool print_result(Machine *machine, Type *type);

#endif
