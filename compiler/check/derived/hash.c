// The process for a type takes the hash so far and a value, and mixes in the value's parts from the
// left. A label counts by its name, since its place differs from one type to another:
//
//     proc hash_list(hash : int, value : list[int]) : int =
//       case value {
//       | 'nil => mix(hash, NIL)
//       | 'cons(x, xs) => hash_list(mix(mix(hash, CONS), x), xs)
//       }
#include "check/derived/hash.h"

#include "check/derived/slices.h"
#include "check/types/record.h"

// Any number would do but zero, which mixing in zeros would leave as it is.
enum { FIRST_HASH = 0x5eac5eed };

// A label's name is read as a number in this base, which is a prime above every byte.
enum { NAME_BASE = 257 };

static void write_hash(Builder *builder, Type *type);
static void write_element_hash(Builder *builder, Type *type);

static const Recipe HASH = {"hash", write_hash},
                    HASH_ELEMENTS = {"hash_elements", write_element_hash};

static CoreTerm mix_term(const Builder *builder, CoreVar *hash, CoreVar *value, Type *type) {
    TypeKind kind = type_unfold(type)->kind;
    const char *service = kind == TYPE_INT      ? "seax_hash_int"
                          : kind == TYPE_FLOAT  ? "seax_hash_float"
                          : kind == TYPE_BOOL   ? "seax_hash_bool"
                          : kind == TYPE_STRING ? "seax_hash_string"
                                                : NULL;
    CoreVars args = VARS(builder, hash, value);
    return service ? service_term(hash->type, service, args)
                   : recipe_term(builder, &HASH, type, hash->type, args);
}

static CoreVar *mix(Builder *builder, CoreVar *hash, CoreVar *value, Type *type) {
    return compute(builder, mix_term(builder, hash, value, type));
}

static CoreVar *mix_label(Builder *builder, CoreVar *hash, const char *label) {
    uint64_t number = 0;
    for (const char *c = label; *c; c++)
        number = number * NAME_BASE + (unsigned char)*c;
    return mix(builder, hash, compute(builder, int_term(builder, (int64_t)number)), hash->type);
}

static void hash_sum(Builder *builder, CoreVar *hash, CoreVar *value, Type *sum) {
    CoreTerm *cases = open_cases(builder, value, sum->choices.count);
    VEC_EACH (choice, sum->choices) {
        CoreVar *payload;
        Builder arm = add_case(builder, cases, *choice, &payload);
        CoreVar *so_far = has_record_label(sum) ? hash : mix_label(&arm, hash, choice->label);
        conclude(&arm, mix_term(&arm, so_far, payload, choice->type));
    }
}

static void hash_from(Builder *builder, CoreVar *hash, CoreVar *array, CoreVar *index) {
    conclude(builder, recipe_term(builder, &HASH_ELEMENTS, array->type, hash->type,
                                  VARS(builder, hash, array, index)));
}

// The elements from an index on, and then the length.
static void write_element_hash(Builder *builder, Type *type) {
    Type *integer = builder->store->integer;
    CoreVar *hash = add_parameter(builder, "hash", integer);
    CoreVar *array = add_parameter(builder, "array", type);
    CoreVar *index = add_parameter(builder, "index", integer);
    CoreVar *size =
        compute(builder, primitive_term(integer, PRIM_ARRAY_SIZE, VARS(builder, array)));
    CoreTerm is_at_end =
        primitive_term(builder->store->boolean, PRIM_GREATER_EQUAL, VARS(builder, index, size));
    Builder ended = split_on(builder, compute(builder, is_at_end));
    conclude(&ended, mix_term(&ended, hash, size, integer));

    CoreVar *element =
        compute(builder, primitive_term(type->right, PRIM_ARRAY_AT, VARS(builder, array, index)));
    hash = mix(builder, hash, element, type->right);
    CoreVar *one = compute(builder, int_term(builder, 1));
    index = compute(builder, primitive_term(integer, PRIM_ADD, VARS(builder, index, one)));
    hash_from(builder, hash, array, index);
}

static void write_hash(Builder *builder, Type *type) {
    CoreVar *hash = add_parameter(builder, "hash", builder->store->integer);
    CoreVar *value = add_parameter(builder, "value", type);
    if (is_slice_type(builder->store, type)) {
        Slice slice = open_slice(builder, value, type);
        conclude(builder, service_term(hash->type, "seax_hash_slice",
                                       VARS(builder, hash, slice.whole, slice.from, slice.to)));
    } else if (type->kind == TYPE_SUM) {
        hash_sum(builder, hash, value, type);
    } else if (type->kind == TYPE_PAIR) {
        Halves halves = open_pair(builder, value, type);
        hash = mix(builder, hash, halves.first, type->left);
        conclude(builder, mix_term(builder, hash, halves.second, type->right));
    } else if (type->kind == TYPE_DOWN) {
        CoreVar *payload = open_shift(builder, value, type);
        conclude(builder, mix_term(builder, hash, payload, type->right));
    } else if (type->kind == TYPE_FROZEN) {
        hash_from(builder, hash, value, compute(builder, int_term(builder, 0)));
    } else {
        open_unit(builder, value);
        conclude(builder, identity_term(hash));
    }
}

// One more round spreads the last part over all the bits.
void conclude_with_hash(Builder *builder, CoreVar *value, Type *type) {
    CoreVar *first = compute(builder, int_term(builder, FIRST_HASH));
    CoreVar *hash = mix(builder, first, value, type);
    conclude(builder, mix_term(builder, hash, first, first->type));
}
