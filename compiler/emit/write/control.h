// Calls, returns, and the statements at which a process can stop.
#ifndef SEAX_EMIT_WRITE_CONTROL_H
#define SEAX_EMIT_WRITE_CONTROL_H

#include "emit/write/writer.h"

// Returns whether it has also written the return that follows.
bool write_call(Writer *writer, const IrTerm *call);

void write_fork(Writer *writer, const IrTerm *fork);
void write_delay(Writer *writer, const IrTerm *delay);
void write_await(Writer *writer, const IrTerm *await);
void write_input(Writer *writer, const IrTerm *input);
void write_poll(Writer *writer, const IrTerm *poll);
void write_check(Writer *writer, const IrTerm *check);
void write_fail(Writer *writer, const IrTerm *fail);
void write_return(Writer *writer, IrValues results);

// Passes the function's parameters on to its fast version, and returns the results.
void write_fallback(Writer *writer);

void write_hole_variables(Writer *writer);

// What a function with a hole jumps to in order to stop, if anything does.
void write_hole_exit(Writer *writer);

// The lines that a failure prints if it passes through the term, as a C string; or `NULL`.
const char *callers_literal(const Writer *writer, const IrTerm *term);

#endif
