// The derived forms that need types to be translated: records, lists, indexing, `?`, loops, local
// processes and `scratch`. None adds a rule to the core.
//
// Some of them reach beyond the term in which they stand. `s.count` must not use up a linear `s`,
// `a[i]` hands the array back, and `x?` may end the process. So before a step is elaborated, such
// parts are moved in front of it, and it finds variables in their places:
//
//     f(a[i], g(x)?)     is     t /\ a := get(a, i);
//                               case g(x) { 'ok(u) => f(t, u) | 'error(e) => 'error(e) }
#ifndef SEAX_CHECK_FORMS_FORMS_H
#define SEAX_CHECK_FORMS_FORMS_H

#include "check/terms/elaborate.h"

// Some steps, and the place for the term that is to follow them. Both are NULL if there are none.
typedef struct {
    CoreTerm *first;
    CoreTerm **rest;
} Prefix;

typedef VEC(const Binding *) Bindings;

// build.c

void prefix_add(Prefix *prefix, CoreTerm *step, CoreTerm **rest);
void prefix_append(Prefix *prefix, Prefix more);
CoreTerm *prefix_end(Prefix prefix, CoreTerm *last);

// Adds the operand's cut, if it has one.
void add_operand(Elaborator *elaborator, Prefix *prefix, Destination *destination, Operand operand);

// Adds `result := writer`, where the writer has its type and span.
CoreVar *add_cut(Elaborator *elaborator, Prefix *prefix, Destination *destination, CoreTerm writer);

// Adds a `case` on a pair or a `down`, and returns it for the sake of the variables that it binds.
const CoreTerm *add_split(Elaborator *elaborator, Prefix *prefix, Destination *destination,
                          CoreVar *subject, Span span);

// Binds the variable to a name that hides none of the user's, and returns a term for it.
AstTerm *bind_hidden(Elaborator *elaborator, const char *text, CoreVar *var, Span span);

// What to call the value of this text in a message.
const char *text_of(Elaborator *elaborator, Span span);

// A call of a process of the standard library, whether or not it is imported.
AstTerm *library_call(Elaborator *elaborator, const char *module, const char *name, Span span,
                      size_t count, const AstTerm *const *arguments);

#define MADE_TERM(elaborator, ...) NEW((elaborator)->scratch, AstTerm, .depth = 1, __VA_ARGS__)

// front.c

// Moves to the front what must come before the step, and marks the parts that it has looked at.
Prefix prepare_step(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// mentions.c

// The variable that the term stands for: a name, a field of an open record, or a part that has been
// moved to the front. Else NULL.
const Binding *variable_at(const Elaborator *elaborator, const AstTerm *term);

// Opens the restricted records whose fields the step takes.
Prefix open_records(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// The linear arrays from outside that the term indexes, and does not use in any other way.
Bindings borrowed_arrays(Elaborator *elaborator, const AstTerm *term);

// records.c

// From here on, each field of the record is a variable.
Prefix open_record(Elaborator *elaborator, const Binding *record, Destination *destination,
                   Span span);
const Binding *field_variable(const Elaborator *elaborator, const Binding *record,
                              const char *field);

// Puts an open record together again.
CoreTerm *elaborate_closed(Elaborator *elaborator, const Binding *record, Span span,
                           Destination *destination);

CoreTerm *elaborate_record(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_field(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// lists.c

// For a destination whose type is not known.
CoreTerm *infer_list(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// elements.c

bool is_linear_array(const Binding *binding);

// Reads an element of a linear array into `*element`, and binds the array's name anew.
Prefix read_element(Elaborator *elaborator, const AstTerm *term, Destination *destination,
                    CoreVar **element);

// The array's name stands for `var` from here on.
void renew_array(Elaborator *elaborator, const Binding *array, CoreVar *var, Span span);

// Uses the array as it is now, even if its name has been hidden since.
CoreVar *take_array(Elaborator *elaborator, const Binding *array, Span span);

CoreTerm *elaborate_index(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_store(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// try.c

// Passes on a failure, and else goes on with the payload in `*value`. `likely` may be NULL.
Prefix pass_on_failure(Elaborator *elaborator, const AstTerm *term, Type *likely,
                       Destination *destination, CoreVar **value);

// Whether it is `?` on a label that is a failure, as in `'error(e)?`.
bool always_fails(const AstTerm *term);

// A `?` that has not been moved to the front: one that always fails, or else one that is misplaced.
CoreTerm *elaborate_failure(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// blocks.c

// A nested term whose steps become steps of the process around it: each of its last steps computes
// the value, and goes on to what follows.
struct Block {
    Destination *outer;   // of the term in which it is nested
    Destination *outside; // which the steps write: the same, unless that is a block's too
    Destination *value;   // which the last steps write
    Bindings arrays;      // that it borrows
    bool left_by_call;    // some last step is inside a loop, so no jump can reach what follows
    VEC(struct Exit) exits;
};

typedef struct {
    const AstTerm *term;
    Expectation expected;
    const char *name; // of its destination; may be NULL
    Bindings arrays;
} BlockSource;

// Afterwards the arrays are bound anew, and `*value` is in scope.
Prefix elaborate_block(Elaborator *elaborator, BlockSource source, Destination *outer,
                       CoreVar **value);

// Puts what follows a block in its place, once the whole process is elaborated.
void graft_rests(Elaborator *elaborator);

// Whether the term passes its destination on to some of its parts, or is a loop.
bool has_steps(const AstTerm *term);

// Leaves the destination's block, with the value of the term.
CoreTerm *exit_block(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// The destination that the steps of nested blocks write in the end.
Destination *outside_blocks(Destination *destination);

// Writes `value /\ (a, b)`, or `shift(value)` if there are no arrays.
CoreTerm *pack(Elaborator *elaborator, CoreVar *value, Bindings arrays, Destination *destination,
               Span span);

// Reads that, and binds the arrays anew.
Prefix unpack(Elaborator *elaborator, CoreVar *packed, Bindings arrays, Destination *destination,
              Span span, CoreVar **value);

// scratch.c

bool is_scratch(const Elaborator *elaborator, const AstTerm *term);
CoreTerm *elaborate_scratch(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// loops.c and locals.c

CoreTerm *elaborate_loop(Elaborator *elaborator, const AstTerm *term, Destination *destination);
CoreTerm *elaborate_locals(Elaborator *elaborator, const AstTerm *term, Destination *destination);

// lift.c

// A process inside the present one. Its body may use any variable in scope.
DeclaredProc *new_inner_proc(Elaborator *elaborator, const char *name, Span span);

// The generics of the present process, as arguments for an inner one.
const Argument *own_generics(Elaborator *elaborator);

// Makes the inner processes stand alone, once the whole process is elaborated.
void lift_inner_procs(Elaborator *elaborator);

#endif
