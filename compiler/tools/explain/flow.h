// Sorts the values of the final IR into groups, so that two which may be the same block, string or
// array are in one group. Blocks have that already, as their family. Strings and arrays are
// followed through calls, jumps, returns, fields and futures, and the groups that meet are merged,
// as in Steensgaard's points-to analysis. A future is in the group of what it holds.
#ifndef SEAX_TOOLS_EXPLAIN_FLOW_H
#define SEAX_TOOLS_EXPLAIN_FLOW_H

#include "ir/ir.h"

typedef struct Group {
    struct Group *merged_into;
    const IrFamily *family;         // NULL for strings and arrays
    VEC(struct Group *) containers; // the shared families whose blocks can point to its values
    bool is_allocated;              // it has a string or an array that is made at run time
    bool is_frozen;                 // it has an array that is frozen or freed
} Group;

typedef struct Flow Flow;

Flow *follow_values(const IrProgram *ir);

// NULL for a number, or anything else that is no pointer.
Group *group_of(Flow *flow, const IrValue *value);

#endif
