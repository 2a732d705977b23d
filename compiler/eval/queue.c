#include "eval/queue.h"

// Places count from 1, so that the children of `place` are at twice it and the next.
static Thread *at(const Queue *queue, size_t place) {
    return queue->items[place - 1];
}

static void put(Queue *queue, size_t place, Thread *thread) {
    queue->items[place - 1] = thread;
    thread->place = place;
}

// Puts the thread in the gap at `place`, or as far above or below it as its time demands.
static void settle(Queue *queue, size_t place, Thread *thread) {
    for (; place > 1 && at(queue, place / 2)->time > thread->time; place /= 2)
        put(queue, place, at(queue, place / 2));
    for (size_t child; (child = 2 * place) <= queue->count; place = child) {
        child += child < queue->count && at(queue, child + 1)->time < at(queue, child)->time;
        if (at(queue, child)->time >= thread->time)
            break;
        put(queue, place, at(queue, child));
    }
    put(queue, place, thread);
}

void queue_add(Arena *arena, Queue *queue, Thread *thread) {
    VEC_PUSH(arena, *queue, thread);
    settle(queue, queue->count, thread);
}

void queue_remove(Queue *queue, Thread *thread) {
    Thread *last = queue->items[--queue->count];
    if (last != thread)
        settle(queue, thread->place, last);
    thread->place = 0;
}

void queue_keep_marked(Queue *queue) {
    size_t count = queue->count;
    queue->count = 0;
    for (size_t i = 0; i < count; i++)
        if (queue->items[i]->object.marked)
            settle(queue, ++queue->count, queue->items[i]);
}
