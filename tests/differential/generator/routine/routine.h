// Routines: terms on ints in which indexing, `?`, loops, records and local processes nest freely,
// under a few names that hide one another. `eval` and the compiler share the translation of those
// forms, so the generator works out each result itself, and the program checks it.
#ifndef SEAX_DIFFERENTIAL_ROUTINE_H
#define SEAX_DIFFERENTIAL_ROUTINE_H

#include "../generator.h"

enum { ARRAY_LENGTH = 4, MOST_OPERANDS = 6, MOST_BINDERS = 3 };

// write.c has the text of each, and evaluate.c its meaning.
typedef enum {
    NUMBER,
    VARIABLE,
    MIXTURE,
    CHOICE,
    IS_LESS,
    IS_SAME_DATA,
    BOTH,
    EITHER,
    NEGATION,
    BINDING,
    PAIR_BINDING,
    RECORD_BINDING,
    MATCH,
    ECHO,
    ELEMENT,
    STORE,
    OWN_ARRAY,
    FILLED_ARRAY,
    OWN_RECORD,
    FILLED_RECORD,
    RANGE_LOOP,
    LIST_LOOP,
    STRING_LOOP,
    ARRAY_LOOP,
    EXIT,
    ATTEMPT,
    DEFINITION,
    CALL,
} NodeKind;

typedef struct Node Node;

// What a binder stands for. No process is entered while it runs, so one copy of each is enough.
typedef struct {
    uint64_t number;
    uint64_t cells[ARRAY_LENGTH];
    Node *definition; // of a local process
} Slot;

struct Node {
    NodeKind kind;
    uint64_t number;
    Slot *subject; // the variable, array or process that it uses
    Slot binders[MOST_BINDERS];
    Node *operands[MOST_OPERANDS]; // in the order of the text
};

// Writes the body of a process from the int `n` to an outcome. It is an ATTEMPT without an
// argument.
Node *write_routine(Generator *gen, bool is_linear);

// What `settle` in entry.c makes of the routine's outcome.
uint64_t evaluate_routine(Node *routine, uint64_t argument);

// Declares a process from an `int` and a `float` that checks some routines.
void declare_routine_entry(Generator *gen, const char *name);

#endif
