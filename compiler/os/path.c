#include "os/path.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/console.h"

bool path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, extension) == 0;
}

const char *path_folder(Arena *arena, const char *path) {
    return dirname(arena_string(arena, path, strlen(path)));
}

const char *path_stem(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return arena_string(arena, name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

const char *path_under(Arena *arena, const char *folder, const char *path) {
    if (*path == '/')
        return path;
    return strcmp(path, ".") == 0 ? folder : arena_format(arena, "%s/%s", folder, path);
}

const char *path_absolute(Arena *arena, const char *path) {
    char here[PATH_MAX];
    if (*path == '/')
        return path;
    if (!getcwd(here, sizeof here))
        fail(STATUS_ERROR, "cannot tell the current folder: %s", strerror(errno));
    return path_under(arena, arena_string(arena, here, strlen(here)), path);
}

static bool can_run(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode) && access(path, X_OK) == 0;
}

Words path_search_folders(Arena *arena) {
    const char *search = getenv("PATH");
    Words folders = words_between(arena, search ? search : "/bin:/usr/bin", ':');
    VEC_EACH (folder, folders)
        *folder = **folder ? *folder : ".";
    return folders;
}

const char *path_of_command(Arena *arena, const char *name) {
    if (strchr(name, '/'))
        return can_run(name) ? name : NULL;
    Words folders = path_search_folders(arena);
    VEC_EACH (folder, folders) {
        const char *path = path_under(arena, *folder, name);
        if (can_run(path))
            return path;
    }
    return NULL;
}
