// Writing to a descriptor through a buffer. Every byte that the runtime writes goes through here:
// the standard streams, a program's files, the trace and messages.
//
// A write goes on after a signal has interrupted it, and waits if the descriptor is non-blocking.
// A closed pipe or a limit on file size gives an error, and never a signal, so the outcome is the
// same whether or not the process ignores SIGPIPE and SIGXFSZ.
#ifndef SEAX_RUNTIME_IO_SINK_H
#define SEAX_RUNTIME_IO_SINK_H

#include <stdio.h>

enum { SEAX_SINK_BYTES = 64 << 10 };

// One thread at a time may use it.
typedef struct {
    int descriptor;
    char *buffer; // of SEAX_SINK_BYTES
    size_t length;
    int error; // the `errno` of the first failure. After that, nothing more is written.
} SeaxSink;

void seax_sink_add(SeaxSink *sink, const char *bytes, size_t length);
void seax_sink_flush(SeaxSink *sink);

// Flushes, and finds out about errors that only `close` would report, as on a network file system.
// The descriptor stays open.
void seax_sink_finish(SeaxSink *sink);

// Flushes, and closes the descriptor.
void seax_sink_close(SeaxSink *sink);

// Without a buffer. Returns an `errno`, or zero.
int seax_write_all(int descriptor, const char *bytes, size_t length);

// `fflush` on the same terms. Returns an `errno`, or zero.
int seax_flush_stdio(FILE *stream);

#endif
