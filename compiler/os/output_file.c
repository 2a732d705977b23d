#include "os/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/console.h"
#include "os/scratch.h"
#include "support/vec.h"

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_link(const char *path) {
    struct stat info;
    return lstat(path, &info) == 0 && S_ISLNK(info.st_mode);
}

// /dev/stdout is a link to whatever the shell opened, perhaps a file, perhaps for appending.
static bool means_stdout(const char *path) {
    struct stat file, out;
    return strcmp(path, "-") == 0 || (is_link(path) && stat(path, &file) == 0 &&
                                      fstat(STDOUT_FILENO, &out) == 0 && same_file(&file, &out));
}

// Returns the name of the ordinary file to replace, or NULL if the path must be written through.
static const char *file_to_replace(const char *path, char resolved[static PATH_MAX]) {
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
        return NULL;
    return is_link(path) ? realpath(path, resolved) : path;
}

static bool can_write(Arena *arena, const char *path) {
    struct stat info;
    bool exists = stat(path, &info) == 0;
    if (!exists && errno != ENOENT)
        return false;
    if ((exists && S_ISDIR(info.st_mode)) || path[strlen(path) - 1] == '/') {
        errno = EISDIR;
        return false;
    }
    char resolved[PATH_MAX];
    const char *file = file_to_replace(path, resolved);
    return !file || access(dirname(arena_string(arena, file, strlen(file))), W_OK | X_OK) == 0;
}

// The ordinary files that the command has read. They last as long as the process.
static Arena *inputs_arena;
static VEC(struct stat) inputs;

void output_protect(const char *input) {
    struct stat info;
    if (stat(input, &info) != 0 || !S_ISREG(info.st_mode))
        return;
    if (!inputs_arena)
        inputs_arena = arena_new();
    VEC_PUSH(inputs_arena, inputs, info);
}

static void refuse_an_input(const char *path) {
    struct stat output;
    if (strcmp(path, "-") == 0 || stat(path, &output) != 0)
        return;
    VEC_EACH (input, inputs)
        if (same_file(input, &output))
            fail(STATUS_WRONG_CALL, "the output `%s` would overwrite the source or another input",
                 path);
}

void output_check(Arena *arena, const char *path, const char *source_path) {
    output_protect(source_path);
    refuse_an_input(path);
    if (!means_stdout(path) && !can_write(arena, path))
        fail(STATUS_WRONG_CALL, "cannot write `%s`: %s", path, strerror(errno));
}

static bool write_and_close(int descriptor, const Text *contents) {
    if (descriptor < 0)
        return false;
    bool written = write_all(descriptor, contents->bytes, contents->length);
    return close(descriptor) == 0 && written;
}

bool output_replace(const char *file, const Text *contents, OutputMode mode) {
    mode_t mask = umask(0);
    umask(mask);
    const char *draft;
    if (write_and_close(scratch_file_beside(file, &draft), contents) &&
        chmod(draft, mode & ~mask) == 0 && rename(draft, file) == 0)
        return true;
    int error = errno;
    unlink(draft);
    errno = error;
    return false;
}

void output_write(const char *path, const Text *contents, OutputMode mode) {
    refuse_an_input(path);
    if (means_stdout(path)) {
        print_text(contents);
        return;
    }
    char resolved[PATH_MAX];
    const char *file = file_to_replace(path, resolved);
    int through = O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC;
    if (file ? !output_replace(file, contents, mode)
             : !write_and_close(open(path, through, mode), contents))
        fail(STATUS_ERROR, "cannot write `%s`: %s", path, strerror(errno));
}
