#include "opt/loops/preamble.h"

#include "ir/walk.h"
#include "opt/tidy/fold.h"

bool is_int(const IrValue *value, int64_t integer) {
    return value->kind == IR_LITERAL && value->type->kind == IR_INT &&
           value->literal.integer == integer;
}

bool is_same_value(const IrValue *a, const IrValue *b) {
    return a == b ||
           (a->kind == IR_LITERAL && a->type->kind == IR_INT && is_int(b, a->literal.integer));
}

// Only the first operands of `term` are compared, as many as there are `args`.
static bool has_operands(const IrTerm *term, IrValues args) {
    for (size_t i = 0; i < args.count; i++)
        if (!is_same_value(term->args.items[i], args.items[i]))
            return false;
    return true;
}

static IrValue *computed_before(const Preamble *preamble, const IrTerm *model, IrValues args) {
    VEC_EACH (item, preamble->computed) {
        const IrTerm *term = *item;
        if (term->op == model->op && term->symbol == model->symbol &&
            term->variant == model->variant && term->field == model->field &&
            has_operands(term, args))
            return term->defs.items[0];
    }
    return NULL;
}

static IrValue *append_op(Preamble *preamble, const IrTerm *model, IrValue *result, IrValues args) {
    IrProgram *program = preamble->at.program;
    IrTerm *term = ir_append(&preamble->at, IR_OP, IR_VALUES(program, result), args);
    term->op = model->op;
    term->symbol = model->symbol;
    term->variant = model->variant;
    term->field = model->field;
    result->definition = term;
    VEC_PUSH(program->arena, preamble->computed, term);
    return result;
}

IrValue *preamble_repeat(Preamble *preamble, const IrTerm *model, IrValues args) {
    IrValue *known = computed_before(preamble, model, args);
    return known ? known
                 : append_op(preamble, model,
                             ir_variable_like(preamble->at.program, model->defs.items[0]), args);
}

IrValue *preamble_compute(Preamble *preamble, IrOp op, IrValue *left, IrValue *right) {
    IrProgram *program = preamble->at.program;
    IrTerm model = {.kind = IR_OP, .op = op, .args = IR_VALUES(program, left, right)};
    IrValue *known = fold_op(program, &model);
    known = known ? known : computed_before(preamble, &model, model.args);
    if (known)
        return known;
    IrType *type = ir_scalar_type(&program->types, ir_holds_if(&model) ? IR_BOOL : IR_INT);
    return append_op(preamble, &model, ir_variable(program, type, NULL), model.args);
}

static void leave(const Preamble *preamble, IrBuilder at) {
    ir_append(&at, IR_JUMP, IR_NONE, IR_NONE)->target = preamble->after;
}

bool preamble_has_required(const Preamble *preamble, const IrValue *test, bool outcome) {
    if (test->kind == IR_LITERAL)
        return test->literal.boolean == outcome;
    VEC_EACH (guard, preamble->guards)
        if (guard->test == test && guard->outcome == outcome)
            return true;
    return false;
}

bool preamble_has_checked(const Preamble *preamble, const IrValue *index) {
    VEC_EACH (guard, preamble->guards) {
        const IrTerm *test = guard->test->definition;
        if (guard->outcome && ir_is_op(test, OP_BELOW) && is_same_value(test->args.items[0], index))
            return true;
    }
    return false;
}

// Returns the place of the code for the other outcome, which is a jump to `after` so far.
static IrTerm **append_guard(Preamble *preamble, IrValue *test, bool outcome) {
    IrProgram *program = preamble->at.program;
    IrTerm *branch = ir_append(&preamble->at, IR_IF, IR_NONE, IR_VALUES(program, test));
    VEC_PUSH(program->arena, preamble->guards, (Guard){test, outcome});
    ir_add_arm(program, branch, NULL, IR_NONE);
    ir_add_arm(program, branch, NULL, IR_NONE);
    IrTerm **otherwise = &branch->arms.items[outcome].body;
    leave(preamble, (IrBuilder){program, otherwise});
    preamble->at.end = &branch->arms.items[!outcome].body;
    return otherwise;
}

void preamble_require(Preamble *preamble, IrValue *test, bool outcome) {
    if (!preamble_has_required(preamble, test, outcome))
        append_guard(preamble, test, outcome);
}

Preamble preamble_divide(Preamble *preamble, IrValue *test, bool outcome) {
    IrProgram *program = preamble->at.program;
    Preamble other = {.after = preamble->after, .rounds = preamble->rounds};
    VEC_EACH (term, preamble->computed)
        VEC_PUSH(program->arena, other.computed, *term);
    VEC_EACH (join, preamble->choices)
        VEC_PUSH(program->arena, other.choices, *join);
    VEC_EACH (guard, preamble->guards)
        VEC_PUSH(program->arena, other.guards, *guard);
    VEC_PUSH(program->arena, other.guards, (Guard){test, !outcome});
    other.at = (IrBuilder){program, append_guard(preamble, test, outcome)};
    return other;
}

void preamble_limit(Preamble *preamble, IrOp op, IrValues args) {
    IrProgram *program = preamble->at.program;
    IrTerm model = {.op = op};
    if (computed_before(preamble, &model, args))
        return;
    VEC_PUSH(program->arena, args, preamble->rounds);
    preamble->rounds =
        append_op(preamble, &model, ir_variable(program, preamble->rounds->type, NULL), args);
}

IrTerm *preamble_finish(Preamble *preamble, IrTerm *round) {
    IrProgram *program = preamble->at.program;
    preamble->rounds->name = "rounds";
    IrTerm *rounds =
        ir_append(&preamble->at, IR_ROUNDS, IR_NONE, IR_VALUES(program, preamble->rounds));
    *ir_add_arm(program, rounds, NULL, IR_NONE).end = round;
    leave(preamble, preamble->at);
    return rounds;
}

void preamble_abandon(Preamble *preamble) {
    leave(preamble, preamble->at);
}
