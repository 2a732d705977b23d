// The files that a program has open for writing. Only the task that holds `io` opens, writes and
// closes them, but any thread may flush them: the timer does, and so does whichever thread ends the
// process.
#ifndef SEAX_RUNTIME_IO_WRITERS_H
#define SEAX_RUNTIME_IO_WRITERS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct SeaxWriter SeaxWriter;

// Takes over the descriptor. The path is copied, for messages.
SeaxWriter *seax_writer_new(int descriptor, const char *path);
const char *seax_writer_path(const SeaxWriter *writer);

void seax_writer_add(SeaxWriter *writer, const char *bytes, size_t length);

// Both return the `errno` of the writer's first failure, or zero. The second also frees it.
int seax_writer_flush(SeaxWriter *writer);
int seax_writer_close(SeaxWriter *writer);

// Of all writers. An error stays with its writer, until the program asks or ends.
void seax_writers_flush(void);

// Does nothing if another thread is writing, since that may be stuck on a full pipe.
void seax_writers_flush_if_free(void);

// For the end of the process. Flushes the writers that are still open, and keeps every other thread
// from using them again. Returns false, having said why, if any has failed.
bool seax_writers_finish(void);

// The same, but gives up if another thread keeps the writers for long.
void seax_writers_rescue(void);

#endif
