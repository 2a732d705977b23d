#include "emit/write/buffer.h"

#include <inttypes.h>

#include "emit/write/expression.h"

// What <seax/buffer.h> calls the buffer, when it is seen as an array of that field's type.
static const char *view_of(const IrVariant *element, size_t field) {
    static const char *const narrow[] = {
        [NARROW_BYTE] = "uint8s", [NARROW_INT32] = "int32s", [NARROW_FLOAT32] = "float32s"};
    if (element->narrowing)
        return narrow[element->narrowing];
    if (ir_element_bytes(element) == sizeof(bool))
        return "bools";
    IrTypeKind kind = element->fields.items[field]->kind;
    return kind == IR_INT ? "ints" : kind == IR_FLOAT ? "floats" : "words";
}

const char *buffer_address(Writer *writer, IrValue *buffer) {
    const char *word = expression(writer, buffer);
    return buffer->type->frozen ? format_text(writer, "seax_shared(%s)", word) : word;
}

static const char *place(Writer *writer, const IrTerm *op) {
    const IrVariant *element = op->variant;
    const char *view = view_of(element, op->field);
    const char *buffer = buffer_address(writer, op->args.items[0]);
    IrValue *start = op->args.items[1], *index = op->args.items[2];
    size_t words = element->fields.count;
    if (words == 1)
        return format_text(writer, "seax_%s(%s, %s)[%s]", view, buffer, expression(writer, start),
                           expression(writer, index));
    return format_text(writer, "seax_%s(%s, %zu * %s)[%zu * %s + %" PRIu32 "]", view, buffer, words,
                       operand(writer, start), words, operand(writer, index), op->field);
}

// C would compute with a narrow element at its own width.
static const char *load(Writer *writer, const IrTerm *op) {
    Narrowing narrowing = op->variant->narrowing;
    if (!narrowing)
        return place(writer, op);
    return format_text(writer, "(%s)%s", narrowing == NARROW_FLOAT32 ? "double" : "int64_t",
                       place(writer, op));
}

const char *buffer_expression(Writer *writer, const IrTerm *op) {
    if (op->op == OP_GET || op->op == OP_AT)
        return load(writer, op);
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
                       ir_element_bytes(op->variant));
}
