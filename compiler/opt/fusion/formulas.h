// What the fusion of arrays needs to know of the functions that compute and use the elements.
#ifndef SEAX_OPT_FUSION_FORMULAS_H
#define SEAX_OPT_FUSION_FORMULAS_H

#include "ir/ir.h"

// A cheap guess, from before the pass `futures`, at what may be a future.
typedef struct {
    Table types; // of the futures that are passed on or stored before they are read
} LooseFutures;

LooseFutures find_loose_futures(IrProgram *program);

// Whether a wait for the value may take time, or fail. Its function must have had a census.
bool may_be_unwritten(const LooseFutures *futures, const IrValue *value);

// The worst that reading a value can bring, and for a function also calling it.
typedef struct {
    bool may_not_return; // it may fail, or never end
    bool is_costly;      // it makes calls, or strings or arrays
} Risk;

// The same for the operands of a term, apart from `except`.
Risk risk_of(const LooseFutures *futures, const IrValue *value);
Risk risk_of_operands(const LooseFutures *futures, const IrTerm *term, const IrValue *except);

#endif
