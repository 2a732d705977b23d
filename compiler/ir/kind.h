// The kinds of term, and all that the passes need to know of each without naming it.
//
// A new kind gets a row here, in the section that says when it can exist. The C compiler then
// points at each place that needs a decision: a row must fill every column, and a walk whose
// correctness depends on knowing every kind is a switch without `default`. A pass that only looks
// for certain kinds asks these columns about the terms that it passes over.
#ifndef SEAX_IR_KIND_H
#define SEAX_IR_KIND_H

#include <stdbool.h>

// The columns:
//   ends    it is the last of its chain
//   quiet   it takes a moment, always succeeds and changes nothing that others could see, so a
//           waiting or endless term may be moved across it
//   base    it only tests, computes or returns, so a caller may try it in line and start over
//   stops   it can unwind the stack by itself, to wait or to fail
//   point   the process can be resumed at it, from a frame
//   runs    it runs another function before it goes on, and stops if that does
//   brief   it allocates nothing and needs no frame, so a loop may repeat it without a poll
//   keeps   what it is given may be stored, and outlive the function
// For IR_OP these say the most that any operation does; ir/op.h tells them apart.

// clang-format off
#define IR_COMMON_KINDS(X)                                                                         \
    /*                         ends quiet base stops point runs brief keeps */                     \
    /* defs = op(args) */                                                                          \
    X(IR_OP, "op",                0,    1,   1,    0,    0,   0,    1,    1)                       \
    /* def = variant(args) */                                                                      \
    X(IR_CONSTRUCT, "construct",  0,    1,   0,    0,    0,   0,    0,    1)                       \
    /* gives back the block of arg, a `variant`, unless it is shared */                            \
    X(IR_FREE, "free",            0,    1,   0,    0,    0,   0,    0,    0)                       \
    /* gives up arg, and frees all of it that is sole; linear data is left alone */                \
    X(IR_DROP, "drop",            0,    0,   0,    0,    0,   0,    0,    0)                       \
    /* unless the first arg holds, fails with the second; the rest fill in its `%`s */             \
    X(IR_CHECK, "check",          0,    0,   0,    1,    0,   0,    1,    0)                       \
    /* def = what arg holds, once it is written; consumes a linear cell */                         \
    X(IR_AWAIT, "await",          0,    0,   1,    1,    1,   0,    0,    0)                       \
    /* waits until seax_file_ready(args) holds */                                                  \
    X(IR_INPUT, "input",          0,    0,   0,    1,    1,   0,    0,    0)                       \
    /* lets the scheduler step in */                                                               \
    X(IR_POLL, "poll",            0,    0,   0,    1,    1,   0,    0,    0)                       \
    /* defs = callee(args) */                                                                      \
    X(IR_CALL, "call",            0,    0,   0,    0,    0,   1,    0,    0)                       \
    /* def = a future of its one arm; once lifted, of callee(args) */                              \
    X(IR_FORK, "fork",            0,    0,   0,    0,    0,   1,    0,    0)                       \
    /* the same, by name: the writer starts on a stack of its own, when it is first read */        \
    X(IR_DELAY, "delay",          0,    0,   0,    0,    1,   0,    0,    0)                       \
    /* its one arm is a continuation that `next` may jump to */                                    \
    X(IR_JOIN, "join",            0,    0,   1,    0,    0,   0,    1,    0)                       \
    /* on arg, with two arms */                                                                    \
    X(IR_IF, "if",                1,    0,   1,    0,    0,   0,    1,    0)                       \
    /* on arg; an arm with no variant takes the rest. With no arms, it is never reached. */        \
    X(IR_MATCH, "match",          1,    0,   1,    0,    0,   0,    1,    0)                       \
    /* to `target`, with args */                                                                   \
    X(IR_JUMP, "jump",            1,    0,   1,    0,    0,   0,    1,    0)                       \
    /* args, from the function or from the arm of a fork or delay */                               \
    X(IR_RETURN, "return",        1,    0,   1,    0,    0,   0,    1,    1)                       \
    /* with the message arg */                                                                     \
    X(IR_FAIL, "fail",            1,    0,   0,    1,    0,   0,    1,    0)

// These exist only until every value is a word.
#define IR_EARLY_KINDS(X)                                                                          \
    /*                         ends quiet base stops point runs brief keeps */                     \
    /* def = (args) */                                                                             \
    X(IR_PACK, "pack",            0,    1,   0,    0,    0,   0,    0,    1)                       \
    /* (defs) = arg */                                                                             \
    X(IR_UNPACK, "unpack",        0,    1,   0,    0,    0,   0,    0,    0)                       \
    /* def = the entry `variant` of the first arg, a closure, with the other args */               \
    X(IR_INVOKE, "invoke",        0,    0,   0,    1,    0,   0,    0,    0)

// These exist only from then on.
#define IR_LATE_KINDS(X)                                                                           \
    /*                         ends quiet base stops point runs brief keeps */                     \
    /* def = variant(args but the last), in the block of the last, an `old_variant` */             \
    X(IR_REUSE, "reuse",          0,    1,   0,    0,    0,   0,    0,    1)                       \
    /* def = arg, a number, in the form that could also be a future */                             \
    X(IR_WRAP, "wrap",            0,    1,   0,    0,    0,   0,    0,    0)                       \
    /* sets `field` of the first arg, a `variant`, to the second */                                \
    X(IR_STORE, "store",          0,    0,   0,    0,    0,   0,    0,    1)                       \
    /* def = `field` of arg, a `variant` */                                                        \
    X(IR_LOAD, "load",            0,    0,   0,    0,    0,   0,    0,    0)                       \
    /* puts the first arg in the hole; `field` of the second, a `variant`, is the next hole */     \
    X(IR_LINK, "link",            0,    0,   0,    0,    0,   0,    0,    1)                       \
    /* makes the first arg an owner. It was a view of the second, which is now given up: of its */ \
    /* `field` if that is a `variant`, or else of it as a future. */                               \
    X(IR_TAKE, "take",            0,    0,   0,    0,    0,   0,    1,    0)                       \
    /* clears the sole bit of the first arg; with a second, a `variant`, also that of its `field` */\
    X(IR_SHARE, "share",          0,    0,   1,    0,    0,   0,    1,    0)                       \
    /* shares the first arg unless the second, a future that was lent it, has been written */      \
    X(IR_RECALL, "recall",        0,    0,   0,    0,    0,   0,    0,    0)                       \
    /* makes arg, a `variant` whose fields have been taken, a copy of itself if it is shared */    \
    X(IR_UNSHARE, "unshare",      0,    0,   0,    0,    0,   0,    0,    0)                       \
    /* runs its one arm, another body for a loop, arg times, ahead of the first body. Each of */  \
    /* the arm's tail calls to the function changes the parameters, also for `next`. */            \
    X(IR_ROUNDS, "rounds",        0,    0,   0,    0,    0,   0,    0,    0)

#define IR_ALL_KINDS(X) IR_COMMON_KINDS(X) IR_EARLY_KINDS(X) IR_LATE_KINDS(X)
// clang-format on

#define IR_ENUMERATOR(kind, ...) kind,
typedef enum { IR_ALL_KINDS(IR_ENUMERATOR) } IrKind;

// In a switch, `IR_LATE_KINDS(IR_CASE)` is a label for each kind of that section.
#define IR_CASE(kind, ...) case kind:

typedef struct {
    const char *name;
    bool ends, quiet, base, stops, point, runs, brief, keeps;
} IrKindInfo;

IrKindInfo ir_kind_info(IrKind kind);

// Whether the kind may occur once values are words, or else before.
bool ir_kind_exists(IrKind kind, bool in_words);

#endif
