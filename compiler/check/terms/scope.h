// The variables and destinations that names stand for at a point of a process.
#ifndef SEAX_CHECK_TERMS_SCOPE_H
#define SEAX_CHECK_TERMS_SCOPE_H

#include "check/usage/usage.h"

typedef struct Destination Destination;
typedef struct Binding Binding;

struct Binding {
    const char *name;
    CoreVar *var; // NULL for a destination
    Resource *resource;
    const Destination *cell;
    Binding *shadowed;
};

// Names are told apart by address, so a copy of one is a name that the user cannot write.
typedef struct {
    Arena *arena;
    Table innermost;
    VEC(Binding *) stack;
} Scope;

void scope_bind(Scope *scope, Binding binding);

// Returns NULL if the name is not bound.
const Binding *scope_find(const Scope *scope, const char *name);

// Restoring a mark removes the bindings that were made after it.
size_t scope_mark(const Scope *scope);
void scope_restore(Scope *scope, size_t mark);

#endif
