// The threads that can take a step: a binary heap, with the earliest time first.
#ifndef SEAX_EVAL_QUEUE_H
#define SEAX_EVAL_QUEUE_H

#include "eval/configuration.h"

// A thread's time must not change while it is here.
typedef VEC(Thread *) Queue;

void queue_add(Arena *arena, Queue *queue, Thread *thread);
void queue_remove(Queue *queue, Thread *thread);

// Removes the threads that the collector is about to free.
void queue_keep_marked(Queue *queue);

#endif
