#include "os/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/console.h"
#include "os/path.h"
#include "os/scratch.h"
#include "os/words.h"
#include "support/vec.h"

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_link(const char *path) {
    struct stat info;
    return lstat(path, &info) == 0 && S_ISLNK(info.st_mode);
}

// The descriptor that the path stands for, or -1. Such a path is a link to whatever the shell
// opened, perhaps a file for appending, which must not be replaced.
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "-") == 0)
        return STDOUT_FILENO;
    struct stat file, opened;
    if (!is_link(path) || stat(path, &file) != 0)
        return -1;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    uint64_t number;
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        if (strncmp(path, folders[i], strlen(folders[i])) == 0 &&
            word_as_number(path + strlen(folders[i]), &number))
            return (int)number;
    return fstat(STDOUT_FILENO, &opened) == 0 && same_file(&file, &opened) ? STDOUT_FILENO : -1;
}

// Returns the name of the ordinary file to replace, or NULL if the path must be written through.
static const char *file_to_replace(const char *path, char resolved[static PATH_MAX]) {
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
        return NULL;
    return is_link(path) ? realpath(path, resolved) : path;
}

// Only trying tells: `access` lets root write in /proc.
static bool can_make_file_beside(const char *file) {
    const char *trial;
    int descriptor = scratch_file_beside(file, &trial);
    return descriptor >= 0 && close(descriptor) == 0 && unlink(trial) == 0;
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
    ssize_t length = exists ? -1 : readlink(path, resolved, sizeof resolved);
    if (length > 0) // a link to a file that is yet to be made
        return can_write(arena, path_under(arena, path_folder(arena, path),
                                           arena_string(arena, resolved, (size_t)length)));
    const char *file = file_to_replace(path, resolved);
    return !file || can_make_file_beside(file);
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
    if (descriptor_named(path) < 0 && !can_write(arena, path))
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

static bool write_to_path(const char *path, const Text *contents, OutputMode mode) {
    char resolved[PATH_MAX];
    const char *file = file_to_replace(path, resolved);
    if (file)
        return output_replace(file, contents, mode);
    return write_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, mode), contents);
}

void output_write(const char *path, const Text *contents, OutputMode mode) {
    refuse_an_input(path);
    int descriptor = descriptor_named(path);
    if (descriptor == STDOUT_FILENO)
        print_text(contents);
    else if (descriptor >= 0 ? !write_and_confirm(descriptor, contents)
                             : !write_to_path(path, contents, mode))
        fail(STATUS_ERROR, "cannot write `%s`: %s", path, strerror(errno));
}
