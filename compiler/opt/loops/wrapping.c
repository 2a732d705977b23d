// Range analysis, to make the generated C easier to read. C's operators need not wrap around, so
// sums of ints are written as calls. But after a test a sum often cannot wrap.
//
//     if (i < n) f(seax_add(i, 1));          becomes          if (i < n) f(i + 1);
#include "opt/passes.h"

// Tests on the way to a term. They are few, to keep the time linear.
enum { REMEMBERED = 4 };

// That low <= high - gap.
typedef struct {
    const IrValue *low, *high;
    int gap;
} Order;

typedef struct {
    Order orders[REMEMBERED];
    size_t count; // of all that there have been
} Known;

static Known with_outcome(Known known, const IrTerm *test, bool holds) {
    unsigned cases = holds ? ir_holds_if(test) : ~ir_holds_if(test);
    bool low_first = cases & IR_LESS;
    bool strict = !(cases & IR_SAME);
    if (!ir_holds_if(test) || low_first == !!(cases & IR_MORE) ||
        test->args.items[0]->type->kind != IR_INT)
        return known;
    known.orders[known.count++ % REMEMBERED] =
        (Order){test->args.items[!low_first], test->args.items[low_first], strict};
    return known;
}

static int64_t value_or(const IrValue *value, int64_t otherwise) {
    return value->kind == IR_LITERAL ? value->literal.integer : otherwise;
}

static bool has_room(const Known *known, const IrValue *value, bool rises, int64_t distance) {
    for (const Order *order = known->orders; order < known->orders + REMEMBERED; order++) {
        int64_t beyond = distance - order->gap;
        if (rises ? order->low == value && value_or(order->high, INT64_MAX) <= INT64_MAX - beyond
                  : order->high == value && value_or(order->low, INT64_MIN) >= INT64_MIN + beyond)
            return true;
    }
    return false;
}

static bool cannot_wrap(const Known *known, const IrTerm *op) {
    if ((op->op != OP_ADD && op->op != OP_SUBTRACT) || op->args.items[0]->type->kind != IR_INT)
        return false;
    int64_t distance = value_or(op->args.items[1], 0);
    return distance > 0 && op->args.items[0]->kind == IR_VARIABLE &&
           has_room(known, op->args.items[0], op->op == OP_ADD, distance);
}

static void mark_chain(IrTerm *term, Known known) {
    for (; term; term = term->next) {
        if (term->kind == IR_OP)
            term->never_wraps = cannot_wrap(&known, term);
        VEC_EACH (arm, term->arms)
            mark_chain(arm->body, term->kind == IR_IF
                                      ? with_outcome(known, term->args.items[0]->definition,
                                                     arm == term->arms.items)
                                      : known);
    }
}

void find_plain_sums(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        mark_chain((*function)->body, (Known){0});
    }
}
