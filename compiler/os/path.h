// The names of files.
#ifndef SEAX_OS_PATH_H
#define SEAX_OS_PATH_H

#include "os/words.h"

// Whether it ends in that extension, which is given with its dot.
bool path_has_extension(const char *path, const char *extension);

const char *path_folder(Arena *arena, const char *path);

// The last name in the path, less its extension.
const char *path_stem(Arena *arena, const char *path);

// What the path means to one who stands in the folder.
const char *path_under(Arena *arena, const char *folder, const char *path);

// Links are left as they are.
const char *path_absolute(Arena *arena, const char *path);

// The folders in PATH.
Words path_search_folders(Arena *arena);

// The file that `execvp` would run for this name, or NULL.
const char *path_of_command(Arena *arena, const char *name);

#endif
