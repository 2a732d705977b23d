// The IR's types and variants. Both are interned, so equal ones have one address.
//
// A type keeps only what subtyping cannot change. Every sum and every continuation is just `data`;
// which variants can reach a given place is found later, by following the values.
#ifndef SEAX_IR_TYPE_H
#define SEAX_IR_TYPE_H

#include <seax/abi.h>
#include <stdbool.h>
#include <stdint.h>

#include "support/table.h"
#include "support/vec.h"

typedef enum {
    IR_INT,
    IR_FLOAT,
    IR_BOOL,
    IR_STRING,
    IR_BUFFER, // the elements of an array
    IR_TUPLE,  // of its parts: none for unit and io, one for a down shift, two for a pair, and for
               // an array its buffer, start and length
    IR_DATA,   // one of several variants
    IR_FUTURE, // once values are words: its one part, or a cell that will hold it
} IrTypeKind;

typedef struct IrType IrType;
typedef VEC(IrType *) IrTypes;

struct IrType {
    IrTypeKind kind;
    bool linear; // its one reader frees it; otherwise the collector does
    IrTypes parts;
    uint32_t width; // the most words that it can take
};

typedef struct IrFunction IrFunction;
typedef struct IrVariant IrVariant;

// One way to read a continuation. The selector's fields are the argument, if any, and the result;
// the function takes the captured values and then the argument.
typedef struct {
    IrVariant *selector;
    IrFunction *function;
} IrEntry;

// The variants that can meet in one place, and so must be told apart.
typedef struct {
    uint32_t immediates, blocks;
    bool has_headers;
} IrFamily;

typedef struct {
    const IrFamily *family;
    uint32_t number; // even for an immediate, which is that word; odd for a block
    uint32_t tag;    // added to a block's address
    uint32_t words;  // zero for an immediate; counts the header
    bool scanned;    // a linear block, or an element, that may point into the collector's heap
} IrLayout;

// A label with its payload, or a continuation with the values that it captures.
struct IrVariant {
    const char *name;
    bool linear, is_closure;
    bool is_box; // holds the words of a tuple where a future can stand
    IrTypes fields;
    VEC(IrEntry) entries; // of a closure, until defunctionalisation
    IrLayout layout;      // once values are words
};

typedef struct {
    Arena *arena;
    Table types, variants;
} IrTypeTable;

IrType *ir_type(IrTypeTable *table, IrTypeKind kind, bool linear, IrType *const *parts,
                size_t part_count);
IrType *ir_scalar_type(IrTypeTable *table, IrTypeKind kind);
IrType *ir_data_type(IrTypeTable *table, bool linear);

// Also interns selectors.
IrVariant *ir_label(IrTypeTable *table, const char *name, bool linear, IrType *const *fields,
                    size_t field_count);

// What a buffer holds, as a variant with one field.
IrVariant *ir_element(IrTypeTable *table, IrType *type);

bool ir_is_number(const IrType *type);

// The closure's function for that selector, or NULL.
IrFunction *ir_entry_for(const IrVariant *closure, const IrVariant *selector);

#endif
