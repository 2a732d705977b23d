// The variables and destinations that names stand for at a point of a process.
#ifndef SEAX_CHECK_TERMS_SCOPE_H
#define SEAX_CHECK_TERMS_SCOPE_H

#include "check/usage/usage.h"

typedef struct Destination Destination;
typedef struct Binding Binding;

typedef struct {
    const char *name;
    const char *variable; // the name under which it is in scope
} OpenField;

// A cut without a type.
typedef struct {
    Span pattern;
    const CoreTerm *writer;
    const Mode *lowest; // the lowest mode that its cell could have
} Origin;

// One of `var`, `cell` and `process` is set.
struct Binding {
    const char *name;
    CoreVar *var;
    Resource *resource;
    const Destination *cell;
    Declared *process;
    VEC(OpenField) fields;        // of a record that has been opened, and so `var` is used up
    const Binding *first_version; // of an array that has been indexed since it was bound
    const Origin *origin;         // for hints; may be NULL
    bool names_cut;               // it is a destination only in that a cut will bind it
    bool is_hidden;               // the user cannot write its name
    Binding *shadowed;
};

// The lexer keeps one copy of each name, so names are compared by address. A fresh copy of the text
// is therefore a name that cannot clash with any of the user's.
typedef struct {
    Arena *arena;
    Table innermost;
    VEC(Binding *) stack;
} Scope;

Binding *scope_bind(Scope *scope, Binding binding);

// Returns NULL if the name is not bound.
const Binding *scope_find(const Scope *scope, const char *name);

// Restoring a mark removes the bindings that were made after it.
size_t scope_mark(const Scope *scope);
void scope_restore(Scope *scope, size_t mark);

#endif
