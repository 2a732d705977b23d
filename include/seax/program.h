// What a compiled program or library tells the runtime about itself.
#ifndef SEAX_PROGRAM_H
#define SEAX_PROGRAM_H

#include <seax/control.h>
#include <seax/embed.h>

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

// ---- A library's `start` has one slot, for the number of the process to call.

typedef enum { SEAX_SCALAR, SEAX_FROZEN, SEAX_ARRAY } SeaxForm;

typedef struct {
    const char *name;
    SeaxScalarKind kind;
    SeaxForm form;
    const void *items; // as C has them; a scalar is one item
    size_t length;
} SeaxArgument;

typedef struct {
    SeaxScalarKind kind;
    SeaxForm form;
    void *place; // NULL if it is not wanted
} SeaxResult;

typedef struct {
    const SeaxProgram *library;
    size_t number;
    bool takes_io;
    const SeaxArgument *arguments;
    const SeaxResult *results;
    size_t argument_count, result_count;
} SeaxCall;

// What each function in a library's header does.
SeaxStatus seax_call(const SeaxCall *call);

// With these, `start` gets the words of the arguments, and then puts those of the results. A scalar
// is one word, and an array three: its buffer, its start and its length.
SeaxWord seax_call_get(int64_t index);
double seax_call_get_float(int64_t index);
void seax_call_put(int64_t index, SeaxWord word);
void seax_call_put_float(int64_t index, double real);
void seax_call_put_buffer(int64_t index, const void *buffer);

#endif
