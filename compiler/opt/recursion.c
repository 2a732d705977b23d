// A call costs more than the body of a process like fib, so the emitter is told to repeat such
// bodies: several levels of the recursion then share one call and one poll, and base cases none.
#include "opt/passes.h"

// Sizes count terms.
enum {
    LARGEST_UNROLLED = 160,
    MOST_LEVELS = 4,
    LARGEST_GUARD = 16,
    // Repeating bodies lengthens the C compiler's work, so a program gets only so much of it.
    PROGRAM_ALLOWANCE = 1500,
};

// Whether a path returns after nothing but tests and arithmetic.
static bool has_base_case(const IrTerm *term, int *size) {
    for (; term && ir_is_base_step(term); term = term->next) {
        bool found = term->kind == IR_RETURN;
        ++*size;
        VEC_EACH (arm, term->arms)
            found |= has_base_case(arm->body, size);
        if (found)
            return true;
    }
    return false;
}

static uint32_t levels_within(size_t allowance, size_t size, size_t calls, size_t *cost) {
    uint32_t levels = 1;
    size_t bodies = calls;
    for (*cost = size; levels < MOST_LEVELS && *cost + bodies * size <= allowance; levels++) {
        *cost += bodies * size;
        bodies *= calls;
    }
    return levels;
}

void plan_recursion(IrProgram *program) {
    size_t allowance = PROGRAM_ALLOWANCE;
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        size_t calls = 0; // to itself, that are not jumps
        IR_EACH_TERM (term, function->body) {
            bool recurs = term->callee == function && term->kind != IR_DELAY;
            function->loops |= recurs && ir_is_tail_call(term);
            calls += recurs && !ir_is_tail_call(term);
        }
        if (!calls)
            continue;
        int guard_size = 0;
        function->guarded =
            has_base_case(function->body, &guard_size) && guard_size <= LARGEST_GUARD;
        if (function->loops)
            continue;
        size_t size = ir_size(function->body);
        size_t cost;
        function->unroll =
            levels_within(allowance < LARGEST_UNROLLED ? allowance : LARGEST_UNROLLED, size, calls,
                          &cost) -
            1;
        allowance -= cost - size;
    }
}
