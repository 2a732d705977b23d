// The continuation IR.
//
// A body is a chain of terms. Each binds `defs` from `args` and goes on to its continuation,
// `next`, until a term that has none. A join names a continuation so that several paths can share
// it. Where a term can stop the process, its continuation is what a heap frame stands for.
//
// Every variable is bound once. Waiting is explicit: only `await` looks into a future, and only
// `free` gives a block back. Results are always written values. The one thing about a variable that
// can change is the bit that marks a sole owner; opt/ownership/ explains it.
//
// The IR starts with tuples and closures. Passes take those away, until every value is one word.
#ifndef SEAX_IR_IR_H
#define SEAX_IR_IR_H

#include "check/core.h"
#include "ir/kind.h"
#include "ir/op.h"
#include "ir/type.h"

typedef struct IrProgram IrProgram;
typedef struct IrTerm IrTerm;
typedef struct IrValue IrValue;
typedef VEC(IrValue *) IrValues;

typedef enum {
    IR_VARIABLE,
    IR_LITERAL,   // a scalar; or, at a future type, a written number or unit
    IR_STATIC,    // `variant` with constant `fields`
    IR_UNCHANGED, // a field that is not stored, since the block that is reused has it already
    IR_BLANK,     // a field that is filled in later
} IrValueKind;

struct IrValue {
    IrValueKind kind;
    IrType *type;
    const char *name; // the user's, or NULL
    uint32_t id;      // below the program's `value_count`
    bool maybe_future;
    bool lendable; // a parameter that is only looked at, and so could be borrowed
    bool stays; // a parameter or new block that the call outlives, with all of its own family in it
    bool borrowed; // a parameter whose caller goes on owning it, or a block on the stack

    CoreLiteral literal;
    IrVariant *variant;
    IrValues fields;
    Span span; // of a static: where it was written

    // Set by ir_census. A `free` is not a use.
    uint32_t uses;
    IrTerm *definition; // NULL for a parameter of a function

    // For the running pass, which leaves them NULL.
    IrValue *replacement;
    void *note;
};

typedef struct {
    IrVariant *variant;
    IrValues defs;
    IrTerm *body;
} IrArm;

// A place in a process.
typedef struct {
    const char *process;
    Span span;
} IrCaller;

// A term's own place, and then the calls that were inlined around it, from the innermost.
typedef struct {
    const IrCaller *items;
    size_t count;
} IrCallers;

struct IrTerm {
    IrKind kind;
    Span span;         // has no source if the term stands for nothing that the user wrote
    IrCallers callers; // only under `-g`; see opt/calls/callers.h
    IrValues defs, args;
    VEC(IrArm) arms;
    IrTerm *next;

    IrOp op;
    const char *symbol;
    IrFunction *callee;
    IrVariant *variant, *old_variant;
    uint32_t field;
    bool completes;   // a reuse that only fills in a block that was allocated early
    bool moves;       // an await that hands its arg's ownership on to its def
    bool rereads;     // a take whose field a borrower may have shared since the view was read
    bool always_read; // a fork whose future is awaited on every path to a return
    bool never_wraps; // a sum or difference of ints that C's own operator gets right
    bool independent; // rounds of which none touches an element that another sets
    IrTerm *target;

    uint32_t jumps;    // to a join; set by ir_census
    IrTerm *following; // for IR_EACH_TERM
    void *note;        // for the running pass, which leaves it NULL
};

typedef enum { IR_NO_HOLE, IR_SEQUENTIAL_HOLE, IR_CONCURRENT_HOLE } IrHoleKind;

struct IrFunction {
    const char *name;
    const char *process;   // the user's process that it was lowered from, or NULL
    const char *module;    // of the process that it is, as in `std.list`; or NULL
    const char *signature; // of the process that it is, or NULL if the compiler made it
    Span span;             // of that process's name, or of what it was made for
    uint32_t id;           // below the program's `function_count`
    IrValues params;
    IrTypes results;
    IrTerm *body;

    IrHoleKind hole;  // if it has one, a return fills the hole and gives the first value linked
    bool held;        // it must not be inlined yet, since a pass is to look for its calls
    bool loops;       // its tail calls to itself are jumps
    bool does_io;     // it may read input, write output or call C with `io`; see find_io
    bool may_stop;    // it can unwind the stack
    bool runs_seldom; // no recursion leads to it, and few calls do
    bool kept_apart;  // a part of a huge function, which the C compiler must not put back
    bool may_leak;    // a future in it may abort with what it holds, or it was given too few drops
    bool unaudited;   // its variables were spilled or its body split, which hides who owns what
    bool guarded;     // callers run its base cases in line
    uint32_t unroll;  // how many more levels of its recursion one call runs
};

typedef VEC(IrFunction *) IrFunctions;

struct IrProgram {
    Arena *arena;
    const Source *source; // the main file
    IrTypeTable types;
    IrFunctions functions;
    IrFunction *start; // takes the command line's values, runs the entry and prints the result
    uint32_t value_count, function_count;
    Span span; // what appended terms and new functions stand for
    VEC(Span) inlined_calls;
    VEC(Span) lifted_calls; // those that a fork or a delay makes itself
    VEC(Span) fused;        // the cuts and calls whose stream or array is never built
    bool has_by_name, has_io;
    bool is_library;           // `start` runs one of several exported processes, for a caller in C
    bool takes_more_arguments; // than `start` has parameters
    bool stressed;             // built to stop at random, for testing
    bool debug; // its C names the line of each statement, and the callers of a failure
    bool has_foreign_buffers; // its arrays may be its caller's memory, and are never freed by hand
    bool has_owners;          // the terms say who owns what is not linear
    bool in_words;            // tuples and closures are gone
};

IrProgram *ir_program_new(Arena *arena);
IrFunction *ir_function_new(IrProgram *program, const char *name);

IrValue *ir_variable(IrProgram *program, IrType *type, const char *name);
IrValue *ir_variable_like(IrProgram *program, const IrValue *model);
IrValues ir_variables_like(IrProgram *program, IrValues models);
IrValue *ir_constant(IrProgram *program, IrValueKind kind, IrType *type);
IrValue *ir_int(IrProgram *program, int64_t integer);
IrValue *ir_bool(IrProgram *program, bool boolean);
IrValue *ir_string(IrProgram *program, const char *text);

// A vector of the values given.
#define IR_VALUES(program, ...)                                                                    \
    ir_values((program), (IrValue *[]){__VA_ARGS__},                                               \
              sizeof((IrValue *[]){__VA_ARGS__}) / sizeof(IrValue *))
IrValues ir_values(IrProgram *program, IrValue *const *values, size_t count);

// `values` with the one at `position` replaced by all of `instead`.
IrValues ir_spliced(IrProgram *program, IrValues values, size_t position, IrValues instead);

// Appends terms to a chain. `end` is where the next one goes.
typedef struct {
    IrProgram *program;
    IrTerm **end;
} IrBuilder;

IrTerm *ir_append(IrBuilder *builder, IrKind kind, IrValues defs, IrValues args);

// The same, for a term that binds one new written variable. Returns the term.
IrTerm *ir_define(IrBuilder *builder, IrKind kind, IrType *type, IrValues args);

// Puts a new term in front of the one at `*link`, whose span it takes.
IrTerm *ir_insert(IrProgram *program, IrTerm **link, IrKind kind, IrValues defs, IrValues args);

// Adds an arm and returns a builder for its body, which holds until the next arm is added.
IrBuilder ir_add_arm(IrProgram *program, IrTerm *term, IrVariant *variant, IrValues defs);

// The same for a match. The arm starts with the `free` that a linear block needs.
IrBuilder ir_add_case(IrProgram *program, IrTerm *match, IrVariant *variant, IrValues fields);

// Appends a match with one such arm, and moves into it.
void ir_open_block(IrBuilder *builder, IrValue *subject, IrVariant *variant, IrValues fields);

#define IR_NONE ((IrValues){0})

#endif
