// Strictness analysis, with the worker/wrapper change of calling convention. A number that may be a
// future must be wrapped, and a tuple boxed. If the function waits for it before it does anything
// that could be seen, its callers may as well wait, and pass it in registers.
//
//     f(n) = m = await(n); ...          becomes          f(m) = ...
//     call f(x)                                          y = await(x); call f(y)
#include "opt/passes.h"

typedef VEC(size_t) Positions;

static bool is_cheaper_written(const IrValue *value) {
    return ir_is_number(value->type) || value->type->kind == IR_TUPLE;
}

// In the order of their reading, which decides whose failure counts.
static Positions take_first_reads(IrProgram *program, IrFunction *function) {
    Positions positions = {0};
    for (IrTerm *term = function->body; ir_is_quiet(term) || term->kind == IR_AWAIT;
         term = term->next) {
        if (term->kind != IR_AWAIT || !term->args.items[0]->maybe_future)
            continue;
        IrValue *read = term->args.items[0];
        size_t position = 0;
        while (position < function->params.count && function->params.items[position] != read)
            position++;
        if (position == function->params.count || !is_cheaper_written(read))
            break;
        read->maybe_future = false;
        VEC_PUSH(program->arena, positions, position);
    }
    return positions;
}

static void await_arguments(IrProgram *program, IrTerm **link, const Positions *first_reads) {
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            await_arguments(program, &arm->body, first_reads);
        if (term->kind != IR_CALL)
            continue;
        VEC_EACH (position, first_reads[term->callee->id]) {
            IrValue **arg = &term->args.items[*position];
            IrValue *written = ir_variable(program, (*arg)->type, (*arg)->name);
            IrTerm *await = ir_insert(program, link, IR_AWAIT, IR_VALUES(program, written),
                                      IR_VALUES(program, *arg));
            await->callers = term->callers;
            link = &await->next;
            *arg = written;
        }
    }
}

void await_in_callers(IrProgram *program) {
    Positions *first_reads = NEW_ARRAY(program->arena, Positions, program->function_count);
    VEC_EACH (function, program->functions)
        first_reads[(*function)->id] = take_first_reads(program, *function);
    VEC_EACH (function, program->functions)
        await_arguments(program, &(*function)->body, first_reads);
}
