// Writing one version of one function, line by line.
#ifndef SEAX_EMIT_WRITE_WRITER_H
#define SEAX_EMIT_WRITE_WRITER_H

#include "emit/listing.h"
#include "emit/plan/plan.h"

typedef enum {
    // What calls run. A fork's writer has returned, so its variable holds the written value.
    VERSION_FAST,
    // What frames run: only the code that follows a point, with its variables declared at the top.
    VERSION_RESUME,
    // The base cases alone, to be inlined; the rest is left to the fast version.
    VERSION_GUARD,
} Version;

typedef struct {
    size_t first_line, outer_names;
} Block;

typedef struct {
    Emitter *emitter;
    FunctionPlan *plan;
    Version version;
    uint32_t level;  // of an unrolled function's copies; the outermost is 0
    uint32_t serial; // tells this version from all others
    Listing *out;
    Names locals;
    VEC(Block) blocks; // that are open
    int indent;
    size_t labels; // of joins, so far

    const IrTerm *term;         // being written, or NULL
    VEC(const IrTerm *) nested; // in the line to come
    const IrTerm *falls_to;     // the join that needs no `goto` from here, or NULL
    bool reachable;             // otherwise lines are dropped until the next label
    bool unwinds_hole;          // something jumps to the label that saves the hole
    IrValues declared;          // at the top of the resume version
} Writer;

Writer new_writer(Emitter *emitter, FunctionPlan *plan, Version version, Listing *out);

void write_line(Writer *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void write_label(Writer *writer, const char *label);

// `head` is what stands before the brace. An `if` or a `case` of one statement loses its braces,
// and an empty `else` is dropped.
void open_brace(Writer *writer, const char *head);
void close_brace(Writer *writer);
void open_else(Writer *writer, const char *head);
void close_function(Writer *writer);

// The name of a variable that has storage of its own. It is chosen at the first mention.
const char *variable_name(Writer *writer, const IrValue *variable);

// Declares the variable, or in the resume version has it declared at the top. `value` may be NULL.
void write_definition(Writer *writer, IrValue *variable, const char *value);

const char *format_text(const Writer *writer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
