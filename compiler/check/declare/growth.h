// Finds recursion that would need endlessly many instances of a generic type or process.
#ifndef SEAX_CHECK_DECLARE_GROWTH_H
#define SEAX_CHECK_DECLARE_GROWTH_H

#include "check/context.h"

// Reports each definition that passes one of its parameters, inside a larger type, round a cycle of
// uses back to itself, and marks it as broken.
void check_growth(Checker *checker, Instantiations uses);

// The uses that it would report if it took their arguments as written, without seeing through
// aliases. They keep their order.
Instantiations uses_that_seem_to_grow(Checker *checker, Instantiations uses);

#endif
