// Files that the command writes. Unless it says otherwise, a function that cannot work ends the
// process with a message.
#ifndef SEAX_OS_OUTPUT_FILE_H
#define SEAX_OS_OUTPUT_FILE_H

#include <stdbool.h>

#include "support/text.h"

typedef enum { OUTPUT_PLAIN = 0666, OUTPUT_EXECUTABLE = 0777 } OutputMode;

// Notes a file that the command reads. From then on it is refused as an output, under any name.
void output_protect(const char *input);

// Refuses, before any work is done, a path that cannot be written or that is an input.
void output_check(Arena *arena, const char *path, const char *source_path);

// Replaces a file in one step, so that it is always either the old one or the new one. A link is
// followed; a device, a pipe or /dev/fd/N is written to; "-" is standard output.
void output_write(const char *path, const Text *contents, OutputMode mode);

// Puts an ordinary file under that very name, in one step. Returns false, with `errno` set, if it
// cannot, and has then changed nothing.
bool output_replace(const char *file, const Text *contents, OutputMode mode);

#endif
