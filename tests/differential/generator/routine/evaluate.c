// What a routine means, as in any imperative language: operands run in the order of the text, a
// store changes its array in place, and `?` returns early.
#include "routine.h"

// After an exit, the rest of the process runs on without effect, and its value is ignored.
typedef struct {
    bool has_exited;
    uint64_t failure; // as `settle` gives it
} Run;

static uint64_t evaluate(Run *run, Node *node);

static uint64_t operand(Run *run, const Node *node, size_t index) {
    return run->has_exited ? 0 : evaluate(run, node->operands[index]);
}

static uint64_t risk(Run *run, uint64_t number) {
    if (!run->has_exited && (number % 16 == 7 || number % 16 == 11))
        *run = (Run){true, number % 16 == 7 ? number * 3 + 1000 : 77};
    return number;
}

uint64_t evaluate_routine(Node *routine, uint64_t argument) {
    Run run = {0};
    routine->binders[0].number = argument;
    uint64_t value = operand(&run, routine, 0);
    return run.has_exited ? run.failure : value;
}

static uint64_t evaluate_match(Run *run, Node *node) {
    uint64_t left = operand(run, node, 0) % 4;
    uint64_t right = operand(run, node, 1) % 4;
    node->binders[0].number = left == 0 ? right : left;
    if ((left == 0 || right == 1 || right == 2) && operand(run, node, 2) % 2 == 0)
        return operand(run, node, 3);
    node->binders[1].number = right == 3 ? 3 : 1;
    return operand(run, node, right == 3 || left == 1 ? 4 : 5);
}

// The forms that make an array, alone or in a record, and use it up after their last operand.
static uint64_t evaluate_owner(Run *run, Node *node) {
    bool in_record = node->kind == OWN_RECORD || node->kind == FILLED_RECORD;
    bool is_filled = node->kind == FILLED_ARRAY || node->kind == FILLED_RECORD;
    Slot *owned = node->binders;
    uint64_t first = operand(run, node, 0);
    owned->number = in_record ? first : 0;
    for (size_t i = 0; i < ARRAY_LENGTH; i++)
        owned->cells[i] = in_record ? node->number : first;
    for (size_t i = 0; is_filled && i < 3; i++) {
        node->binders[1].number = i;
        uint64_t value = operand(run, node, 1);
        owned->cells[i] = value;
        owned->number += in_record ? value : 0;
    }
    uint64_t value = operand(run, node, is_filled ? 2 : 1), digest = 0;
    for (size_t i = 0; i < ARRAY_LENGTH; i++)
        digest = digest * 7 + owned->cells[i];
    return value * 31 + owned->number + digest;
}

// The operands from `start` on are the first state and the body. An item is read as its round
// starts.
static uint64_t go_round(Run *run, Node *node, size_t start, const uint64_t *items, size_t count) {
    uint64_t state = operand(run, node, start);
    for (size_t i = 0; i < count; i++) {
        node->binders[0].number = items[i];
        node->binders[1].number = state;
        state = (node->kind == RANGE_LOOP ? state * 3 : 0) + operand(run, node, start + 1);
    }
    return state;
}

static uint64_t evaluate_call(Run *run, const Node *node) {
    Node *definition = node->subject->definition;
    uint64_t value = operand(run, node, 0);
    for (uint64_t fuel = 2; fuel > 0; fuel--) {
        definition->binders[1].number = fuel;
        definition->binders[2].number = value;
        value = operand(run, definition, 0);
    }
    return value;
}

// The forms that start by computing two operands.
static uint64_t evaluate_binary(Run *run, Node *node) {
    static const uint64_t range[] = {0, 1, 2};
    uint64_t first = operand(run, node, 0);
    uint64_t second = operand(run, node, 1);
    switch (node->kind) {
    case IS_LESS:
        return first % 8 < second % 8;
    case IS_SAME_DATA:
        return first % 2 == second % 2;
    case PAIR_BINDING:
    case RECORD_BINDING:
        node->binders[0].number = first;
        node->binders[1].number = node->kind == PAIR_BINDING ? second : operand(run, node, 2);
        return operand(run, node, node->kind == PAIR_BINDING ? 2 : 3);
    case STORE:
        node->subject->cells[first % ARRAY_LENGTH] = second;
        return operand(run, node, 2);
    case RANGE_LOOP:
        return go_round(run, node, 2, range + first % 2,
                        second % 4 > first % 2 ? second % 4 - first % 2 : 0);
    case LIST_LOOP:
        return go_round(run, node, 2, (uint64_t[]){first, second}, 2);
    default:
        return first * 3 + second;
    }
}

static uint64_t evaluate(Run *run, Node *node) {
    switch (node->kind) {
    case NUMBER:
        return node->number;
    case VARIABLE:
        return node->subject->number;
    case MIXTURE:
    case IS_LESS:
    case IS_SAME_DATA:
    case PAIR_BINDING:
    case RECORD_BINDING:
    case STORE:
    case RANGE_LOOP:
    case LIST_LOOP:
        return evaluate_binary(run, node);
    case CHOICE:
        return operand(run, node, operand(run, node, 0) ? 1 : 2);
    case BOTH:
        return operand(run, node, 0) && operand(run, node, 1);
    case EITHER:
        return operand(run, node, 0) || operand(run, node, 1);
    case NEGATION:
        return !operand(run, node, 0);
    case BINDING:
        node->binders[0].number = operand(run, node, 0);
        return operand(run, node, 1);
    case MATCH:
        return evaluate_match(run, node);
    case ECHO:
        return operand(run, node, 0);
    case ELEMENT: {
        uint64_t index = operand(run, node, 0);
        return node->subject->cells[index % ARRAY_LENGTH];
    }
    case OWN_ARRAY:
    case FILLED_ARRAY:
    case OWN_RECORD:
    case FILLED_RECORD:
        return evaluate_owner(run, node);
    case STRING_LOOP:
        return go_round(run, node, 0,
                        (uint64_t[]){'1' + node->number / 10, '0' + node->number % 10}, 2);
    case ARRAY_LOOP:
        return go_round(run, node, 0, node->subject->cells, ARRAY_LENGTH);
    case EXIT:
        return risk(run, operand(run, node, 0));
    case ATTEMPT:
        return evaluate_routine(node, operand(run, node, 1));
    case DEFINITION:
        node->binders[0].definition = node;
        return operand(run, node, 1);
    case CALL:
        return evaluate_call(run, node);
    }
    return 0;
}
