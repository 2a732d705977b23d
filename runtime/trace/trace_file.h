// A JSON array of events, written through a buffer of fixed size. One thread at a time may use it.
//
// A regular file is closed with its bracket at every flush, so that it is valid even if the process
// is killed. A pipe gets the bracket only at the end.
#ifndef SEAX_RUNTIME_TRACE_TRACE_FILE_H
#define SEAX_RUNTIME_TRACE_TRACE_FILE_H

#include <stdbool.h>

// Returns false, having said why, if the file cannot be written.
bool seax_trace_file_open(const char *path);

// Starts an event. The next two functions add to it.
void seax_trace_file_next(void);

// For a few fields of JSON, not for a user's text.
void seax_trace_file_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Adds UTF-8 text as a JSON string.
void seax_trace_file_string(const char *text);

// Only between events.
void seax_trace_file_flush(void);

// Returns whether all was written. If not, that has been said.
bool seax_trace_file_close(void);

#endif
