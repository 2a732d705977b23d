// What must not outlive the process: a temporary folder, a half-written output and a running child.
// They go when it exits, and when a signal that can be caught ends it.
#ifndef SEAX_OS_SCRATCH_H
#define SEAX_OS_SCRATCH_H

#include <sys/types.h>

#include "support/arena.h"

// The private temporary folder, made on first use under TMPDIR, else under /tmp.
const char *scratch_folder(void);
const char *scratch_path(Arena *arena, const char *name);

// `TMPDIR=...` for a tool, so that its own temporary files go with ours, even if it is killed.
const char *scratch_setting(Arena *arena);

#define SCRATCH_FILE_PREFIX ".seax-"

// Creates a file with a fresh name in the folder of `neighbour`, and returns its descriptor and its
// name in `*path`; or -1, with `errno` set. Only the latest such file is looked after.
int scratch_file_beside(const char *neighbour, const char **path);

enum { MOST_CHILDREN = 16 };

// Names the child to kill, as `kill` would: a negative number is a process group. Zero is none.
void scratch_watch_child(size_t slot, pid_t target);

// Removes it all now, as is needed before an `exec`.
void scratch_clear(void);

#endif
