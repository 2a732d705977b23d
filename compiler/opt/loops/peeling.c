// Loop peeling. A loop that is given a future waits for it in the first round, and passes the value
// on. So that later rounds need not wrap or box it again, they run in a copy that no future
// reaches.
//
//     f(xs, i) = ys = await(xs); ...; f(ys, i + 1)
//
// becomes
//
//     f(xs, i) = ys = await(xs); ...; g(ys, i + 1)          g(ys, i) = ...; g(ys, i + 1)
#include "ir/walk.h"
#include "opt/passes.h"

enum { LARGEST_LOOP = 300 }; // terms

// Whether each round passes on the value that it has read from this parameter.
static bool is_read_once_for_all(IrFunction *function, size_t position) {
    const IrValue *param = function->params.items[position];
    if (!param->maybe_future || (!ir_is_number(param->type) && param->type->kind != IR_TUPLE))
        return false;
    bool loops = false;
    IR_EACH_TERM (term, function->body) {
        if (!ir_is_tail_call_of(function, term))
            continue;
        const IrTerm *read = term->args.items[position]->definition;
        if (!read || read->kind != IR_AWAIT || read->args.items[0] != param)
            return false;
        loops = true;
    }
    return loops;
}

static bool is_worth_peeling(IrFunction *function) {
    if (ir_size(function->body) > LARGEST_LOOP)
        return false;
    ir_census(function);
    for (size_t i = 0; i < function->params.count; i++)
        if (is_read_once_for_all(function, i))
            return true;
    return false;
}

static void peel(IrProgram *program, IrFunction *function) {
    IrFunction *later = ir_function_new(program, function->name);
    IR_EACH_TERM (term, function->body)
        if (ir_is_tail_call_of(function, term))
            term->callee = later;
    later->signature = function->signature;
    later->span = function->span;
    later->may_leak = function->may_leak;
    later->does_io = function->does_io;
    later->results = function->results;
    later->params = ir_variables_like(program, function->params);
    later->body = ir_clone(program, function->body, function->params, later->params);
}

void peel_first_rounds(IrProgram *program) {
    for (size_t i = 0, count = program->functions.count; i < count; i++)
        if (is_worth_peeling(program->functions.items[i]))
            peel(program, program->functions.items[i]);
}
