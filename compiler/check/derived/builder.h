// Writes the core processes that the compiler derives from types. Each is written step by step from
// the top, much as a user would write it, and the optimiser then treats it like any other.
#ifndef SEAX_CHECK_DERIVED_BUILDER_H
#define SEAX_CHECK_DERIVED_BUILDER_H

#include "check/derived/derived.h"

// The place of the next step. All that is written from there writes one destination.
typedef struct {
    Deriver *deriver;
    TypeStore *store;
    CoreProc *proc;
    Type *result;
    Span span; // in a derived process, that of the first use
    CoreTerm **end;
} Builder;

// How to write one process for each type.
struct Recipe {
    const char *verb; // starts the process's name

    // Adds the parameters and the body. The type is unfolded.
    void (*write)(Builder *builder, Type *type);
};

CoreVar *add_parameter(Builder *builder, const char *name, Type *type);

#define VARS(builder, ...)                                                                         \
    vars_of(builder, (CoreVar *[]){__VA_ARGS__},                                                   \
            sizeof((CoreVar *[]){__VA_ARGS__}) / sizeof(CoreVar *))
CoreVars vars_of(const Builder *builder, CoreVar *const *vars, size_t count);

// Terms of one step. They get their span when they are added.

CoreTerm identity_term(CoreVar *var);
CoreTerm int_term(const Builder *builder, int64_t number);
CoreTerm bool_term(const Builder *builder, bool truth);
CoreTerm string_term(const Builder *builder, const char *text);
CoreTerm pair_term(Type *type, CoreVar *first, CoreVar *second);
CoreTerm primitive_term(Type *result, Primitive op, CoreVars args);

// Calls a function of <seax/services.h>.
CoreTerm service_term(Type *result, const char *symbol, CoreVars args);

// Calls the recipe's process for the type. It is written later, since types can be cyclic.
CoreTerm recipe_term(const Builder *builder, const Recipe *recipe, Type *type, Type *result,
                     CoreVars args);

// Steps

// `x := term;`
CoreVar *compute(Builder *builder, CoreTerm term);

// The last step.
void conclude(Builder *builder, CoreTerm term);

typedef struct {
    CoreVar *first, *second;
} Halves;

// Each reads a cell of that type.
Halves open_pair(Builder *builder, CoreVar *pair, Type *type);
CoreVar *open_shift(Builder *builder, CoreVar *shift, Type *type);
CoreVar *open_fields(Builder *builder, CoreVar *record, Type *type); // gives their tuple
void open_unit(Builder *builder, CoreVar *unit);

// Returns the branch for `true`, and goes on in the one for `false`.
Builder split_on(Builder *builder, CoreVar *condition);

// A `case` with room for so many labels. It is the last step, and its arms are added after it.
CoreTerm *open_cases(Builder *builder, CoreVar *subject, size_t label_count);
Builder add_case(const Builder *builder, CoreTerm *cases, Choice choice, CoreVar **payload);
Builder add_otherwise(const Builder *builder, CoreTerm *cases);

#endif
