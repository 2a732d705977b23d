#include "eval/primitive.h"

#include <math.h>
#include <seax/io.h>
#include <seax/services.h>
#include <string.h>

#include "eval/array.h"
#include "eval/extern.h"
#include "eval/fault.h"
#include "eval/services.h"
#include "runtime/text/format.h"

static uint64_t bits(Value value) {
    return (uint64_t)value.integer;
}

static Value divide_integers(Application call, Value a, Value b) {
    bool quotient = call.term->primitive.op == PRIM_DIVIDE;
    if (b.integer == 0)
        return fail_with(call, "division by zero");
    if (b.integer == -1)
        return integer(quotient ? -bits(a) : 0);
    return integer((uint64_t)(quotient ? a.integer / b.integer : a.integer % b.integer));
}

static Value to_int(Application call, double number) {
    if (number >= -0x1p63 && number < 0x1p63)
        return integer((uint64_t)(int64_t)number);
    return fail_with(call, "to_int: the float is out of range or not a number");
}

typedef enum { BELOW, SAME, ABOVE, UNORDERED } Order;

#define ORDER(a, b) ((a) < (b) ? BELOW : (a) > (b) ? ABOVE : (a) == (b) ? SAME : UNORDERED)

static Order order_of_strings(SeaxString a, SeaxString b) {
    int sign = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
    return sign ? ORDER(sign, 0) : ORDER(a.length, b.length);
}

static Order order(Value a, Value b) {
    if (a.kind == VALUE_STRING)
        return order_of_strings(a.string->text, b.string->text);
    if (a.kind == VALUE_FLOAT)
        return ORDER(a.real, b.real);
    return a.kind == VALUE_BOOL ? ORDER(a.boolean, b.boolean) : ORDER(a.integer, b.integer);
}

static Value numeral(Heap *heap, SeaxNumeral digits) {
    return string(heap_string(heap, digits.bytes, digits.length));
}

static Value print(void (*printer)(SeaxWord), const String *text) {
    printer(string_for_runtime(text));
    return (Value){.kind = VALUE_IO};
}

// The schedule has waited until the input is ready.
static Value read_line(Application call) {
    bool ended = seax_file_ended(SEAX_STANDARD_INPUT);
    const char *label = ended ? "eof" : "line";
    Value payload = ended ? (Value){.kind = VALUE_UNIT}
                          : string(string_from_runtime(seax_file_line(SEAX_STANDARD_INPUT)));
    Value answer = {VALUE_LABEL, .one.label = label};
    VEC_EACH (choice, type_of_first(call)->choices)
        if (strcmp(choice->label, label) == 0)
            answer.one.payload = part_of_result(call, choice->type, payload);
    return pair(call, answer, (Value){.kind = VALUE_IO});
}

Value primitive_apply(Application call) {
    Heap *heap = call.heap;
    Value a = call.operands[0], b = call.operands[1];
    bool floats = a.kind == VALUE_FLOAT;
    switch (call.term->primitive.op) {
    case PRIM_ADD:
        return floats ? real(a.real + b.real) : integer(bits(a) + bits(b));
    case PRIM_SUBTRACT:
        return floats ? real(a.real - b.real) : integer(bits(a) - bits(b));
    case PRIM_MULTIPLY:
        return floats ? real(a.real * b.real) : integer(bits(a) * bits(b));
    case PRIM_DIVIDE:
    case PRIM_REMAINDER:
        return floats ? real(a.real / b.real) : divide_integers(call, a, b);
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
        return string(heap_joined_string(heap, a.string, b.string->text));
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
        return to_int(call, a.real);
    case PRIM_TO_BYTE:
        return integer((uint64_t)seax_to_byte(a.integer));
    case PRIM_TO_INT32:
        return integer((uint64_t)seax_to_int32(a.integer));
    case PRIM_TO_FLOAT32:
        return real(seax_to_float32(a.real));
    case PRIM_SQRT:
        return real(sqrt(a.real));
    case PRIM_SHOW_INT:
        return numeral(heap, seax_format_int(a.integer));
    case PRIM_SHOW_FLOAT:
        return numeral(heap, seax_format_float(a.real));
    case PRIM_ABORT:
        return failure(call, a.string);
    case PRIM_PRINT:
        return print(seax_print, b.string);
    case PRIM_PRINTLN:
        return print(seax_println, b.string);
    case PRIM_EPRINTLN:
        return print(seax_eprintln, b.string);
    case PRIM_READ_LINE:
        return read_line(call);
    case PRIM_AWAIT_INPUT:
        return a;
    case PRIM_DEBUG_LINE:
        print(seax_eprintln, a.string);
        return (Value){.kind = VALUE_UNIT};
    case PRIM_WAS_STOPPED: // so that a loop shows all its parallelism
        return boolean(true);
    case PRIM_EXTERN:
        return extern_call(call);
    case PRIM_ARRAY_NEW:
        return array_new(call);
    case PRIM_ARRAY_BLANK:
        return array_blank(call);
    case PRIM_ARRAY_LENGTH:
        return pair(call, integer(a.piece.length), a);
    case PRIM_ARRAY_GET:
        return array_get(call);
    case PRIM_ARRAY_SET:
        return array_set(call);
    case PRIM_ARRAY_SWAP:
        return array_swap(call);
    case PRIM_ARRAY_SPLIT:
        return array_split(call);
    case PRIM_ARRAY_JOIN:
        return array_join(call);
    case PRIM_ARRAY_TWIN:
        return pair(call, a, a);
    case PRIM_ARRAY_UNTWIN:
    case PRIM_ARRAY_FREEZE:
    case PRIM_ARRAY_OPEN:
        return a;
    case PRIM_ARRAY_FREE:
    case PRIM_ARRAY_CLOSE:
        return (Value){.kind = VALUE_UNIT};
    case PRIM_ARRAY_SIZE:
        return integer(a.piece.length);
    case PRIM_ARRAY_AT:
        return array_at(call);
    case PRIM_ARRAY_SLICE:
        return array_slice(call);
    case PRIM_ARRAY_RECYCLE:
        return array_recycle(call);
    case PRIM_ARRAY_LEND:
        return pair(call, a, a);
    case PRIM_ARRAY_IS_PLAIN:
        return boolean(false); // any element may hold a future here
    case PRIM_WITHIN:
        return index_within(call);
    case PRIM_SHOW:
    case PRIM_COMPARE:
    case PRIM_HASH:
    case PRIM_MAP_SLICES:
    case PRIM_DEBUG:
        break; // specialised away
    }
    exit_with_internal_error("an unknown primitive");
}

const char *primitive_name(const CoreTerm *term) {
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
        [PRIM_TO_BYTE] = "to_byte",
        [PRIM_TO_INT32] = "to_int32",
        [PRIM_TO_FLOAT32] = "to_float32",
        [PRIM_SQRT] = "sqrt",
        [PRIM_SHOW_INT] = "show_int",
        [PRIM_SHOW_FLOAT] = "show_float",
        [PRIM_ABORT] = "abort",
        [PRIM_PRINT] = "print",
        [PRIM_PRINTLN] = "println",
        [PRIM_EPRINTLN] = "eprintln",
        [PRIM_READ_LINE] = "read_line",
        [PRIM_AWAIT_INPUT] = "await_input",
        [PRIM_DEBUG_LINE] = "debug",
        [PRIM_WAS_STOPPED] = "was_stopped",
        [PRIM_ARRAY_NEW] = "new",
        [PRIM_ARRAY_BLANK] = "blank",
        [PRIM_ARRAY_LENGTH] = "length",
        [PRIM_ARRAY_GET] = "get",
        [PRIM_ARRAY_SET] = "set",
        [PRIM_ARRAY_SWAP] = "swap",
        [PRIM_ARRAY_SPLIT] = "split",
        [PRIM_ARRAY_JOIN] = "join",
        [PRIM_ARRAY_TWIN] = "twin",
        [PRIM_ARRAY_UNTWIN] = "untwin",
        [PRIM_ARRAY_FREEZE] = "freeze",
        [PRIM_ARRAY_FREE] = "free",
        [PRIM_ARRAY_SIZE] = "size",
        [PRIM_ARRAY_AT] = "at",
        [PRIM_ARRAY_SLICE] = "slice",
        [PRIM_ARRAY_RECYCLE] = "recycle",
        [PRIM_ARRAY_LEND] = "lend",
        [PRIM_ARRAY_OPEN] = "open",
        [PRIM_ARRAY_CLOSE] = "close",
        [PRIM_ARRAY_IS_PLAIN] = "is_plain",
        [PRIM_WITHIN] = "within",
    };
    Primitive op = term->primitive.op;
    if (op == PRIM_EXTERN)
        return term->primitive.symbol;
    if (op >= sizeof names / sizeof *names || !names[op])
        exit_with_internal_error("a primitive without a name");
    return names[op];
}
