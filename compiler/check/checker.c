#include "check/checker.h"

bool attempt(Checker *checker, void (*step)(Checker *checker, void *subject), void *subject) {
    jmp_buf escape;
    jmp_buf *outer = checker->escape;
    checker->escape = &escape;
    if (setjmp(escape)) {
        checker->escape = outer;
        return false;
    }
    step(checker, subject);
    checker->escape = outer;
    return true;
}

void abandon(Checker *checker) {
    longjmp(*checker->escape, 1);
}

void reject(Checker *checker, DiagnosticKind kind, Span span, const char *hint, const char *format,
            ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(checker->arena, format, arguments);
    va_end(arguments);
    diagnose(checker->diagnostics, kind, span, "%s", message)->hint = hint;
    abandon(checker);
}

void report_twice(Checker *checker, const char *noun, AstName name, Span first) {
    Diagnostic *error = diagnose(checker->diagnostics, ERROR_SCOPE, name.span,
                                 "the %s `%s` is defined twice", noun, name.text);
    error->label = "defined again here";
    diagnostic_remark(checker->diagnostics, error, first, "first defined here");
}

void reject_large_types(Checker *checker, Span span) {
    if (checker->out_of_types)
        abandon(checker);
    checker->out_of_types = true;
    reject(checker, ERROR_LIMIT, span, "generic types that pass ever larger arguments can do this",
           "the program's types are too large: they unfold to more than %d parts, or take too "
           "long to compare",
           MAX_TYPES);
}

static void take_room(Checker *checker, Namespace *space, Declared *declared) {
    if (space->room > 0) {
        space->room--;
        return;
    }
    if (!space->overflowed)
        diagnose(checker->diagnostics, ERROR_LIMIT, declared->decl->name.span,
                 "this %s is one too many", space->noun)
            ->hint = arena_format(checker->arena, "a program may define %d modes and %d types",
                                  MAX_MODES, MAX_TYPE_DEFINITIONS);
    space->overflowed = declared->broken = true;
}

void declare(Checker *checker, Namespace *space, Declared *declared) {
    if (declared->decl)
        take_room(checker, space, declared);
    VEC_PUSH(checker->arena, space->all, declared);
    void **slot = table_name_slot(checker->arena, &space->by_name, declared->name);
    const Declared *earlier = *slot;
    if (earlier && earlier->decl)
        report_twice(checker, space->noun, declared->decl->name, earlier->decl->name.span);
    else
        *slot = declared;
}

void suggest_from(const Namespace *space, Suggestion *suggestion) {
    for (size_t i = 0; i < space->all.count && suggestion->distance > 0; i++)
        suggestion_consider(suggestion, space->all.items[i]->name);
}

Declared *find_declared(Checker *checker, const Namespace *space, AstName name, Generics generics) {
    Declared *declared = table_get_name(&space->by_name, name.text);
    if (declared && !declared->broken)
        return declared;
    if (declared || checker->program->lost_names)
        abandon(checker);
    Suggestion suggestion = suggestion_for(checker->diagnostics, name.text);
    VEC_EACH (generic, generics)
        if (((*generic)->mode != NULL) == (space == &checker->modes))
            suggestion_consider(&suggestion, (*generic)->name);
    suggest_from(space, &suggestion);
    reject(checker, ERROR_SCOPE, name.span, suggestion_hint(checker->arena, &suggestion, ""),
           "unknown %s `%s`", space->noun, name.text);
}

const char *shown(const Checker *checker, const Type *type) {
    return type_show(checker->arena, type);
}
