#include "ir/print.h"

#include <inttypes.h>

static const char *const KIND_NAMES[] = {
    [IR_PACK] = "pack",     [IR_UNPACK] = "unpack", [IR_CONSTRUCT] = "construct",
    [IR_REUSE] = "reuse",   [IR_FREE] = "free",     [IR_WRAP] = "wrap",
    [IR_LINK] = "link",     [IR_CHECK] = "check",   [IR_AWAIT] = "await",
    [IR_INPUT] = "input",   [IR_POLL] = "poll",     [IR_CALL] = "call",
    [IR_INVOKE] = "invoke", [IR_FORK] = "fork",     [IR_DELAY] = "delay",
    [IR_JOIN] = "join",     [IR_IF] = "if",         [IR_MATCH] = "match",
    [IR_JUMP] = "jump",     [IR_RETURN] = "return", [IR_FAIL] = "fail",
    [IR_STORE] = "store",   [IR_LOAD] = "load",
};

static const char *const TYPE_NAMES[] = {
    [IR_INT] = "int",       [IR_FLOAT] = "float", [IR_BOOL] = "bool", [IR_STRING] = "string",
    [IR_BUFFER] = "buffer", [IR_TUPLE] = "",      [IR_DATA] = "data", [IR_FUTURE] = "future",
};

typedef struct {
    Text *out;
    Table join_numbers;
} Printer;

static void print_types(Text *out, IrTypes types);

static void print_type(Text *out, const IrType *type) {
    text_format(out, "%s%s", type->linear ? "!" : "", TYPE_NAMES[type->kind]);
    if (type->kind == IR_TUPLE || type->kind == IR_FUTURE)
        print_types(out, type->parts);
}

static void print_types(Text *out, IrTypes types) {
    text_add(out, "(");
    VEC_EACH (type, types) {
        text_add(out, type == types.items ? "" : ", ");
        print_type(out, *type);
    }
    text_add(out, ")");
}

static void print_string(Text *out, const char *bytes, size_t length) {
    text_add(out, "\"");
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        bool plain = byte >= ' ' && byte != '"' && byte != '\\' && byte != 0x7f;
        text_format(out, plain ? "%c" : "\\u{%x}", byte);
    }
    text_add(out, "\"");
}

static void print_literal(Text *out, const IrType *type, CoreLiteral literal) {
    IrTypeKind kind = type->kind == IR_FUTURE ? type->parts.items[0]->kind : type->kind;
    if (kind == IR_INT)
        text_format(out, "%" PRId64, literal.integer);
    else if (kind == IR_FLOAT)
        text_format(out, "%#.17g", literal.real);
    else if (kind == IR_BOOL)
        text_add(out, literal.boolean ? "true" : "false");
    else if (kind == IR_STRING)
        print_string(out, literal.string.bytes, literal.string.length);
    else
        text_add(out, "()");
}

static void print_values(Text *out, IrValues values, bool with_types);

static void print_value(Text *out, const IrValue *value) {
    switch (value->kind) {
    case IR_VARIABLE:
        text_format(out, "%s.%" PRIu32, value->name ? value->name : "t", value->id);
        break;
    case IR_LITERAL:
        print_literal(out, value->type, value->literal);
        break;
    case IR_STATIC:
        text_format(out, "'%s", value->variant->name);
        if (value->fields.count)
            print_values(out, value->fields, false);
        break;
    case IR_UNCHANGED:
        text_add(out, "_");
        break;
    }
}

static void print_values(Text *out, IrValues values, bool with_types) {
    text_add(out, "(");
    VEC_EACH (value, values) {
        text_add(out, value == values.items ? "" : ", ");
        print_value(out, *value);
        if (with_types) {
            text_add(out, (*value)->maybe_future ? " : ?" : " : ");
            print_type(out, (*value)->type);
        }
    }
    text_add(out, ")");
}

static size_t join_number(Printer *printer, const IrTerm *join) {
    Arena *arena = printer->out->arena;
    void **slot = table_slot(arena, &printer->join_numbers, &join, sizeof join);
    if (!*slot)
        *slot = NEW(arena, size_t, printer->join_numbers.count);
    return *(size_t *)*slot;
}

static void print_head(Printer *printer, const IrTerm *term) {
    Text *out = printer->out;
    if (term->defs.count) {
        print_values(out, term->defs, true);
        text_add(out, " = ");
    }
    text_add(out, term->kind == IR_OP ? ir_op_info(term->op).name : KIND_NAMES[term->kind]);
    if (term->callee)
        text_format(out, " %s.%" PRIu32, term->callee->name, term->callee->id);
    if (term->variant)
        text_format(out, " '%s", term->variant->name);
    if (term->kind == IR_LINK || term->kind == IR_STORE || term->kind == IR_LOAD)
        text_format(out, ".%" PRIu32, term->field);
    if (term->kind == IR_JOIN || term->kind == IR_JUMP)
        text_format(out, " k%zu",
                    join_number(printer, term->kind == IR_JOIN ? term : term->target));
    if (term->args.count)
        print_values(out, term->args, false);
    text_add(out, "\n");
}

static void print_chain(Printer *printer, const IrTerm *term, int indent) {
    Text *out = printer->out;
    for (; term; term = term->next) {
        text_format(out, "%*s", indent, "");
        print_head(printer, term);
        VEC_EACH (arm, term->arms) {
            text_format(out, "%*s|", indent, "");
            if (arm->variant)
                text_format(out, " '%s", arm->variant->name);
            if (arm->defs.count)
                print_values(out, arm->defs, true);
            text_add(out, "\n");
            print_chain(printer, arm->body, indent + 2);
        }
    }
}

void ir_print_function(const IrFunction *function, Text *out) {
    text_format(out, "function %s.%" PRIu32, function->name, function->id);
    print_values(out, function->params, true);
    text_add(out, " : ");
    print_types(out, function->results);
    text_add(out, "\n");
    print_chain(&(Printer){.out = out}, function->body, 2);
}

void ir_print_program(const IrProgram *program, Text *out) {
    VEC_EACH (function, program->functions) {
        text_add(out, function == program->functions.items ? "" : "\n");
        ir_print_function(*function, out);
    }
}
