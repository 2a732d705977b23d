// Which loops become vector code. Only the C compiler knows, so it is asked.
#ifndef SEAX_TOOLS_EXPLAIN_VECTORS_H
#define SEAX_TOOLS_EXPLAIN_VECTORS_H

#include "build/options.h"
#include "emit/emit.h"

// A run of a loop's rounds that has no poll.
typedef struct {
    const IrFunction *function;
    const IrTerm *rounds;
    Span span; // of the loop; or, for one of the library, of what the user has it do
    bool is_vectorised;
} PlainLoop;

typedef VEC(PlainLoop) PlainLoops;

// `c` is the program, with an origin for each line. Finds none if no C compiler can tell.
PlainLoops find_plain_loops(Arena *arena, const Options *options, const Text *c, COrigins origins);

#endif
