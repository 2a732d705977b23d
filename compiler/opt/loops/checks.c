// Redundant check elimination, for arrays.
//
//     check(i < n); x = get(a, i)                       check(i < n); x = get(a, i)
//     check(i < n); set(a, i, x + 1)        becomes     set(a, i, x + 1)
#include "opt/passes.h"

// The tests that have lately been passed on the way to a term. They are few, to keep the time
// linear.
enum { REMEMBERED = 8 };

typedef struct {
    const IrTerm *tests[REMEMBERED];
    size_t count; // of all that there have been
} Passed;

static bool is_same_pair(const IrTerm *a, const IrTerm *b, IrOp op) {
    return a && b && ir_is_op(a, op) && ir_is_op(b, op) && a->args.items[0] == b->args.items[0] &&
           a->args.items[1] == b->args.items[1];
}

// The checks of a join are often left comparing a piece's place with itself.
static bool always_holds(const IrTerm *test) {
    if (!ir_is_op(test, OP_SAME_BUFFER) && !ir_is_op(test, OP_EQUAL))
        return false;
    const IrValue *left = test->args.items[0], *right = test->args.items[1];
    return left == right || is_same_pair(left->definition, right->definition, OP_ADD);
}

static bool is_repeated(const Passed *passed, const IrTerm *test) {
    for (size_t i = 0; i < REMEMBERED; i++)
        if (is_same_pair(passed->tests[i], test, OP_BELOW))
            return true;
    return false;
}

static void drop_in_chain(IrTerm **link, Passed passed) {
    while (*link) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            drop_in_chain(&arm->body, passed);
        const IrTerm *test = term->kind == IR_CHECK ? term->args.items[0]->definition : NULL;
        if (test && (always_holds(test) || is_repeated(&passed, test))) {
            *link = term->next;
            continue;
        }
        if (test)
            passed.tests[passed.count++ % REMEMBERED] = test;
        link = &term->next;
    }
}

void drop_idle_checks(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        drop_in_chain(&(*function)->body, (Passed){0});
        prune(*function);
    }
}
