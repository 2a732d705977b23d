// From written types, modes and generics to what they mean. Each gives up at an error.
#ifndef SEAX_CHECK_DECLARE_RESOLVE_H
#define SEAX_CHECK_DECLARE_RESOLVE_H

#include "check/declare/declare.h"

// Where a type is written.
typedef struct {
    Checker *checker;
    Generics generics;
    DeclaredType *definition; // if given, it is linked to the definitions that the type names
} TypeScope;

Generics resolve_generics(Checker *checker, const AstDecl *decl);

// Returns NULL if there is no such parameter.
Generic *find_generic(Generics generics, const char *name, bool is_mode);

Mode *resolve_mode(Checker *checker, AstName name, Generics generics);

// The result's mode is open unless something in it fixes one.
Type *resolve_type(const TypeScope *scope, const AstType *type);

// The same for `type @mode`.
Type *resolve_at(const TypeScope *scope, const AstType *type, AstName mode);

// The arguments written for the generics of `name`.
Argument *resolve_arguments(const TypeScope *scope, AstName name, Generics generics,
                            AstArguments arguments);

// A type written in a process: it takes the default mode if it has none, and must be well formed.
Type *resolve_in_proc(Checker *checker, const DeclaredProc *proc, const AstType *type);

#endif
