// Passing values to the C functions that `extern proc` names, and back.
#ifndef SEAX_FOREIGN_H
#define SEAX_FOREIGN_H

#include <seax/word.h>

#define seax_elements(buffer, offset) ((const void *)((SeaxWord)(buffer) + (SeaxWord)(offset)))

// A copy that ends in a zero. Nothing keeps it alive, but no collection can happen before the
// worker next stops, which is after the C function has returned.
const char *seax_to_c_string(SeaxWord string);

// A copy too. NULL gives the empty string.
SeaxWord seax_from_c_string(const char *text);

// Around the call of an extern that takes `io`. They flush the program's files before it, report
// what it failed to print, and keep its signals and rounding mode apart from the runtime's.
void seax_before_extern(void);
void seax_after_extern(void);

// The call, between those two: the first for a function without a result, the second for one with.
#define seax_effect(call) (seax_before_extern(), (call), seax_after_extern())
#define seax_effect_giving(call)                                                                   \
    __extension__({                                                                                \
        seax_before_extern();                                                                      \
        __auto_type seax_given = (call);                                                           \
        seax_after_extern();                                                                       \
        seax_given;                                                                                \
    })

#endif
