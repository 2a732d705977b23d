// Changes to bytes seldom get past the parser, so most mutations here keep to the grammar's shape:
// they put one phrase of the text in place of another.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t capacity);

enum { MAX_TRIES = 32, MAX_PHRASE_BYTES = 512 };

typedef struct {
    size_t start, end;
} Phrase;

static bool is_word(uint8_t byte) {
    return isalnum(byte) || byte == '_' || byte == '\'' || byte == '@';
}

static bool is_sign(uint8_t byte) {
    return byte && strchr("+-*/<>=:~|&", byte);
}

static size_t end_of_brackets(const uint8_t *bytes, size_t length, size_t at) {
    for (int depth = 0; at < length; at++) {
        bool opens = bytes[at] == '(' || bytes[at] == '{' || bytes[at] == '[';
        if (!opens && depth == 0)
            break;
        depth += opens - (bytes[at] == ')' || bytes[at] == '}' || bytes[at] == ']');
    }
    return at;
}

// A word, perhaps with the brackets after it; a group in brackets; an operator; or a line.
static Phrase random_phrase(const uint8_t *bytes, size_t length, unsigned *seed) {
    size_t start = (size_t)rand_r(seed) % length, end = start;
    if (bytes[start] == '\n') {
        const uint8_t *next = memchr(bytes + start + 1, '\n', length - start - 1);
        return (Phrase){start, next ? (size_t)(next - bytes) : length};
    }
    bool (*belongs)(uint8_t) = is_sign(bytes[start]) ? is_sign : is_word;
    while (end < length && belongs(bytes[end]))
        end++;
    while (start < end && start > 0 && belongs(bytes[start - 1]))
        start--;
    return (Phrase){start,
                    start == end || rand_r(seed) % 2 ? end_of_brackets(bytes, length, end) : end};
}

static bool are_alike(uint8_t a, uint8_t b) {
    return a == b || (is_sign(a) && is_sign(b)) ||
           ((isalnum(a) || a == '(' || a == '\'') && (isalnum(b) || b == '(' || b == '\''));
}

// Returns the new length, or zero if it finds no phrase of the donor that fits.
static size_t graft(uint8_t *bytes, size_t length, size_t capacity, const uint8_t *donor,
                    size_t donor_length, unsigned seed) {
    for (int tries = 0; tries < MAX_TRIES && length && donor_length; tries++) {
        Phrase old = random_phrase(bytes, length, &seed);
        Phrase new = random_phrase(donor, donor_length, &seed);
        size_t added = new.end - new.start, rest = length - old.end;
        if (old.start == old.end || added == 0 || added > MAX_PHRASE_BYTES ||
            old.start + added + rest > capacity || !are_alike(bytes[old.start], donor[new.start]))
            continue;
        uint8_t phrase[MAX_PHRASE_BYTES];
        memcpy(phrase, donor + new.start, added);
        memmove(bytes + old.start + added, bytes + old.end, rest);
        memcpy(bytes + old.start, phrase, added);
        return old.start + added + rest;
    }
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed) {
    size_t grafted = seed % 4 ? graft(bytes, length, capacity, bytes, length, seed) : 0;
    return grafted ? grafted : LLVMFuzzerMutate(bytes, length, capacity);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *host, size_t length, const uint8_t *donor,
                                 size_t donor_length, uint8_t *out, size_t capacity,
                                 unsigned seed) {
    if (length > capacity)
        return 0;
    memcpy(out, host, length);
    return graft(out, length, capacity, donor, donor_length, seed);
}
