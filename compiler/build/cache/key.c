#include "build/cache/key.h"

#include <dirent.h>
#include <elf.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "build/cache/flag_effects.h"
#include "build/cc/link_input.h"
#include "build/cc/recipe.h"
#include "build/installation.h"
#include "os/child.h"
#include "os/console.h"
#include "os/path.h"
#include "os/scratch.h"

// The variables that gcc, clang and the linkers heed, besides those in the recipe.
static const char TOOL_VARIABLES[] =
    "CPATH C_INCLUDE_PATH LIBRARY_PATH COMPILER_PATH GCC_EXEC_PREFIX SOURCE_DATE_EPOCH "
    "LD_RUN_PATH LD_LIBRARY_PATH LD_PRELOAD GNUTARGET LDEMULATION CCACHE_COMPILER CCACHE_PATH";
static const char HELPER_TOOLS[] = "cc1 collect2 lto1 as ld";
static const char SYSTEM_LIBRARIES[] = "-l:libgc.a -l:libgcc.a -lc -lm";
static const char ARCHIVE_MAGIC[] = "!<arch>\n";

// Each function that returns a bool says whether its part could be keyed.
typedef struct {
    Arena *arena;
    const Store *store;
    Recipe recipe;
    Hasher hasher;
} Key;

static bool is_regular(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

static bool file_starts_with(const char *path, const char *magic) {
    char start[sizeof ARCHIVE_MAGIC] = "";
    int descriptor = is_regular(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0)
        return false;
    bool same = read(descriptor, start, strlen(magic)) > 0 && strcmp(start, magic) == 0;
    close(descriptor);
    return same;
}

// A thin archive or a linker script names other files.
static bool is_self_contained(const char *path) {
    return file_starts_with(path, ELFMAG) || file_starts_with(path, ARCHIVE_MAGIC);
}

static bool add_contents(Key *key, const char *path) {
    Text contents = {.arena = arena_new()};
    bool read = is_regular(path) && read_file(path, &contents);
    hash_string(&key->hasher, path);
    hash_bytes(&key->hasher, contents.bytes, contents.length);
    arena_free(contents.arena);
    return read;
}

static void add_current_folder(Key *key) {
    hash_string(&key->hasher, path_absolute(key->arena, "."));
}

// Keeps what the compiler prints. If it has a complaint, the build will make it again.
static bool ask_compiler(const Key *key, Launch launch, Text *answer) {
    launch.output = scratch_path(key->arena, "answer");
    launch.errors = "/dev/null";
    WORDS_ADD(key->arena, &launch.settings, "LANGUAGE=C", scratch_setting(key->arena));
    Outcome outcome = process_run_tools(key->arena, &launch, 1);
    return outcome_is_exit(&outcome, 0) && read_file(launch.output, answer);
}

// A script may heed any variable, but for those of the program and those that a shell keeps
// changing.
static void add_surroundings_of_script(Key *key) {
    for (char **variable = environ; *variable; variable++)
        if (!word_matches(key->arena, *variable, "SEAX_* _=* OLDPWD=* SHLVL=*"))
            hash_string(&key->hasher, *variable);
    add_current_folder(key);
}

// The words of CC before its first flag are programs, as in `ccache gcc`. Adds the rest to `flags`.
static bool add_compiler(Key *key, Words *flags) {
    Arena *arena = key->arena;
    hash_words(&key->hasher, key->recipe.for_generated);
    hash_words(&key->hasher, key->recipe.link_flags);
    VEC_EACH (word, key->recipe.compiler) {
        if (flags->count > 0 || **word == '-') {
            VEC_PUSH(arena, *flags, *word);
            continue;
        }
        const char *program = path_of_command(arena, *word);
        if (!program)
            return false;
        hash_stamp(&key->hasher, program);
        if (!file_starts_with(program, ELFMAG)) {
            add_surroundings_of_script(key);
            if (!add_contents(key, program))
                return false;
        }
    }
    // A wrapper, such as ccache under the name gcc, calls a compiler further along PATH.
    Words tools = default_compilers(arena);
    words_split(arena, HELPER_TOOLS, &tools);
    Words folders = path_search_folders(arena);
    VEC_EACH (folder, folders)
        VEC_EACH (tool, tools)
            if (is_regular(path_under(arena, *folder, *tool)))
                hash_stamp(&key->hasher, path_under(arena, *folder, *tool));
    Words variables = words_between(arena, TOOL_VARIABLES, ' ');
    VEC_EACH (variable, variables)
        hash_string(&key->hasher,
                    getenv(*variable) ? arena_format(arena, "=%s", getenv(*variable)) : "");
    return !getenv("CCC_OVERRIDE_OPTIONS");
}

// What `-print-search-dirs` says, which is kept under the key so far.
static const char *search_folders(const Key *key) {
    Digest compiler = hasher_digest(key->hasher);
    Text answer = {.arena = key->arena};
    if (store_get(key->store, compiler, &answer))
        return text_string(&answer);
    Launch launch = {0};
    words_append(key->arena, &launch.command, key->recipe.for_generated);
    VEC_PUSH(key->arena, launch.command, "-print-search-dirs");
    if (!ask_compiler(key, launch, &answer))
        return NULL;
    store_put(key->store, compiler, &answer, OUTPUT_PLAIN);
    return text_string(&answer);
}

static Words folders_after(Arena *arena, const char *answer, const char *heading) {
    const char *list = strstr(answer, heading);
    if (!list)
        return (Words){0};
    list += strlen(heading);
    return words_between(arena, arena_string(arena, list, strcspn(list, "\n")), ':');
}

static void add_helper_tools(Key *key, Words folders) {
    Words tools = words_between(key->arena, HELPER_TOOLS, ' ');
    VEC_EACH (folder, folders)
        VEC_EACH (tool, tools)
            hash_stamp(&key->hasher, path_under(key->arena, *folder, *tool));
}

// Every file that the linker might choose counts, so a new one in an earlier folder does too.
static bool add_library(Key *key, Words folder_flags, const char *name_flag, bool of_system) {
    Words search = {0};
    words_append(key->arena, &search, folder_flags);
    VEC_PUSH(key->arena, search, name_flag);
    Words candidates = link_inputs_candidates(key->arena, search);
    bool found = false;
    VEC_EACH (file, candidates) {
        hash_stamp(&key->hasher, *file);
        if (access(*file, F_OK) != 0)
            continue;
        if (!of_system && !is_self_contained(*file))
            return false;
        found = true;
    }
    return found || of_system;
}

static bool add_libraries(Key *key, Words inputs, Words folders) {
    Arena *arena = key->arena;
    const char *more = getenv("LIBRARY_PATH");
    if (more)
        words_append(arena, &folders, words_between(arena, more, ':'));
    words_append(arena, &folders, link_inputs_of(arena, inputs, LINK_FOLDER));
    Words folder_flags = {0}, names = {0}, of_system = words_between(arena, SYSTEM_LIBRARIES, ' ');
    VEC_EACH (folder, folders)
        VEC_PUSH(arena, folder_flags, arena_format(arena, "-L%s", **folder ? *folder : "."));
    words_append(arena, &names, of_system);
    words_append(arena, &names, inputs);
    VEC_EACH (name, names)
        if (link_input_kind(*name) == LINK_NAME &&
            !add_library(key, folder_flags, *name, words_have(of_system, *name)))
            return false;
    return true;
}

static bool add_installation(Key *key) {
    hash_stamp(&key->hasher, installed_command(key->arena));
    hash_words(&key->hasher, key->recipe.runtime);
    bool keyed = add_contents(key, installed_runtime(key->arena));
    const char *folder = path_under(key->arena, installed_headers(key->arena), "seax");
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return false;
    for (int i = 0; i < count; i++) {
        if (path_has_extension(entries[i]->d_name, ".h"))
            keyed &= add_contents(key, path_under(key->arena, folder, entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return keyed;
}

// Preprocessed C holds all that it includes, but for what the assembler reads.
static bool add_preprocessed(Key *key, Words start, const char *source, const char *input) {
    Launch launch = {.input = input};
    words_append(key->arena, &launch.command, start);
    WORDS_ADD(key->arena, &launch.command, "-E", "-x", "c", source);
    Text text = {.arena = key->arena};
    if (!ask_compiler(key, launch, &text))
        return false;
    hash_bytes(&key->hasher, text.bytes, text.length);
    return !strstr(text_string(&text), ".incbin") && !strstr(text_string(&text), ".include");
}

// A cache may be shared between machines. The compiler's macros name the instructions that it finds
// on this one.
static bool add_processor(Key *key) {
    Words start = {0};
    words_append(key->arena, &start, key->recipe.for_generated);
    VEC_PUSH(key->arena, start, "-dM");
    return add_preprocessed(key, start, "/dev/null", NULL);
}

static bool add_generated(Key *key, CFiles c, bool other_headers) {
    VEC_EACH (text, c) {
        hash_bytes(&key->hasher, text->bytes, text->length);
        if (!other_headers)
            continue;
        // As standard input, it leaves no temporary name in the result.
        const char *copy = scratch_path(key->arena, "question");
        output_write(copy, text, OUTPUT_PLAIN);
        if (!add_preprocessed(key, key->recipe.for_generated, "-", copy))
            return false;
    }
    return true;
}

static bool add_users_files(Key *key, Words inputs) {
    hash_words(&key->hasher, inputs);
    hash_words(&key->hasher, key->recipe.libraries);
    VEC_EACH (input, inputs) {
        LinkKind kind = link_input_kind(*input);
        if (kind == LINK_NAME || kind == LINK_FOLDER)
            continue;
        if (!add_contents(key, *input) ||
            !(kind == LINK_SOURCE ? add_preprocessed(key, key->recipe.for_users, *input, NULL)
                                  : is_self_contained(*input)))
            return false;
    }
    return true;
}

bool executable_key(const Store *store, const Options *options, CFiles c, Digest *digest) {
    Arena *arena = store->arena;
    Key key = {arena, store, recipe_for(arena, options), hasher_start()};
    Words flags = {0};
    if (!add_compiler(&key, &flags))
        return false;
    words_append(arena, &flags, key.recipe.c_flags);
    words_append(arena, &flags, key.recipe.link_flags);
    FlagEffects effects = flag_effects(arena, flags);
    const char *folders = effects.unknown ? NULL : search_folders(&key);
    if (!folders)
        return false;
    add_helper_tools(&key, folders_after(arena, folders, "programs: ="));
    if (options->debug || effects.debug) // the debugging information names it
        add_current_folder(&key);
    words_append(arena, &effects.link_inputs, options->link_inputs);
    bool keyed =
        add_libraries(&key, effects.link_inputs, folders_after(arena, folders, "libraries: =")) &&
        (!options->native || add_processor(&key)) && add_installation(&key) &&
        add_users_files(&key, options->link_inputs) &&
        add_generated(&key, c, effects.add_headers || getenv("CPATH") || getenv("C_INCLUDE_PATH"));
    *digest = hasher_digest(key.hasher);
    return keyed;
}
