#include "support/diagnostic.h"

Diagnostic *diagnose(Diagnostics *diagnostics, DiagnosticKind kind, Span span, const char *format,
                     ...) {
    Diagnostic *diagnostic = NEW(diagnostics->arena, Diagnostic, .kind = kind, .span = span);
    va_list arguments;
    va_start(arguments, format);
    diagnostic->message = arena_vformat(diagnostics->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(diagnostics->arena, diagnostics->all, diagnostic);
    diagnostics->error_count += diagnostic_is_error(kind);
    return diagnostic;
}

void diagnostic_remark(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span,
                       const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Remark remark = {span, arena_vformat(diagnostics->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(diagnostics->arena, diagnostic->others, remark);
}

bool diagnostic_is_error(DiagnosticKind kind) {
    return kind < WARNING_UNREACHABLE;
}

const char *diagnostic_kind_name(DiagnosticKind kind) {
    static const char *const names[] = {
        [ERROR_SYNTAX] = "syntax",
        [ERROR_SCOPE] = "scope",
        [ERROR_TYPE] = "type",
        [ERROR_UNUSED] = "unused",
        [ERROR_REUSED] = "reused",
        [ERROR_MODE] = "mode",
        [ERROR_COVERAGE] = "coverage",
        [ERROR_LIMIT] = "limit",
        [WARNING_UNREACHABLE] = "unreachable",
    };
    return names[kind];
}
