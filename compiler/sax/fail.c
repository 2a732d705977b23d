// All of them are checked in one program, so that many take no longer than as many ordinary ones.
// It also has the ordinary types and signatures, which are sound. So each error belongs to a `fail`
// definition, and its place tells which.
#include "sax/fail.h"

#include "check/check.h"

// The checker passes over the body of a process that is not complete.
static AstDecl *without_body(Arena *arena, const AstDecl *decl) {
    AstDecl *copy = arena_copy(arena, decl, sizeof *decl);
    copy->complete = decl->kind == DECL_TYPE;
    return copy;
}

// Under a name that cannot be written, it meets no other definition. One that has the name of an
// ordinary definition keeps it, for the checker to find it defined twice.
static AstDecl *set_apart(Arena *arena, SaxNames *names, const AstDecl *decl) {
    AstDecl *copy = arena_copy(arena, decl, sizeof *decl);
    if (!has_ordinary_name(names, decl))
        copy->name.text = arena_format(arena, "fail %u", decl->name.span.start);
    return copy;
}

static void find_errors(Arena *arena, const SaxFile *file, SaxNames *names, Diagnostics *errors) {
    AstProgram *program = empty_sax_program(arena, file);
    VEC_EACH (each, file->definitions)
        if (each->fail_count == 0)
            VEC_PUSH(arena, program->decls, without_body(arena, each->decl));
    VEC_EACH (each, file->definitions) {
        if (each->fail_count == 0)
            continue;
        check_sax_names(names, each->decl, errors);
        if (each->decl->complete)
            VEC_PUSH(arena, program->decls, set_apart(arena, names, each->decl));
    }
    check_program(arena, program, errors);
}

// The index of the last definition whose name does not come after the place.
static size_t definition_at(const SaxFile *file, Span place) {
    size_t low = 0, high = file->definitions.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (file->definitions.items[middle].decl->name.span.start <= place.start)
            low = middle;
        else
            high = middle;
    }
    return low;
}

// `fail D` has an error just if D has none, so each `fail` turns the claim round.
static void judge(const SaxDefinition *definition, const Diagnostic *error,
                  Diagnostics *diagnostics) {
    AstName name = definition->decl->name;
    bool must_fail = definition->fail_count % 2 == 1;
    if (must_fail && !error) {
        Diagnostic *wrong = diagnose(diagnostics, ERROR_TYPE, definition->first_fail,
                                     "`%s` is marked `fail`, but has no error", name.text);
        wrong->hint = "`fail` claims that a definition is rejected";
    } else if (!must_fail && error) {
        Diagnostic *wrong =
            diagnose(diagnostics, ERROR_TYPE, definition->first_fail,
                     "`fail fail` claims that `%s` has no error, but it has one", name.text);
        diagnostic_remark(diagnostics, wrong, error->span, "%s", error->message);
    }
}

void check_fail_definitions(Arena *arena, const SaxFile *file, SaxNames *names,
                            Diagnostics *diagnostics) {
    Diagnostics errors = {.arena = arena};
    find_errors(arena, file, names, &errors);
    const Diagnostic **first_errors = NEW_ARRAY(arena, const Diagnostic *, file->definitions.count);
    VEC_EACH (error, errors.all) {
        // A limit is no fault of the definition, and leaves the verdicts after it open.
        if ((*error)->kind == ERROR_LIMIT) {
            *diagnose(diagnostics, ERROR_LIMIT, (*error)->span, "%s", (*error)->message) = **error;
            return;
        }
        const Diagnostic **first = &first_errors[definition_at(file, (*error)->span)];
        if (!*first)
            *first = *error;
    }
    for (size_t i = 0; i < file->definitions.count; i++)
        if (file->definitions.items[i].fail_count > 0)
            judge(&file->definitions.items[i], first_errors[i], diagnostics);
}
