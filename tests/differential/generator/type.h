// Types, as graphs. A recursive type never occurs in itself to the left of an arrow, and the first
// label of a choice never leads back to it; so values are finite and functions end.
#ifndef SEAX_DIFFERENTIAL_TYPE_H
#define SEAX_DIFFERENTIAL_TYPE_H

#include "generator.h"

typedef enum {
    INT,
    FLOAT,
    BOOL,
    STRING,
    IO,
    UNIT,
    PAIR,
    SUM,
    DOWN,
    FUNCTION,
    WITH,
    UP,
    ARRAY,
    FROZEN,
    RECORD,
} TypeKind;

enum { MAX_PARTS = 8 };

// The labels that derived forms know. Any other is a small letter, and is spelt as that.
enum { NIL = 'N', CONS = 'C', OK = 'K', SOME = 'S' };

struct Type {
    TypeKind kind;
    Mode mode; // a scalar has `lin`, which is what it counts as when it is a destination
    Type *parts[MAX_PARTS];
    char labels[MAX_PARTS];
    size_t count;
    bool recursive; // every cycle passes through such a type
    bool derived; // it is spelt with `||`, `/\`, `fut`, `->`, `=>`, `fun` or braces, or is generic

    // Declared when they are first needed.
    const char *name;
    const char *consumer; // a process from this type to `int`
    const char *server;   // for a recursive `&`, a process from `int` to this type
};

// The types that have no parts and no mode of their own, up to IO.
Type *basic_type(TypeKind kind);

// `first` and `second` may be NULL.
Type *make_type(Generator *gen, TypeKind kind, Mode mode, Type *first, Type *second);
void add_label(Type *choice, Type *payload);

// A frozen array counts as one, since it follows their rules.
bool is_scalar(const Type *type);
bool is_array(const Type *type);
bool is_negative(const Type *type);
bool is_future(const Type *type);
bool is_list(const Type *type);

// The type of the items of a list.
Type *item_type(const Type *list);

// Whether it is spelt `fun(A) -> B`. Only then can its values be written and called as functions.
bool is_reusable(const Type *type);

bool is_subtype(const Type *small, const Type *large);

// Whether a value of type `part` could be stored near the top of a `whole`.
bool has_place_for(const Type *whole, const Type *part);

// Whether its values hold no continuation, so that printing one reads all of it.
bool is_printable(const Type *type);
bool holds_array(const Type *type);

// ---- random_type.c

Type *random_scalar(Generator *gen);

// A type of that mode, or a scalar; often one that the program has used before.
Type *random_type(Generator *gen, Mode mode);
Type *random_sum(Generator *gen, Mode mode);
Type *random_recursive_type(Generator *gen, Mode mode);

// An array or a frozen one that may be a part of a type of that mode.
Type *random_array_type(Generator *gen, Mode mode);
Type *reusable_type(Generator *gen, Mode mode, Type *argument, Type *result);
Type *array_of(Generator *gen, TypeKind kind, Type *element);
Type *list_of(Generator *gen, Mode mode, Type *item);
Type *random_record(Generator *gen, Mode mode);

// A supertype if `larger`, else a subtype.
Type *related_type(Generator *gen, Type *type, bool larger);

// ---- spelling.c

const char *spell(Generator *gen, Type *type);
const char *label_name(Generator *gen, const Type *choice, size_t index);
const char *field_name(size_t index);

#endif
