// Modes and equirecursive types.
#ifndef SEAX_CHECK_TYPE_H
#define SEAX_CHECK_TYPE_H

#include <stdbool.h>

#include "support/vec.h"

typedef struct Mode {
    const char *name;
    bool weakening, contraction;
} Mode;

typedef enum {
    TYPE_INT,
    TYPE_FLOAT,
    TYPE_BOOL,
    TYPE_STRING,
    TYPE_IO,
    TYPE_UNIT,
    TYPE_SUM,      // choices
    TYPE_PAIR,     // left * right
    TYPE_DOWN,     // down right
    TYPE_WITH,     // choices
    TYPE_FUNCTION, // left -o right
    TYPE_UP,       // up right
    TYPE_NAME,
    TYPE_PARAMETER,
} TypeKind;

typedef struct Type Type;

typedef struct {
    const char *label; // without its quote
    Type *type;
} Choice;

struct Type {
    TypeKind kind;
    const Mode *mode; // NULL for a scalar
    Type *left, *right;
    VEC(Choice) choices;
};

// Unfolds names until a constructor shows. From one type, only finitely many distinct pointers are
// reached by unfolding and taking parts, so a walk can remember where it has been by address.
Type *type_unfold(Type *type);

// The type as a user would write it.
const char *type_show(Arena *arena, const Type *type);

#endif
