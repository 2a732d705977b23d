// Checks that a value which is put in text, or compared, is data through and through.
//
// A generic process needs no bound to do either with a value of its type parameter. The parameter
// remembers the demand instead, and each call of the process must meet it.
#ifndef SEAX_CHECK_DERIVED_DEMANDS_H
#define SEAX_CHECK_DERIVED_DEMANDS_H

#include "check/context.h"

// Reports an error at `span`, and goes on, if the type holds a continuation or an `io`.
void require_data(Checker *checker, Type *type, DataUse use, Span span);

// Passes the demands on from callees to their callers, once all bodies are checked.
void review_demands(Checker *checker);

#endif
