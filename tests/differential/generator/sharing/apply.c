// Choosing an operation, and giving it operands.
#include <ctype.h>

#include "block.h"

enum { MOST_OPERANDS = 4 };

static Sort result_of(const Block *block, const Operation *operation) {
    return operation_sort(block->sharing, operation, operand_count(operation));
}

static bool is_too_costly_to_repeat(const Operation *operation) {
    return operation->feature == FEATURE_PASSED_TWICE || operation->feature == FEATURE_ENDLESS ||
           operation->feature == FEATURE_OLD_VERSIONS || operation->feature == FEATURE_STRUCTURAL ||
           operation->feature == FEATURE_FUEL ||
           (operation->feature == FEATURE_CLOSURE_CALL && operation->rules == COPIES);
}

// An operation is likelier if there are values for it to work on.
static int weight_of(Block *block, const Operation *operation) {
    if (block->repeats && is_too_costly_to_repeat(operation))
        return 0;
    int weight = 4;
    for (size_t i = 0; i < operand_count(operation); i++) {
        Sort sort = operation_sort(block->sharing, operation, i);
        if (!sort_is_small(sort) && choose_value(block, sort, result_of(block, operation)) < 0)
            return 1;
        weight = sort_is_small(sort) ? weight : 8;
    }
    return weight;
}

const Operation *choose_operation(Block *block, Sort result) {
    const Operation *chosen = NULL;
    int total = 0;
    VEC_EACH (operation, block->sharing->operations) {
        int weight = result_of(block, operation) == result ? weight_of(block, operation) : 0;
        total += weight;
        if (weight && below(block->sharing->gen, total) < weight)
            chosen = operation;
    }
    return chosen;
}

const char *apply(Block *block, const Operation *operation) {
    Generator *gen = block->sharing->gen;
    note(gen, operation->feature);
    const char *operands[MOST_OPERANDS] = {0};
    for (size_t i = 0; i < operand_count(operation); i++)
        operands[i] = operand(block, operation_sort(block->sharing, operation, i),
                              result_of(block, operation));
    Text text = {.arena = gen->arena};
    for (const char *next = operation->text; *next; next++) {
        if (*next == '%' && isdigit((unsigned char)next[1]))
            text_add(&text, operands[*++next - '1']);
        else
            text_add_bytes(&text, next, 1);
    }
    return text_string(&text);
}

const char *computed(Block *block, Sort sort) {
    const Operation *operation = choose_operation(block, sort);
    return operation ? apply(block, operation) : operand(block, sort, sort);
}
