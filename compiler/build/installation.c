#include "build/installation.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "build/config.h"
#include "os/console.h"
#include "os/path.h"

const char *installed_command(Arena *arena) {
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self))
        fail(STATUS_ERROR, "cannot tell where seax is: /proc/self/exe: %s", strerror(errno));
    return arena_format(arena, "%s", self);
}

// Both paths are relative to the executable's folder. A build folder goes first, since it may lie
// beside an installed copy; its link to the headers tells it apart.
static const char *locate(Arena *arena, const char *when_built, const char *when_installed) {
    char resolved[PATH_MAX];
    const char *home = path_folder(arena, installed_command(arena));
    bool built = access(arena_format(arena, "%s/include/seax/seax.h", home), F_OK) == 0;
    const char *path = arena_format(arena, "%s/%s", home, built ? when_built : when_installed);
    return realpath(path, resolved) ? arena_format(arena, "%s", resolved) : path;
}

const char *installed_runtime(Arena *arena) {
    const char *path = locate(arena, "runtime/libseax.a", INSTALLED_RUNTIME);
    if (access(path, R_OK) != 0)
        fail(STATUS_ERROR, "cannot find the runtime `%s`; install Seax again", path);
    return path;
}

const char *installed_headers(Arena *arena) {
    return locate(arena, "include", INSTALLED_HEADERS);
}

const char *installed_std(Arena *arena) {
    return locate(arena, "std", INSTALLED_STD);
}
