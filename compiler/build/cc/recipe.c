#include "build/cc/recipe.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "build/cc/link_input.h"
#include "build/config.h"
#include "build/installation.h"
#include "os/console.h"
#include "os/path.h"

#if defined(__x86_64__)
static const char NATIVE_FLAG[] = "-march=native";
#else
static const char NATIVE_FLAG[] = "-mcpu=native";
#endif

Words default_compilers(Arena *arena) {
    Words names = {0};
    WORDS_ADD(arena, &names, "cc", "gcc", "clang");
    return names;
}

// The path of a program is one word, whatever is in it.
static Words compiler_for(Arena *arena, const Options *options) {
    const char *choice = options->cc ? options->cc : getenv("CC");
    Words words = {0};
    if (choice && strchr(choice, '/') && access(choice, F_OK) == 0)
        VEC_PUSH(arena, words, choice);
    else
        words = words_of_setting(arena, choice, options->cc ? "--cc" : "CC");
    Words defaults = default_compilers(arena);
    VEC_EACH (name, defaults)
        if (words.count == 0 && path_of_command(arena, *name))
            VEC_PUSH(arena, words, *name);
    if (words.count == 0)
        fail(STATUS_WRONG_CALL, "no C compiler found; install gcc or clang, or name one with --cc");
    return words;
}

// The user's CFLAGS come last, and so win.
static Words command_start(Arena *arena, const Options *options, const Recipe *recipe, Words own) {
    Words words = {0};
    words_append(arena, &words, recipe->compiler);
    words_append(arena, &words, own);
    VEC_PUSH(arena, words, options->unoptimised ? "-O0" : "-O2");
    if (options->native)
        VEC_PUSH(arena, words, NATIVE_FLAG);
    if (options->debug)
        VEC_PUSH(arena, words, "-g");
    WORDS_ADD(arena, &words, "-I", installed_headers(arena));
    words_append(arena, &words, recipe->c_flags);
    return words;
}

// The loader gives these meanings of its own, and has no way to escape them.
static bool loader_can_search(const char *folder) {
    return !strchr(folder, ':') && !strstr(folder, "${") && !strstr(folder, "$ORIGIN") &&
           !strstr(folder, "$LIB") && !strstr(folder, "$PLATFORM");
}

// A shared library that is named by its path, or found through -L, must be found again when the
// program starts.
static void add_run_paths(Arena *arena, Words inputs, Words *link) {
    Words files = link_inputs_candidates(arena, inputs);
    words_append(arena, &files, link_inputs_of(arena, inputs, LINK_SHARED));
    VEC_EACH (file, files) {
        const char *path = path_absolute(arena, *file), *folder = path_folder(arena, path);
        if (link_input_kind(path) == LINK_SHARED && access(path, F_OK) == 0 &&
            loader_can_search(folder))
            WORDS_ADD(arena, link, "-Xlinker", "-rpath", "-Xlinker", folder);
    }
}

// As a group, the libraries may need each other in any order.
static Words users_libraries(Arena *arena, Words inputs) {
    Words group = {0}, link = {0};
    VEC_EACH (input, inputs) {
        LinkKind kind = link_input_kind(*input);
        if (kind != LINK_SOURCE && kind != LINK_OBJECT)
            VEC_PUSH(arena, group, kind == LINK_SHARED ? path_absolute(arena, *input) : *input);
    }
    if (group.count == 0)
        return link;
    VEC_PUSH(arena, link, "-Wl,--start-group");
    words_append(arena, &link, group);
    VEC_PUSH(arena, link, "-Wl,--end-group");
    add_run_paths(arena, inputs, &link);
    return link;
}

Recipe recipe_for(Arena *arena, const Options *options) {
    Recipe recipe = {.c_flags = words_of_setting(arena, getenv("CFLAGS"), "CFLAGS"),
                     .link_flags = words_of_setting(arena, getenv("LDFLAGS"), "LDFLAGS"),
                     .libraries = users_libraries(arena, options->link_inputs)};
    VEC_PUSH(arena, recipe.runtime, installed_runtime(arena));
    words_split(arena, PROGRAM_LINK_FLAGS, &recipe.runtime);
    recipe.compiler = compiler_for(arena, options);

    Words generated = {0}, users = {0};
    words_split(arena, "-std=c11 -ftree-vectorize " PROGRAM_C_FLAGS, &generated);
    recipe.for_generated = command_start(arena, options, &recipe, generated);
    VEC_PUSH(arena, users, "-pthread");
    VEC_EACH (folder, options->include_folders)
        WORDS_ADD(arena, &users, "-I", *folder);
    recipe.for_users = command_start(arena, options, &recipe, users);
    return recipe;
}
