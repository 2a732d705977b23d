// Complete unrolling of short loops. A call whose constants decide every test for the loop's end
// goes to a copy with no loop, which `inline` then puts in its place.
//
//     for d in 1..3 with s = 0 { s + f(n - d) }          becomes          f(n - 1) + f(n - 2)
//
// The C compiler cannot do this for us, since a loop is a function of its own, with a poll.
#include "opt/analysis/call_graph.h"
#include "opt/passes.h"

// Sizes count terms. A copy may be as large as `inline` takes.
enum { MOST_ROUNDS = 4, LARGEST_LOOP = 60, LARGEST_COPY = 120, ALLOWANCE = 20000 };

// Returns how many tail calls of `loop` there are in the function, or SIZE_MAX if it has another.
static size_t count_rounds(IrFunction *function, const IrFunction *loop, IrTerm **round) {
    size_t count = 0;
    IR_EACH_TERM (term, function->body) {
        if (term->callee != loop)
            continue;
        if (!ir_is_tail_call(term))
            return SIZE_MAX;
        *round = term;
        count++;
    }
    return count;
}

// The int that the call gives for a parameter, or for what a wait finds in it; or NULL.
static const IrValue *constant_for(const IrTerm *call, const IrValue *value) {
    if (value->definition && value->definition->kind == IR_AWAIT)
        value = value->definition->args.items[0];
    for (size_t i = 0; i < call->args.count; i++)
        if (call->callee->params.items[i] == value)
            value = call->args.items[i];
    return value->kind == IR_LITERAL && value->type->kind == IR_INT ? value : NULL;
}

// Whether the callee starts by comparing two constants that are close.
static bool looks_short(const IrTerm *call) {
    const IrTerm *test = call->callee->body;
    while (test->kind == IR_AWAIT)
        test = test->next;
    if (!ir_holds_if(test) || ir_size(call->callee->body) > LARGEST_LOOP)
        return false;
    const IrValue *left = constant_for(call, test->args.items[0]);
    const IrValue *right = constant_for(call, test->args.items[1]);
    if (!left || !right)
        return false;
    uint64_t distance = (uint64_t)left->literal.integer - (uint64_t)right->literal.integer;
    return distance + MOST_ROUNDS <= 2 * (uint64_t)MOST_ROUNDS;
}

// A function that only makes the call, and keeps its constants. It ignores those parameters.
static IrFunction *wrap_call(IrProgram *program, const IrTerm *call) {
    const IrFunction *loop = call->callee;
    program->span = call->span;
    IrFunction *copy = ir_function_new(program, loop->name);
    copy->params = ir_variables_like(program, loop->params);
    copy->results = loop->results;
    copy->may_leak = loop->may_leak;
    IrValues args = ir_values(program, copy->params.items, copy->params.count);
    for (size_t i = 0; i < args.count; i++)
        if (call->args.items[i]->kind == IR_LITERAL)
            args.items[i] = call->args.items[i];
    IrBuilder at = {program, &copy->body};
    IrValues results = ir_variables_like(program, call->defs);
    ir_append(&at, IR_CALL, results, args)->callee = call->callee;
    ir_append(&at, IR_RETURN, IR_NONE, ir_values(program, results.items, results.count));
    return copy;
}

// Returns the number of terms that it has copied.
static size_t unroll(IrProgram *program, IrTerm *call) {
    IrFunction *loop = call->callee;
    IrTerm *round = NULL;
    if (count_rounds(loop, loop, &round) != 1)
        return 0;
    IrFunction *copy = wrap_call(program, call);
    for (int i = 0; i <= MOST_ROUNDS && count_rounds(copy, loop, &round) == 1; i++) {
        inline_call(program, round);
        tidy(program, copy);
    }
    size_t size = ir_size(copy->body);
    if (!count_rounds(copy, loop, &round) && size <= LARGEST_COPY)
        call->callee = copy;
    return size;
}

void unroll_short_loops(IrProgram *program) {
    build_call_graph(program);
    IrFunctions functions = program->functions;
    VEC_EACH (function, functions)
        ir_census(*function);
    size_t spent = 0;
    VEC_EACH (function, functions) {
        VEC(IrTerm *) calls = {0};
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_CALL && term->callee != *function && looks_short(term))
                VEC_PUSH(program->arena, calls, term);
        VEC_EACH (call, calls)
            spent += spent < ALLOWANCE ? unroll(program, *call) : 0;
    }
}
