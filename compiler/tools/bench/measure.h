// Timing the executables.
#ifndef SEAX_TOOLS_BENCH_MEASURE_H
#define SEAX_TOOLS_BENCH_MEASURE_H

#include "tools/bench/input.h"
#include "tools/bench/results.h"

typedef struct {
    const char *executable, *sequential;
    Input *input;
} Subject;

// Fills in the planned series, and the sequential one if that version finishes within bounds.
// Ends the process if the program fails, or if two runs print different things.
void measure(Arena *arena, const Subject *subject, Results *results);

#endif
