// What the command itself says, and how it ends.
#ifndef SEAX_OS_CONSOLE_H
#define SEAX_OS_CONSOLE_H

#include <stdbool.h>
#include <stdnoreturn.h>

#include "support/text.h"

enum { STATUS_ERROR = 1, STATUS_WRONG_CALL = 2 };

// Prints one line, `seax: error: ...`, that is safe for a terminal, and exits.
noreturn void fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Writes to standard output, or fails. A closed pipe ends the process quietly.
void print_text(const Text *text);

// Writes to standard error, or exits with STATUS_ERROR. If that stream is closed, the caller wants
// no messages, and the command goes on.
void print_message(const char *bytes, size_t length);

// Whether standard error is a terminal that understands escape sequences.
bool stderr_is_terminal(void);
bool stderr_wants_colour(void);

// Returns false, with `errno` set, unless every byte was written.
bool write_all(int descriptor, const char *bytes, size_t length);

// The same for a descriptor that stays open, with the errors that closing it would report.
bool write_and_confirm(int descriptor, const Text *text);

// Adds all that the descriptor has left to `out`. Returns false, with `errno` set, on an error.
bool read_all(int descriptor, Text *out);

// The same for a file that it opens.
bool read_file(const char *path, Text *out);

#endif
