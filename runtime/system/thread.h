// The runtime's threads.
#ifndef SEAX_RUNTIME_SYSTEM_THREAD_H
#define SEAX_RUNTIME_SYSTEM_THREAD_H

#include <pthread.h>

// Returns an `errno`, or zero.
int seax_thread_try(pthread_t *thread, void *(*body)(void *), void *argument);

// For a thread that lasts until the process ends, which it does now if there is none to be had.
void seax_thread_start(void *(*body)(void *), void *argument);

#endif
