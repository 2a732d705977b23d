// Double-ended queues of runnable tasks. They are linked through the tasks themselves, so queuing
// allocates nothing, and a task that becomes needed can be taken from the middle in constant time.
#ifndef SEAX_RUNTIME_SCHEDULE_QUEUE_H
#define SEAX_RUNTIME_SCHEDULE_QUEUE_H

#include "schedule/task.h"

struct SeaxQueue {
    SeaxTask *oldest, *newest;
};

static inline void seax_queue_push(SeaxQueue *queue, SeaxTask *task) {
    task->queue = queue;
    task->older = queue->newest;
    task->newer = NULL;
    *(queue->newest ? &queue->newest->newer : &queue->oldest) = task;
    queue->newest = task;
}

static inline void seax_queue_remove(SeaxTask *task) {
    SeaxQueue *queue = task->queue;
    *(task->older ? &task->older->newer : &queue->oldest) = task->newer;
    *(task->newer ? &task->newer->older : &queue->newest) = task->older;
    task->queue = NULL;
    task->older = task->newer = NULL;
}

#endif
