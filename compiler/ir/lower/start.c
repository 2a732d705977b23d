// The function that runs the entry and prints its result. Printing is ordinary IR, made from the
// result's type, so it waits for futures, frees linear cells and recurses like any process.
#include "check/types/record.h"
#include "ir/lower/cursor.h"

// A printer takes a value and the number of `)` that follow it, so that printing the last part of a
// value is a tail call, and a list of any length needs no frames.
typedef struct {
    Type *type;
    bool bare; // a pair, without parentheses of its own; or an array, without its `[`
    IrFunction *function;
} Printer;

typedef struct {
    Lowering *lowering;
    IrProgram *program;
    Table known;
    VEC(Printer) printers;
} Printing;

static IrFunction *printer_for(Printing *printing, Type *type, bool bare) {
    IrProgram *program = printing->program;
    type = type_unfold(type);
    uintptr_t key[] = {(uintptr_t)type, bare};
    void **slot = table_slot(program->arena, &printing->known, key, sizeof key);
    if (*slot)
        return *slot;
    IrFunction *function = *slot = ir_function_new(program, "print_result");
    IrValue *value = lower_address(printing->lowering, type, "value");
    IrValue *closers = ir_variable(program, ir_scalar_type(&program->types, IR_INT), "closers");
    function->params = IR_VALUES(program, value, closers);
    VEC_PUSH(program->arena, printing->printers, (Printer){type, bare, function});
    return function;
}

static void perform(Printing *printing, IrOp op, IrValue *operand) {
    lower_op(printing->lowering, op, NULL, IR_VALUES(printing->program, operand));
}

static void print_text(Printing *printing, const char *text) {
    perform(printing, OP_PRINT, ir_string(printing->program, text));
}

static bool is_pair(Type *type) {
    return type_unfold(type)->kind == TYPE_PAIR;
}

static void print_value(Printing *printing, Type *type, bool bare, IrValue *value,
                        IrValue *closers) {
    lower_call(printing->lowering, printer_for(printing, type, bare),
               IR_VALUES(printing->program, value, closers));
}

static void finish(Printing *printing) {
    ir_append(&printing->lowering->at, IR_RETURN, IR_NONE, IR_NONE);
}

static void close_and_finish(Printing *printing, IrValue *closers) {
    perform(printing, OP_PRINT_CLOSERS, closers);
    finish(printing);
}

static void print_in_parentheses(Printing *printing, const char *opening, Type *type,
                                 IrValue *value, IrValue *closers) {
    IrValue *one = ir_int(printing->program, 1);
    print_text(printing, arena_format(printing->program->arena, "%s(", opening));
    IrValue *more = lower_op(printing->lowering, OP_ADD, closers->type,
                             IR_VALUES(printing->program, closers, one));
    print_value(printing, type, is_pair(type), value, more);
    finish(printing);
}

// A unit payload is left out, but the result is not complete until it is written.
static void print_payload(Printing *printing, const char *opening, const char *if_unit, Type *type,
                          IrValue *payload, IrValue *closers) {
    if (type_unfold(type)->kind != TYPE_UNIT) {
        print_in_parentheses(printing, opening, type, payload, closers);
        return;
    }
    print_text(printing, if_unit);
    lower_await(printing->lowering, payload);
    close_and_finish(printing, closers);
}

// The last field is no tail call, since what follows it is not a `)`.
static void print_record(Printing *printing, Type *type, IrValue *value, IrValue *closers) {
    Lowering *lowering = printing->lowering;
    IrProgram *program = printing->program;
    Choice only = type->choices.items[0];
    Type *tuple = only.type;
    IrValue *rest = lower_address(lowering, tuple, NULL);
    lower_unpack(lowering, type, value, IR_VALUES(program, rest));
    for (const char *name = only.label + 1; name; name = next_field_name(name)) {
        print_text(printing,
                   arena_format(program->arena, "%s%.*s = ", name == only.label + 1 ? "{" : ", ",
                                field_name_length(name), name));
        Type *field_type = tuple;
        IrValue *field = rest;
        if (next_field_name(name)) {
            Type *pair = type_unfold(tuple);
            IrValue *written = lower_await(lowering, rest);
            field_type = pair->left;
            tuple = pair->right;
            field = lower_address(lowering, field_type, NULL);
            rest = lower_address(lowering, tuple, NULL);
            lower_unpack(lowering, pair, written, IR_VALUES(program, field, rest));
        }
        print_value(printing, field_type, false, field, ir_int(program, 0));
    }
    print_text(printing, "}");
    close_and_finish(printing, closers);
}

static void print_sum(Printing *printing, Type *type, IrValue *value, IrValue *closers) {
    Lowering *lowering = printing->lowering;
    IrProgram *program = printing->program;
    IrTerm *match = ir_append(&lowering->at, IR_MATCH, IR_NONE, IR_VALUES(program, value));
    VEC_EACH (choice, type->choices) {
        IrValue *payload = lower_address(lowering, choice->type, "payload");
        IrVariant *label = lower_label(lowering, choice->label, value->type, payload->type);
        lowering->at = ir_add_case(program, match, label, IR_VALUES(program, payload));
        const char *text = arena_format(program->arena, "'%s", choice->label);
        print_payload(printing, text, text, choice->type, payload, closers);
    }
}

static void print_bare_pair(Printing *printing, Type *type, IrValue *value, IrValue *closers) {
    IrValue *first = lower_address(printing->lowering, type->left, "first");
    IrValue *second = lower_address(printing->lowering, type->right, "second");
    lower_unpack(printing->lowering, type, value, IR_VALUES(printing->program, first, second));
    print_value(printing, type->left, false, first, ir_int(printing->program, 0));
    print_text(printing, ", ");
    print_value(printing, type->right, is_pair(type->right), second, closers);
    finish(printing);
}

static void print_shift(Printing *printing, Type *type, IrValue *value, IrValue *closers) {
    IrValue *payload = lower_address(printing->lowering, type->right, "payload");
    lower_unpack(printing->lowering, type, value, IR_VALUES(printing->program, payload));
    print_payload(printing, "shift", "shift()", type->right, payload, closers);
}

static void print_bool(Printing *printing, IrValue *value, IrValue *closers) {
    IrProgram *program = printing->program;
    IrTerm *branch = ir_append(&printing->lowering->at, IR_IF, IR_NONE, IR_VALUES(program, value));
    for (int i = 0; i < 2; i++) {
        printing->lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
        print_text(printing, i == 0 ? "true" : "false");
        close_and_finish(printing, closers);
    }
}

// A bare array is what is left of one: each of its elements has a comma in front.
static void print_array(Printing *printing, Printer printer, IrValue *value, IrValue *closers) {
    Lowering *lowering = printing->lowering;
    IrProgram *program = printing->program;
    IrValue *zero = ir_int(program, 0), *one = ir_int(program, 1);
    View view = lower_open_view(lowering, printer.type, value);
    IrValue *empty = lower_test(lowering, OP_EQUAL, IR_VALUES(program, view.length, zero));
    IrTerm *branch = ir_append(&lowering->at, IR_IF, IR_NONE, IR_VALUES(program, empty));

    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    print_text(printing, printer.bare ? "]" : "[]");
    close_and_finish(printing, closers);

    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    print_text(printing, printer.bare ? ", " : "[");
    print_value(printing, printer.type->right, false, lower_element(lowering, OP_GET, view, zero),
                zero);
    IrValue *start = lower_op(lowering, OP_ADD, one->type, IR_VALUES(program, view.start, one));
    IrValue *length =
        lower_op(lowering, OP_SUBTRACT, one->type, IR_VALUES(program, view.length, one));
    print_value(printing, printer.type, true,
                lower_make_view(lowering, printer.type, view.buffer, start, length), closers);
    finish(printing);
}

static void define_printer(Printing *printing, Printer printer) {
    printing->lowering->at.end = &printer.function->body;
    IrValue *value = lower_await(printing->lowering, printer.function->params.items[0]);
    IrValue *closers = printer.function->params.items[1];
    switch (printer.type->kind) {
    case TYPE_BOOL:
        print_bool(printing, value, closers);
        return;
    case TYPE_SUM:
        (has_record_label(printer.type) ? print_record : print_sum)(printing, printer.type, value,
                                                                    closers);
        return;
    case TYPE_PAIR:
        if (printer.bare)
            print_bare_pair(printing, printer.type, value, closers);
        else
            print_in_parentheses(printing, "", printer.type, value, closers);
        return;
    case TYPE_DOWN:
        print_shift(printing, printer.type, value, closers);
        return;
    case TYPE_ARRAY:
    case TYPE_FROZEN:
        print_array(printing, printer, value, closers);
        return;
    case TYPE_INT:
        perform(printing, OP_PRINT_INT, value);
        break;
    case TYPE_FLOAT:
        perform(printing, OP_PRINT_FLOAT, value);
        break;
    case TYPE_STRING:
        perform(printing, OP_PRINT_QUOTED, value);
        break;
    case TYPE_UNIT:
        print_text(printing, "()");
        break;
    case TYPE_WITH:
    case TYPE_FUNCTION:
    case TYPE_UP:
        print_text(printing, "<cont>");
        if (value->type->linear)
            ir_append(&printing->lowering->at, IR_DROP, IR_NONE,
                      IR_VALUES(printing->program, value));
        break;
    case TYPE_IO: // without an `io` parameter, nothing can write one
    case TYPE_NAME:
    case TYPE_PARAMETER:
        break;
    }
    close_and_finish(printing, closers);
}

static IrValues entry_arguments(Lowering *lowering, const CoreProc *entry) {
    IrProgram *program = lowering->program;
    IrValues args = {0};
    VEC_EACH (param, entry->params) {
        IrValue *arg;
        if (type_unfold((*param)->type)->kind == TYPE_IO) {
            program->has_io = true;
            arg = lower_pack(lowering, (*param)->type, IR_NONE);
        } else {
            arg = ir_variable(program, ir_erase(&lowering->eraser, (*param)->type), (*param)->name);
            VEC_PUSH(program->arena, program->start->params, arg);
        }
        VEC_PUSH(program->arena, args, arg);
    }
    return args;
}

void lower_start(Lowering *lowering, const CoreProc *entry, IrFunction *function) {
    IrProgram *program = lowering->program;
    Printing printing = {.lowering = lowering, .program = program};
    program->span = (Span){0};
    program->start = ir_function_new(program, "start");
    lowering->at.end = &program->start->body;
    IrValue *result = lower_call(lowering, function, entry_arguments(lowering, entry));
    if (result->type->kind == IR_STRING) {
        perform(&printing, OP_PRINTLN, result);
    } else if (!program->has_io) {
        print_value(&printing, entry->result, false, result, ir_int(program, 0));
        print_text(&printing, "\n");
    }
    finish(&printing);
    for (size_t i = 0; i < printing.printers.count; i++)
        define_printer(&printing, printing.printers.items[i]);
}
