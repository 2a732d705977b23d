#include "emit/operand.h"

#include "emit/buffer.h"
#include "emit/constant.h"
#include "emit/foreign.h"

// How an operation is written: as a call, if it has a function for its operands' type; otherwise
// with its symbol between them, or in front of its only one.
typedef struct {
    const char *symbol, *function;
    bool function_for_ints_only;
} Spelling;

static const Spelling SPELLINGS[] = {
    [OP_ADD] = {"+", "seax_add", true},
    [OP_SUBTRACT] = {"-", "seax_subtract", true},
    [OP_MULTIPLY] = {"*", "seax_multiply", true},
    [OP_DIVIDE] = {"/", "seax_divide", true},
    [OP_NEGATE] = {"-", "seax_negate", true},
    [OP_REMAINDER] = {.function = "seax_remainder"},
    [OP_EQUAL] = {.symbol = "=="},
    [OP_NOT_EQUAL] = {.symbol = "!="},
    [OP_LESS] = {.symbol = "<"},
    [OP_LESS_EQUAL] = {.symbol = "<="},
    [OP_GREATER] = {.symbol = ">"},
    [OP_GREATER_EQUAL] = {.symbol = ">="},
    [OP_NOT] = {.symbol = "!"},
    [OP_BIT_AND] = {.symbol = "&"},
    [OP_BIT_OR] = {.symbol = "|"},
    [OP_BIT_XOR] = {.symbol = "^"},
    [OP_SHIFT_LEFT] = {.function = "seax_shift_left"},
    [OP_SHIFT_RIGHT] = {.function = "seax_shift_right"},
    [OP_TO_FLOAT] = {.symbol = "(double)"},
    [OP_FITS_INT] = {.function = "seax_fits_int"},
    [OP_TO_INT] = {.symbol = "(int64_t)"},
    [OP_SQRT] = {.function = "__builtin_sqrt"},
    [OP_CONCAT] = {.function = "seax_concat"},
    [OP_SHOW_INT] = {.function = "seax_show_int"},
    [OP_SHOW_FLOAT] = {.function = "seax_show_float"},
    [OP_PRINT] = {.function = "seax_print"},
    [OP_PRINTLN] = {.function = "seax_println"},
    [OP_EPRINTLN] = {.function = "seax_eprintln"},
    [OP_PRINT_INT] = {.function = "seax_print_int"},
    [OP_PRINT_FLOAT] = {.function = "seax_print_float"},
    [OP_PRINT_QUOTED] = {.function = "seax_print_quoted"},
    [OP_PRINT_CLOSERS] = {.function = "seax_print_closers"},
    [OP_INPUT_ENDED] = {.function = "seax_input_ended"},
    [OP_NEXT_LINE] = {.function = "seax_next_line"},
    [OP_BELOW] = {.function = "seax_below"},
    [OP_AT_MOST] = {.function = "seax_at_most"},
    [OP_SAME_BUFFER] = {.symbol = "=="},
};

const char *c_type(const IrType *type) {
    return type->kind == IR_INT     ? "int64_t"
           : type->kind == IR_FLOAT ? "double"
           : type->kind == IR_BOOL  ? "bool"
                                    : "SeaxWord";
}

const char *c_result_type(Emitter *emitter, IrTypes results) {
    if (results.count < 2)
        return results.count ? c_type(results.items[0]) : "void";
    Text name = {.arena = emitter->arena};
    text_add(&name, "Results_");
    VEC_EACH (type, results)
        text_add_bytes(&name, ir_is_number(*type) ? c_type(*type) : "w", 1);
    void **slot = table_name_slot(emitter->arena, &emitter->shared, name.bytes);
    if (!*slot) {
        *slot = name.bytes;
        text_add(&emitter->types, "typedef struct {");
        for (size_t i = 0; i < results.count; i++)
            text_format(&emitter->types, " %s r%zu;", c_type(results.items[i]), i);
        text_format(&emitter->types, " } %s;\n", name.bytes);
    }
    return *slot;
}

bool is_held_written(const Writer *writer, const IrValue *value) {
    return writer->version != VERSION_RESUME && value->definition &&
           value->definition->kind == IR_FORK;
}

const IrType *stored_type(const Writer *writer, const IrValue *variable) {
    return is_held_written(writer, variable) ? variable->type->parts.items[0] : variable->type;
}

IrValue *storage_of(const Writer *writer, IrValue *variable) {
    if (!variable->definition || variable->definition->kind != IR_AWAIT)
        return variable;
    IrValue *future = variable->definition->args.items[0];
    return is_held_written(writer, future) || !ir_is_number(variable->type) ? future : variable;
}

const char *owner_of(const IrType *future) {
    return future->linear ? "SEAX_LINEAR" : "SEAX_SHARED";
}

const char *to_word(const Writer *writer, const IrType *type, const char *text) {
    if (type->kind == IR_FLOAT)
        return format_text(writer, "seax_bits_of(%s)", text);
    return ir_is_number(type) ? format_text(writer, "(SeaxWord)%s", text) : text;
}

const char *from_word(const Writer *writer, const IrType *type, const char *word) {
    if (type->kind == IR_FLOAT)
        return format_text(writer, "seax_float_of(%s)", word);
    return ir_is_number(type) ? format_text(writer, "(%s)%s", c_type(type), word) : word;
}

const char *wrapped_bits(Writer *writer, const IrType *future, const char *bits) {
    writer->emitter->uses_collector |= !future->linear;
    return format_text(writer, "seax_wrap_number(%s, %s)", bits, owner_of(future));
}

static const char *as_future(Writer *writer, const IrType *future, const char *text) {
    const IrType *written = future->parts.items[0];
    if (!ir_is_number(written))
        return written->kind == IR_TUPLE ? "SEAX_UNIT" : text;
    return wrapped_bits(writer, future, to_word(writer, written, text));
}

static bool is_call(const IrTerm *op) {
    if (op->symbol || op->variant)
        return true;
    Spelling spelling = SPELLINGS[op->op];
    return spelling.function &&
           (!spelling.function_for_ints_only || op->args.items[0]->type->kind == IR_INT);
}

const char *op_expression(Writer *writer, const IrTerm *op) {
    writer->emitter->uses_collector |= ir_op_info(op->op).allocates;
    if (op->symbol)
        return foreign_call(writer, op);
    if (op->variant)
        return buffer_expression(writer, op);
    Spelling spelling = SPELLINGS[op->op];
    IrValue *const *args = op->args.items;
    if (is_call(op))
        return format_text(writer, "%s(%s)", spelling.function, expression_list(writer, op->args));
    if (args[0]->type->kind == IR_STRING)
        return format_text(writer, "seax_compare_strings(%s) %s 0",
                           expression_list(writer, op->args), spelling.symbol);
    const char *first = operand(writer, args[0]);
    if (op->args.count == 1)
        return format_text(writer, "%s%s", spelling.symbol, first);
    return format_text(writer, "%s %s %s", first, spelling.symbol, operand(writer, args[1]));
}

const char *expression(Writer *writer, IrValue *value) {
    if (value->kind != IR_VARIABLE)
        return constant_expression(writer->emitter, value);
    if (writer->emitter->values[value->id].folded)
        return op_expression(writer, value->definition);
    const char *name = writer->emitter->values[storage_of(writer, value)->id].name;
    return is_held_written(writer, value) ? as_future(writer, value->type, name) : name;
}

const char *operand(Writer *writer, IrValue *value) {
    const char *text = expression(writer, value);
    bool loose =
        writer->emitter->values[value->id].folded ? !is_call(value->definition) : *text == '-';
    return loose ? format_text(writer, "(%s)", text) : text;
}

const char *word_of(Writer *writer, IrValue *value) {
    return to_word(writer, value->type, operand(writer, value));
}

const char *expression_list(Writer *writer, IrValues values) {
    Text list = {.arena = writer->emitter->arena};
    VEC_EACH (value, values)
        text_format(&list, "%s%s", list.length ? ", " : "", expression(writer, *value));
    return text_string(&list);
}

// These go to variadic functions, where a constant must not pass for an `int`.
const char *word_list(Writer *writer, IrValues values) {
    Text list = {.arena = writer->emitter->arena};
    VEC_EACH (value, values) {
        bool bare_constant = (*value)->kind != IR_VARIABLE && !ir_is_number((*value)->type);
        text_format(&list, "%s%s%s", list.length ? ", " : "", bare_constant ? "(SeaxWord)" : "",
                    word_of(writer, *value));
    }
    return text_string(&list);
}
