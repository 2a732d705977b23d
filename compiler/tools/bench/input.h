// The same input for every run.
#ifndef SEAX_TOOLS_BENCH_INPUT_H
#define SEAX_TOOLS_BENCH_INPUT_H

#include "check/core.h"
#include "os/words.h"

typedef struct Input Input;

// Ends the process with a message if one of the arguments is a pipe that the program might read,
// since only the first run would get what is in it.
Input *input_prepare(Arena *arena, const CoreProgram *program, Words arguments);

// The file to give the next run as its standard input, or NULL for an empty one.
const char *input_before_run(Input *input);
void input_after_run(Input *input);

#endif
