// Where futures can go.
#ifndef SEAX_OPT_FUTURES_FUTURES_H
#define SEAX_OPT_FUTURES_FUTURES_H

#include "opt/analysis/shape.h"

// Sets every variable's `maybe_future` by following the values of forks and by-name cuts through a
// first-order program. If `spare_brief_forks`, a fork that cannot loop or fail makes a future only
// if it waits for one. Takes over the notes of the shapes' slots.
void trace_futures(Shapes *shapes, bool spare_brief_forks);

bool slot_holds_futures(const Slot *slot);

#endif
