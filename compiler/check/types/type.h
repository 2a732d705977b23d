// Equirecursive types. They are built only through a store, which makes each one once.
//
// Every node carries its mode. Three placeholders stand for a mode that is yet to come:
//   open     in a type as it is written, and in a type argument, until it is used at some mode;
//   self     in the body of a definition that fixes no mode;
//   unknown  where inference has yet to find it. There is an unknown type as well.
// None of them is left in the type of a core term.
#ifndef SEAX_CHECK_TYPES_TYPE_H
#define SEAX_CHECK_TYPES_TYPE_H

#include "check/limits.h"
#include "check/types/mode.h"
#include "support/source.h"

typedef enum {
    TYPE_INT,
    TYPE_FLOAT,
    TYPE_BOOL,
    TYPE_STRING,
    TYPE_IO,
    TYPE_UNIT,
    TYPE_SUM,       // choices
    TYPE_PAIR,      // left * right
    TYPE_DOWN,      // down right
    TYPE_WITH,      // choices
    TYPE_FUNCTION,  // left -o right
    TYPE_UP,        // up right
    TYPE_ARRAY,     // array[right]
    TYPE_FROZEN,    // frozen[right], which has no mode
    TYPE_NAME,      // definition, arguments; a scalar only if it names a frozen array
    TYPE_PARAMETER, // parameter, which is NULL in the unknown type
} TypeKind;

// A subtype of `int` or `float` whose values take less room as the elements of an array. Anywhere
// else they are held as an `int` or a `float` is, so that using one as such needs no conversion.
typedef enum { NOT_NARROW, NARROW_BYTE, NARROW_INT32, NARROW_FLOAT32 } Narrowing;

static inline size_t number_bytes(Narrowing narrowing) {
    return narrowing == NOT_NARROW    ? sizeof(int64_t)
           : narrowing == NARROW_BYTE ? sizeof(uint8_t)
                                      : sizeof(int32_t);
}

typedef struct Type Type;
typedef struct TypeStore TypeStore;

// Why the values of a type parameter must be data; see derived/demands.h.
typedef enum { DATA_UNUSED, DATA_SHOWN, DATA_COMPARED, DATA_HASHED } DataUse;

typedef struct {
    DataUse use;
    Span place; // none in a built-in
} DataDemand;

// A type parameter or a mode parameter of a definition.
struct Generic {
    const char *name;
    uint32_t index;                // among those of its definition
    Mode *mode;                    // NULL for a type parameter
    const Mode *rules, *above;     // its bounds, or NULL; a type has only the first
    VEC(const Mode *) occurrences; // the modes at which a type parameter is used
    DataDemand demand;
};

typedef VEC(Generic *) Generics;

// What is put in for a generic.
typedef struct {
    Type *type; // NULL for a mode
    const Mode *mode;
} Argument;

typedef struct {
    const char *name;
    const char *qualifier; // NULL unless it is imported, and another type has its name
    Span span;
    TypeStore *store;
    Generics generics;
    const Mode *fixed;             // NULL if it can be used at any mode
    uint64_t exposed;              // the parameters that occur outside every shift
    uint64_t mentioned;            // the type parameters that show anywhere once it is unfolded
    bool function;                 // if it unfolds to `A -o B`, whatever its arguments are
    Type *scalar;                  // if it only names a scalar
    bool frozen;                   // if it names a frozen array, and so has no mode
    const Generic *head_parameter; // if it only names one of its parameters
    Type *body;
} TypeDefinition;

typedef struct {
    const char *label; // without its quote
    Type *type;
} Choice;

typedef VEC(Choice) Choices;

enum {
    HOLDS_SELF = 1,
    HOLDS_UNKNOWN_MODE = 2,
    HOLDS_UNKNOWN_TYPE = 4,
    HOLDS_PARAMETER = 8,
    HOLDS_GAP = 16,
};

struct Type {
    TypeKind kind;
    Narrowing narrowing;
    uint32_t arity;   // of a reusable function, which is an `up`; subtyping ignores it
    const Mode *mode; // NULL for a scalar
    Type *left, *right;
    Choices choices;
    const TypeDefinition *definition;
    const Argument *arguments;
    Generic *parameter;

    // What the whole tree holds. All its generics belong to one definition.
    uint64_t generics;
    unsigned holds;

    // What has been worked out about it.
    bool occurrences_noted;
    bool is_data; // provided that its parameters are
    const bool *well_formed;
    Table *labels;
    Type *expansion, *unfolding, *opened, *placed, *plain;
    Type *rewritten;
    uint64_t rewrite;
};

struct TypeStore {
    Arena *arena;
    ModeOrder order;
    Mode open, self, unknown;
    Mode linear, affine, strict, unrestricted;
    Type *integer, *real, *boolean, *string, *io;
    Type *byte, *int32, *float32;
    Type *any; // the unknown type at the unknown mode
    Table types;
    Table subtypes;
    Table record_names; // the one copy of each record label and field name
    size_t comparison_steps;
    VEC(const void *) key;
    uint64_t rewrite;
};

TypeStore *type_store_new(Arena *arena);

// Whether there are more than MAX_TYPES. A walk that unfolds without a known bound must ask.
bool type_store_is_full(const TypeStore *store);

Type *type_unit(TypeStore *store, const Mode *mode);
Type *type_binary(TypeStore *store, TypeKind kind, const Mode *mode, Type *left, Type *right);
Type *type_shift(TypeStore *store, TypeKind kind, const Mode *mode, Type *inner);
Type *type_array(TypeStore *store, TypeKind kind, Type *element);

// `up function @mode`, which is written and read as a function of `arity` parameters, or of as many
// as it has; an alias counts as one. The mode is `unr`, except in the result of another such
// function.
Type *type_reusable(TypeStore *store, const Mode *mode, Type *function, uint32_t arity);

Type *type_choices(TypeStore *store, TypeKind kind, const Mode *mode, Choices choices);
Type *type_name(const TypeDefinition *definition, const Mode *mode, const Argument *arguments);
Type *type_parameter(TypeStore *store, Generic *parameter, const Mode *mode);
Type *type_unknown(TypeStore *store, const Mode *mode);

// The error type: that of a variable whose own could not be found, or of a part that a trial has
// yet to find. It fits every type, and every type fits it. Unlike the unknown type, it can be the
// type of a variable.
Type *type_gap(TypeStore *store, const Mode *mode);
bool type_is_gap(const Type *type);

static inline bool has_gaps(const Type *type) {
    return type->holds & HOLDS_GAP;
}

// Whether it stands outside the modes, as a frozen array does too.
static inline bool type_is_scalar(const Type *type) {
    return !type->mode;
}

// Whether it is a number, a `bool` or a `string`.
static inline bool type_is_plain_scalar(const Type *type) {
    return type->kind <= TYPE_STRING;
}

// Whether it is `int`, `float`, `bool` or `string`, which can come from outside the program.
static inline bool type_is_wide_scalar(const Type *type) {
    return type_is_plain_scalar(type) && !type->narrowing;
}

// `int` or `float` for a narrow number, and any other type itself.
static inline Type *type_widened(const TypeStore *store, Type *type) {
    return !type->narrowing ? type : type->kind == TYPE_INT ? store->integer : store->real;
}

static inline bool type_is_array(const Type *type) {
    return type->kind == TYPE_ARRAY || type->kind == TYPE_FROZEN;
}

static inline bool type_is_unknown(const Type *type) {
    return type->kind == TYPE_PARAMETER && !type->parameter;
}

static inline bool type_is_complete(const Type *type) {
    return !(type->holds & (HOLDS_UNKNOWN_MODE | HOLDS_UNKNOWN_TYPE));
}

// Whether a variable of the type may go unused, and whether it may be used again: by its mode, or
// as a scalar, or by the bound of the parameter that it is.
bool type_may_be_dropped(Type *type);
bool type_may_be_reused(Type *type);

static inline bool type_is_free(Type *type) {
    return type_may_be_dropped(type) && type_may_be_reused(type);
}

// Returns the type under a label of a sum or a `&`, or NULL.
Type *type_choice(TypeStore *store, Type *type, const char *label);

// Unfolds a name once.
Type *type_expand(Type *type);

// Unfolds names until a constructor shows. From one type, only finitely many distinct pointers are
// reached by unfolding and taking parts, so a walk can remember where it has been by address.
Type *type_unfold(Type *type);

// An equal type that mentions a parameter only where it matters. With `type same[A] = A` and
// `type tag[A] = 1`, `same[B] * tag[B]` becomes `B * tag[int]`.
Type *type_plain(TypeStore *store, Type *type);

// Does that to the arguments of each name in the type, and keeps the names themselves.
Type *type_with_plain_arguments(TypeStore *store, Type *type);

// Puts `mode` in for the open mode. A type whose mode is not open stays as it is.
Type *type_at(TypeStore *store, Type *type, const Mode *mode);

// The converse: replaces the type's mode by the open one, so that `bin @lin` becomes `bin`. A type
// with a part that fixes its mode, such as `io`, stays as it is.
Type *type_open(TypeStore *store, Type *type);

// Puts `mode` in for the unknown one: outside shifts, or everywhere.
Type *type_assume_mode(TypeStore *store, Type *type, const Mode *mode, bool under_shifts);

// Puts in the arguments of the definition to which the type's generics belong.
Type *type_substitute(TypeStore *store, Type *type, const Argument *arguments);
const Mode *mode_substitute(const Mode *mode, const Argument *arguments);
Argument argument_substitute(TypeStore *store, Argument argument, const Argument *arguments);

// The type as a user would write it, cut short if it is very long.
const char *type_show(Arena *arena, const Type *type);

#endif
