#include "eval/extern.h"

#include <ffi.h>
#include <seax/foreign.h>

#include "eval/array.h"
#include "eval/fault.h"
#include "eval/services.h"
#include "runtime/io/output.h"

// A scalar, or the address of some, as C has it.
typedef union {
    int64_t integer;
    double real;
    bool boolean;
    uint8_t byte;
    int32_t int32;
    float float32;
    const void *address;
    SeaxWord string; // the runtime's
    ffi_arg widened; // how libffi returns a bool
} Word;

typedef struct {
    Application call;
    bool is_service; // so its strings are the runtime's, and not ended by a zero
    ffi_type **types;
    Word *words;
    void **addresses;
    unsigned count;
} Arguments;

static ffi_type *c_type(TypeKind kind) {
    if (kind == TYPE_INT)
        return &ffi_type_sint64;
    if (kind == TYPE_FLOAT)
        return &ffi_type_double;
    if (kind == TYPE_BOOL)
        return &ffi_type_uint8;
    return kind == TYPE_IO ? &ffi_type_void : &ffi_type_pointer;
}

static Word word_of(const Arguments *arguments, Value scalar) {
    if (scalar.kind == VALUE_INT)
        return (Word){.integer = scalar.integer};
    if (scalar.kind == VALUE_FLOAT)
        return (Word){.real = scalar.real};
    if (scalar.kind == VALUE_BOOL)
        return (Word){.boolean = scalar.boolean};
    if (arguments->is_service)
        return (Word){.string = string_for_runtime(scalar.string)};
    SeaxString text = scalar.string->text;
    char *copy = heap_scratch(arguments->call.heap, text.length + 1);
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    return (Word){.address = copy};
}

static Word narrowed(Word word, Narrowing narrowing) {
    if (narrowing == NARROW_BYTE)
        return (Word){.byte = (uint8_t)word.integer};
    if (narrowing == NARROW_INT32)
        return (Word){.int32 = (int32_t)word.integer};
    return narrowing == NARROW_FLOAT32 ? (Word){.float32 = (float)word.real} : word;
}

static Word copy_of_elements(const Arguments *arguments, Value array, const Type *element) {
    size_t size =
        element->narrowing ? number_bytes(element->narrowing) : c_type(element->kind)->size;
    char *copy = heap_scratch(arguments->call.heap, size * array.piece.length);
    for (size_t i = 0; i < array.piece.length; i++) {
        Word word = narrowed(word_of(arguments, array_element(array, i)), element->narrowing);
        memcpy(copy + size * i, &word, size);
    }
    return (Word){.address = copy};
}

static void add_word(Arguments *arguments, TypeKind kind, Word word) {
    unsigned index = arguments->count++;
    arguments->types[index] = c_type(kind);
    arguments->words[index] = word;
    arguments->addresses[index] = &arguments->words[index];
}

static void add_operand(Arguments *arguments, Type *type, Value operand) {
    if (type->kind == TYPE_FROZEN) {
        add_word(arguments, type->kind, copy_of_elements(arguments, operand, type->right));
        add_word(arguments, TYPE_INT, (Word){.integer = operand.piece.length});
    } else if (operand.kind != VALUE_IO) {
        add_word(arguments, type->kind, word_of(arguments, operand));
    }
}

static Arguments arguments_of(Application call) {
    CoreVars vars = call.term->primitive.args;
    size_t most = 2 * vars.count;
    Arguments arguments = {call, is_service(call.term->primitive.symbol),
                           .types = heap_scratch(call.heap, most * sizeof(ffi_type *)),
                           .words = heap_scratch(call.heap, most * sizeof(Word)),
                           .addresses = heap_scratch(call.heap, most * sizeof(void *))};
    for (size_t i = 0; i < vars.count; i++)
        add_operand(&arguments, type_unfold(vars.items[i]->type), call.operands[i]);
    return arguments;
}

static Value value_of(const Arguments *arguments, TypeKind kind, Word word) {
    if (kind == TYPE_INT)
        return integer((uint64_t)word.integer);
    if (kind == TYPE_FLOAT)
        return real(word.real);
    if (kind == TYPE_BOOL)
        return boolean((uint8_t)word.widened);
    if (kind == TYPE_IO)
        return (Value){.kind = VALUE_IO};
    if (arguments->is_service)
        return string(string_from_runtime(word.string));
    const char *text = word.address ? word.address : "";
    return string(heap_string(arguments->call.heap, text, strlen(text)));
}

static Word invoke(const Arguments *arguments, TypeKind result) {
    Application call = arguments->call;
    const CFunction *function = table_get_name(&call.heap->functions, call.term->primitive.symbol);
    ffi_cif interface;
    if (!function || ffi_prep_cif(&interface, FFI_DEFAULT_ABI, arguments->count, c_type(result),
                                  arguments->types) != FFI_OK)
        exit_with_internal_error("an extern cannot be called");
    Word word = {0};
    ffi_call(&interface, *function, &word, arguments->addresses);
    return word;
}

Value extern_call(Application call) {
    TypeKind whole = type_unfold(call.term->type)->kind;
    TypeKind result = whole == TYPE_PAIR ? type_of_first(call)->kind : whole;
    Arguments arguments = arguments_of(call);
    bool has_effects = !arguments.is_service && (whole == TYPE_PAIR || whole == TYPE_IO);
    if (has_effects) {
        seax_lend_output();
        seax_before_extern();
    }
    Word word = invoke(&arguments, result);
    if (has_effects)
        seax_after_extern();
    Value value = value_of(&arguments, result, word);
    return whole == TYPE_PAIR ? pair(call, value, (Value){.kind = VALUE_IO}) : value;
}
