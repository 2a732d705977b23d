// Records, as a derived form. A record type is a sum with one label, which names the fields in
// alphabetical order, around a tuple of the fields in that order:
//
//     *{y : B, x : A}    is    +{'{x,y} : A * B}
//
// So the core, subtyping and matching need no rule of their own for them.
#ifndef SEAX_CHECK_TYPES_RECORD_H
#define SEAX_CHECK_TYPES_RECORD_H

#include <string.h>

#include "check/types/type.h"

static inline bool is_record_label(const char *label) {
    return label[0] == '{';
}

// For walking along the names in a label. The first follows its `{`, and the last has no next.
static inline int field_name_length(const char *name) {
    return (int)strcspn(name, ",}");
}

static inline const char *next_field_name(const char *name) {
    const char *comma = strchr(name, ',');
    return comma ? comma + 1 : NULL;
}

// `fields` are in any order, and there is at least one.
const char *record_label(TypeStore *store, Choices fields);
Type *type_record(TypeStore *store, const Mode *mode, Choices fields);

// Whether an unfolded type is a sum with a record's label. No other sum is above or below such a
// one, so that a record needs no tag.
static inline bool has_record_label(const Type *shape) {
    return shape->kind == TYPE_SUM && shape->choices.count == 1 &&
           is_record_label(shape->choices.items[0].label);
}

bool type_is_record(Type *type);

// Whether the type is a record whose label is the one that its fields give.
bool is_canonical_record(TypeStore *store, Type *type);

// In the order of the tuple. A type that does not unfold to a record has none.
Choices record_fields(TypeStore *store, Type *type);

// Among what `record_fields` gives. Returns NULL if there is no such field.
const Choice *find_field(Choices fields, const char *name);

#endif
