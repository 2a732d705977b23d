#include "emit/write/buffer.h"

#include <inttypes.h>

#include "emit/write/expression.h"

static bool takes_a_byte(const IrVariant *element) {
    return element->fields.count == 1 && element->fields.items[0]->kind == IR_BOOL;
}

static size_t element_bytes(const IrVariant *element) {
    return takes_a_byte(element) ? sizeof(bool) : element->fields.count * sizeof(int64_t);
}

const char *buffer_address(Writer *writer, IrValue *buffer) {
    const char *word = expression(writer, buffer);
    return buffer->type->frozen ? format_text(writer, "seax_shared(%s)", word) : word;
}

static const char *place(Writer *writer, const IrTerm *op) {
    const IrVariant *element = op->variant;
    IrTypeKind kind = element->fields.items[op->field]->kind;
    const char *view = takes_a_byte(element) ? "bools"
                       : kind == IR_INT      ? "ints"
                       : kind == IR_FLOAT    ? "floats"
                                             : "words";
    const char *buffer = buffer_address(writer, op->args.items[0]);
    IrValue *start = op->args.items[1], *index = op->args.items[2];
    size_t words = element->fields.count;
    if (words == 1)
        return format_text(writer, "seax_%s(%s, %s)[%s]", view, buffer, expression(writer, start),
                           expression(writer, index));
    return format_text(writer, "seax_%s(%s, %zu * %s)[%zu * %s + %" PRIu32 "]", view, buffer, words,
                       operand(writer, start), words, operand(writer, index), op->field);
}

const char *buffer_expression(Writer *writer, const IrTerm *op) {
    if (op->op == OP_GET || op->op == OP_AT)
        return place(writer, op);
    if (op->op == OP_SET)
        return format_text(writer, "%s = %s", place(writer, op),
                           expression(writer, op->args.items[IR_PLACE_OPERANDS]));
    const char *function = op->op == OP_REPEAT           ? "seax_repeat_first"
                           : op->op == OP_MAKE_ROOM      ? "seax_make_room"
                           : op->op == OP_RECYCLE        ? "seax_recycle"
                           : op->op == OP_FIRST          ? "seax_first_element"
                           : op->variant->layout.scanned ? "seax_new_scanned_buffer"
                                                         : "seax_new_plain_buffer";
    return format_text(writer, "%s(%s, %zu)", function, expression_list(writer, op->args),
                       element_bytes(op->variant));
}
