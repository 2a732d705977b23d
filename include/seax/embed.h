// What a C or C++ program needs to call a library made by `seax build --library`.
//
// Every function may be called from any thread. All libraries in a program share one runtime.
#ifndef SEAX_EMBED_H
#define SEAX_EMBED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    SEAX_OK = 0,
    SEAX_ERROR_FAILED = 1,   // the Seax code failed: `abort`, a division by zero, a bad index
    SEAX_ERROR_ARGUMENT = 2, // a null pointer, arrays that overlap, or a number out of range
    SEAX_ERROR_STATE = 3,    // the runtime is not started, or cannot be used from here
    SEAX_ERROR_RESOURCES = 4 // no thread, no memory, or `stdout` cannot be flushed
} SeaxStatus;

// Starts the runtime with that many workers, or with one for each core if `workers` is 0. If it is
// running already, it keeps its workers, and needs one more seax_stop.
SeaxStatus seax_start(int workers);

// Undoes one seax_start. The last waits for the calls under way, ends the workers, and gives their
// memory back. The runtime can then be started again.
SeaxStatus seax_stop(void);

// Why the last function that failed in this thread did so, and for a failure of Seax code where, as
// "file:line:column". Each is "" if there is none, and lasts until the thread's next error.
const char *seax_error_message(void);
const char *seax_error_position(void);

// An array that a process returns is a copy. The caller passes `items`, which is NULL if `length`
// is 0, to `free`. The bytes of strings are part of that one block.
typedef struct {
    int64_t *items;
    size_t length;
} SeaxInts;

typedef struct {
    double *items;
    size_t length;
} SeaxFloats;

typedef struct {
    bool *items;
    size_t length;
} SeaxBools;

typedef struct {
    char **items;
    size_t length;
} SeaxStrings;

#ifdef __cplusplus
}
#endif

#endif
