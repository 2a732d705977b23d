// Name resolution for modes, types and processes. Each of the three has one table for the whole
// program, in which the definitions of one name form a list. A use picks from that list by what its
// own module defines and imports. The second half of the file explains the names that are not
// found.
#include "check/declare/namespace.h"

#include <string.h>

#include "syntax/catalogue.h"

// Modules

static void add_module(Checker *checker, const AstProgram *module) {
    VEC_PUSH(checker->arena, checker->modules, module);
    *table_slot(checker->arena, &checker->module_by_source, &module->source,
                sizeof(const Source *)) = (void *)module;
}

void list_modules(Checker *checker, const AstProgram *program) {
    add_module(checker, program);
    VEC_EACH (module, program->imported)
        add_module(checker, *module);
    VEC_EACH (import, program->imports)
        if (!import->module && checker->diagnostics->error_count == 0)
            diagnose(checker->diagnostics, ERROR_SCOPE, import->name.span,
                     "the module `%s` is not loaded", import->name.text);
}

static const AstProgram *module_at(const Checker *checker, Span span) {
    const AstProgram *module =
        table_get(&checker->module_by_source, &span.source, sizeof(const Source *));
    return module ? module : checker->modules.items[0];
}

// Declaring

static void take_room(Checker *checker, Namespace *space, Declared *declared) {
    if (space->room > 0) {
        space->room--;
        return;
    }
    if (!space->overflowed)
        diagnose(checker->diagnostics, ERROR_LIMIT, declared->decl->name.span,
                 "this %s is one too many", space->noun)
            ->hint =
            arena_format(checker->arena, "a program may define %d %ss",
                         space->kind == DECL_MODE ? MAX_MODES : MAX_TYPE_DEFINITIONS, space->noun);
    space->overflowed = declared->broken = true;
}

void declare(Checker *checker, Namespace *space, Declared *declared) {
    if (declared->decl) {
        declared->module = module_at(checker, declared->decl->name.span);
        take_room(checker, space, declared);
    }
    VEC_PUSH(checker->arena, space->all, declared);
    void **slot = table_name_slot(checker->arena, &space->by_name, declared->name);
    Declared *latest = *slot;
    // Modules are declared one at a time, so a twin from the same module is always the latest.
    if (latest && declared->decl && latest->module == declared->module) {
        report_twice(checker, space->noun, declared->decl->name, latest->decl->name.span);
        return;
    }
    declared->namesake = latest;
    *slot = declared;
}

// Looking up

// A name as a module writes it.
typedef struct {
    const AstProgram *user;
    const char *text;
    const char *bare; // after the qualifier, if there is one
} Use;

static Use use_of(const Checker *checker, AstName name) {
    const char *dot = strchr(name.text, '.');
    return (Use){module_at(checker, name.span), name.text, dot ? dot + 1 : name.text};
}

static bool is_bare(Use use) {
    return use.text == use.bare;
}

static int qualifier_length(Use use) {
    return (int)(use.bare - use.text) - 1;
}

static bool may_come_through(Use use, const AstImport *import) {
    if (is_bare(use) || !import->qualifier)
        return true;
    size_t length = (size_t)qualifier_length(use);
    return strncmp(import->qualifier, use.text, length) == 0 && !import->qualifier[length];
}

// The import through which the use could reach a module, or NULL.
static const AstImport *route_to(Use use, const AstProgram *module) {
    VEC_EACH (import, use.user->imports)
        if (module && import->module == module && may_come_through(use, import))
            return import;
    return NULL;
}

static bool is_public(const char *name, DeclKind kind) {
    return !is_private_name(name) && (kind != DECL_PROC || strcmp(name, "main") != 0);
}

static bool is_imported(Use use, const Declared *declared) {
    return declared->decl && route_to(use, declared->module) &&
           is_public(declared->name, declared->decl->kind);
}

static bool is_local(Use use, const Declared *declared) {
    return is_bare(use) && (!declared->module || declared->module == use.user);
}

typedef struct {
    Declared *found;
    bool ambiguous;
} Meaning;

// The file's own definition comes first, then one from a module of the user's, then one from the
// standard library, and last a built-in. The library yields to the user's modules so that it can
// gain a name without breaking a program that already imports that name from elsewhere.
static Meaning meaning_of(const Namespace *space, Use use) {
    Declared *builtin = NULL;
    Meaning from_user = {0}, from_library = {0};
    for (Declared *each = table_get_name(&space->by_name, use.bare); each; each = each->namesake) {
        if (is_local(use, each) && each->decl)
            return (Meaning){.found = each};
        if (is_local(use, each)) {
            builtin = each;
        } else if (is_imported(use, each)) {
            Meaning *imported = each->module->is_std ? &from_library : &from_user;
            *imported = (Meaning){each, imported->found != NULL};
        }
    }
    if (from_user.found)
        return from_user;
    return from_library.found ? from_library : (Meaning){.found = builtin};
}

Declared *look_up(const Checker *checker, const Namespace *space, AstName name) {
    Meaning meaning = meaning_of(space, use_of(checker, name));
    return meaning.ambiguous ? NULL : meaning.found;
}

Declareds rival_imports(const Checker *checker, const Namespace *space, AstName name) {
    Use use = use_of(checker, name);
    Meaning meaning = meaning_of(space, use);
    Declareds rivals = {0};
    if (!meaning.ambiguous)
        return rivals;
    for (Declared *each = table_get_name(&space->by_name, use.bare); each; each = each->namesake)
        if (is_imported(use, each) && each->module->is_std == meaning.found->module->is_std)
            VEC_PUSH(checker->scratch, rivals, each);
    return rivals;
}

Declared *builtin_behind_library(const Checker *checker, const Namespace *space, AstName name) {
    Use use = use_of(checker, name);
    Declared *found = look_up(checker, space, name);
    if (!found || !is_bare(use) || is_local(use, found) || !found->module->is_std)
        return NULL;
    // Built-ins are declared first, and so end the list.
    while (found->namesake)
        found = found->namesake;
    return found->decl ? NULL : found;
}

bool is_declared(const Checker *checker, const Namespace *space, AstName name) {
    return meaning_of(space, use_of(checker, name)).found != NULL;
}

bool has_known_qualifier(const Checker *checker, AstName name) {
    Use use = use_of(checker, name);
    VEC_EACH (import, use.user->imports)
        if (may_come_through(use, import))
            return true;
    return false;
}

static bool defines(const Namespace *space, const AstProgram *module, const char *name) {
    for (Declared *each = table_get_name(&space->by_name, name); each; each = each->namesake)
        if (module && each->module == module)
            return true;
    return false;
}

static _Noreturn void reject_ambiguous(Checker *checker, const Namespace *space, AstName name) {
    Use use = use_of(checker, name);
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_SCOPE, name.span,
                 "the %s `%s` is ambiguous: several imports define it", space->noun, name.text);
    Text choices = {.arena = checker->arena};
    Table qualifiers = {0};
    VEC_EACH (import, use.user->imports) {
        if (route_to(use, import->module) != import || !defines(space, import->module, use.bare))
            continue;
        diagnostic_remark(checker->diagnostics, error, import->name.span, "this defines `%s`",
                          use.bare);
        text_format(&choices, "%s`%s.%s`", choices.length ? " or " : "write ", import->qualifier,
                    use.bare);
        void **seen = table_name_slot(checker->scratch, &qualifiers, import->qualifier);
        if (*seen)
            error->hint = arena_format(
                checker->arena, "give one a qualifier of its own, as in `import %s as other`",
                import->name.text);
        *seen = error;
    }
    if (!error->hint)
        error->hint = text_string(&choices);
    abandon(checker);
}

Declared *find_if_declared(Checker *checker, const Namespace *space, AstName name) {
    Meaning meaning = meaning_of(space, use_of(checker, name));
    if (meaning.ambiguous)
        reject_ambiguous(checker, space, name);
    if (meaning.found && meaning.found->broken)
        abandon(checker);
    return meaning.found;
}

Declared *find_declared(Checker *checker, const Namespace *space, AstName name, Generics generics) {
    Declared *declared = find_if_declared(checker, space, name);
    if (declared)
        return declared;
    Suggestion suggestion = suggestion_for(checker->diagnostics, name.text);
    VEC_EACH (generic, generics)
        if (((*generic)->mode != NULL) == (space->kind == DECL_MODE))
            suggestion_consider(&suggestion, (*generic)->name);
    reject_unknown(checker, space, name, space->noun, suggestion);
}

// Unknown names

// Whether the definition may be in text that a syntax error made the parser skip, or in a module
// that failed to load. Calling the name unknown would then mislead.
static bool may_be_lost(Use use) {
    VEC_EACH (import, use.user->imports)
        if (may_come_through(use, import) && (!import->module || import->module->lost_names))
            return true;
    return use.user->lost_names;
}

static const char *hint_for_qualifier(const Checker *checker, Use use) {
    const char *qualifier = arena_string(checker->arena, use.text, (size_t)qualifier_length(use));
    Suggestion suggestion = suggestion_for(checker->diagnostics, qualifier);
    VEC_EACH (import, use.user->imports) {
        if (strcmp(last_part(import->name.text), qualifier) == 0)
            return arena_format(checker->arena, "`%s` is imported as `%s`", import->name.text,
                                import->qualifier);
        suggestion_consider(&suggestion, import->qualifier);
    }
    const char *in_std = arena_format(checker->arena, "%s%s", STD_PREFIX, qualifier);
    if (catalogue_has_module(checker->modules.items[0]->catalogue, in_std))
        return arena_format(checker->arena, "add `import %s`", in_std);
    const char *hint = suggestion_hint(checker->arena, &suggestion, "");
    return hint ? hint : "a name before a dot is the last part of an import, or follows its `as`";
}

static void require_public(Checker *checker, const Namespace *space, AstName name) {
    Use use = use_of(checker, name);
    for (Declared *each = table_get_name(&space->by_name, use.bare); each; each = each->namesake) {
        const AstImport *import = route_to(use, each->module);
        if (import)
            reject(checker, ERROR_SCOPE, name.span,
                   "`main`, and names that start with `_`, are not imported",
                   "the %s `%s` is private to the module `%s`", space->noun, use.bare,
                   import->name.text);
    }
}

static bool declares(const AstProgram *module, DeclKind kind, const char *name) {
    VEC_EACH (decl, module->decls)
        if ((*decl)->kind == kind && strcmp((*decl)->name.text, name) == 0)
            return true;
    return false;
}

// Names the modules that would give the name if they were imported; or returns NULL.
static const char *hint_for_import(const Checker *checker, const Namespace *space, Use use) {
    if (!is_public(use.bare, space->kind))
        return NULL;
    for (Declared *each = table_get_name(&space->by_name, use.bare); each; each = each->namesake)
        if (each->module && each->module->name && !each->module->is_std && each->module != use.user)
            return arena_format(checker->arena, "%s defines `%s`; import that module in this file",
                                each->module->source->path, use.bare);
    Text hint = {.arena = checker->arena};
    AstPrograms library = catalogue_modules(checker->modules.items[0]->catalogue);
    VEC_EACH (module, library)
        if (declares(*module, space->kind, use.bare))
            text_format(&hint, "%s`import %s`", hint.length ? " or " : "add ", (*module)->name);
    return hint.length ? text_string(&hint) : NULL;
}

static const char *hint_for_spelling(const Checker *checker, const Namespace *space, Use use,
                                     Suggestion suggestion) {
    if (!is_bare(use))
        suggestion = suggestion_for(checker->diagnostics, use.bare);
    for (size_t i = 0; i < space->all.count && suggestion.distance > 0; i++)
        if (is_local(use, space->all.items[i]) || is_imported(use, space->all.items[i]))
            suggestion_consider(&suggestion, space->all.items[i]->name);
    return suggestion_hint(checker->arena, &suggestion,
                           arena_string(checker->arena, use.text, (size_t)(use.bare - use.text)));
}

void reject_unknown(Checker *checker, const Namespace *space, AstName name, const char *noun,
                    Suggestion suggestion) {
    Use use = use_of(checker, name);
    if (may_be_lost(use))
        abandon(checker);
    if (!is_bare(use) && !has_known_qualifier(checker, name))
        reject(checker, ERROR_SCOPE, name.span, hint_for_qualifier(checker, use),
               "no module is imported as `%.*s`", qualifier_length(use), use.text);
    require_public(checker, space, name);
    const char *spelling = hint_for_spelling(checker, space, use, suggestion);
    const char *import = is_bare(use) ? hint_for_import(checker, space, use) : NULL;
    const char *hint = spelling ? spelling : import;
    if (spelling && import)
        hint = arena_format(checker->arena, "%s If not, %s", spelling, import);
    reject(checker, ERROR_SCOPE, name.span, hint, "unknown %s `%s`",
           is_bare(use) ? noun : space->noun, name.text);
}

Declared *library_definition(Checker *checker, const Namespace *space, const char *module,
                             const char *name, Span span) {
    for (Declared *each = table_get_name(&space->by_name, name); each; each = each->namesake) {
        // A file of the library has no name when it is checked on its own.
        if (!each->module || !each->module->is_std ||
            (each->module->name && strcmp(each->module->name, module) != 0))
            continue;
        if (each->broken)
            abandon(checker);
        return each;
    }
    reject(checker, ERROR_SCOPE, span, NULL, "this needs `%s` of the module `%s`", name, module);
}
