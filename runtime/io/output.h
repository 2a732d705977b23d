// Standard output is buffered, and flushed at every tick and before waiting for input, so that a
// slow or endless program still shows what it has printed.
#ifndef SEAX_RUNTIME_IO_OUTPUT_H
#define SEAX_RUNTIME_IO_OUTPUT_H

#include <seax/io.h>

void seax_output_write(const char *bytes, size_t length);

// To standard error, which is not buffered.
void seax_output_error(const char *bytes, size_t length);

void seax_output_flush(void);

// Keeps back a line that is not finished.
void seax_output_flush_lines(void);

// Does nothing if another thread is printing, and so may be stuck on a full pipe.
void seax_output_flush_if_free(void);

// Flushes, and keeps every other thread from printing again.
void seax_output_close(void);

#endif
