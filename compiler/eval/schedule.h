// Which thread takes the next step. Each step goes to one of three:
//
//   the needed thread   The result waits for a cell, its writer may wait for another, and so on.
//                       The thread at the end of that chain gets most steps, so no number of unread
//                       futures can starve it.
//   a new future        When the needed thread makes one, it may get a short head start, as if it
//                       were needed. So a loop does not leave a trail of small unfinished futures.
//   any ready thread    These spare steps make the schedule fair: every other one goes to the
//                       earliest thread, and only finitely many steps are earlier than any given
//                       one. They grow rarer as the heap grows, which holds back endless producers.
#ifndef SEAX_EVAL_SCHEDULE_H
#define SEAX_EVAL_SCHEDULE_H

#include "eval/queue.h"
#include "eval/rules.h"

typedef struct {
    Heap *heap;
    uint64_t random;
    bool earliest_forces; // of the readers of a by-name cell, so that no time depends on the seed
    Queue ready;
    Thread *reader;      // the one that waits for input, if any
    VEC(Cell *) chain;   // the writer of each waits for the next
    size_t needed_count; // how much of the chain is needed, during a head start
    unsigned head_start; // what is left of it
    uint64_t until_spare, spare_steps;
    const Thread *needed; // at the step being taken; NULL during a head start
} Schedule;

Schedule schedule_new(Heap *heap, uint64_t seed, bool earliest_forces);

// Takes in a thread that has just started, stepped or been woken.
void schedule_add(Schedule *schedule, Thread *thread);

// Makes a CELL_EMPTY cell the one that the result waits for.
void schedule_demand(Schedule *schedule, Cell *cell);

// Hands out a thread that can step. The demanded cell must still be empty. Only if it needs input
// that has yet to come does this block.
Thread *schedule_next(Schedule *schedule);

// Takes back that thread after its step, with those that the step started or woke.
void schedule_after(Schedule *schedule, Thread *thread, Step step);

// Call it between marking and sweeping.
void schedule_keep_marked(Schedule *schedule);

#endif
