// Seax has no syntax for a join. Its body is copied to each jump or, if that would be long, lifted
// into a process of its own, which takes the variables that it captures.
#ifndef SEAX_TOOLS_EMIT_CORE_JOINS_H
#define SEAX_TOOLS_EMIT_CORE_JOINS_H

#include "check/core.h"

typedef struct {
    bool lifted;
    CoreVars captured; // if it is lifted
} JoinPlan;

typedef struct {
    JoinPlan *by_index;
    VEC(const CoreJoin *) lifted;
    const char **passed_as; // by variable: the name of a join's parameter that it is passed for
} JoinPlans;

JoinPlans plan_joins(Arena *arena, const CoreProc *proc);

#endif
