// The runtime's threads. They last until the process ends.
#ifndef SEAX_RUNTIME_THREAD_H
#define SEAX_RUNTIME_THREAD_H

void seax_thread_start(void *(*body)(void *), void *argument);

#endif
