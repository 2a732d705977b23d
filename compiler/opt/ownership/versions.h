// A version of each function for each set of parameters that its callers lend.
//
// A caller lends a value that it needs again, and hands over one that it does not. So `size(t)` in
// the middle of a process leaves `t` with its owner, and at the end frees it as it goes. A stream
// that is read for the last time is thus not kept alive by its reader's caller.
#ifndef SEAX_OPT_OWNERSHIP_VERSIONS_H
#define SEAX_OPT_OWNERSHIP_VERSIONS_H

#include "ir/ir.h"

// A set of a function's lendable parameters: the first of them is bit 0.
typedef unsigned Loans;

typedef struct Versions Versions;

// Every function is at first its own version that borrows nothing. Only `start` has been asked for.
Versions *new_versions(IrProgram *program);

// What a call would have its callee borrow.
typedef struct {
    Loans required; // the caller has only borrowed these itself
    Loans wanted;   // otherwise these would have to be shared
    Loans either;   // they are shared or constant, so that any version will do
} Wish;

// The version of `callee` to call from `caller`. It borrows all that is required.
IrFunction *version_for(Versions *versions, const IrFunction *caller, IrFunction *callee,
                        Wish wish);

// A version that has been asked for and not yet returned from here, or NULL.
IrFunction *next_version(Versions *versions);

#endif
