// Ending the process when the machine lets the program down.
#ifndef SEAX_RUNTIME_SYSTEM_FATAL_H
#define SEAX_RUNTIME_SYSTEM_FATAL_H

#include <setjmp.h>

enum { SEAX_EXIT_FAILURE = 1, SEAX_EXIT_USAGE = 2 };

// Called first by seax_fatal, if it is set.
extern void (*seax_before_fatal)(void);

// Prints "error: " and the message, and exits with 1. Of several threads, only the first is heard.
_Noreturn void seax_fatal(const char *format, ...) __attribute__((format(printf, 1, 2)));

// The heaps are full. Any of the runtime's locks may be held.
_Noreturn void seax_heaps_full(void);

// One request cannot be met, and no lock is held. If the thread has set `seax_escape`, it leaves
// through that, and the process goes on.
_Noreturn void seax_out_of_memory(void);
extern _Thread_local jmp_buf *seax_escape;

#endif
