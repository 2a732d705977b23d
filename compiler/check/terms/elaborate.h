// Elaboration: checks the types of a process's terms, and turns them into the core. The method is
// bidirectional type checking.
//
// Every term is elaborated against its destination. If the destination's type is complete, that is
// checking. Otherwise what is known of the type guides inference: each path delivers the type that
// it writes, and the destination takes the one above them all. The parts of a term may be taken in
// order of rank, so that some can tell the types of others. No term is elaborated twice, except in
// a trial.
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
    Table early_operands;     // by term: those that were elaborated first, to learn their types
    Table prepared;           // the terms whose parts have been moved in front of their step
    Table moved;              // by term: the variable that stands in its place
    Table overloads;          // by call: the process that was chosen for an ambiguous name
    VEC(struct Graft) grafts; // see forms/blocks.c
    struct {
        size_t depth, left;
        bool is_sketch;
        VEC(struct Note) notes; // to be taken back
    } trials;
    bool has_inner_procs;
    bool has_failed; // some part was given up, so the core and the usage log have gaps
} Elaborator;

typedef struct Block Block;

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
    size_t steps_begun;      // how many terms have been elaborated against it
    bool ends_process;       // it is the result of a process or a function, so `?` may write it
    Block *block;            // if it only stands for the value of a block: see forms/blocks.c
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

// The same for a list, a record or the state of a loop. Unlike the paper's values, these take the
// default mode if they may, so that they can be used freely in a process with a linear result.
const Mode *preferred_mode(const Elaborator *elaborator, const Destination *destination);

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

// Returns the place of the field in the record's tuple, or gives up.
size_t require_field(Elaborator *elaborator, Type *record, Choices fields, AstName name);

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

// Binds the parameters of the process or of a local one, and fills in its body.
void elaborate_body(Elaborator *elaborator, DeclaredProc *proc);

CoreTerm *elaborate(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// The same, for a term whose parts have been moved in front of it already.
CoreTerm *elaborate_prepared(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// A nested term: a sequential cut, or a bare variable.
Operand elaborate_operand(Elaborator *elaborator, const AstTerm *term, Expectation expected);

// The same for a term that is to be read or taken apart, so that nothing is expected of it.
Operand elaborate_subject(Elaborator *elaborator, const AstTerm *term,
                          const Destination *destination);

// Like `elaborate_operand`, and the term is not elaborated again when its turn comes.
Operand elaborate_early(Elaborator *elaborator, const AstTerm *term, Expectation expected);

// The name that a cut with this pattern gives to the destination of its right side; or NULL.
const char *cell_name(const Elaborator *elaborator, const AstPattern *pattern);

// The right side of a cut. `name`, which may be NULL, is the name of its destination.
Operand elaborate_writer(Elaborator *elaborator, const AstTerm *term, Expectation expected,
                         CutKind kind, const char *name);

// lookup.c

// A name without a text drops the variable, and then there is no binding.
Binding *bind_variable(Elaborator *elaborator, AstName name, CoreVar *var);
Binding *bind_destination(Elaborator *elaborator, const char *name, const Destination *destination);

// These return NULL, or false, if the name stands for something else or for nothing.
const Binding *find_variable(const Elaborator *elaborator, const char *name);
bool names_destination(const Elaborator *elaborator, const AstTerm *term,
                       const Destination *destination);

// Returns the process that a name which is no variable stands for, or gives up.
DeclaredProc *find_process(Elaborator *elaborator, AstName name, const Destination *destination,
                           const char *noun);

// In `a.b`, explains an `a` that is neither a variable nor a process, and gives up.
void require_variable_before_dot(Elaborator *elaborator, const AstTerm *field,
                                 const Destination *destination);

// What the name stands for if that is a process, even a broken one; else NULL.
DeclaredProc *process_named(const Elaborator *elaborator, AstName name);
bool calls_abort(const Elaborator *elaborator, const AstTerm *term);

// Gives up unless `name <- ...` writes the destination.
void require_destination(Elaborator *elaborator, AstName name, const Destination *destination);

// mode_hints.c

// For the term at `span`, whose type has the wrong mode.
const char *hint_for_mode(Elaborator *elaborator, Span span, Type *found, const Mode *wanted);

// rank.c

// Only an estimate, for choosing an order: it does not see the names that the term binds.
Rank rank_of(Elaborator *elaborator, const AstTerm *term);

// In `x := 'a; f(x)`, the label takes the mode of the destination, yet the destination's type may
// be known only from the last step. This looks ahead, and sets the destination's hint if that step
// is a scalar or a call whose result is not generic.
void foresee_mode(const Elaborator *elaborator, const AstTerm *term, Destination *destination);

// recovery.c

typedef CoreTerm *Elaboration(Elaborator *elaborator, const AstTerm *term,
                              Destination *destination);

// Runs a step that others do not depend on. If it is given up, the scope is as before.
bool try_part(Elaborator *elaborator, CheckStep *step, void *subject);

CoreTerm *stand_in_for_error(Elaborator *elaborator, Destination *destination, Span span);

// Is not given up if the destination's type is known.
CoreTerm *elaborate_or_stand_in(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination);

// If the term is given up before it gets to its last parts, those are checked all the same.
CoreTerm *elaborate_and_recover(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination, Elaboration *elaboration);

// trials.c

typedef enum {
    TRIAL_EXACT,
    TRIAL_SKETCH, // it finds out what it can, and leaves gaps for the rest
} TrialKind;

// Returns whether the step had no error. It leaves no trace, except in `subject`.
bool run_trial(Elaborator *elaborator, TrialKind kind, CheckStep *step, void *subject);

// The type that the term seems to have, perhaps with gaps; or NULL.
Type *sketch_type(Elaborator *elaborator, const AstTerm *term, Expectation expected);

// For the elaborator's tables by term. A trial takes back what was noted during it.
void note_about(Elaborator *elaborator, Table *table, const AstTerm *term, const void *value);
void *noted_about(const Table *table, const AstTerm *term);

// seeds.c

// What makes the next state from the present one.
typedef struct {
    Type *(*take)(void *context, Type *state, Type *expected); // returns the type of the next
    void *context;
    Span span;
} StateStep;

bool may_be_too_narrow(Type *seed);

// A type for the first state that the later ones fit too. It has gaps if that was not found.
Type *state_type(Elaborator *elaborator, Type *seed, StateStep step);

// overloads.c

// These return NULL if the name is not ambiguous, or if it stays so.
DeclaredProc *overload_for_call(Elaborator *elaborator, const AstTerm *call,
                                const Destination *destination);
DeclaredProc *overload_for_function(Elaborator *elaborator, AstName name, Type *expected);

// The built-in that the name of a function means, if the library's process that hides it does not
// suit the destination; or NULL.
DeclaredProc *builtin_for_function(Elaborator *elaborator, AstName name,
                                   const Destination *destination);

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
const Mode *mode_of_value(Elaborator *elaborator, const AstTerm *term, Destination *destination);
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
