#include "eval/array.h"

#include "eval/fault.h"
#include "runtime/text/format.h"
#include "support/text.h"

static Value *place(Value array, size_t index) {
    return &array.piece.buffer->elements[array.piece.start + index];
}

Value array_element(Value array, size_t index) {
    Value element = *place(array, index);
    if (element.kind == VALUE_BLANK)
        exit_with_internal_error("an element of an array is read before it is set");
    return element;
}

Value array_piece(Value array, size_t from, size_t to) {
    array.piece.start += (uint32_t)from;
    array.piece.length = (uint32_t)(to - from);
    return array;
}

// Puts the numbers in for the `%` of a message of check/primitive.h.
static Value fail_on(Application call, const char *message, const int64_t numbers[]) {
    Text text = {.arena = arena_new()};
    for (; *message; message++) {
        if (*message == '%')
            text_add(&text, seax_format_int(*numbers++).bytes);
        else
            text_add_bytes(&text, message, 1);
    }
    Value failed = fail_with(call, text_string(&text));
    arena_free(text.arena);
    return failed;
}

static bool has_index(Value array, int64_t index) {
    return index >= 0 && index < array.piece.length;
}

static Value fail_on_index(Application call, int64_t index) {
    return fail_on(call, FAILURE_INDEX, (int64_t[]){index, call.operands[0].piece.length});
}

Value index_within(Application call) {
    int64_t index = call.operands[0].integer, limit = call.operands[1].integer;
    if ((uint64_t)index < (uint64_t)limit)
        return call.operands[0];
    SeaxString message = call.operands[2].string->text;
    char *ended = heap_scratch(call.heap, message.length + 1);
    memcpy(ended, message.bytes, message.length);
    ended[message.length] = '\0';
    return fail_on(call, ended, (int64_t[]){index, limit});
}

static Value filled_with(Application call, Value element) {
    int64_t length = call.operands[0].integer;
    if (length < 0)
        return fail_on(call, FAILURE_LENGTH, &length);
    Buffer *buffer = heap_buffer(call.heap, (size_t)length, element);
    return (Value){VALUE_ARRAY, .piece = {buffer, 0, (uint32_t)length}};
}

Value array_new(Application call) {
    return filled_with(call, call.operands[1]);
}

Value array_blank(Application call) {
    return filled_with(call, (Value){.kind = VALUE_BLANK});
}

Value array_at(Application call) {
    Value array = call.operands[0];
    int64_t index = call.operands[1].integer;
    return has_index(array, index) ? array_element(array, index) : fail_on_index(call, index);
}

Value array_get(Application call) {
    Value element = array_at(call);
    if (element.kind == VALUE_FAILURE)
        return element;
    Cell *cell = part_of_result(call, type_of_first(call)->right, element);
    return pair(call, (Value){VALUE_SHIFT, .one.payload = cell}, call.operands[0]);
}

Value array_set(Application call) {
    Value array = call.operands[0];
    int64_t index = call.operands[1].integer;
    if (!has_index(array, index))
        return fail_on_index(call, index);
    *place(array, index) = call.operands[2];
    return array;
}

Value array_swap(Application call) {
    Value array = call.operands[0];
    int64_t i = call.operands[1].integer, j = call.operands[2].integer;
    if (!has_index(array, i) || !has_index(array, j))
        return fail_on_index(call, has_index(array, i) ? j : i);
    Value first = array_element(array, i);
    *place(array, i) = array_element(array, j);
    *place(array, j) = first;
    return array;
}

Value array_split(Application call) {
    Value array = call.operands[0];
    int64_t middle = call.operands[1].integer, length = array.piece.length;
    if (middle < 0 || middle > length)
        return fail_on(call, FAILURE_SPLIT, (int64_t[]){middle, length});
    return pair(call, array_piece(array, 0, middle), array_piece(array, middle, length));
}

Value array_join(Application call) {
    Value left = call.operands[0], right = call.operands[1];
    if (left.piece.buffer != right.piece.buffer ||
        left.piece.start + left.piece.length != right.piece.start)
        return fail_with(call, FAILURE_JOIN);
    left.piece.length += right.piece.length;
    return left;
}

Value array_slice(Application call) {
    Value array = call.operands[0];
    int64_t from = call.operands[1].integer, to = call.operands[2].integer;
    if (from < 0 || from > to || to > array.piece.length)
        return fail_on(call, FAILURE_SLICE, (int64_t[]){from, to, array.piece.length});
    return array_piece(array, from, to);
}

// Nothing here knows of owners, so the blank array is always a new one.
Value array_recycle(Application call) {
    Value source = call.operands[0];
    Buffer *buffer = heap_buffer(call.heap, source.piece.length, (Value){.kind = VALUE_BLANK});
    Value blank = {VALUE_ARRAY, .piece = {buffer, 0, source.piece.length}};
    const Type *arrays = type_unfold(type_unfold(call.term->type)->right);
    Value both = {VALUE_PAIR, .two = {part_of_result(call, arrays->left, source),
                                      part_of_result(call, arrays->right, blank)}};
    return pair(call, boolean(false), both);
}
