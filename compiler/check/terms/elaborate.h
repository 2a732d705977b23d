// Elaboration: checks the types of a process's terms, and turns them into the core. The method is
// bidirectional type checking.
//
// Every term is elaborated against its destination. If the destination's type is complete, that is
// checking. Otherwise what is known of the type guides inference: each path delivers the type that
// it writes, and the destination takes the one above them all. No term is elaborated twice, but the
// parts of one may be taken in order of rank, so that some can tell the types of others.
#ifndef SEAX_CHECK_TERMS_ELABORATE_H
#define SEAX_CHECK_TERMS_ELABORATE_H

#include "check/declare/declare.h"
#include "check/terms/scope.h"

typedef struct {
    Checker *checker;
    Arena *arena, *scratch;
    TypeStore *store;
    DeclaredProc *proc;
    Scope scope;
    UsageLog usage;
    Table ranks;
    Table early_operands; // by term: those that were elaborated to learn the mode of a value
} Elaborator;

// What the context knows about the type of a term.
typedef struct {
    Type *type;       // perhaps with unknown parts
    const Mode *hint; // the mode of a new value, if nothing else gives it one
    Type *fallback;   // may be NULL: a likely type, for a term that cannot tell its own
} Expectation;

struct Destination {
    Expectation expected;
    const Destination *cell; // itself, or the destination that it is a narrower view of
    Type *type;              // NULL while it is being inferred
    VEC(Type *) delivered;
    VEC(Span) deliveries;
    VEC(CoreTerm *) waiting; // the terms that are yet to be given the type
};

// An address for another term to use, and the cut that makes it, if it is no bare variable.
typedef struct {
    CoreVar *var;
    Type *type; // what it is used as, which may be above the variable's own
    CoreTerm *writer;
    CutKind kind;
    Span span;
} Operand;

// How much a term needs from its context to have a type, least first.
typedef enum {
    RANK_OWN,     // nothing
    RANK_CALL,    // nothing, if its arguments tell enough
    RANK_VALUE,   // perhaps a mode
    RANK_CHECKED, // its type
} Rank;

// destination.c

Expectation expect(Type *type, const Mode *hint);
Expectation expect_any(const Elaborator *elaborator, const Mode *hint);
Expectation expect_exactly(const Elaborator *elaborator, Type *type);
Destination *destination_new(Elaborator *elaborator, Expectation expected);

// The same cell, under the same name, at a type that the caller will deliver to `outer`.
Destination *destination_narrow(Elaborator *elaborator, const Destination *outer, Type *type);

// The mode that a new value takes there, if its parts give it none.
const Mode *destination_mode(const Elaborator *elaborator, const Destination *destination);

// A likely type for the destination, from another branch or from the context; or NULL.
Type *destination_guess(const Destination *destination);

// Returns the expected type, unfolded. It must be unknown or of this kind; `what` names the term.
Type *destination_shape(Elaborator *elaborator, const Destination *destination, TypeKind kind,
                        Span span, const char *what);

// Says that a path writes a value of this type.
void deliver(Elaborator *elaborator, Destination *destination, Type *type, Span span);

// Returns the destination's type, once all its paths are elaborated.
Type *destination_finish(Elaborator *elaborator, Destination *destination, Span span);

// Elaborates into a narrower view of the destination.
CoreTerm *elaborate_as(Elaborator *elaborator, const AstTerm *term, Destination *destination,
                       Type *type);

// These report a misfit and go on, and give up at a part of the wrong mode.
void require_fit(Elaborator *elaborator, Type *found, Type *expected, Span span);
void require_part_mode(Elaborator *elaborator, Type *part, const Mode *whole, Span span);

// Returns the type under the label, or gives up.
Type *require_label(Elaborator *elaborator, Type *type, AstName label);

CoreVar *new_var(Elaborator *elaborator, const char *name, Type *type);

// Copies a term that writes the destination into the arena.
CoreTerm *emit(Elaborator *elaborator, Destination *destination, Span span, const CoreTerm *term);
#define EMIT(elaborator, destination, span, ...)                                                   \
    emit(elaborator, destination, span, &(CoreTerm){__VA_ARGS__})

// The operand's cut, if it has one, and then `rest`.
CoreTerm *after(Elaborator *elaborator, Destination *destination, Operand operand, CoreTerm *rest);

// term.c

// Fills in the body of the process, or gives up.
void elaborate_proc(Elaborator *elaborator);

CoreTerm *elaborate(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// A nested term: a sequential cut, or a bare variable.
Operand elaborate_operand(Elaborator *elaborator, const AstTerm *term, Expectation expected);

// The right side of a cut. `name`, which may be NULL, is the name of its destination.
Operand elaborate_writer(Elaborator *elaborator, const AstTerm *term, Expectation expected,
                         CutKind kind, const char *name);

// lookup.c

// A name without a text drops the variable.
void bind_variable(Elaborator *elaborator, AstName name, CoreVar *var);
void bind_destination(Elaborator *elaborator, const char *name, const Destination *destination);

// These return NULL, or false, if the name stands for something else or for nothing.
const Binding *find_variable(const Elaborator *elaborator, const char *name);
bool names_destination(const Elaborator *elaborator, const AstTerm *term,
                       const Destination *destination);

// Returns the process that a name which is no variable stands for, or gives up.
DeclaredProc *find_process(Elaborator *elaborator, AstName name, const Destination *destination,
                           const char *noun);

// Gives up unless `name <- ...` writes the destination.
void require_destination(Elaborator *elaborator, AstName name, const Destination *destination);

// rank.c

// Only an estimate, for choosing an order: it does not see the names that the term binds.
Rank rank_of(Elaborator *elaborator, const AstTerm *term);

// In `x := 'a; f(x)`, the label takes the mode of the destination, yet the destination's type may
// be known only from the last step. This looks ahead, and sets the destination's hint if that step
// is a scalar or a call whose result is not generic.
void foresee_mode(const Elaborator *elaborator, const AstTerm *term, Destination *destination);

// currying.c

CoreTerm *elaborate_process_name(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination);

// Whether a variable of this type is a function, but differs in form or mode from the reusable one
// that is expected. Then it stands for `fun a b => f(a, b)`.
bool needs_wrapping(const Elaborator *elaborator, Type *variable, Type *expected);
CoreTerm *elaborate_wrapped(Elaborator *elaborator, const AstTerm *name, Type *variable,
                            Destination *destination);

// The forms of term, each in the file of its name

CoreTerm *elaborate_value(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_continuation(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination);
CoreTerm *elaborate_read(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_touch(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_call(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_operation(Elaborator *elaborator, const AstTerm *term,
                              Destination *destination);
CoreTerm *elaborate_show(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_literal(Elaborator *elaborator, AstLiteral literal, Span span,
                            Destination *destination);
Type *literal_type(const TypeStore *store, AstLiteral literal);

#endif
