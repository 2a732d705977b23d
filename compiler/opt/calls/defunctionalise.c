// Defunctionalisation (Reynolds). Closures become variants that hold what they capture, and each
// way of reading the closures of one shape becomes a function that matches on them.
//
//     f = if c then (fun x => x + n) else (fun x => -x);  f(3)
// becomes
//     f = if c then {add}(n) else {negate};  apply(f, 3)
//     apply(f, x) = match(f) | {add}(n) -> x + n | {negate} -> -x
//
// From then on the program is first-order, and closures are data: laid out, freed, reused and made
// static like any other.
#include "opt/analysis/call_graph.h"
#include "opt/analysis/shape.h"
#include "opt/passes.h"

static IrValue *new_address(IrProgram *program, IrType *type, const char *name) {
    IrValue *address = ir_variable(program, type, name);
    address->maybe_future = true;
    return address;
}

static void add_dispatch_arm(IrProgram *program, IrFunction *dispatch, IrVariant *closure,
                             IrFunction *entry) {
    IrValues captured = {0};
    for (size_t i = 0; i < closure->fields.count; i++)
        VEC_PUSH(program->arena, captured, ir_variable_like(program, entry->params.items[i]));
    IrValues args = ir_values(program, captured.items, captured.count);
    for (size_t i = 1; i < dispatch->params.count; i++)
        VEC_PUSH(program->arena, args, dispatch->params.items[i]);
    IrBuilder arm = ir_add_case(program, dispatch->body, closure, captured);
    IrTerm *call = ir_define(&arm, IR_CALL, dispatch->results.items[0], args);
    call->callee = entry;
    ir_append(&arm, IR_RETURN, IR_NONE, IR_VALUES(program, call->defs.items[0]));
}

static IrFunction *new_dispatch(IrProgram *program, const Shape *shape, const IrTerm *invoke) {
    IrVariant *selector = invoke->variant;
    program->span = invoke->span;
    IrFunction *dispatch = ir_function_new(program, selector->name);
    IrValue *closure = ir_variable(program, invoke->args.items[0]->type, "closure");
    dispatch->params = IR_VALUES(program, closure);
    if (invoke->args.count > 1)
        VEC_PUSH(program->arena, dispatch->params,
                 new_address(program, invoke->args.items[1]->type, "argument"));
    VEC_PUSH(program->arena, dispatch->results, invoke->defs.items[0]->type);
    ir_insert(program, &dispatch->body, IR_MATCH, IR_NONE, IR_VALUES(program, closure));
    VEC_EACH (member, shape->members) {
        IrFunction *entry = ir_entry_for((*member)->variant, selector);
        if (entry)
            add_dispatch_arm(program, dispatch, (*member)->variant, entry);
    }
    return dispatch;
}

static void call_dispatch(IrProgram *program, Shapes *shapes, IrTerm *invoke) {
    Shape *shape = shape_of(shapes, invoke->args.items[0]);
    Member *selected = variant_member(shapes, shape, invoke->variant);
    if (!selected->note)
        selected->note = new_dispatch(program, shape, invoke);
    invoke->kind = IR_CALL;
    invoke->callee = selected->note;
    invoke->variant = NULL;
}

void defunctionalise(IrProgram *program) {
    build_call_graph(program);
    Shapes *shapes = find_shapes(program);
    IrFunctions functions = program->functions;
    VEC_EACH (function, functions)
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_INVOKE)
                call_dispatch(program, shapes, term);
    VEC_EACH (function, functions)
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_CONSTRUCT)
                term->variant->entries.count = 0;
    build_call_graph(program);
}
