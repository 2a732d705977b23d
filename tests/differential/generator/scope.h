// The variables that a term may use, and those that it must. A scope is never changed in place, so
// branches can share one.
#ifndef SEAX_DIFFERENTIAL_SCOPE_H
#define SEAX_DIFFERENTIAL_SCOPE_H

#include "type.h"

// A variable, or a recursive call that is yet to be made: then `name` is its first argument, and
// `type` that of its result.
typedef struct {
    const char *name;
    Type *type;
    Mode mode;   // it may be used by writers of this mode and below
    bool owed;   // the term must use it; a scalar may be dropped where there is no use for it
    bool unread; // a scalar that must be waited for even then
    bool shared; // it stays in scope once it is used
    bool doomed; // its writer fails or never ends, so it is used only on a path that is not taken
    const Process *callee;      // if it is a recursive call
    const Process *argument_of; // the process that recurses on it, and may call itself on its parts
} Variable;

typedef struct {
    const Variable *items;
    size_t count;
} Scope;

typedef VEC(Type *) Types;

Variable new_variable(Generator *gen, const char *name, Type *type);

// Whether it takes a cut of its own to use it up, where a plain scalar is just an operand.
bool is_compound(const Variable *variable);

bool may_serve(const Variable *variable, const Type *destination);

void scope_add(Generator *gen, Scope *scope, Variable variable);

// Uses the variable up, or just pays what is owed if it is shared.
Variable scope_take(Generator *gen, Scope *scope, size_t index);

// What a writer of that type can use without taking it from anyone.
Scope scope_spare(Generator *gen, Scope scope, const Type *destination);

// The same, for a writer that may never run, such as a guard.
Scope scope_unrestricted(Generator *gen, Scope scope, const Type *destination);

// One scope for the writer of each part. What is owed must be able to serve some part.
Scope *scope_split(Generator *gen, Scope scope, Types parts);

// Moves the variables that may not be dropped from one scope to the other.
void scope_move_undroppable(Generator *gen, Scope *from, Scope *to);

size_t scope_count_owed(Scope scope);

// The index of a random variable that is not doomed and passes the test, most often an owed one; or
// -1.
typedef bool VariableTest(const Variable *variable, const Type *wanted);
int scope_choose(Generator *gen, Scope scope, VariableTest *test, const Type *wanted);

// The text for one use of the variable.
const char *use(Generator *gen, Variable variable);

#endif
