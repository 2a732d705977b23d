#include "embed/turn.h"

#include <pthread.h>
#include <stddef.h>

typedef struct Waiter {
    struct Waiter *next;
    pthread_cond_t wakeup;
} Waiter;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Waiter *first, *last; // the first has the turn

static _Thread_local Waiter self = {.wakeup = PTHREAD_COND_INITIALIZER};
static _Thread_local int cancel_state;

void seax_turn_take(void) {
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_mutex_lock(&lock);
    self.next = NULL;
    *(first ? &last->next : &first) = &self;
    last = &self;
    while (first != &self)
        pthread_cond_wait(&self.wakeup, &lock);
    pthread_mutex_unlock(&lock);
}

void seax_turn_pass(void) {
    pthread_mutex_lock(&lock);
    first = self.next;
    if (first)
        pthread_cond_signal(&first->wakeup);
    pthread_mutex_unlock(&lock);
    pthread_setcancelstate(cancel_state, NULL);
}
