#include "build/cache/cached_build.h"

#include <string.h>

#include "build/cache/key.h"
#include "build/cc/compile.h"
#include "os/console.h"
#include "os/scratch.h"

const char *cached_executable(Arena *arena, const Options *options, CFiles c, const char *name) {
    Store store;
    Digest key, key_afterwards;
    if (options->no_cache || !store_open(arena, &store) ||
        !executable_key(&store, options, c, &key))
        return build_executable(arena, options, c, name);
    Text executable = {.arena = arena};
    if (store_get(&store, key, &executable)) {
        const char *copy = scratch_path(arena, name);
        output_write(copy, &executable, OUTPUT_EXECUTABLE);
        return copy;
    }
    const char *built = build_executable(arena, options, c, name);
    // If an input changed during the build, nobody knows which version went in.
    if (executable_key(&store, options, c, &key_afterwards) &&
        strcmp(key.hex, key_afterwards.hex) == 0 && read_file(built, &executable))
        store_put(&store, key, &executable, OUTPUT_EXECUTABLE);
    return built;
}
