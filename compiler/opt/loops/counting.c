// Loop versioning, for bounds-check elimination. A loop that counts up through arrays can tell
// beforehand for how many rounds it will not end and its indices will be in range. It gets a second
// body for those rounds, without the tests and the poll.
//
//     loop:                                        loop:
//       if i >= n then return                        repeat min(n - i, length - i, 1024) times:
//       poll; check(i < length)      becomes           sum += a[i]; i += 1
//       sum += a[i]; i += 1                          ... one round as before ...
//
// The first body takes each round that follows them, and so still polls, ends and fails.
#include "opt/passes.h"

enum {
    LARGEST_LOOP = 200, // terms, with all that follows its end
    TERMS_PER_TEST = 8, // in a longer round, the tests cost too little to be worth a second body
    MOST_ROUNDS = 1024, // between polls
    MOST_STRESSED_ROUNDS = 3,
};

// The `note` of an int that is a sum, difference or product of parameters and constants.
typedef struct {
    int step;          // by which it rises in each round: 0 or 1
    IrValue *at_start; // the same, computed ahead of the rounds; or NULL
} Trend;

// A rising index and a fixed limit. In the second body, 0 <= index < limit.
typedef struct {
    IrValue *index, *limit;
} Bound;

typedef struct {
    IrProgram *program;
    IrFunction *function;
    IrValues noted;
    VEC(Bound) bounds;
    size_t dropped;          // tests
    bool has_end, has_check; // among those
} Loop;

static bool has_step(const IrValue *value, int step) {
    if (value->kind != IR_VARIABLE)
        return step == 0 && value->type->kind == IR_INT;
    return value->note && ((const Trend *)value->note)->step == step;
}

static void note_trend(Loop *loop, IrValue *value, int step) {
    value->note = NEW(loop->program->arena, Trend, step, value->definition ? NULL : value);
    VEC_PUSH(loop->program->arena, loop->noted, value);
}

static bool is_one(const IrValue *value) {
    return value->kind == IR_LITERAL && value->literal.integer == 1;
}

static bool is_successor(const IrValue *value, const IrValue *of) {
    const IrTerm *sum = value->definition;
    if (!ir_is_op(sum, OP_ADD))
        return false;
    IrValue *const *args = sum->args.items;
    return (args[0] == of && is_one(args[1])) || (args[1] == of && is_one(args[0]));
}

static bool starts_next_round(const Loop *loop, const IrTerm *term) {
    return term->callee == loop->function && ir_is_tail_call(term);
}

static void note_parameter(Loop *loop, size_t position) {
    IrValue *param = loop->function->params.items[position];
    bool fixed = true;
    bool rising = true;
    IR_EACH_TERM (term, loop->function->body) {
        if (starts_next_round(loop, term)) {
            fixed &= term->args.items[position] == param;
            rising &= is_successor(term->args.items[position], param);
        }
    }
    if (param->type->kind == IR_INT && (fixed || rising))
        note_trend(loop, param, rising);
}

static void note_arithmetic(Loop *loop, const IrTerm *op) {
    if (op->op != OP_ADD && op->op != OP_SUBTRACT && op->op != OP_MULTIPLY)
        return;
    const IrValue *left = op->args.items[0];
    const IrValue *right = op->args.items[1];
    if (has_step(left, 0) && has_step(right, 0))
        note_trend(loop, op->defs.items[0], 0);
    else if ((op->op != OP_MULTIPLY && has_step(left, 1) && has_step(right, 0)) ||
             (op->op == OP_ADD && has_step(left, 0) && has_step(right, 1)))
        note_trend(loop, op->defs.items[0], 1);
}

static void add_bound(Loop *loop, IrValue *index, IrValue *limit) {
    VEC_EACH (bound, loop->bounds)
        if (bound->index == index && bound->limit == limit)
            return;
    VEC_PUSH(loop->program->arena, loop->bounds, (Bound){index, limit});
}

static bool settle_check(Loop *loop, const IrTerm *check) {
    const IrTerm *test = check->args.items[0]->definition;
    if (!ir_is_op(test, OP_BELOW) || !has_step(test->args.items[0], 1) ||
        !has_step(test->args.items[1], 0))
        return false;
    add_bound(loop, test->args.items[0], test->args.items[1]);
    loop->has_check = true;
    return true;
}

static bool leaves_loop(const Loop *loop, IrTerm *body) {
    IR_EACH_TERM (term, body)
        if (term->kind == IR_JUMP || starts_next_round(loop, term))
            return false;
    return true;
}

// If the branch ends the loop once an index reaches a limit, returns the arm that goes on.
static IrTerm *settle_branch(Loop *loop, const IrTerm *branch) {
    const IrTerm *test = branch->args.items[0]->definition;
    if (!ir_holds_if(test))
        return NULL;
    bool index_first = has_step(test->args.items[0], 1);
    IrValue *index = test->args.items[!index_first];
    IrValue *limit = test->args.items[index_first];
    bool holds = ir_holds_if(test) & (index_first ? IR_LESS : IR_MORE); // while index < limit
    if (!has_step(index, 1) || !has_step(limit, 0) ||
        !leaves_loop(loop, branch->arms.items[holds].body))
        return NULL;
    add_bound(loop, index, limit);
    loop->has_end = true;
    return branch->arms.items[!holds].body;
}

static void drop_tests(Loop *loop, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        IrTerm *rest = term->kind == IR_IF ? settle_branch(loop, term) : NULL;
        if (term->kind == IR_POLL || (term->kind == IR_CHECK && settle_check(loop, term)))
            rest = term->next;
        if (rest) {
            *link = rest;
            loop->dropped++;
            continue;
        }
        if (term->kind == IR_OP)
            note_arithmetic(loop, term);
        VEC_EACH (arm, term->arms)
            drop_tests(loop, &arm->body);
        link = &term->next;
    }
}

// Whether a thousand rounds take a moment, and none can be resumed in the middle.
static bool is_brief(const Loop *loop, IrTerm *round) {
    IR_EACH_TERM (term, round) {
        bool brief =
            term->kind == IR_OP ? ir_takes_constant_time(term) : ir_kind_info(term->kind).brief;
        if (!brief && !starts_next_round(loop, term))
            return false;
    }
    return ir_size(round) <= TERMS_PER_TEST * loop->dropped;
}

static IrValue *at_start(IrBuilder *at, IrValue *value) {
    Trend *trend = value->note;
    if (trend && !trend->at_start) {
        IrValue *left = at_start(at, value->definition->args.items[0]);
        IrValue *right = at_start(at, value->definition->args.items[1]);
        IrTerm *op = ir_define(at, IR_OP, value->type, IR_VALUES(at->program, left, right));
        op->op = value->definition->op;
        trend->at_start = op->defs.items[0];
    }
    return trend ? trend->at_start : value;
}

static void put_rounds_first(Loop *loop, IrTerm *round) {
    IrProgram *program = loop->program;
    IrTerm *body = loop->function->body;
    IrBuilder at = {program, &loop->function->body};
    IrValue *rounds = ir_int(program, program->stressed ? MOST_STRESSED_ROUNDS : MOST_ROUNDS);
    program->span = body->span;
    VEC_EACH (bound, loop->bounds) {
        IrValue *index = at_start(&at, bound->index);
        IrValue *limit = at_start(&at, bound->limit);
        IrTerm *op = ir_define(&at, IR_OP, rounds->type, IR_VALUES(program, index, limit, rounds));
        op->op = OP_ROUNDS_WITHIN;
        rounds = op->defs.items[0];
    }
    rounds->name = "rounds";
    IrTerm *first = ir_append(&at, IR_ROUNDS, IR_NONE, IR_VALUES(program, rounds));
    *ir_add_arm(program, first, NULL, IR_NONE).end = round;
    first->next = body;
}

static void count_loop(IrProgram *program, IrFunction *function) {
    Loop loop = {.program = program, .function = function};
    ir_census(function);
    IrFunction copy = {.params = function->params,
                       .body = ir_clone(program, function->body, IR_NONE, IR_NONE)};
    ir_census(&copy);
    for (size_t i = 0; i < function->params.count; i++)
        note_parameter(&loop, i);
    drop_tests(&loop, &copy.body);
    bool pays = loop.has_end && loop.has_check && is_brief(&loop, copy.body);
    if (pays)
        put_rounds_first(&loop, copy.body);
    VEC_EACH (value, loop.noted)
        (*value)->note = NULL;
    if (pays)
        prune(function);
}

void count_loops(IrProgram *program) {
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        if (function->loops && !function->guarded && ir_size(function->body) <= LARGEST_LOOP)
            count_loop(program, function);
    }
}
