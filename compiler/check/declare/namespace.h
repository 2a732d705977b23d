// The names of modes, types and processes, and which of them each module sees. A name belongs to
// the module in whose file it is written.
#ifndef SEAX_CHECK_DECLARE_NAMESPACE_H
#define SEAX_CHECK_DECLARE_NAMESPACE_H

#include "check/context.h"

// Fills in `checker->modules`.
void list_modules(Checker *checker, const AstProgram *program);

// Adds a name. After an earlier definition in its module, it is an error and is not found. If there
// is no room for it, it is broken.
void declare(Checker *checker, Namespace *space, Declared *declared);

// Returns what the name stands for, even if that is broken; or NULL if it is unknown or ambiguous.
Declared *look_up(const Checker *checker, const Namespace *space, AstName name);

// The built-in that a bare name would mean if the standard library did not hide it; or NULL.
Declared *builtin_behind_library(const Checker *checker, const Namespace *space, AstName name);

// The definitions that make the name ambiguous; none if it is not.
Declareds rival_imports(const Checker *checker, const Namespace *space, AstName name);

// Whether the name stands for one definition or more.
bool is_declared(const Checker *checker, const Namespace *space, AstName name);

// Like `look_up`, but it returns NULL only for an unknown name, and gives up at the other faults.
Declared *find_if_declared(Checker *checker, const Namespace *space, AstName name);

// The same, but it gives up at an unknown name too, which it also compares with the generics.
Declared *find_declared(Checker *checker, const Namespace *space, AstName name, Generics generics);

// A definition of the standard library that a derived form at `span` is made of, as `get` of
// `std.array` is, whether or not it is imported there. Gives up if the module is not loaded.
Declared *library_definition(Checker *checker, const Namespace *space, const char *module,
                             const char *name, Span span);

// Whether the module in which `name` stands imports one under the part before its dot.
bool has_known_qualifier(const Checker *checker, AstName name);

// Reports an unknown name and gives up. `suggestion` has seen the local names.
_Noreturn void reject_unknown(Checker *checker, const Namespace *space, AstName name,
                              const char *noun, Suggestion suggestion);

#endif
