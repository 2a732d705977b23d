// What is settled about a function before any version of it is written.
#ifndef SEAX_EMIT_PLAN_H
#define SEAX_EMIT_PLAN_H

#include "emit/names.h"
#include "emit/points.h"
#include "support/text.h"

// The `note` of each term, from planning on.
typedef struct {
    size_t size;        // of the chain that starts here
    const Point *point; // or NULL
    const char *label;  // of a join
    bool jumped_to;     // in the version being written
} TermPlan;

typedef struct {
    const char *name; // of the variable, or the expression of a constant once it has been used
    bool folded;      // an operation that is written where its result is used
    uint8_t depth;    // of operations folded into one another
    bool declared;    // in the resume function
} ValuePlan;

typedef struct {
    IrFunction *function;
    const char *stem;
    Names locals;
    Points points;
    size_t part;   // the file that it goes in
    bool exported; // another file calls it
    bool resumable;
    bool started_as_task; // by a by-name cut, or as the program
} FunctionPlan;

typedef struct {
    IrProgram *program;
    Arena *arena;
    FunctionPlan *functions; // by id
    ValuePlan *values;       // by id
    Table shared;            // result types and strings that have been defined
    Text types, constants, exports;
    size_t constant_count;
    bool uses_collector;
} Emitter;

Emitter *plan_program(IrProgram *program);

static inline TermPlan *plan_of(const IrTerm *term) {
    return term->note;
}

#endif
