// Ending the process when the machine lets the program down: no memory, no threads, or a standard
// stream that cannot be used.
#ifndef SEAX_RUNTIME_SYSTEM_FATAL_H
#define SEAX_RUNTIME_SYSTEM_FATAL_H

#include <pthread.h>
#include <setjmp.h>
#include <stdbool.h>

enum { SEAX_EXIT_FAILURE = 1, SEAX_EXIT_USAGE = 2 };

// Writes to standard error, and takes no lock. Returns false if that fails.
bool seax_report(const char *format, ...) __attribute__((format(printf, 1, 2)));

// If set, it is called when the process ends early, as by the next two functions. The trace uses it
// to end its file.
extern void (*seax_before_fatal)(void);

// Writes out what the program has written, prints "error: " and the message, and exits with 1. If
// several threads call it, only the first is heard.
_Noreturn void seax_fatal(const char *format, ...) __attribute__((format(printf, 1, 2)));

// For when the reader of a standard stream has gone, as in `program | head`. Writes out the
// program's files, and then dies of SIGPIPE without a message, as other filters do.
_Noreturn void seax_end_for_closed_pipe(void);

// Takes the lock and returns true, unless its holder keeps it for long. That thread may be stuck on
// a full pipe, or be waiting to report a fatal error of its own.
bool seax_lock_before_dying(pthread_mutex_t *lock);

// The heaps are full. It may be called with any of the runtime's locks held.
_Noreturn void seax_heaps_full(void);

// One request for memory cannot be met, such as for a huge array. No lock may be held. A library's
// worker jumps to its `seax_escape`, so that only the call fails and the host lives on. Any other
// thread has none, and ends the process.
_Noreturn void seax_out_of_memory(void);
extern _Thread_local jmp_buf *seax_escape;

#endif
