// The standard streams, and the ways in which a run ends early, all as in an executable.
#ifndef SEAX_EVAL_STREAMS_H
#define SEAX_EVAL_STREAMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

enum { EVAL_FAILED = 1, EVAL_WRONG_ARGUMENTS = 2, EVAL_INTERNAL_ERROR = 70 };

// Standard output is buffered. A write error ends the process; a closed pipe does so by SIGPIPE.
void stdout_add(const char *bytes, size_t length);
void stdout_flush(void);

// Standard output goes first, in case both lead to one file.
void stderr_add(const char *bytes, size_t length);

// The same, but an unfinished line of standard output is held back, so as not to be cut in two.
void stderr_add_between_lines(const char *bytes, size_t length);

// Whether `stdin_line` would return at once.
bool stdin_is_ready(void);
void stdin_wait(void);

// Returns the next line without its end, good until the next call here; or NULL if none is left.
const char *stdin_line(size_t *length);

// For when the machine lets the program down.
noreturn void exit_with_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

// For a configuration that no well-typed program reaches.
noreturn void exit_with_internal_error(const char *what);

#endif
