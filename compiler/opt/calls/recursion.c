// Tail recursion elimination, recursion unrolling and partial inlining. This pass only chooses; the
// emitter does the rewriting.
//
//     count(n) = ...; count(n - 1)          becomes a `for (;;)` loop
//     fib(n) = ... fib(n - 1) ...           calls a copy of itself that is compiled in line
//     size(t) = case t { 'leaf => 0 | ... } has its callers test for 'leaf themselves
//
// A call costs more than the body of a process like fib. With such copies, several levels of the
// recursion share one call and one poll, and base cases need none.
#include <stdlib.h>

#include "opt/passes.h"

// Sizes count terms.
enum {
    LARGEST_UNROLLED = 160,
    MOST_LEVELS = 4,
    LARGEST_GUARD = 16,
    // Repeating bodies lengthens the C compiler's work, so a program gets only so much of it: this
    // many terms, and this fraction of its size.
    LEAST_ALLOWANCE = 400,
    ALLOWED_SHARE = 10,
};

typedef struct {
    IrFunction *function;
    size_t size, calls; // to itself, that are not jumps
} Recursion;

// Whether a path returns after nothing but tests and arithmetic. The `note` of a join says so of
// its continuation. Joins and jumps add nothing to the size, so that `a || b` counts as two `if`s
// do.
static bool has_base_case(IrTerm *term, int *size) {
    if (!ir_is_base_step(term))
        return false;
    if (term->kind == IR_JUMP)
        return term->target->note;
    if (term->kind == IR_JOIN) {
        term->note = has_base_case(term->arms.items[0].body, size) ? term : NULL;
        bool found = has_base_case(term->next, size);
        term->note = NULL;
        return found;
    }
    ++*size;
    bool found = term->kind == IR_RETURN || (term->next && has_base_case(term->next, size));
    VEC_EACH (arm, term->arms)
        found |= has_base_case(arm->body, size);
    return found;
}

static Recursion examine(IrFunction *function) {
    Recursion recursion = {function, 0, 0};
    IR_EACH_TERM (term, function->body) {
        bool recurs = term->callee == function && term->kind != IR_DELAY;
        function->loops |= recurs && ir_is_tail_call(term);
        recursion.calls += recurs && !ir_is_tail_call(term);
        recursion.size += term->kind != IR_JOIN && term->kind != IR_JUMP;
    }
    int guard_size = 0;
    function->guarded = recursion.calls && has_base_case(function->body, &guard_size) &&
                        guard_size <= LARGEST_GUARD;
    return recursion;
}

// Returns the number of terms added.
static size_t unroll_within(Recursion recursion, size_t allowance) {
    size_t added = 0;
    for (size_t level = recursion.calls * recursion.size;
         recursion.function->unroll + 1 < MOST_LEVELS && added + level <= allowance &&
         recursion.size + added + level <= LARGEST_UNROLLED;
         level *= recursion.calls) {
        added += level;
        recursion.function->unroll++;
    }
    return added;
}

static int smaller_first(const void *left, const void *right) {
    const Recursion *a = left;
    const Recursion *b = right;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return a->function->id < b->function->id ? -1 : 1;
}

// The smaller the body, the larger the call's share of its time.
void plan_recursion(IrProgram *program) {
    Recursion *recursions = NEW_ARRAY(program->arena, Recursion, program->functions.count);
    size_t count = 0;
    size_t size = 0;
    VEC_EACH (function, program->functions) {
        Recursion recursion = examine(*function);
        size += recursion.size;
        if (recursion.calls && !(*function)->loops)
            recursions[count++] = recursion;
    }
    qsort(recursions, count, sizeof *recursions, smaller_first);
    size_t allowance = LEAST_ALLOWANCE + size / ALLOWED_SHARE;
    for (size_t i = 0; i < count; i++)
        allowance -= unroll_within(recursions[i], allowance);
}
