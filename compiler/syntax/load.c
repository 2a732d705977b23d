#include "syntax/load.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "syntax/ast.h"
#include "syntax/catalogue.h"

typedef struct {
    AstProgram *tree;         // NULL if the file could not be read
    const AstImport *loading; // the one of its imports that is being followed
} Module;

typedef VEC(const char *) Paths;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    ModuleSearch search;
    const char *real_std_folder; // ends in a slash; NULL if there is none
    Catalogue *catalogue;
    Table texts;
    Table by_file;
    VEC(Module *) open; // each imports the next
    AstPrograms imported;
} Loader;

// Paths

static const char *real_path(Arena *arena, const char *path) {
    char *real = path ? realpath(path, NULL) : NULL;
    const char *copy = real ? arena_string(arena, real, strlen(real)) : NULL;
    free(real);
    return copy;
}

static const char *path_under(Arena *arena, const char *folder, const char *relative) {
    bool joined = !*folder || folder[strlen(folder) - 1] == '/';
    return arena_format(arena, "%s%s%s", folder, joined ? "" : "/", relative);
}

// A link is followed, so that what a module imports does not depend on how it was reached.
static const char *folder_of(Arena *arena, const char *file) {
    struct stat status;
    const char *target =
        lstat(file, &status) == 0 && S_ISLNK(status.st_mode) ? real_path(arena, file) : NULL;
    if (target)
        file = target;
    const char *slash = strrchr(file, '/');
    return arena_string(arena, file, slash ? (size_t)(slash - file) + 1 : 0);
}

// `a.b` is `a/b.seax`.
static char *file_of_module(Arena *arena, const char *name) {
    char *file = arena_format(arena, "%s.seax", name);
    for (size_t i = 0; name[i]; i++)
        if (name[i] == '.')
            file[i] = '/';
    return file;
}

static bool names_std(const AstImport *import) {
    return strncmp(import->name.text, STD_PREFIX, strlen(STD_PREFIX)) == 0;
}

// Returns `std.list` for the library's list.seax, and NULL for a file that lies elsewhere.
static const char *name_within_std(const Loader *loader, const char *file) {
    const char *folder = loader->real_std_folder, *real = real_path(loader->arena, file);
    if (!folder || !real || strncmp(real, folder, strlen(folder)) != 0)
        return NULL;
    const char *relative = real + strlen(folder);
    char *name =
        arena_format(loader->arena, "%s%.*s", STD_PREFIX, (int)strcspn(relative, "."), relative);
    for (char *slash = name; (slash = strchr(slash, '/'));)
        *slash = '.';
    return name;
}

static Paths places_for(const Loader *loader, const Source *importer, const AstImport *import) {
    Arena *arena = loader->arena;
    const char *relative = file_of_module(arena, import->name.text);
    Paths places = {0};
    if (names_std(import)) {
        if (loader->search.std_folder)
            VEC_PUSH(arena, places,
                     path_under(arena, loader->search.std_folder, relative + strlen(STD_PREFIX)));
        return places;
    }
    if (importer->file)
        VEC_PUSH(arena, places, path_under(arena, folder_of(arena, importer->file), relative));
    for (size_t i = 0; i < loader->search.folder_count; i++)
        VEC_PUSH(arena, places, path_under(arena, loader->search.folders[i], relative));
    return places;
}

// Errors

static bool lies_beside(Arena *arena, const AstImport *import, const char *file) {
    const char *importer = import->name.span.source->file;
    return importer && access(path_under(arena, folder_of(arena, importer), file), F_OK) == 0;
}

// Looks beside the importing file for one that the user may have meant. Returns NULL without one.
static const char *hint_for_near_miss(Arena *arena, const AstImport *import) {
    const char *name = import->name.text, *last = last_part(name);
    // As when geometry/box.seax imports its neighbour as `geometry.vec`.
    if (lies_beside(arena, import, file_of_module(arena, last)))
        return arena_format(
            arena, "an import starts from the folder of its file; did you mean `import %s`?", last);
    if (last != name && strcmp(last, "seax") == 0)
        return arena_format(arena, "an import leaves out `.seax`; did you mean `import %.*s`?",
                            (int)(last - name) - 1, name);
    if (lies_beside(arena, import, arena_format(arena, "%s.seax", name)))
        return arena_format(
            arena, "a dot in an import stands for a folder, so `%s.seax` needs a name without one",
            name);
    char *hyphenated = file_of_module(arena, name);
    for (char *underscore = hyphenated; (underscore = strchr(underscore, '_'));)
        *underscore = '-';
    if (lies_beside(arena, import, hyphenated))
        return arena_format(arena, "the name of a module cannot hold a hyphen; rename `%s` to `%s`",
                            hyphenated, file_of_module(arena, name));
    return NULL;
}

static const char *hint_for_missing(const Loader *loader, const AstImport *import, Paths places) {
    Text hint = {.arena = loader->arena};
    const char *in_std = arena_format(hint.arena, "%s%s", STD_PREFIX, import->name.text);
    if (names_std(import) || strcmp(import->name.text, "std") == 0) {
        AstPrograms modules = catalogue_modules(loader->catalogue);
        VEC_EACH (module, modules)
            text_format(&hint, "%s`%s`", hint.length ? ", " : "the library has ", (*module)->name);
        return hint.length ? text_string(&hint) : "the library is missing from this installation";
    }
    if (catalogue_has_module(loader->catalogue, in_std))
        return arena_format(hint.arena, "did you mean `import %s`?", in_std);
    const char *near_miss = hint_for_near_miss(hint.arena, import);
    if (near_miss)
        return near_miss;
    VEC_EACH (place, places)
        text_format(&hint, "%s`%s`", hint.length ? " or " : "there is no file ", *place);
    text_format(&hint, "%s`-I DIR` adds a folder to search", hint.length ? "; " : "");
    return text_string(&hint);
}

static void report_missing(const Loader *loader, const AstImport *import, Paths places) {
    const char *hint = hint_for_missing(loader, import, places);
    diagnose(loader->diagnostics, ERROR_SCOPE, import->name.span, "cannot find the module `%s`",
             import->name.text)
        ->hint = hint;
}

static void report_unreadable(const Loader *loader, const AstImport *import, const char *file,
                              DiagnosticKind kind, const char *why) {
    diagnose(loader->diagnostics, kind, import->name.span, "cannot read `%s`: %s", file, why);
}

static void report_problem(const Loader *loader, const AstImport *import, const char *file,
                           SourceProblem problem) {
    switch (problem) {
    case SOURCE_UNREADABLE:
        report_unreadable(loader, import, file, ERROR_SCOPE, strerror(errno));
        break;
    case SOURCE_BINARY:
        report_unreadable(loader, import, file, ERROR_SYNTAX, "it is a binary file, not text");
        break;
    case SOURCE_TOO_LARGE:
        report_unreadable(loader, import, file, ERROR_LIMIT,
                          arena_format(loader->arena, "it is larger than the limit of %d MB",
                                       SOURCE_MAX_BYTES >> 20));
        break;
    }
}

static void report_cycle(const Loader *loader, const AstImport *import, const Module *first) {
    Diagnostics *diagnostics = loader->diagnostics;
    Span span = import->name.span;
    if (first->loading == import) {
        const char *in_std = arena_format(loader->arena, "%s%s", STD_PREFIX, import->name.text);
        diagnose(diagnostics, ERROR_SCOPE, span, "this file imports itself")->hint =
            catalogue_has_module(loader->catalogue, in_std)
                ? arena_format(loader->arena, "did you mean `import %s`?", in_std)
                : NULL;
        return;
    }
    Diagnostic *error =
        diagnose(diagnostics, ERROR_SCOPE, span,
                 "the imports form a cycle: `%s` itself needs this file", import->name.text);
    error->hint = "move what the modules share into one that imports none of them";
    bool in_cycle = false;
    VEC_EACH (module, loader->open) {
        const AstImport *step = (*module)->loading;
        in_cycle |= *module == first;
        if (in_cycle && step != import)
            diagnostic_remark(diagnostics, error, step->name.span, "%s imports `%s`",
                              step->name.span.source->path, step->name.text);
    }
}

// Loading

static void **module_slot(Loader *loader, const struct stat *status) {
    uint64_t key[] = {status->st_dev, status->st_ino};
    return table_slot(loader->arena, &loader->by_file, key, sizeof key);
}

static AstProgram *find_module(Loader *loader, const Source *importer, const AstImport *import);

// Loads the modules that lists, indexing, loops and `\(x)` are made of, without making their names
// visible. The library's own files import what they need, since this would make a cycle.
static void load_for_forms(Loader *loader, Module *module) {
    // It imports std.array and std.list in turn.
    AstImport *import =
        NEW(loader->arena, AstImport, .name = {"std.string", module->tree->needs_library});
    module->loading = import;
    find_module(loader, module->tree->source, import);
}

static bool is_private_to_std(const AstImport *import) {
    return names_std(import) && is_private_name(import->name.text + strlen(STD_PREFIX));
}

static void load_module(Loader *loader, Module *module, const Source *source, bool is_std) {
    module->tree = parse_module(loader->arena, source, &loader->texts, loader->diagnostics);
    module->tree->is_std = is_std;
    VEC_PUSH(loader->arena, loader->open, module);
    VEC_EACH (import, module->tree->imports) {
        module->loading = import;
        if (import->name.text && !is_std && is_private_to_std(import))
            report_missing(loader, import, (Paths){0});
        else if (import->name.text)
            import->module = find_module(loader, source, import);
    }
    if (module->tree->needs_library.source && !is_std)
        load_for_forms(loader, module);
    module->loading = NULL;
    loader->open.count--;
}

static void read_module(Loader *loader, Module *module, const AstImport *import, const char *file) {
    SourceProblem problem;
    Source *source = source_read(loader->arena, file, &problem);
    if (!source) {
        report_problem(loader, import, file, problem);
        return;
    }
    const char *std_name = names_std(import) ? import->name.text : name_within_std(loader, file);
    if (std_name)
        source->path = file_of_module(loader->arena, std_name);
    load_module(loader, module, source, std_name != NULL);
    module->tree->name = std_name ? std_name : import->name.text;
    VEC_PUSH(loader->arena, loader->imported, module->tree);
}

static AstProgram *module_in_file(Loader *loader, const AstImport *import, const char *file,
                                  const struct stat *status) {
    void **slot = module_slot(loader, status);
    Module *module = *slot;
    if (module && module->loading) {
        report_cycle(loader, import, module);
        return NULL;
    }
    if (!module) {
        *slot = module = NEW_ARRAY(loader->arena, Module, 1);
        if (S_ISREG(status->st_mode))
            read_module(loader, module, import, file);
        else
            report_unreadable(loader, import, file, ERROR_SCOPE, "it is not a regular file");
    }
    return module->tree;
}

// Returns NULL after an error.
static AstProgram *find_module(Loader *loader, const Source *importer, const AstImport *import) {
    Paths places = places_for(loader, importer, import);
    VEC_EACH (file, places) {
        struct stat status;
        if (stat(*file, &status) == 0)
            return module_in_file(loader, import, *file, &status);
        if (errno != ENOENT && errno != ENOTDIR) {
            report_problem(loader, import, *file, SOURCE_UNREADABLE);
            return NULL;
        }
    }
    report_missing(loader, import, places);
    return NULL;
}

AstProgram *load_program(Arena *arena, const Source *source, ModuleSearch search,
                         Diagnostics *diagnostics) {
    const char *std_folder = real_path(arena, search.std_folder);
    Loader loader = {.arena = arena,
                     .diagnostics = diagnostics,
                     .search = search,
                     .real_std_folder = std_folder ? path_under(arena, std_folder, "") : NULL,
                     .catalogue = catalogue_new(arena, std_folder)};
    Module *root = NEW_ARRAY(arena, Module, 1);
    struct stat status;
    if (source->file && stat(source->file, &status) == 0)
        *module_slot(&loader, &status) = root;
    load_module(&loader, root, source, name_within_std(&loader, source->file) != NULL);
    root->tree->imported = loader.imported;
    root->tree->catalogue = loader.catalogue;
    return root->tree;
}
