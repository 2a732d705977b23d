// Data that is not linear, but mostly has one owner all the same.
//
// A pointer to a new block, string, frozen array or cell has the bit SEAX_SOLE. The invariant:
//
//     If the owner of a pointer finds that bit set, then no other owner can reach the block.
//
// A pointer is owned by a variable, or by a field of a block that is itself solely owned. So the
// owner may free the block or write over it, with no count and no atomic operation. To keep the
// invariant, whoever makes a second owner first clears the bit, for good. That shares all that the
// block points to as well, at no cost: a field is only ever taken out with seax_inherit, which
// clears its bit if the block's is clear. What has been shared is left to the collector.
//
// A cell passes its bit on to its value, but is itself never freed by hand.
//
// A process that only looks at a value borrows it, and ignores the bit. compiler/opt/ownership/
// decides who owns what. Data that the whole program never shares needs neither the bit nor the
// collector, and lies in a pool as linear data does.
#ifndef SEAX_SOLE_H
#define SEAX_SOLE_H

#include <seax/collected.h>

#define seax_is_sole(word) ((word)&SEAX_SOLE)
#define seax_shared(word) ((word) & ~(SeaxWord)SEAX_SOLE)

// `part`, which was reached through `whole`, as a pointer with an owner of its own.
#define seax_inherit(part, whole) ((part) & ((whole) | ~(SeaxWord)SEAX_SOLE))

// Shares one field of a block that stays with its owner, because a borrower is about to keep a
// pointer to that part.
//
// Other borrowers may be reading the field, or doing the same. C11 calls that a race, but they all
// store the same word, and a reader does as well with the old one: only the owner acts on the bit,
// and it waits until the borrowers are done, or else has shared the whole.
__attribute__((no_sanitize("thread"))) static inline void seax_share_field(SeaxWord *field) {
    if (seax_is_sole(*field))
        __atomic_store_n(field, seax_shared(*field), __ATOMIC_RELAXED);
}

// Returns a block that may be written over: this one, or a copy if it is shared. `pointers` has a
// bit for each word that may have the bit SEAX_SOLE.
static inline SeaxWord seax_unshared(SeaxWord word, size_t words, uint32_t pointers) {
    if (__builtin_expect(seax_is_sole(word) != 0, 1))
        return word;
    const SeaxWord *old = seax_aligned_block(word);
    SeaxWord *copy = seax_new_collected(words);
#pragma GCC unroll 8
    for (size_t i = 0; i < words; i++)
        copy[i] = pointers >> i & 1 ? seax_shared(old[i]) : old[i];
    return (SeaxWord)copy + (word & SEAX_TAG_MASK) + SEAX_SOLE;
}

// ---- Dropping a value that is not needed frees all of it that has no other owner. These tables
// say where its pointers are.

typedef struct SeaxFamily SeaxFamily;

typedef struct {
    uint32_t word;
    const SeaxFamily *family;
} SeaxPointer;

typedef struct {
    SeaxPool pool;
    uint32_t words, pointer_count;
    const SeaxPointer *pointers;
} SeaxLayout;

// The values that can meet in one place.
struct SeaxFamily {
    enum { SEAX_BY_TAG, SEAX_BY_HEADER, SEAX_STRINGS, SEAX_BUFFERS } kind;
    bool is_pooled;            // it is never shared, and its pointers need no bit to say so
    const SeaxLayout *layouts; // by half the case number
};

extern const SeaxFamily seax_strings, seax_buffers;

static inline const SeaxLayout *seax_layout_of(SeaxWord word, const SeaxWord *block,
                                               const SeaxFamily *family) {
    return &family->layouts[(family->kind == SEAX_BY_HEADER ? block[0] : word & SEAX_TAG_MASK) / 2];
}

// `word` is sole or pooled, and may be a future.
void seax_drop_sole(SeaxWord word, const SeaxFamily *family);

// A block that is only lent, and never kept, may lie on the C stack. When a frame is saved, this
// copies such blocks to the collector's heap, each at most once. Any other word it returns as it
// is.
SEAX_COLD SeaxWord seax_off_stack(SeaxWord word, const SeaxFamily *family);

#define seax_drop(word, family) (seax_is_sole(word) ? seax_drop_sole(word, &(family)) : (void)0)
#define seax_drop_pooled(word, family)                                                             \
    ((word) >= SEAX_IMMEDIATE_LIMIT ? seax_drop_sole(word, &(family)) : (void)0)

#endif
