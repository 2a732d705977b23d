#include "os/scratch.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "os/console.h"

// A signal handler reads these, so the paths change only while signals are blocked. Empty is none.
static char folder[PATH_MAX], loose_file[PATH_MAX];
static volatile sig_atomic_t children[MOST_CHILDREN];

// Uses no `opendir`, which a signal handler may not call.
static void remove_tree(int parent, const char *name) {
    if (unlinkat(parent, name, 0) == 0)
        return;
    int self = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (self < 0)
        return;
    alignas(struct dirent64) char entries[2048];
    for (ssize_t size; (size = getdents64(self, entries, sizeof entries)) > 0;) {
        for (ssize_t at = 0; at < size;) {
            const struct dirent64 *entry = (const struct dirent64 *)(entries + at);
            if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
                remove_tree(self, entry->d_name);
            at += entry->d_reclen;
        }
    }
    close(self);
    unlinkat(parent, name, AT_REMOVEDIR);
}

static sigset_t block_signals(void) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

void scratch_clear(void) {
    sigset_t before = block_signals();
    for (size_t slot = 0; slot < MOST_CHILDREN; slot++) {
        if (children[slot] && kill(children[slot], SIGKILL) == 0)
            waitpid(children[slot], NULL, 0);
        children[slot] = 0;
    }
    if (*loose_file)
        unlink(loose_file);
    if (*folder)
        remove_tree(AT_FDCWD, folder);
    *loose_file = *folder = 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void clear_and_die(int number) {
    scratch_clear();
    raise(number);
}

static void arrange_clearing(void) {
    static bool arranged;
    if (arranged)
        return;
    arranged = true;
    atexit(scratch_clear);
    static const int endings[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                  SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
    struct sigaction action = {.sa_handler = clear_and_die, .sa_flags = SA_RESETHAND}, inherited;
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (sigaction(endings[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(endings[i], &action, NULL);
}

static bool make_folder_under(const char *base) {
    char absolute[PATH_MAX];
    if (!base || !realpath(base, absolute))
        return false;
    sigset_t before = block_signals();
    if (snprintf(folder, PATH_MAX, "%s/seax-XXXXXX", absolute) >= PATH_MAX || !mkdtemp(folder))
        *folder = 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return *folder;
}

const char *scratch_folder(void) {
    arrange_clearing();
    if (!*folder && !make_folder_under(getenv("TMPDIR")) && !make_folder_under("/tmp"))
        fail(STATUS_ERROR, "cannot make a temporary folder: %s; set TMPDIR to a writable one",
             strerror(errno));
    return folder;
}

const char *scratch_path(Arena *arena, const char *name) {
    return arena_format(arena, "%s/%s", scratch_folder(), name);
}

// clang replaces each `%` in the path of a temporary file by a random digit, in the folder's name
// too. Such a folder therefore goes by a descriptor, which stays open for as long as we run.
const char *scratch_setting(Arena *arena) {
    static int descriptor = -1;
    if (descriptor < 0 && strchr(scratch_folder(), '%'))
        descriptor = open(folder, O_PATH | O_CLOEXEC);
    return descriptor < 0 ? arena_format(arena, "TMPDIR=%s", folder)
                          : arena_format(arena, "TMPDIR=/proc/%d/fd/%d", getpid(), descriptor);
}

int scratch_file_beside(const char *neighbour, const char **path) {
    arrange_clearing();
    const char *slash = strrchr(neighbour, '/');
    int kept = slash ? (int)(slash + 1 - neighbour) : 0;
    sigset_t before = block_signals();
    snprintf(loose_file, PATH_MAX, "%.*s" SCRATCH_FILE_PREFIX "XXXXXX", kept, neighbour);
    int descriptor = mkostemp(loose_file, O_CLOEXEC);
    if (descriptor < 0)
        *loose_file = 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    *path = loose_file;
    return descriptor;
}

void scratch_watch_child(size_t slot, pid_t target) {
    arrange_clearing();
    children[slot] = target;
}
