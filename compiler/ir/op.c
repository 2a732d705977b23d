#include "ir/op.h"

#include <string.h>

#define ROW(op, name, effect, holds_if) [op] = {name, effect, holds_if},

static const IrOpInfo OPS[] = {IR_OPS(ROW)};

IrOpInfo ir_op_info(IrOp op) {
    return OPS[op];
}

bool ir_is_runtime_symbol(const char *symbol) {
    return strncmp(symbol, "seax_", strlen("seax_")) == 0;
}
