// The shorthand that generated C is written in.
#ifndef SEAX_NOTATION_H
#define SEAX_NOTATION_H

#include <seax/control.h>
#include <seax/scalar.h>

// A label `'cons` is a constant `Cons`: its word, or if it has a block, its case number. The block
// is described by `Cons_TAG`, `Cons_WORDS` and, if it is linear, `Cons_POOL`.

#define seax_fields(label, value) ((SeaxWord *)((SeaxWord)(value)-label##_TAG))

#define seax_at(label, block) ((SeaxWord)(block) + label##_TAG)
#define seax_new(label) seax_at(label, seax_new_linear((SeaxPool)label##_POOL, label##_WORDS))
#define seax_new_shared(label) seax_at(label, seax_new_collected(label##_WORDS))
#define seax_delete(label, value)                                                                  \
    seax_free((SeaxPool)label##_POOL, seax_fields(label, value), label##_WORDS)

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
