// The semantic objects of the paper's configurations: `thread(c, P)` and `cell(c, W)`.
//
// The paper substitutes addresses into processes. Here a process is a core term with a frame, which
// gives the address of each of the term's free variables.
#ifndef SEAX_EVAL_CONFIGURATION_H
#define SEAX_EVAL_CONFIGURATION_H

#include <seax/scalar.h>

#include "check/core.h"

typedef struct Object Object;
typedef struct Buffer Buffer;
typedef struct Cell Cell;
typedef struct Thread Thread;

typedef enum {
    OBJECT_CELL,
    OBJECT_THREAD,
    OBJECT_FRAME,
    OBJECT_STRING,
    OBJECT_BUFFER,
    OBJECT_GAP,
} ObjectKind;

// What everything in the heap starts with.
struct Object {
    ObjectKind kind;
    bool marked;
};

typedef struct String {
    Object object;
    struct String *whole; // whose bytes it shares, or NULL if they are its own
    size_t room;          // how many bytes may still be appended to its own
    SeaxString text;
    char own[];
} String;

// The addresses of one call's variables, by index. A variable is bound once, so all threads and
// continuations that the call makes share its frame. A slot is NULL until it is bound, and dangles
// once no process has its variable free.
typedef struct {
    Object object;
    size_t count;
    Cell *slots[];
} Frame;

typedef struct {
    const CoreTerm *term;
    Frame *frame;
} Process;

typedef enum {
    VALUE_INT,
    VALUE_FLOAT,
    VALUE_BOOL,
    VALUE_STRING,
    VALUE_IO,
    VALUE_UNIT,
    VALUE_LABEL,        // one
    VALUE_SHIFT,        // one.payload
    VALUE_PAIR,         // two
    VALUE_CONTINUATION, // the process that wrote it
    VALUE_ARRAY,        // piece; linear or frozen
    VALUE_BLANK,        // an element that is yet to be set
    VALUE_FAILURE,      // stands where a failed thread would have written
} ValueKind;

// The paper's W.
typedef struct {
    ValueKind kind;
    union {
        int64_t integer;
        double real;
        bool boolean;
        String *string;
        struct {
            const char *label;
            Cell *payload;
        } one;
        struct {
            Cell *first, *second;
        } two;
        Process continuation;
        struct {
            Buffer *buffer;
            uint32_t start, length;
        } piece;
        struct {
            const Span *at;
            String *message;
        } failure;
    };
} Value;

// The elements of an array as it was made, which its pieces share. They are values that have been
// read from their cells, though the parts of one may still be futures.
struct Buffer {
    Object object;
    uint32_t number, length;
    Value elements[];
};

typedef enum {
    CELL_EMPTY,
    CELL_DELAYED, // empty, and its writer starts when it is first read
    CELL_WRITTEN,
    CELL_CONSUMED, // no longer in the configuration, so to read it is a fault
} CellState;

struct Cell {
    Object object;
    CellState state;
    bool persistent;    // the paper's `!`: a read leaves it in place
    bool is_signal;     // the x' of a sequential cut on x
    const CoreVar *var; // for which it was made, or NULL
    uint64_t number;
    uint64_t time; // the length of the longest chain of steps that led to its value
    union {
        struct {
            Thread *writer;
            Thread *waiters;
        };
        Value value;
    };
};

// `x := P; Q` is `x' <- P[x'.shift(x)//x]; case x' (shift(x) => Q)`. The thread of P has the signal
// x' as its destination, which makes its write atomic. That of Q stays at the cut, with x' in
// `signal`, until it has read it.
struct Thread {
    Object object;
    Process process; // its term is NULL once the thread has ended
    Cell *destination;
    Cell *signal;
    Thread *next_waiter;
    uint64_t time; // the length of the longest chain of steps that leads to its next one
    size_t place;  // in the queue of ready threads, from 1; else 0
};

static inline Cell *address_of(const Frame *frame, const CoreVar *var) {
    return frame->slots[var->index];
}

static inline bool cell_is_empty(const Cell *cell) {
    return cell->state == CELL_EMPTY || cell->state == CELL_DELAYED;
}

static inline bool cell_has_failed(const Cell *cell) {
    return cell->state == CELL_WRITTEN && cell->value.kind == VALUE_FAILURE;
}

static inline bool type_is_persistent(const Type *type) {
    return type_is_scalar(type) || type->mode->contraction;
}

#endif
