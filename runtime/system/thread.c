#include "system/thread.h"

#include "system/fatal.h"
#include "system/surroundings.h"

// Seax code uses only a small part of this before it moves its frames to the heap. The rest is for
// C functions, which cannot do that.
enum { STACK_BYTES = 4 << 20 };

int seax_thread_try(pthread_t *thread, void *(*body)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int error = pthread_create(thread, &attributes, body, argument);
    pthread_attr_destroy(&attributes);
    return error;
}

void seax_thread_start(void *(*body)(void *), void *argument) {
    pthread_t thread;
    int error = seax_thread_try(&thread, body, argument);
    if (error)
        seax_fatal("out of memory or threads: cannot start a thread: %s", seax_reason(error));
}
