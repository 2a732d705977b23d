// What all parts of the checker share: the program's declarations, and the way to give up checking
// one of them after an error.
#ifndef SEAX_CHECK_CONTEXT_H
#define SEAX_CHECK_CONTEXT_H

#include <setjmp.h>

#include "check/core.h"
#include "check/declare/suggest.h"
#include "syntax/ast.h"

// What modes, types and processes have in common. It is the first member of `DeclaredMode`,
// `DeclaredType` and `DeclaredProc`, so a pointer to it can be cast to the whole record.
typedef struct Declared Declared;

struct Declared {
    const char *name;
    const AstDecl *decl;      // NULL for a built-in
    const AstProgram *module; // likewise
    Declared *namesake;       // the one before it that has its name, in another module or built in
    bool broken;              // it has had an error, so its users are given up without another
};

typedef VEC(Declared *) Declareds;

typedef struct {
    DeclKind kind;
    const char *noun; // for messages
    Table by_name;    // the latest definition of each name; `namesake` leads to the others
    Declareds all;    // in order, with those that were defined twice or are hidden
    size_t room;      // how many more definitions the limit allows
    bool overflowed;
} Namespace;

// A use of a generic definition, by another or by itself.
typedef struct {
    Declared *user;
    Generics user_generics;
    const char *name;
    Generics generics;
    const Argument *arguments;
    Span span;
} Instantiation;

typedef VEC(Instantiation) Instantiations;

typedef struct {
    Arena *arena;
    Arena *scratch; // for what no core term, type or diagnostic keeps; cleared between declarations
    Diagnostics *diagnostics;
    AstPrograms modules; // the program's own file first
    Table module_by_source;
    TypeStore *store;
    Namespace modes, types, procs;
    Table externs; // the first process of each C symbol
    Instantiations calls;
    Table short_tuples; // of the process in hand, by their last names: see match/tuples.h
    CoreProcs lifted;   // the loops and local processes
    size_t coverage_steps_left, reachability_steps_left, merge_steps_left; // see limits.h
    bool out_of_types; // whether that has been reported
    jmp_buf *escape;
} Checker;

typedef void CheckStep(Checker *checker, void *subject);

// Runs `step`, and returns false if it was given up. The arena makes that safe at any point.
bool attempt(Checker *checker, CheckStep *step, void *subject);

// Gives up the innermost attempt. An error must have been reported, here or at its cause.
_Noreturn void abandon(Checker *checker);

// Reports an error with a hint, which may be NULL, and gives up.
_Noreturn void reject(Checker *checker, DiagnosticKind kind, Span span, const char *hint,
                      const char *format, ...) __attribute__((format(printf, 5, 6)));

// Reports that `name` is already defined at `first`.
void report_twice(Checker *checker, const char *noun, AstName name, Span first);

_Noreturn void reject_large_types(Checker *checker, Span span);

const char *shown(const Checker *checker, const Type *type);

// The ending of a noun after a number.
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
