// The values in scope, and the choice at each use of whether it is the last.
#include "block.h"

static bool may_be_copied(const Block *block, const Value *value) {
    return !value->is_term && (sort_is_scalar(value->sort) || mode_allows(block->sharing, COPIES));
}

static bool may_be_dropped(const Block *block, const Value *value) {
    return value->used || mode_allows(block->sharing, DROPS) ||
           (sort_is_scalar(value->sort) && !value->is_term);
}

static bool may_go_into(const Block *block, const Value *value, Sort into) {
    return !(block->repeats && value->stored) || sort_is_small(value->sort) || sort_is_small(into);
}

const char *add_variable(Block *block, Sort sort) {
    Generator *gen = block->sharing->gen;
    Value value = {local_name(gen, (char[]){(char)sort, '_', 0}), sort, .used = false};
    VEC_PUSH(gen->arena, block->values, value);
    return value.text;
}

static void remove_value(Block *block, size_t index) {
    block->values.items[index] = block->values.items[--block->values.count];
}

Block copy_block(const Block *block) {
    Block copy = {block->sharing, .depth = block->depth, .repeats = block->repeats};
    VEC_EACH (value, block->values)
        VEC_PUSH(block->sharing->gen->arena, copy.values, *value);
    return copy;
}

// The body of a closure may run many times, so a recursive call must stay out of it.
static bool may_enter(const Block *outer, const Value *value, Sort result) {
    return may_go_into(outer, value, result) && !(value->is_term && result == CLOSURE);
}

Block inner_block(Block *outer, Sort result) {
    Generator *gen = outer->sharing->gen;
    Block inner = {outer->sharing, .depth = outer->depth + 1, .repeats = outer->repeats};
    for (size_t i = outer->values.count; i-- > 0;) {
        Value *value = &outer->values.items[i], taken = *value;
        if (!may_enter(outer, value, result) || below(gen, outer->values.count + 1) >= 3)
            continue;
        // What a doomed writer takes is never seen again, and nor is a number in most operations.
        bool is_seen = result != DOOMED && value->sort != NUMBER;
        if (may_be_copied(outer, value) && chance(gen, is_seen ? 45 : 80)) {
            value->stored |= !sort_is_small(result);
            taken.used = true;
            if (!sort_is_small(value->sort))
                note(gen, FEATURE_LENT);
        } else {
            remove_value(outer, i);
            note(gen, FEATURE_MOVED);
        }
        VEC_PUSH(gen->arena, inner.values, taken);
    }
    return inner;
}

int choose_value(Block *block, Sort sort, Sort into) {
    int chosen = -1, total = 0;
    for (size_t i = 0; i < block->values.count; i++) {
        const Value *value = &block->values.items[i];
        if (value->sort != sort || !may_go_into(block, value, into))
            continue;
        int weight = value->is_term ? 4 : 1;
        total += weight;
        if (below(block->sharing->gen, total) < weight)
            chosen = (int)i;
    }
    return chosen;
}

// A number stays, since most operations look at only a few of its bits. A value that is only
// inspected mostly stays, since it would be lost to the result.
const char *use_value(Block *block, size_t index, Sort into) {
    Generator *gen = block->sharing->gen;
    Value *value = &block->values.items[index];
    const char *text = value->text;
    if (value->used && !sort_is_small(value->sort))
        note(gen, value->is_future ? FEATURE_SEVERAL_READERS : FEATURE_USED_AGAIN);
    int percent = value->sort == NUMBER ? 100 : sort_is_small(into) ? 75 : 35;
    if (may_be_copied(block, value) && chance(gen, percent)) {
        value->used = true;
        value->stored |= !sort_is_small(into);
    } else {
        remove_value(block, index);
    }
    return text;
}

const char *operand(Block *block, Sort sort, Sort into) {
    Generator *gen = block->sharing->gen;
    int index = choose_value(block, sort, into);
    if (index >= 0 && chance(gen, sort == NUMBER ? 55 : 95))
        return use_value(block, index, into);
    if (sort == NUMBER)
        return arena_format(gen->arena, "%d", below(gen, 64));
    return made_from(block->sharing, sort, operand(block, NUMBER, into));
}

const char *digest_rest(Block *block) {
    Generator *gen = block->sharing->gen;
    const char *sum = NULL;
    while (block->values.count > 0) {
        size_t index = below(gen, block->values.count);
        Value value = block->values.items[index];
        remove_value(block, index);
        int percent = block->depth == 0 ? 8 : value.used ? 65 : 35;
        if (may_be_dropped(block, &value) && chance(gen, percent)) {
            if (!value.used && !sort_is_small(value.sort))
                note(gen, value.is_future ? FEATURE_NO_READER : FEATURE_NEVER_USED);
            continue;
        }
        const char *digest = digest_of(block->sharing, value.sort, value.text);
        sum = sum ? arena_format(gen->arena, "(%s * 31 + %s)", sum, digest) : digest;
    }
    return sum;
}
