// Ending the process when the machine lets the program down.
#ifndef SEAX_RUNTIME_FATAL_H
#define SEAX_RUNTIME_FATAL_H

enum { SEAX_EXIT_FAILURE = 1, SEAX_EXIT_USAGE = 2 };

// Called first by seax_fatal, if it is set.
extern void (*seax_before_fatal)(void);

// Prints "error: " and the message, and exits with 1. Of several threads, only the first is heard.
_Noreturn void seax_fatal(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void seax_out_of_memory(void);

#endif
