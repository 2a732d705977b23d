// What is settled about a function before any version of it is written.
#ifndef SEAX_EMIT_PLAN_PLAN_H
#define SEAX_EMIT_PLAN_PLAN_H

#include "emit/c_spelling.h"
#include "emit/plan/points.h"
#include "support/text.h"

// The `note` of each term, from planning on.
typedef struct {
    size_t size;        // of the chain that starts here
    bool falls;         // that chain can end by jumping to the innermost join around it
    bool has_base_case; // it can return after nothing but tests and arithmetic
    bool is_choice;     // a join that only chooses a value, and is written as an expression
    const Point *point; // or NULL

    // Of a join, in the version being written.
    const char *label; // once a `goto` needs it
    bool fallen_to;
} TermPlan;

typedef struct {
    const char *wanted;   // the user's name for a variable, or one that says what it is
    IrValue *same_word;   // an earlier variable that can stand for it, or NULL
    bool nested;          // it is computed where it is used
    bool crosses_a_point; // but not in the resume function, where a frame may hold it
    uint8_t depth;        // of operations nested in one another

    const char *name;  // in C; of a literal, its expression
    uint32_t named_in; // the version for which the name holds
    bool declared;     // at the top of the resume function, or of the file
} ValuePlan;

typedef struct {
    IrFunction *function;
    const char *stem, *resume, *begin;
    VEC(const char *) levels; // the names of the fast version and of its inlined copies
    Points points;
    size_t part;   // the file that it goes in
    bool exported; // another file calls it
    bool declared; // the file has come to its prototype or its definition
    bool resumable;
    bool started_as_task; // by a by-name cut, or as the program
} FunctionPlan;

typedef struct {
    IrProgram *program;
    Arena *arena;
    FunctionPlan *functions;   // by id
    VEC(FunctionPlan *) order; // as in the source, the main file first
    ValuePlan *values;         // by id
    Names globals;
    Table shared;   // labels, result types and strings that have been defined
    Table variants; // the constant of each, and the table of each family
    Text labels, types, externs, exports;
    Text constant_declarations, constants;
    uint32_t versions; // begun so far
    bool divided;      // between several files
    bool uses_collector;
    bool may_have_tautologies; // tests whose outcome the C compiler can tell, and would warn of
} Emitter;

Emitter *plan_program(IrProgram *program);

static inline TermPlan *plan_of(const IrTerm *term) {
    return term->note;
}

#endif
