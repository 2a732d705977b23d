// Which numbers and buffers equal others that were known earlier: above all, which results of a
// function are only its arguments, handed back. A process that is given an array and returns it is
// the common case, also if it has split the array among futures and joined it again.
#ifndef SEAX_OPT_ANALYSIS_IDENTITY_H
#define SEAX_OPT_ANALYSIS_IDENTITY_H

#include "ir/ir.h"

typedef struct Identities Identities;

// For a program whose values are words, and whose forks hold their writers.
Identities *find_identities(IrProgram *program);

// The parameter that this result always equals, or NULL.
IrValue *echoed_param(const Identities *identities, const IrFunction *function, size_t result);

// For the parameter of a join: the earlier value that every jump gives it, or NULL.
IrValue *known_value(const Identities *identities, const IrValue *param);

// For the future of a fork that returns a box: values from before the fork that equal all its
// fields, or none.
IrValues foreseen_fields(const Identities *identities, const IrValue *future);

#endif
