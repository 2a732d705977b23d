// The shorthand that generated C is written in.
#ifndef SEAX_NOTATION_H
#define SEAX_NOTATION_H

#include <seax/control.h>
#include <seax/scalar.h>

// A label `'cons` is a constant `Cons`: its word, or if it has a block, its case number. The block
// is described by `Cons_TAG`, `Cons_WORDS` and `Cons_POOL`. Only a pointer into the collector's
// heap has a sole bit: a block in a pool always has one owner.
#define seax_is_collected(label) ((int)label##_POOL == (int)SEAX_COLLECTED)

#define seax_fields(label, value)                                                                  \
    (seax_is_collected(label) ? seax_aligned_block(value) : seax_block(value, label##_TAG))

// Where a block has several bools or labels without payloads, each takes only a byte.
#define seax_bytes(label, value) ((uint8_t *)seax_fields(label, value))
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define seax_byte_at(index, byte) ((SeaxWord)(byte) << 8 * (index))
#else
#define seax_byte_at(index, byte) ((SeaxWord)(byte) << 8 * (7 - (index)))
#endif

// The pointer to a block that the caller owns, and to one that lies in the executable.
#define seax_at(label, block)                                                                      \
    ((SeaxWord)(block) + label##_TAG + (seax_is_collected(label) ? SEAX_SOLE : 0))
#define seax_static(label, block) ((SeaxWord)(block) + label##_TAG)

#define seax_new(label) seax_at(label, seax_new_linear((SeaxPool)label##_POOL, label##_WORDS))
#define seax_delete(label, value)                                                                  \
    seax_free((SeaxPool)label##_POOL, seax_fields(label, value), label##_WORDS)

// The same two for a block in the collector's heap. It is freed only if it has not been shared.
#define seax_new_sole(label) seax_at(label, seax_new_collected(label##_WORDS))
#define seax_release(label, value)                                                                 \
    (seax_is_sole(value) ? seax_free_collected(value, label##_WORDS) : (void)0)
#define seax_unshare(label, value) seax_unshared(value, label##_WORDS, label##_POINTERS)

// A block that lasts as long as the C block around it. Its extra word is for seax_off_stack.
#define seax_new_on_stack(label)                                                                   \
    seax_at(label, ((struct { SEAX_ALIGNED SeaxWord words[label##_WORDS + 1]; }){{0}}).words)

// Quick tests for a label: where no other has a block, and where all do.
#define seax_has_block(label, value) ((value) >= SEAX_IMMEDIATE_LIMIT)
#define seax_has_tag(label, value) (((value)&SEAX_TAG_MASK) == label##_TAG)

// The head of a SeaxResume.
#define SEAX_RESUME(name)                                                                          \
    SEAX_SELDOM void name(SEAX_UNUSED const SeaxFrame *frame, SEAX_UNUSED SeaxWord *values)

#define SEAX_TEXT(literal)                                                                         \
    __extension__({                                                                                \
        static const SeaxString seax_literal = {sizeof(literal) - 1, literal};                     \
        (SeaxWord) & seax_literal;                                                                 \
    })

// A program may test `x == x`, or come to once its calls are inlined. That is no fault of its C.
#ifdef __clang__
#define SEAX_ALLOW_TAUTOLOGIES                                                                     \
    _Pragma("clang diagnostic ignored \"-Wtautological-compare\"")                                 \
        _Pragma("clang diagnostic ignored \"-Wxor-used-as-pow\"")
#else
#define SEAX_ALLOW_TAUTOLOGIES                                                                     \
    _Pragma("GCC diagnostic ignored \"-Wtautological-compare\"")                                   \
        _Pragma("GCC diagnostic ignored \"-Wtype-limits\"")                                        \
            _Pragma("GCC diagnostic ignored \"-Wbool-compare\"")
#endif

#endif
