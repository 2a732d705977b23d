// Lambda lifting, for the writers of forks and by-name cuts. Each becomes a function of its free
// variables, so that a fork is emitted as a C call.
//
//     x = fork { y = call f(n); return(y + k) }
// becomes
//     x = fork main_x(n, k)        with        main_x(n, k) = y = call f(n); return(y + k)
#include "opt/calls/callers.h"
#include "opt/passes.h"

static void lift_writer(IrProgram *program, const IrFunction *home, IrTerm *cut) {
    IrTerm *writer = cut->arms.items[0].body;
    cut->arms.count = 0;
    cut->callers = (IrCallers){0};
    if (ir_is_tail_call(writer)) {
        cut->callers = writer->callers;
        cut->callee = writer->callee;
        cut->args = writer->args;
        VEC_PUSH(program->arena, program->lifted_calls, writer->span);
        return;
    }
    const IrValue *future = cut->defs.items[0];
    const char *name =
        arena_format(program->arena, "%s_%s", home->name, future->name ? future->name : "future");
    ir_add_free_variables(program, writer, IR_NONE, &cut->args);
    cut->callee = ir_outline(program, name, writer, cut->args, IR_NONE);
    cut->callee->may_leak = home->may_leak;
    IrType *written = future->type->parts.items[0];
    if (written->kind != IR_TUPLE)
        VEC_PUSH(program->arena, cut->callee->results, written);
}

// Inner writers go first, so that each term is moved once.
static void lift_chain(IrProgram *program, const IrFunction *home, IrTerm *term) {
    for (; term; term = term->next) {
        if (ir_has_writer(term))
            end_callers_at(term);
        VEC_EACH (arm, term->arms)
            lift_chain(program, home, arm->body);
        if (ir_has_writer(term))
            lift_writer(program, home, term);
    }
}

void lift_writers(IrProgram *program) {
    IrFunctions functions = program->functions;
    VEC_EACH (function, functions)
        lift_chain(program, *function, (*function)->body);
    VEC_EACH (function, program->functions)
        prune(*function);
}
