// Where values become shared, and why.
#ifndef SEAX_TOOLS_EXPLAIN_SHARES_H
#define SEAX_TOOLS_EXPLAIN_SHARES_H

#include "tools/explain/callers.h"
#include "tools/explain/flow.h"
#include "tools/explain/sites.h"

typedef struct Shares Shares;

// Also adds a site for each variable that is shared.
Shares *find_shares(Candidates *candidates, const IrProgram *ir, Flow *flow, Callers *callers);

typedef struct {
    bool maybe_shared;
    Links links; // the nearest causes first: its own, then those of the blocks that can hold it
} Sharing;

Sharing sharing_of(Shares *shares, const Group *group);

// The user's name for a variable or for the future that it was read from; else "a value".
const char *users_name(const IrValue *variable);

#endif
