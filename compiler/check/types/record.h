// Records, as a derived form. A record type is a sum with one label, which names the fields in
// alphabetical order, around a tuple of the fields in that order:
//
//     *{y : B, x : A}    is    +{'{x,y} : A * B}
//
// So the core, subtyping and matching need no rule of their own for them.
#ifndef SEAX_CHECK_TYPES_RECORD_H
#define SEAX_CHECK_TYPES_RECORD_H

#include "check/types/type.h"

static inline bool is_record_label(const char *label) {
    return label[0] == '{';
}

// `fields` are in any order, and there is at least one.
const char *record_label(TypeStore *store, Choices fields);
Type *type_record(TypeStore *store, const Mode *mode, Choices fields);

bool type_is_record(Type *type);

// In the order of the tuple. A type that does not unfold to a record has none.
Choices record_fields(TypeStore *store, Type *type);

#endif
