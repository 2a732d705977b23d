// Writing terms. Each function fills a hole: it writes a term of the hole's type that uses all that
// the hole's scope owes. A `try_` function may decline instead, and then has written nothing.
//
// A hole of type `io` also has, and must use, a variable named `io` that is in no scope.
#ifndef SEAX_DIFFERENTIAL_TERM_H
#define SEAX_DIFFERENTIAL_TERM_H

#include "scope.h"

// How many loops and recursions may be inside one another.
enum { DEEPEST_LOOPS = 2 };

typedef struct {
    Type *type;
    Scope scope; // every variable in it may serve the type
    int size;    // how many more steps to take at will; below zero, how far past that it has gone
    const char *destination; // NULL if it has no name
} Hole;

// ---- term.c

void write_term(Generator *gen, Hole hole);
void write_indented(Generator *gen, Hole hole);
void write_operand(Generator *gen, Hole hole);

// Writes `d <- ` if the destination has a name.
void write_destination(Generator *gen, Hole hole);

// Sometimes a name for a new destination, else NULL.
const char *destination_name(Generator *gen);

// Shares a hole out among its parts. It may write cuts, so it comes before the text of the whole.
Hole *divide(Generator *gen, Hole hole, Types parts);
void write_separated(Generator *gen, const Hole *holes, size_t count, const char *separator);

#define TYPES(...)                                                                                 \
    ((Types){.items = (Type *[]){__VA_ARGS__}, .count = LENGTH(((Type *[]){__VA_ARGS__}))})

// ---- cut.c

typedef enum { CONCURRENT, SEQUENTIAL, BY_NAME } CutKind;

typedef struct {
    const char *name;
    CutKind kind;
    Hole writer;
} Cut;

// Writes a cut up to its writer, which gets a share of the reader's scope and size. `subject`, if
// not NULL, is a variable outside the scope that the writer will use as well.
Cut open_cut(Generator *gen, Hole *reader, Type *type, const Variable *subject);

// The same, but the writer takes nothing from the reader.
Cut open_bare_cut(Generator *gen, const Hole *reader, Type *type, const Variable *subject);

// Ends the writer, and gives the reader the new variable.
void close_cut(Generator *gen, Hole *reader, Cut cut);

// Cuts to a variable of that type, made by any term.
void write_cut(Generator *gen, Hole *reader, Type *type);

// Writes cuts that use up what is owed and can serve none of the parts.
void settle(Generator *gen, Hole *hole, Types parts);

// Writes cuts until only scalars are owed.
void settle_compounds(Generator *gen, Hole *hole);

// Turns a variable that was taken from the scope into an `int` in it.
void consume(Generator *gen, Hole *hole, Variable variable);

// A type that a cut in this hole may have; often one that is in demand there.
Type *cut_type(Generator *gen, Hole hole);

// ---- value.c, scalar.c and effect.c: terms that make a value of the hole's type

void write_value(Generator *gen, Hole hole);

// A function that may run any number of times. It takes nothing that is owed.
void write_reusable(Generator *gen, Scope scope, Type *type, int size);

void write_scalar(Generator *gen, Hole hole);
void write_effect(Generator *gen, Hole hole);

// ---- read.c and case.c: terms that start by reading a variable that was taken from the scope

void write_read(Generator *gen, Hole hole, Variable subject);
void write_case(Generator *gen, Hole hole, Variable subject);

// Whether a pattern that cannot fail takes its values apart.
bool has_pattern(const Type *type);

// Writes a pattern that cannot fail, and adds its variables to the scope.
void write_sure_pattern(Generator *gen, Hole *body, Type *type);

// ---- record.c

void write_record(Generator *gen, Hole hole);

// Updates a record that was taken from the scope, or puts its fields there.
void cut_record_read(Generator *gen, Hole *hole, Variable subject);

bool try_record_steps(Generator *gen, Hole hole);

// ---- control.c

bool try_loop(Generator *gen, Hole hole);
bool try_early_exits(Generator *gen, Hole hole);
bool try_scratch(Generator *gen, Hole hole);

// ---- data.c

bool try_text(Generator *gen, Hole hole);
bool try_comparison(Generator *gen, Hole hole);
bool try_debug(Generator *gen, Hole hole);

// ---- process.c

// Declares the process that a program starts with, from an `int` and a `float`.
void declare_entry(Generator *gen, const char *name, Type *result);

// The name of a process, declared on demand; see `Type`.
const char *consumer_of(Generator *gen, Type *type);
const char *server_of(Generator *gen, Type *type);

// The name of a new process from `int` to that type.
const char *declare_maker(Generator *gen, Type *type);

// How often to go round a loop.
const char *random_fuel(Generator *gen, bool may_be_long);

// The call of a process on a part of the value that it recurses on, if that part has its type.
bool try_recursion_on(const Process *process, const Variable *part, Variable *call);

void write_recursive_call(Generator *gen, Hole hole, Variable call);
void cut_recursive_call(Generator *gen, Hole *reader, Variable call);
bool try_new_process(Generator *gen, Hole hole);
bool try_known_process(Generator *gen, Hole hole);

// ---- library.c

bool try_generic_call(Generator *gen, Hole hole);
bool try_endless_call(Generator *gen, Hole hole);

// The program's name for a process of the library. There are always `spin[A, @m](int) : A`, which
// never ends, and `never(int) : bool`, which is false for reasons that the optimiser cannot see.
const char *library_name(Generator *gen, const char *stem);

// ---- array.c

void write_array(Generator *gen, Hole hole);

// Reads an array that was taken from the scope. Once the size is spent, that gives an `int`.
void cut_array_read(Generator *gen, Hole *hole, Variable subject);

bool try_array_steps(Generator *gen, Hole hole);

// ---- handover.c

// Declares a process from `io`, an `int` and a `float`, that gives the `io` to futures and exits.
void declare_handover_entry(Generator *gen, const char *name);

// ---- doomed.c

bool try_doomed_future(Generator *gen, Hole hole);
void pretend_to_read(Generator *gen, Hole *hole, Variable doomed);

#endif
