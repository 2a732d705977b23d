// Standard output and error, and the moments at which all that a program has written is flushed.
//
// Standard output and files are buffered, for speed. They are flushed at every tick of the timer
// and before a wait for input, so that a slow, endless or interrupted program has still delivered
// what it wrote. An error on a standard stream ends the process.
#ifndef SEAX_RUNTIME_IO_OUTPUT_H
#define SEAX_RUNTIME_IO_OUTPUT_H

#include <seax/io.h>

void seax_output_write(const char *bytes, size_t length);

// To standard error, at once. Standard output is flushed first, in case both lead to one file.
void seax_output_error(const char *bytes, size_t length);

// The same, but standard output keeps back a line that is not finished, so that it is not cut in
// two.
void seax_output_error_between_lines(const char *bytes, size_t length);

// Flushes standard output and all writers. Not for use while an extern that takes `io` is running.
void seax_output_flush(void);

// For the timer. It passes over what another thread is using, since that may be stuck on a full
// pipe.
void seax_output_flush_if_free(void);

// For the end of the process: flushes everything, including the files that externs have opened with
// stdio, and keeps every other thread from writing again. Returns false, having said why, if a file
// could not be written.
bool seax_output_close(void);

// Has seax_output_close called even if an extern ends the process with C's `exit`.
void seax_output_close_at_exit(void);

// For a fatal error: writes out what it can, whichever locks are held.
void seax_output_rescue(void);

// Ends the process because this standard stream cannot be written.
_Noreturn void seax_output_fail(int descriptor, int error_number);

#endif
