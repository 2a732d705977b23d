#include "syntax/catalogue.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

struct Catalogue {
    Arena *arena;
    const char *unread_folder;
    AstPrograms modules;
};

Catalogue *catalogue_new(Arena *arena, const char *std_folder) {
    return NEW(arena, Catalogue, .arena = arena, .unread_folder = std_folder);
}

static int is_public_module(const struct dirent *entry) {
    const char *dot = strchr(entry->d_name, '.');
    return dot && strcmp(dot, ".seax") == 0 && !is_private_name(entry->d_name);
}

// A module's errors are for those who import it.
static void add_module(Catalogue *catalogue, const char *file_name) {
    Arena *arena = catalogue->arena;
    SourceProblem problem;
    const Source *source = source_read(
        arena, arena_format(arena, "%s/%s", catalogue->unread_folder, file_name), &problem);
    if (!source)
        return;
    AstProgram *module = parse_program(arena, source, &(Diagnostics){.arena = arena});
    module->name =
        arena_format(arena, "%s%.*s", STD_PREFIX, (int)strcspn(file_name, "."), file_name);
    VEC_PUSH(arena, catalogue->modules, module);
}

AstPrograms catalogue_modules(Catalogue *catalogue) {
    if (!catalogue)
        return (AstPrograms){0};
    if (!catalogue->unread_folder)
        return catalogue->modules;
    struct dirent **entries = NULL;
    int count = scandir(catalogue->unread_folder, &entries, is_public_module, alphasort);
    for (int i = 0; i < count; i++) {
        add_module(catalogue, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    catalogue->unread_folder = NULL;
    return catalogue->modules;
}

bool catalogue_has_module(Catalogue *catalogue, const char *name) {
    AstPrograms modules = catalogue_modules(catalogue);
    VEC_EACH (module, modules)
        if (strcmp((*module)->name, name) == 0)
            return true;
    return false;
}
