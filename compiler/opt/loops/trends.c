#include "opt/loops/trends.h"

#include "ir/walk.h"

// A quotient by less than this changes too often for a run of rounds to repay its preamble. A
// division by a constant is cheap anyway.
enum { LEAST_DIVISOR = 4, LEAST_CONSTANT_DIVISOR = 32 };

static void **slot_of(Trends *trends, const IrValue *value) {
    return table_slot(trends->program->arena, &trends->by_value, &value->id, sizeof value->id);
}

static void note(Trends *trends, const IrValue *value, IrValue *first, IrValue *step) {
    *slot_of(trends, value) = NEW(trends->program->arena, Trend, first, step);
}

static void note_fixed(Trends *trends, IrValue *value) {
    if (value->kind == IR_VARIABLE)
        note(trends, value, value, ir_int(trends->program, 0));
}

const Trend *trend_of(Trends *trends, IrValue *value) {
    if (value->kind != IR_VARIABLE)
        return NEW(trends->program->arena, Trend, value, ir_int(trends->program, 0));
    return *slot_of(trends, value);
}

bool is_fixed(Trends *trends, IrValue *value) {
    const Trend *trend = trend_of(trends, value);
    return trend && is_int(trend->step, 0);
}

// ---- Parameters

static bool is_moved_by(const IrValue *next, const IrValue *param, int step) {
    if (step == 0)
        return next == param;
    const IrTerm *op = next->definition;
    if (!ir_is_op(op, step > 0 ? OP_ADD : OP_SUBTRACT))
        return false;
    IrValue *const *args = op->args.items;
    return (args[0] == param && is_int(args[1], 1)) ||
           (step > 0 && args[1] == param && is_int(args[0], 1));
}

static bool always_moves_by(IrFunction *function, size_t position, int step) {
    IR_EACH_TERM (term, function->body)
        if (ir_is_tail_call_of(function, term) &&
            !is_moved_by(term->args.items[position], function->params.items[position], step))
            return false;
    return true;
}

bool note_parameters(Trends *trends) {
    IrValues params = trends->function->params;
    bool any_moves = false;
    for (size_t i = 0; i < params.count; i++) {
        for (int step = -1; step <= 1; step++) {
            if (!always_moves_by(trends->function, i, step))
                continue;
            note(trends, params.items[i], params.items[i], ir_int(trends->program, step));
            any_moves |= step != 0;
        }
    }
    return any_moves;
}

// ---- Arrays. Two linear arrays never overlap, so accesses can meet only if they name the same
// buffer and start. That is not so in a library, where a buffer may be the caller's.

static bool is_to_parameter(Trends *trends, const IrTerm *access) {
    for (size_t i = 0; i < 2; i++)
        if (access->args.items[i]->definition || !is_fixed(trends, access->args.items[i]))
            return false;
    return !trends->program->has_foreign_buffers;
}

static bool may_be_same_array(Trends *trends, const IrTerm *a, const IrTerm *b) {
    return !is_to_parameter(trends, a) || !is_to_parameter(trends, b) ||
           (a->args.items[0] == b->args.items[0] && a->args.items[1] == b->args.items[1]);
}

static bool is_ever_set(Trends *trends, const IrTerm *access) {
    IR_EACH_TERM (term, trends->function->body)
        if (ir_is_op(term, OP_SET) && may_be_same_array(trends, term, access))
            return true;
    return false;
}

// Whether both are to one element in each round, and to another in the next.
static bool go_in_step(Trends *trends, const IrTerm *a, const IrTerm *b) {
    const Trend *one = trend_of(trends, a->args.items[2]);
    const Trend *other = trend_of(trends, b->args.items[2]);
    return is_to_parameter(trends, a) && is_to_parameter(trends, b) && one && other &&
           (is_int(one->step, 1) || is_int(one->step, -1)) &&
           is_same_value(one->step, other->step) && one->first == other->first;
}

// A frozen array is never set, but for the one that `map` recycles. There each element is read
// before it is set, in the same round, and vector code keeps that order.
bool are_rounds_independent(Trends *trends, IrTerm *round) {
    IrTerm *first = ir_thread(round);
    for (const IrTerm *set = first; set; set = set->following) {
        for (const IrTerm *other = first; other && ir_is_op(set, OP_SET); other = other->following)
            if ((ir_is_op(other, OP_SET) || ir_is_op(other, OP_GET)) &&
                may_be_same_array(trends, set, other) && !go_in_step(trends, set, other))
                return false;
    }
    return true;
}

// ---- Operations

static bool divides_ints(const IrTerm *op) {
    return (op->op == OP_DIVIDE || op->op == OP_REMAINDER) &&
           op->args.items[0]->type->kind == IR_INT;
}

static bool is_harmless(const IrTerm *op) {
    return ir_takes_constant_time(op) && !ir_is_access(op) && !divides_ints(op);
}

static bool is_nonzero(Trends *trends, IrValue *divisor) {
    Preamble *preamble = &trends->preamble;
    IrValue *test = preamble_compute(preamble, OP_NOT_EQUAL, divisor, ir_int(trends->program, 0));
    return preamble_has_required(preamble, test, true);
}

// The preamble runs it even if the rounds would not, so it must have made the operation's check.
static bool may_hoist(Trends *trends, const IrTerm *op) {
    VEC_EACH (arg, op->args)
        if (!is_fixed(trends, *arg))
            return false;
    if (op->op == OP_AT || (op->op == OP_GET && !is_ever_set(trends, op)))
        return !trends->has_unchecked && preamble_has_checked(&trends->preamble, op->args.items[2]);
    return divides_ints(op) ? is_nonzero(trends, op->args.items[1]) : is_harmless(op);
}

static bool replace_by_fixed(Trends *trends, const IrTerm *op, IrValue *value) {
    note_fixed(trends, value);
    op->defs.items[0]->replacement = value;
    return true;
}

// Until the remainder reaches the divisor, the quotient is fixed and the remainder rises.
static bool follow_division(Trends *trends, IrTerm *op, Trend dividend, IrValue *divisor) {
    if (!is_int(dividend.step, 1) ||
        (divisor->kind == IR_LITERAL && divisor->literal.integer < LEAST_CONSTANT_DIVISOR))
        return false;
    IrProgram *program = trends->program;
    Preamble *preamble = &trends->preamble;
    IrValue *least = ir_int(program, LEAST_DIVISOR);
    preamble_require(preamble, preamble_compute(preamble, OP_GREATER_EQUAL, divisor, least), true);
    preamble_limit(preamble, OP_ROUNDS_WITHIN,
                   IR_VALUES(program, dividend.first, ir_int(program, INT64_MAX)));
    IrValue *remainder = preamble_compute(preamble, OP_REMAINDER, dividend.first, divisor);
    preamble_limit(preamble, OP_ROUNDS_UNTIL, IR_VALUES(program, remainder, divisor));
    if (op->op == OP_DIVIDE)
        return replace_by_fixed(trends, op,
                                preamble_compute(preamble, OP_DIVIDE, dividend.first, divisor));
    op->op = OP_SUBTRACT;
    op->args.items[1] = preamble_compute(preamble, OP_SUBTRACT, dividend.first, remainder);
    note(trends, op->defs.items[0], remainder, dividend.step);
    return false;
}

// Or NULL, if the result has no trend.
static IrValue *step_of(Preamble *preamble, IrOp op, Trend left, Trend right) {
    if (op == OP_ADD || op == OP_SUBTRACT)
        return is_int(right.step, 0) ? left.step
                                     : preamble_compute(preamble, op, left.step, right.step);
    if (op == OP_MULTIPLY && is_int(left.step, 0))
        return preamble_compute(preamble, op, left.first, right.step);
    if (op == OP_MULTIPLY && is_int(right.step, 0))
        return preamble_compute(preamble, op, left.step, right.first);
    return NULL;
}

bool follow_op(Trends *trends, IrTerm *op) {
    Preamble *preamble = &trends->preamble;
    if (op->defs.count != 1)
        return false;
    if (may_hoist(trends, op))
        return replace_by_fixed(trends, op, preamble_repeat(preamble, op, op->args));
    if (op->args.count != 2 || op->defs.items[0]->type->kind != IR_INT)
        return false;
    const Trend *left = trend_of(trends, op->args.items[0]);
    const Trend *right = trend_of(trends, op->args.items[1]);
    if (!left || !right)
        return false;
    if (divides_ints(op))
        return is_int(right->step, 0) && follow_division(trends, op, *left, right->first);
    IrValue *step = step_of(preamble, op->op, *left, *right);
    if (!step)
        return false;
    IrValue *first = preamble_compute(preamble, op->op, left->first, right->first);
    if (is_int(step, 0))
        return replace_by_fixed(trends, op, first);
    note(trends, op->defs.items[0], first, step);
    return false;
}

// ---- Choices

static bool only_chooses(IrTerm *join) {
    size_t jumps = 0, arrivals = join->jumps;
    IR_EACH_TERM (term, join->next) {
        ir_resolve_args(term);
        if (term->kind == IR_IF && term->args.items[0]->kind == IR_LITERAL)
            return false; // it is better decided
        if (term->kind == IR_JUMP)
            jumps++;
        else if (term->kind == IR_JOIN)
            arrivals += term->jumps;
        else if (term->kind != IR_IF && (term->kind != IR_OP || !is_harmless(term)))
            return false;
    }
    VEC_EACH (param, join->arms.items[0].defs)
        if (!ir_is_number((*param)->type) && (*param)->type->kind != IR_BOOL)
            return false;
    return jumps == arrivals; // so none leaves the scope
}

// By the version of the loop that this one has branched off from.
static IrTerm *reuse_choice(Trends *trends, const IrTerm *join, const IrTerm *hoisted) {
    IrValues params = join->arms.items[0].defs;
    for (size_t i = 0; i < params.count; i++) {
        params.items[i]->replacement = hoisted->arms.items[0].defs.items[i];
        note_fixed(trends, params.items[i]->replacement);
    }
    return join->arms.items[0].body;
}

IrTerm *hoist_choice(Trends *trends, IrTerm *join) {
    VEC_EACH (hoisted, trends->preamble.choices)
        if ((*hoisted)->field == join->field)
            return reuse_choice(trends, join, *hoisted);
    if (!only_chooses(join))
        return NULL;
    IrValues inputs = {0};
    ir_add_free_variables(trends->program, join->next, IR_NONE, &inputs);
    VEC_EACH (input, inputs)
        if (!is_fixed(trends, *input))
            return NULL;
    IR_EACH_TERM (term, join->next)
        term->never_wraps = false; // the test that showed it may stay behind
    IrArm *arm = join->arms.items;
    VEC_EACH (param, arm->defs)
        note_fixed(trends, *param);
    IrTerm *rest = arm->body;
    VEC_PUSH(trends->program->arena, trends->preamble.choices, join);
    *trends->preamble.at.end = join;
    trends->preamble.at.end = &arm->body;
    return rest;
}
