#include "eval/primitive.h"

#include <math.h>
#include <string.h>

#include "eval/streams.h"
#include "format.h"

// Arithmetic wraps, so it is done without a sign.
static Value integer(uint64_t bits) {
    return (Value){VALUE_INT, .integer = (int64_t)bits};
}

static uint64_t bits(Value value) {
    return (uint64_t)value.integer;
}

static Value real(double number) {
    return (Value){VALUE_FLOAT, .real = number};
}

static Value boolean(bool truth) {
    return (Value){VALUE_BOOL, .boolean = truth};
}

static Value string(String *text) {
    return (Value){VALUE_STRING, .string = text};
}

static Value failure(const CoreTerm *term, String *message) {
    return (Value){VALUE_FAILURE, .failure = {&term->span, message}};
}

static Value fail_with(Heap *heap, const CoreTerm *term, const char *message) {
    return failure(term, heap_string(heap, message, strlen(message)));
}

static Value divide_integers(Heap *heap, const CoreTerm *term, Value a, Value b) {
    bool quotient = term->primitive.op == PRIM_DIVIDE;
    if (b.integer == 0)
        return fail_with(heap, term, "division by zero");
    if (b.integer == -1)
        return integer(quotient ? -bits(a) : 0);
    return integer((uint64_t)(quotient ? a.integer / b.integer : a.integer % b.integer));
}

static Value to_int(Heap *heap, const CoreTerm *term, double number) {
    if (number >= -0x1p63 && number < 0x1p63)
        return integer((uint64_t)(int64_t)number);
    return fail_with(heap, term, "to_int: the float is out of range or not a number");
}

typedef enum { BELOW, SAME, ABOVE, UNORDERED } Order;

#define ORDER(a, b) ((a) < (b) ? BELOW : (a) > (b) ? ABOVE : (a) == (b) ? SAME : UNORDERED)

static Order order_of_strings(const String *a, const String *b) {
    int sign = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
    return sign ? ORDER(sign, 0) : ORDER(a->length, b->length);
}

static Order order(Value a, Value b) {
    if (a.kind == VALUE_STRING)
        return order_of_strings(a.string, b.string);
    if (a.kind == VALUE_FLOAT)
        return ORDER(a.real, b.real);
    return a.kind == VALUE_BOOL ? ORDER(a.boolean, b.boolean) : ORDER(a.integer, b.integer);
}

static Value concatenate(Heap *heap, const String *left, const String *right) {
    String *both = heap_blank_string(heap, left->length + right->length);
    memcpy(both->bytes, left->bytes, left->length);
    memcpy(both->bytes + left->length, right->bytes, right->length);
    return string(both);
}

static Value numeral(Heap *heap, SeaxNumeral digits) {
    return string(heap_string(heap, digits.bytes, digits.length));
}

static Value print(void (*add)(const char *, size_t), const String *text, const char *end) {
    add(text->bytes, text->length);
    add(end, strlen(end));
    return (Value){.kind = VALUE_IO};
}

static Value read_line(Heap *heap, Type *result, uint64_t time) {
    Type *pair = type_unfold(result), *sum = type_unfold(pair->left);
    size_t length;
    const char *line = stdin_line(&length);
    const char *label = line ? "line" : "eof";
    Value payload = line ? string(heap_string(heap, line, length)) : (Value){.kind = VALUE_UNIT};
    Value answer = {VALUE_LABEL, .one.label = label};
    VEC_EACH (choice, sum->choices)
        if (strcmp(choice->label, label) == 0)
            answer.one.payload = heap_written_cell(heap, NULL, choice->type, payload, time);
    Cell *first = heap_written_cell(heap, NULL, sum, answer, time);
    Cell *io = heap_written_cell(heap, NULL, pair->right, (Value){.kind = VALUE_IO}, time);
    return (Value){VALUE_PAIR, .two = {first, io}};
}

Value primitive_apply(Heap *heap, const CoreTerm *term, const Value operands[], uint64_t time) {
    Value a = operands[0], b = operands[1];
    bool floats = a.kind == VALUE_FLOAT;
    switch (term->primitive.op) {
    case PRIM_ADD:
        return floats ? real(a.real + b.real) : integer(bits(a) + bits(b));
    case PRIM_SUBTRACT:
        return floats ? real(a.real - b.real) : integer(bits(a) - bits(b));
    case PRIM_MULTIPLY:
        return floats ? real(a.real * b.real) : integer(bits(a) * bits(b));
    case PRIM_DIVIDE:
    case PRIM_REMAINDER:
        return floats ? real(a.real / b.real) : divide_integers(heap, term, a, b);
    case PRIM_NEGATE:
        return floats ? real(-a.real) : integer(-bits(a));
    case PRIM_EQUAL:
        return boolean(order(a, b) == SAME);
    case PRIM_NOT_EQUAL:
        return boolean(order(a, b) != SAME);
    case PRIM_LESS:
        return boolean(order(a, b) == BELOW);
    case PRIM_LESS_EQUAL:
        return boolean(order(a, b) == BELOW || order(a, b) == SAME);
    case PRIM_GREATER:
        return boolean(order(a, b) == ABOVE);
    case PRIM_GREATER_EQUAL:
        return boolean(order(a, b) == ABOVE || order(a, b) == SAME);
    case PRIM_NOT:
        return boolean(!a.boolean);
    case PRIM_CONCAT:
        return concatenate(heap, a.string, b.string);
    case PRIM_BIT_AND:
        return integer(bits(a) & bits(b));
    case PRIM_BIT_OR:
        return integer(bits(a) | bits(b));
    case PRIM_BIT_XOR:
        return integer(bits(a) ^ bits(b));
    case PRIM_SHIFT_LEFT:
        return integer(bits(a) << bits(b) % 64);
    case PRIM_SHIFT_RIGHT:
        return integer(bits(a) >> bits(b) % 64);
    case PRIM_TO_FLOAT:
        return real((double)a.integer);
    case PRIM_TO_INT:
        return to_int(heap, term, a.real);
    case PRIM_SQRT:
        return real(sqrt(a.real));
    case PRIM_SHOW_INT:
        return numeral(heap, seax_format_int(a.integer));
    case PRIM_SHOW_FLOAT:
        return numeral(heap, seax_format_float(a.real));
    case PRIM_ABORT:
        return failure(term, a.string);
    case PRIM_PRINT:
        return print(stdout_add, b.string, "");
    case PRIM_PRINTLN:
        return print(stdout_add, b.string, "\n");
    case PRIM_EPRINTLN:
        return print(stderr_add, b.string, "\n");
    case PRIM_READ_LINE:
        return read_line(heap, term->type, time);
    }
    exit_with_internal_error("an unknown primitive");
}

const char *primitive_name(Primitive op) {
    static const char *const names[] = {
        [PRIM_ADD] = "+",
        [PRIM_SUBTRACT] = "-",
        [PRIM_MULTIPLY] = "*",
        [PRIM_DIVIDE] = "/",
        [PRIM_NEGATE] = "-",
        [PRIM_EQUAL] = "==",
        [PRIM_NOT_EQUAL] = "!=",
        [PRIM_LESS] = "<",
        [PRIM_LESS_EQUAL] = "<=",
        [PRIM_GREATER] = ">",
        [PRIM_GREATER_EQUAL] = ">=",
        [PRIM_REMAINDER] = "%",
        [PRIM_NOT] = "!",
        [PRIM_CONCAT] = "++",
        [PRIM_BIT_AND] = "bit_and",
        [PRIM_BIT_OR] = "bit_or",
        [PRIM_BIT_XOR] = "bit_xor",
        [PRIM_SHIFT_LEFT] = "shift_left",
        [PRIM_SHIFT_RIGHT] = "shift_right",
        [PRIM_TO_FLOAT] = "to_float",
        [PRIM_TO_INT] = "to_int",
        [PRIM_SQRT] = "sqrt",
        [PRIM_SHOW_INT] = "show_int",
        [PRIM_SHOW_FLOAT] = "show_float",
        [PRIM_ABORT] = "abort",
        [PRIM_PRINT] = "print",
        [PRIM_PRINTLN] = "println",
        [PRIM_EPRINTLN] = "eprintln",
        [PRIM_READ_LINE] = "read_line",
    };
    if (op >= sizeof names / sizeof *names || !names[op])
        exit_with_internal_error("a primitive without a name");
    return names[op];
}
