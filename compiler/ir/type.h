// The IR's types and variants. Both are interned, so equal ones have one address.
//
// A type keeps only what subtyping cannot change. Every sum and every continuation is just `data`;
// which variants can reach a given place is found later, by following the values. Once values are
// words, each such family of variants has a type of its own.
#ifndef SEAX_IR_TYPE_H
#define SEAX_IR_TYPE_H

#include <seax/abi.h>
#include <stdbool.h>
#include <stdint.h>

#include "check/types/type.h"
#include "support/table.h"
#include "support/vec.h"

typedef enum {
    IR_INT,
    IR_FLOAT,
    IR_BOOL,
    IR_STRING,
    IR_BUFFER, // the elements of an array
    IR_TUPLE,  // of its parts: none for unit and io, one for a down shift or a record, two for a
               // pair, and for an array its buffer, start and length. A pass may make wider ones
    IR_DATA,   // one of several variants
    IR_FUTURE, // once values are words: its one part, or a cell that will hold it
} IrTypeKind;

typedef struct IrType IrType;
typedef struct IrFamily IrFamily;
typedef VEC(IrType *) IrTypes;

struct IrType {
    IrTypeKind kind;
    bool linear; // the checker has seen to it that there is exactly one reader
    IrTypes parts;
    uint32_t width;      // the most words that it can take
    bool frozen;         // a buffer that is only read, and that a sole owner frees
    const char **fields; // of a record: the names of those in its one part, and then NULL
    IrFamily *family;    // of data, once values are words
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
struct IrFamily {
    IrType *type;
    VEC(IrVariant *) variants;
    uint32_t immediates, blocks;
    bool has_headers;
    bool on_stack;     // some of its blocks lie on the C stack
    bool is_leaked;    // some owner neither drops nor hands on one of its values
    bool maybe_shared; // otherwise its blocks lie in a pool, with no sole bit; see find_sharing
};

typedef struct {
    IrFamily *family;
    uint32_t number;   // even for an immediate, which is that word; odd for a block
    uint32_t tag;      // added to a block's address
    uint32_t words;    // zero for an immediate; counts the header
    SeaxPool pool;     // of a block, once it is known what is shared
    bool scanned;      // an element that may point into the collector's heap
    bool packed;       // its small fields take a byte each
    uint32_t *offsets; // of the fields, in bytes
} IrLayout;

// Larger blocks are not written over, so that a set of words or fields fits in an enum constant.
enum { IR_MOST_REUSED_WORDS = 31 };

// A label with its payload, or a continuation with the values that it captures.
struct IrVariant {
    const char *name;
    bool linear, is_closure;
    bool is_box;         // holds the words of a tuple where a future can stand
    Narrowing narrowing; // of an element that is one number
    IrTypes fields;
    VEC(IrEntry) entries; // of a closure, until defunctionalisation
    IrLayout layout;      // once values are words
};

typedef struct {
    Arena *arena;
    Table types, records, variants;
    VEC(IrFamily *) families;
} IrTypeTable;

enum { IR_MOST_PARTS = 5 };

IrType *ir_type(IrTypeTable *table, IrTypeKind kind, bool linear, IrType *const *parts,
                size_t part_count);
IrType *ir_record_type(IrTypeTable *table, const char *label, bool linear, IrType *tuple);
IrType *ir_scalar_type(IrTypeTable *table, IrTypeKind kind);
IrType *ir_data_type(IrTypeTable *table, bool linear);
IrType *ir_buffer_type(IrTypeTable *table, bool frozen);

// It has no variants yet.
IrFamily *ir_family_new(IrTypeTable *table, bool linear);

// Also interns selectors.
IrVariant *ir_label(IrTypeTable *table, const char *name, bool linear, IrType *const *fields,
                    size_t field_count);

// What a buffer holds, as a variant with one field.
IrVariant *ir_element(IrTypeTable *table, IrType *type, Narrowing narrowing);

// Of a scalar, or of any element once values are words.
size_t ir_element_bytes(const IrVariant *element);

bool ir_is_number(const IrType *type);

// The rest are about the types of words.

// Whether it may point into the collector's heap, by itself or through a linear cell. This and the
// choice of a pool wait until it is known what is shared.
bool ir_may_be_collected(const IrType *word);
SeaxPool ir_pool_for(const IrVariant *variant);

// Whether it is a pointer that is not linear, and so may have one owner or more; see <seax/sole.h>.
bool ir_may_be_sole(const IrType *word);

// Whether it fits in a byte: a bool, or one of a few labels without payloads.
bool ir_is_small(const IrType *word);

// Whether that field of a block takes one byte, and not a word.
bool ir_field_is_byte(const IrVariant *variant, size_t field);

// Of data or of a future of data; else NULL.
IrFamily *ir_family_of(const IrType *word);

// The closure's function for that selector, or NULL.
IrFunction *ir_entry_for(const IrVariant *closure, const IrVariant *selector);

#endif
