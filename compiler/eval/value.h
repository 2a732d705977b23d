// Making the values that primitives write.
#ifndef SEAX_EVAL_VALUE_H
#define SEAX_EVAL_VALUE_H

#include "eval/heap.h"

// One application of a primitive, to operands that have been read.
typedef struct {
    Heap *heap;
    const CoreTerm *term;
    const Value *operands;
    uint64_t time; // at which the cells that are parts of its result are written
} Application;

// Arithmetic wraps, so it is done without a sign.
static inline Value integer(uint64_t bits) {
    return (Value){VALUE_INT, .integer = (int64_t)bits};
}

static inline Value real(double number) {
    return (Value){VALUE_FLOAT, .real = number};
}

static inline Value boolean(bool truth) {
    return (Value){VALUE_BOOL, .boolean = truth};
}

static inline Value string(String *text) {
    return (Value){VALUE_STRING, .string = text};
}

static inline Value failure(Application call, String *message) {
    return (Value){VALUE_FAILURE, .failure = {&call.term->span, message}};
}

static inline Value fail_with(Application call, const char *message) {
    return failure(call, heap_string(call.heap, message, strlen(message)));
}

static inline Cell *part_of_result(Application call, const Type *type, Value value) {
    return heap_written_cell(call.heap, NULL, type, value, call.time);
}

// For a term whose type is a pair.
static inline Type *type_of_first(Application call) {
    return type_unfold(type_unfold(call.term->type)->left);
}

static inline Value pair(Application call, Value first, Value second) {
    Cell *left = part_of_result(call, type_of_first(call), first);
    Cell *right = part_of_result(call, type_unfold(call.term->type)->right, second);
    return (Value){VALUE_PAIR, .two = {left, right}};
}

#endif
