// What a compiled program tells the runtime about itself.
#ifndef SEAX_PROGRAM_H
#define SEAX_PROGRAM_H

#include <seax/control.h>

typedef enum { SEAX_INT, SEAX_FLOAT, SEAX_BOOL, SEAX_STRING } SeaxScalarKind;

typedef struct {
    const char *name;
    SeaxScalarKind kind;
} SeaxParameter;

typedef struct {
    SeaxPoint start; // has one slot for each parameter
    const SeaxParameter *parameters;
    bool uses_collector;
    bool takes_more_arguments; // it reads those that are left after the parameters
} SeaxProgram;

// Reads the command line and the environment, runs the program, and ends the process.
_Noreturn void seax_main(const SeaxProgram *program, int argc, char **argv);

#endif
