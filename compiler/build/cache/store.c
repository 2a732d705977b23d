#include "build/cache/store.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/console.h"
#include "os/path.h"
#include "os/scratch.h"

enum { DEFAULT_MEGABYTES = 256, BLOCK_BYTES = 4096 };

static uint64_t size_limit(void) {
    const char *setting = getenv("SEAX_CACHE_MB");
    uint64_t megabytes = DEFAULT_MEGABYTES;
    if (setting && *setting &&
        (!word_as_number(setting, &megabytes) || megabytes > UINT64_MAX >> 20))
        fail(STATUS_WRONG_CALL, "SEAX_CACHE_MB needs a whole number of megabytes, not `%s`",
             setting);
    return megabytes << 20;
}

static bool is_our_folder(const char *path, mode_t forbidden) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode) && info.st_uid == geteuid() &&
           !(info.st_mode & forbidden);
}

// A relative XDG_CACHE_HOME is to be ignored. Under `sudo`, HOME may be that of another user.
static const char *cache_home(Arena *arena) {
    const char *chosen = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (chosen && *chosen == '/')
        return chosen;
    return home && *home == '/' && is_our_folder(home, 0) ? path_under(arena, home, ".cache")
                                                          : NULL;
}

static void make_folders(Arena *arena, const char *path) {
    if (mkdir(path, S_IRWXU) != 0 && errno == ENOENT) {
        make_folders(arena, path_folder(arena, path));
        mkdir(path, S_IRWXU);
    }
}

bool store_open(Arena *arena, Store *store) {
    *store = (Store){.arena = arena, .max_bytes = size_limit()};
    const char *home = cache_home(arena);
    if (store->max_bytes == 0 || !home)
        return false;
    store->folder = path_under(arena, home, "seax");
    make_folders(arena, store->folder);
    return is_our_folder(store->folder, S_IWGRP | S_IWOTH);
}

static Digest seal(Digest key, const char *bytes, size_t length) {
    Hasher hasher = hasher_start();
    hash_string(&hasher, key.hex);
    hash_bytes(&hasher, bytes, length);
    return hasher_digest(hasher);
}

static bool read_entry(const Store *store, int descriptor, Text *entry) {
    struct stat info;
    return fstat(descriptor, &info) == 0 && S_ISREG(info.st_mode) &&
           (uint64_t)info.st_size <= store->max_bytes && read_all(descriptor, entry) &&
           entry->length >= DIGEST_LENGTH;
}

bool store_get(const Store *store, Digest key, Text *contents) {
    const char *path = path_under(store->arena, store->folder, key.hex);
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    Text entry = {.arena = store->arena};
    bool sound = read_entry(store, descriptor, &entry);
    size_t length = sound ? entry.length - DIGEST_LENGTH : 0;
    sound = sound &&
            memcmp(entry.bytes + length, seal(key, entry.bytes, length).hex, DIGEST_LENGTH) == 0;
    if (sound) {
        text_add_bytes(contents, entry.bytes, length);
        futimens(descriptor, NULL); // the time of its last use
    }
    close(descriptor);
    return sound;
}

typedef struct {
    const char *name;
    uint64_t bytes;
    struct timespec used;
} Entry;

// The draft of a run that was killed counts as an entry, and so goes in its turn.
static bool is_entry_name(const char *name) {
    return (strlen(name) == DIGEST_LENGTH && strspn(name, "0123456789abcdef") == DIGEST_LENGTH) ||
           strncmp(name, SCRATCH_FILE_PREFIX, strlen(SCRATCH_FILE_PREFIX)) == 0;
}

static uint64_t in_whole_blocks(uint64_t bytes) {
    return (bytes / BLOCK_BYTES + 1) * BLOCK_BYTES;
}

static int latest_first(const void *left, const void *right) {
    struct timespec a = ((const Entry *)left)->used, b = ((const Entry *)right)->used;
    if (a.tv_sec != b.tv_sec)
        return a.tv_sec > b.tv_sec ? -1 : 1;
    return (a.tv_nsec < b.tv_nsec) - (a.tv_nsec > b.tv_nsec);
}

// The entry just made is spared, even if a wrong clock has put others after it.
static void trim(const Store *store, const char *spared, uint64_t room) {
    DIR *folder = opendir(store->folder);
    if (!folder)
        return;
    VEC(Entry) entries = {0};
    for (const struct dirent *found; (found = readdir(folder));) {
        struct stat info;
        const char *name = found->d_name;
        if (is_entry_name(name) && strcmp(name, spared) != 0 &&
            fstatat(dirfd(folder), name, &info, AT_SYMLINK_NOFOLLOW) == 0)
            VEC_PUSH(store->arena, entries,
                     (Entry){arena_string(store->arena, name, strlen(name)),
                             in_whole_blocks((uint64_t)info.st_size), info.st_mtim});
    }
    if (entries.count > 0)
        qsort(entries.items, entries.count, sizeof(Entry), latest_first);
    uint64_t total = 0;
    VEC_EACH (entry, entries)
        if ((total += entry->bytes) > room)
            unlinkat(dirfd(folder), entry->name, 0);
    closedir(folder);
}

void store_put(const Store *store, Digest key, const Text *contents, OutputMode mode) {
    Text entry = {.arena = store->arena};
    text_add_bytes(&entry, contents->bytes, contents->length);
    text_add(&entry, seal(key, contents->bytes, contents->length).hex);
    uint64_t bytes = in_whole_blocks(entry.length);
    if (bytes <= store->max_bytes)
        output_replace(path_under(store->arena, store->folder, key.hex), &entry, mode);
    trim(store, key.hex, store->max_bytes - (bytes <= store->max_bytes ? bytes : 0));
}
