// The command line and the environment. What makes no sense ends the process with status 2.
#ifndef SEAX_RUNTIME_EXECUTABLE_ARGUMENTS_H
#define SEAX_RUNTIME_EXECUTABLE_ARGUMENTS_H

#include <seax/program.h>

// Fills one slot for each of the program's parameters.
void seax_read_arguments(const SeaxProgram *program, int argc, char **argv, SeaxWord *slots);

// SEAX_WORKERS, or `fallback` if it is not set.
size_t seax_workers_setting(size_t fallback);
bool seax_stats_setting(void);

#endif
