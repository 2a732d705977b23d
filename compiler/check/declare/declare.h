// The passes that read a program's declarations, in the order in which they run.
#ifndef SEAX_CHECK_DECLARE_DECLARE_H
#define SEAX_CHECK_DECLARE_DECLARE_H

#include "check/declare/namespace.h"

typedef struct {
    Declared declared;
    Mode *mode;
    enum { RULES_UNKNOWN, RULES_SOUGHT, RULES_KNOWN } progress;
} DeclaredMode;

typedef struct DeclaredType DeclaredType;

struct DeclaredType {
    Declared declared;
    Type *builtin; // of an array, without its element
    TypeDefinition definition;
    VEC(DeclaredType *) users, uses; // the definitions that name it, and that it names
    enum { HEAD_UNKNOWN, HEAD_SOUGHT, HEAD_KNOWN } progress;
    bool linked, ordered;
    bool stale; // one of its uses has changed since its body was read
};

typedef struct {
    Declared declared;
    CoreProc core;            // a built-in or an extern has only a signature
    Primitive primitive;      // of a built-in or an extern
    const Mode *default_mode; // inside the process
    bool has_lower_parameter; // than the mode of its result, which has been reported
} DeclaredProc;

static inline bool has_body(const DeclaredProc *proc) {
    return proc->declared.decl && !proc->declared.decl->proc.symbol.text;
}

static inline bool is_abort(const DeclaredProc *proc) {
    return !proc->declared.decl && proc->primitive == PRIM_ABORT;
}

// Those that a call has to give or infer. A local process has the generics of the one around it.
static inline Generics open_generics(const DeclaredProc *proc) {
    return proc->core.is_lifted ? (Generics){0} : proc->core.generics;
}

void declare_modes(Checker *checker);
void declare_types(Checker *checker);

// Only the signatures.
void declare_procs(Checker *checker);

// Reads the parameters and the result of a process whose generics and default mode are known.
void read_parameters(Checker *checker, DeclaredProc *proc);

#endif
