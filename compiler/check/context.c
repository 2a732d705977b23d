// Recovery from errors. A part of the checker that cannot go on reports its error and jumps, by
// `longjmp`, to the innermost `attempt`. Nothing needs freeing on the way, because all is in
// arenas.
#include "check/context.h"

bool attempt(Checker *checker, CheckStep *step, void *subject) {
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
    const char *hint = "generic types that pass ever larger arguments can do this";
    reject(checker, ERROR_LIMIT, span, checker->store->linear.of_sax ? NULL : hint,
           "the program's types are too large: they unfold to more than %d parts, or take too "
           "long to compare",
           MAX_TYPES);
}

const char *shown(const Checker *checker, const Type *type) {
    return type_show(checker->arena, type);
}
