// `seax bench`, in three steps. Each ends the process with a message if it cannot go on.
#ifndef SEAX_TOOLS_BENCH_BENCH_H
#define SEAX_TOOLS_BENCH_BENCH_H

#include "build/options.h"
#include "check/core.h"

typedef struct Bench Bench;

// Checks the options, before any time is spent.
Bench *bench_plan(Arena *arena, const Options *options);

// Builds the program and its all-sequential version. Nothing in `compilation` is needed afterwards.
void bench_build(Bench *bench, Arena *compilation, const CoreProgram *program);

// Measures, and writes the results.
void bench_run(Bench *bench);

#endif
