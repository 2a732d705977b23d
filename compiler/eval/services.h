// The runtime's input, output and strings, and the functions that the standard library calls. Its
// own code is linked into `seax`; only its memory, and the way in which it exits, come from here.
#ifndef SEAX_EVAL_SERVICES_H
#define SEAX_EVAL_SERVICES_H

#include "eval/heap.h"

// To be cast to its true type, or given to libffi.
typedef void (*CFunction)(void);

bool is_service(const char *symbol);

// Returns NULL if there is none.
CFunction service_named(const char *symbol);

// From now on, the strings that the runtime makes lie in this heap.
void services_start(Heap *heap);

static inline SeaxWord string_for_runtime(const String *string) {
    return (SeaxWord)&string->text;
}

String *string_from_runtime(SeaxWord word);

// Whether the program has asked to end, and with which status; else that is 0.
bool services_have_exited(void);
int services_exit_status(void);

#endif
