// Programs about who owns what. They build trees, lists, maps, strings and frozen arrays, and then
// share, inspect, update, capture and drop them at random. Whatever is kept goes into the result,
// so a block that is freed or overwritten while someone can still read it changes the output.
//
// All the data of one program has one mode: `unr`, `aff` or `strict`. Its types come from a short
// list of sorts, so that the result of one step nearly always fits the next.
#ifndef SEAX_DIFFERENTIAL_SHARING_H
#define SEAX_DIFFERENTIAL_SHARING_H

#include "../generator.h"

// The letters are those of the signatures of operations.
typedef enum {
    NUMBER = 'n',
    FLAG = 'b',
    TEXT = 's',
    COLOUR = 'c',  // one of two labels
    SUIT = 'u',    // one of five labels
    TREE = 't',    // see layout.c
    LIST = 'l',    // of elements
    MAP = 'm',     // from numbers to elements
    ROW = 'r',     // a frozen array of elements
    CLOSURE = 'f', // from a number to a tree
    PAIR = 'p',    // of a number and a tree, either of which may be a future
    PROMISE = 'q', // `fut tree`
    DOOMED = 'd',  // a number whose writer fails or never ends
    ELEMENT = 'e', // only in signatures, where it stands for the program's sort of element
} Sort;

// The structural rules that an operation needs from the mode.
typedef enum { ANY_MODE = 0, DROPS = 1, COPIES = 2 } Rules;

// A term with places for operands, written `%1`, `%2` and so on.
typedef struct {
    const char *signature; // a letter for each operand, and then one for the result
    Rules rules;
    Feature feature;
    const char *text;
} Operation;

typedef VEC(Sort) Sorts;

typedef struct {
    Generator *gen;
    Mode mode;
    Sort element;
    Sorts sorts;      // of the values that its statements make; the commoner ones are repeated
    int fork_percent; // of its cuts that are not sequential

    Sorts extras;            // the fields of a node beside its colour, children and key
    VEC(size_t) field_order; // of a node in memory
    bool has_tips;           // a second label with a payload

    VEC(Operation) operations; // those that its mode allows, and its finished processes
    VEC(const char *) declared;
    int processes_left;
} Sharing;

// ---- sort.c

const char *sort_name(Sort sort);
bool sort_is_scalar(Sort sort);

// Whether its values all have the same size, so that copying one makes nothing grow.
bool sort_is_small(Sort sort);

// One of those that the program's statements make.
Sort random_sort(Sharing *sharing);

// A concurrent or a sequential one.
const char *random_arrow(Sharing *sharing);

bool mode_allows(const Sharing *sharing, Rules rules);

// Each of these is the text of a term. The names in it may be those of helpers; see `expand`.

const char *made_from(Sharing *sharing, Sort sort, const char *number);

// A number that depends on all of the value.
const char *digest_of(Sharing *sharing, Sort sort, const char *value);

// The value with a change that depends on the number. Only a sort of the statements has one.
const char *changed_by(Sharing *sharing, Sort sort, const char *value, const char *number);

// ---- layout.c

// The parts of a node, as terms or as patterns.
enum { COLOUR_FIELD, LEFT_FIELD, KEY_FIELD, RIGHT_FIELD, FIRST_EXTRA_FIELD };
enum { MOST_FIELDS = FIRST_EXTRA_FIELD + 5 };

typedef struct {
    const char *fields[MOST_FIELDS];
} Node;

// Chooses the fields of a node and their order, and declares `tree$` and `digest_tree$`.
void declare_tree(Sharing *sharing);

size_t field_count(const Sharing *sharing);
Sort field_sort(const Sharing *sharing, size_t field);
const char *node_text(Sharing *sharing, Node node);

// ---- expand.c

// Declarations and operations are written in a short form:
//
//   name$                 a name with the program's suffix; if it is a helper's, that is declared
//   ?                     the name of the sort of elements
//   ^                     `<-` or `:=`
//   @                     the program's mode, with its `@`
//   #(c; l; k; r; x)      a node with that colour, left child, key and right child. Its extra
//                         fields are x1, x2 and so on. `_` for x gives wildcards, and `=k` gives
//                         values that are made from the number k.
const char *expand(Sharing *sharing, const char *text);
void declare_expanded(Sharing *sharing, const char *text);

// ---- helpers.c

// The declaration, in the short form, of a type or process of fixed text; NULL if there is none.
const char *helper_text(const char *name);

// ---- operations.c

void choose_operations(Sharing *sharing);
size_t operand_count(const Operation *operation);

// The sort at that place of its signature.
Sort operation_sort(const Sharing *sharing, const Operation *operation, size_t place);

#endif
