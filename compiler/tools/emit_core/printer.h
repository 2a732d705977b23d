// What the parts of the core's printer share.
#ifndef SEAX_TOOLS_EMIT_CORE_PRINTER_H
#define SEAX_TOOLS_EMIT_CORE_PRINTER_H

#include "support/text.h"
#include "tools/emit_core/joins.h"
#include "tools/emit_core/spelling.h"

// Addresses in the order in which they were first added.
typedef struct {
    Table members;
    VEC(const void *) all;
} Roll;

// The printed variable that stands for one of the core. The parameter of a copied join shares its
// argument's, whose type may be smaller.
typedef struct {
    Name *name;
    Type *type;
} Binding;

typedef struct {
    Arena *arena;
    TypeStore *store;
    Text *out;
    Table libraries; // the modules of the standard library, by their sources
    Speller speller;

    // What the rehearsal finds that the program needs.
    Roll imports;       // names of modules
    Roll definitions;   // of types
    Roll abbreviations; // types that are too large to repeat
    Roll forked_modes;  // those that have a concurrent cut

    bool abbreviates; // not in the definition of a type, which is no larger than it was written

    // Of the process in hand.
    const CoreProc *proc;
    const Mode *file_default, *default_mode;
    JoinPlans joins;
    Binding *bindings; // by variable
    size_t indent, line_start;
    bool on_one_line;
} Printer;

// printer.c

void enrol(Arena *arena, Roll *roll, const void *address);
bool is_enrolled(const Roll *roll, const void *address);

void put(Printer *printer, const char *text);
void new_line(Printer *printer);
bool is_overlong(const Printer *printer);

// The module of the standard library that has this place, or NULL.
const char *library_of(const Printer *printer, Span place);

// Whether what is declared there is left to an import.
bool is_imported(const Printer *printer, Span place, const char *name);

// A definition's name: qualified if it is imported, and as it is if it has no place.
const char *reference_to(Printer *printer, Space space, const void *thing, const char *name,
                         Span place);

// types.c

void print_mode(Printer *printer, const Mode *mode);

// Says the type's mode unless it is `implied`, which may be NULL.
void print_type(Printer *printer, Type *type, const Mode *implied);

void print_generics(Printer *printer, Generics generics);
void print_arguments(Printer *printer, const Argument *arguments, size_t count);
void print_type_definition(Printer *printer, const TypeDefinition *definition);
void print_abbreviation(Printer *printer, const Type *type);

// terms.c

// Prints `(x : A, ...) : RESULT = BODY`, or without a body for an extern.
void print_process_tail(Printer *printer, CoreVars params, Type *result, const CoreTerm *body);

const char *lifted_name(Printer *printer, const CoreJoin *join);

// The variables that a lifted join captures, and then `own`.
CoreVars with_captured(Printer *printer, const CoreJoin *join, CoreVars own);

#endif
