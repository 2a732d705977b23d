// The state of one program's generation: its random choices, its names and its text.
//
// No expression may make two random choices in an order that C leaves open, or a seed's program
// would depend on the C compiler.
#ifndef SEAX_DIFFERENTIAL_GENERATOR_H
#define SEAX_DIFFERENTIAL_GENERATOR_H

#include "mode.h"
#include "program.h"
#include "support/vec.h"

typedef struct Type Type;
typedef struct Process Process;

typedef struct {
    bool tidy; // it reads every cell, scalars too, and has no mode with weakening
    bool fails, has_endless_futures, has_by_name_cuts, has_arrays;
} Traits;

typedef struct {
    Arena *arena;
    Program *program;
    Mutation mutation;
    uint64_t state;
    Traits traits;
    VEC(Mode) modes; // the few that this program prefers
    VEC(Type *) types;
    VEC(Process *) processes; // the finished ones, which any later term may call
    Text declarations;
    Text *out; // the process being written
    int indent;
    unsigned names;
    int loop_depth;           // of the recursive processes that the present term is called from
    unsigned loops_called;    // so far
    unsigned processes_begun; // so far
    uint32_t library_used;    // a bit for each generic process that is declared
    bool has_prelude, has_array_prelude;
} Generator;

// A number from 0 to `bound` - 1.
int below(Generator *gen, size_t bound);
bool chance(Generator *gen, int percent);

// The numbers from 0 to `count` - 1, in a random order.
size_t *shuffled(Generator *gen, size_t count);

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(gen, array) ((array)[below((gen), LENGTH(array))])

// One of the program's modes that is at least, or at most, the given one; else that one.
Mode mode_above(Generator *gen, Mode floor);
Mode mode_below(Generator *gen, Mode ceiling);

const char *local_name(Generator *gen, const char *stem);
const char *global_name(Generator *gen, const char *stem);

// What sets a program's global names apart from those of the others in its batch.
const char *seed_suffix(Generator *gen);

// Adds declarations, in which each `$` stands for that suffix.
void declare_with_seed(Generator *gen, const char *text);

void say(Generator *gen, const char *format, ...) __attribute__((format(printf, 2, 3)));
void new_line(Generator *gen);
void note(Generator *gen, Feature feature);

// Counts a place where a mutation could be made, and tells whether to make it. What is written in
// its stead must take no random choice, so that the rest of the program stays as it is.
bool mutates_here(Generator *gen, MutationKind kind);

#endif
