// Reclaiming the blocks of the pools that have lost their owner.
//
// That happens when a future fails, and so stops in the middle with all that it holds; when a
// future is dropped before it is written; and when the collector reclaims a task that was waiting
// to be asked for. These are rare, so generated code does nothing about them. Instead, if there may
// have been such a loss and the heaps have doubled, the workers pause while the blocks that can
// still be reached are marked, and the rest are freed. Any word that looks like a pointer is taken
// for one.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_SALVAGE_H
#define SEAX_RUNTIME_MEMORY_LINEAR_SALVAGE_H

#include <stdbool.h>
#include <stddef.h>

void seax_salvage_note_loss(void);

// Counts the tasks that are held or asleep, and that nobody may ever come for.
void seax_salvage_note_dormant(int change);

// Called as the heaps grow, with their size. Salvage may become due by it.
bool seax_salvage_due_at(size_t bytes);
bool seax_salvage_due(void);

// While no worker runs, and straight after a collection if there is a collector.
void seax_salvage(void);

// Once all that the salvage has let go of is free.
void seax_salvage_plan_next(void);

#endif
