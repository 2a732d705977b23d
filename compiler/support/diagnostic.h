// Errors and warnings as data. The stages collect them; the driver draws them.
#ifndef SEAX_SUPPORT_DIAGNOSTIC_H
#define SEAX_SUPPORT_DIAGNOSTIC_H

#include <stdbool.h>

#include "support/source.h"
#include "support/text.h"

typedef enum {
    ERROR_SYNTAX,
    ERROR_SCOPE,
    ERROR_TYPE,
    ERROR_UNUSED,
    ERROR_REUSED,
    ERROR_MODE,
    ERROR_COVERAGE,
    ERROR_LIMIT,
    WARNING_UNREACHABLE, // warnings come last
} DiagnosticKind;

typedef struct {
    Span span;
    const char *text;
} Remark;

typedef struct {
    DiagnosticKind kind;
    Span span;
    const char *message;
    const char *label;  // drawn under the main span; may be NULL
    VEC(Remark) others; // further places that explain it
    const char *hint;   // may be NULL
    bool of_whole_file; // then only the message is drawn
} Diagnostic;

// Start from `(Diagnostics){.arena = arena}`.
typedef struct {
    Arena *arena;
    VEC(Diagnostic *) all;
    size_t error_count;
} Diagnostics;

// Adds a diagnostic, and returns it so that the caller can add a label, remarks and a hint.
Diagnostic *diagnose(Diagnostics *diagnostics, DiagnosticKind kind, Span span, const char *format,
                     ...) __attribute__((format(printf, 4, 5)));
void diagnostic_remark(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span,
                       const char *format, ...) __attribute__((format(printf, 4, 5)));

bool diagnostic_is_error(DiagnosticKind kind);

// "syntax", "scope" and so on, as they stand between the brackets of `error[...]`.
const char *diagnostic_kind_name(DiagnosticKind kind);

// Draws them all, in source order.
void diagnostics_render(const Diagnostics *diagnostics, bool colour, Text *out);

#endif
