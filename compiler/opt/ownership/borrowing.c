// Both properties are assumed to hold until a use shows otherwise, so that a recursion can prove
// its own.
#include "opt/ownership/borrowing.h"

#include "ir/use.h"
#include "ir/walk.h"
#include "opt/analysis/reads.h"

// Of a function's parameters, which bounds the number of its versions.
enum { MOST_LENDABLE = 6 };

typedef struct {
    Arena *arena;
    bool *(*property)(IrValue *variable);
    IrValues *dependents; // by variable: those that have the property only if it does
} Inference;

static bool *is_lendable(IrValue *variable) {
    return &variable->lendable;
}

static bool *stays(IrValue *variable) {
    return &variable->stays;
}

static void refute(const Inference *inference, IrValue *variable) {
    if (!*inference->property(variable))
        return;
    *inference->property(variable) = false;
    VEC_EACH (dependent, inference->dependents[variable->id])
        refute(inference, *dependent);
}

// `condition` is NULL if the variable cannot have the property at all.
static void make_depend(const Inference *inference, IrValue *variable, IrValue *condition) {
    if (condition && *inference->property(condition))
        VEC_PUSH(inference->arena, inference->dependents[condition->id], variable);
    else
        refute(inference, variable);
}

// What a variable was awaited from or, if `through_fields`, is a part of within its own family.
static IrValue *origin_of(IrValue *value, bool through_fields) {
    for (const IrTerm *made; (made = value->definition); value = made->args.items[0]) {
        bool is_part = through_fields && made->kind == IR_MATCH &&
                       ir_family_of(value->type) == made->args.items[0]->type->family;
        if (made->kind != IR_AWAIT && !is_part)
            break;
    }
    return value;
}

// The parameter that the operand can be lent to, or NULL. A future that is not always read may go
// on after the function has returned, when the lender could free what it lent.
static IrValue *borrower(const IrTerm *term, size_t operand) {
    bool returns_in_time = term->kind == IR_CALL || (term->kind == IR_FORK && term->always_read);
    return returns_in_time ? term->callee->params.items[operand] : NULL;
}

// The block that would only borrow the operand if it lay on the stack, or NULL.
static IrValue *holder(const IrTerm *term, size_t operand) {
    return term->kind == IR_CONSTRUCT && ir_is_own_kind(term, operand) ? term->defs.items[0] : NULL;
}

static void infer_staying(const Inference *inference, const IrTerm *term, size_t operand) {
    IrValue *variable = origin_of(term->args.items[operand], true);
    if (!variable->stays)
        return;
    // A tail call gives up the stack on which a new block would lie.
    bool outlives = variable->definition && ir_is_tail_call(term);
    IrValue *block = holder(term, operand);
    make_depend(inference, variable, block ? block : outlives ? NULL : borrower(term, operand));
}

static void infer_lendable(const Inference *inference, const IrTerm *term, size_t operand) {
    IrValue *variable = origin_of(term->args.items[operand], false);
    const IrValue *block = holder(term, operand);
    if (variable->lendable && !(block && block->stays))
        make_depend(inference, variable, borrower(term, operand));
}

static void infer(IrProgram *program, bool *(*property)(IrValue *variable),
                  void (*follow)(const Inference *inference, const IrTerm *term, size_t operand)) {
    Inference inference = {program->arena, property,
                           NEW_ARRAY(program->arena, IrValues, program->value_count)};
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            for (size_t i = 0; i < term->args.count; i++)
                if (ir_use_of(term, i) != IR_INSPECTS)
                    follow(&inference, term, i);
}

static void assume_lendable(IrValues params, size_t most) {
    VEC_EACH (param, params) {
        (*param)->lendable = most && ir_may_be_sole((*param)->type);
        most -= (*param)->lendable;
    }
}

static void assume_the_best(IrFunction *function) {
    ir_census(function);
    // All that follows a link in a concurrent hole is a future that outlives the call.
    bool is_stream = function->hole == IR_CONCURRENT_HOLE;
    assume_lendable(function->params, is_stream ? 0 : MOST_LENDABLE);
    VEC_EACH (param, function->params)
        (*param)->stays = (*param)->lendable && ir_family_of((*param)->type);
    IR_EACH_TERM (term, function->body) {
        term->always_read = term->kind == IR_FORK && is_always_read(term);
        if (term->kind == IR_JOIN)
            assume_lendable(term->arms.items[0].defs, SIZE_MAX);
        if (term->kind == IR_CONSTRUCT)
            term->defs.items[0]->stays =
                !term->variant->linear && term->variant->layout.words <= SEAX_SMALL_WORDS;
    }
}

// A frozen array is better freed late than left to the collector, as it would be if it were given
// up while a future still had it. So one that is lent to a future is kept until that has been read.
static void keep_lent_buffers(IrProgram *program, IrTerm *await) {
    const IrTerm *fork = await->args.items[0]->definition;
    if (!fork || fork->kind != IR_FORK || !fork->always_read)
        return;
    for (size_t i = 0; i < fork->args.count; i++)
        if (fork->args.items[i]->type->frozen && fork->callee->params.items[i]->lendable)
            ir_insert(program, &await->next, IR_OP, IR_NONE,
                      IR_VALUES(program, fork->args.items[i]))
                ->op = OP_KEEP;
}

void infer_borrowing(IrProgram *program) {
    VEC_EACH (function, program->functions)
        assume_the_best(*function);
    infer(program, stays, infer_staying);
    infer(program, is_lendable, infer_lendable);
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_AWAIT)
                keep_lent_buffers(program, term);
}
