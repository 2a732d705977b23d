#include "ir/kind.h"

// Naming each column makes a row that lacks one an error.
#define ROW(kind, name, ends, quiet, base, stops, point, runs, brief, keeps)                       \
    [kind] = {name, ends, quiet, base, stops, point, runs, brief, keeps},

static const IrKindInfo KINDS[] = {IR_ALL_KINDS(ROW)};

IrKindInfo ir_kind_info(IrKind kind) {
    return KINDS[kind];
}

bool ir_kind_exists(IrKind kind, bool in_words) {
    switch (kind) {
        IR_EARLY_KINDS(IR_CASE)
        return !in_words;
        IR_LATE_KINDS(IR_CASE)
        return in_words;
        IR_COMMON_KINDS(IR_CASE)
        break;
    }
    return true;
}
