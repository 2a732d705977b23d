// A call that passes a closure made on the spot, to a function that reads it, goes to a copy that
// takes the captured values instead. The copy knows the closure, so its entry can be inlined; and
// if it passes on the same closure or another of that kind, as a session's client does, it calls
// itself.
#include "opt/passes.h"

enum {
    LARGEST_FUNCTION = 400, // terms
    MOST_COPIES = 16,       // of one function, copies of copies included
};

typedef struct {
    IrProgram *program;
    Table copies;  // by function, position and closure; the function itself where there is none
    Table budgets; // how many copies were made, shared by a function and its copies
} Specialiser;

static void **budget_slot(Specialiser *specialiser, const IrFunction *function) {
    return table_slot(specialiser->program->arena, &specialiser->budgets, &function,
                      sizeof function);
}

static size_t *copies_made(Specialiser *specialiser, const IrFunction *function) {
    void **slot = budget_slot(specialiser, function);
    if (!*slot)
        *slot = NEW(specialiser->program->arena, size_t, 0);
    return *slot;
}

static bool is_or_holds(const IrValue *value, const IrValue *param) {
    const IrTerm *definition = value->definition;
    return value == param ||
           (definition && definition->kind == IR_AWAIT && definition->args.items[0] == param);
}

// The arm that reads the closure, unless the closure is also kept, which would allocate it anew.
static const IrArm *reading_arm(IrFunction *function, const IrValue *param,
                                const IrVariant *closure) {
    const IrArm *found = NULL;
    ir_census(function);
    IR_EACH_TERM (term, function->body) {
        bool keeps = term->kind == IR_CONSTRUCT || term->kind == IR_PACK;
        VEC_EACH (arg, term->args)
            if (keeps && is_or_holds(*arg, param) && closure->fields.count && !closure->linear)
                return NULL;
        if (term->kind == IR_MATCH && is_or_holds(term->args.items[0], param))
            VEC_EACH (arm, term->arms)
                found = arm->variant == closure ? arm : found;
    }
    return found;
}

// `values` with the one at `position` replaced by all of `instead`.
static IrValues spliced(IrProgram *program, IrValues values, size_t position, IrValues instead) {
    IrValues result = ir_values(program, values.items, position);
    VEC_EACH (value, instead)
        VEC_PUSH(program->arena, result, *value);
    for (size_t i = position + 1; i < values.count; i++)
        VEC_PUSH(program->arena, result, values.items[i]);
    return result;
}

static IrValues variables_like(IrProgram *program, IrValues models) {
    IrValues variables = ir_values(program, models.items, models.count);
    VEC_EACH (variable, variables)
        *variable = ir_variable_like(program, *variable);
    return variables;
}

static IrFunction *copy_for(IrProgram *program, IrFunction *function, size_t position,
                            const IrArm *arm) {
    IrFunction *copy = ir_function_new(program, function->name);
    IrValues params = variables_like(program, function->params);
    IrValues captured = variables_like(program, arm->defs);
    params.items[position]->maybe_future = false;
    copy->signature = function->signature;
    copy->span = function->span;
    copy->results = function->results;
    copy->params = spliced(program, params, position, captured);
    copy->body = ir_clone(program, function->body, function->params, params);
    ir_insert(program, &copy->body, IR_CONSTRUCT, IR_VALUES(program, params.items[position]),
              captured)
        ->variant = arm->variant;
    simplify(program, copy);
    return copy;
}

static IrFunction *specialised(Specialiser *specialiser, IrFunction *function, size_t position,
                               const IrVariant *closure) {
    uintptr_t key[] = {(uintptr_t)function, position, (uintptr_t)closure};
    void **slot = table_slot(specialiser->program->arena, &specialiser->copies, key, sizeof key);
    if (*slot)
        return *slot;
    size_t *made = copies_made(specialiser, function);
    if (*made >= MOST_COPIES || ir_size(function->body) > LARGEST_FUNCTION)
        return *slot = function;
    const IrArm *arm = reading_arm(function, function->params.items[position], closure);
    if (!arm)
        return *slot = function;
    ++*made;
    *slot = copy_for(specialiser->program, function, position, arm);
    *budget_slot(specialiser, *slot) = made;
    return *slot;
}

// The call no longer consumes the closure. Returns where the call has moved to.
static IrTerm *free_before(IrProgram *program, IrTerm *call, IrValue *closure) {
    IrTerm *moved = arena_copy(program->arena, call, sizeof *call);
    *call = (IrTerm){.kind = IR_FREE,
                     .span = moved->span,
                     .args = IR_VALUES(program, closure),
                     .variant = closure->definition->variant,
                     .next = moved};
    return moved;
}

static void specialise_call(Specialiser *specialiser, IrTerm *call) {
    IrProgram *program = specialiser->program;
    for (size_t position = call->args.count; position--;) {
        IrValue *arg = call->args.items[position];
        const IrTerm *made = arg->definition;
        if (!made || made->kind != IR_CONSTRUCT || !made->variant->is_closure)
            continue;
        IrFunction *copy = specialised(specialiser, call->callee, position, made->variant);
        if (copy == call->callee)
            continue;
        call->callee = copy;
        call->args = spliced(program, call->args, position, made->args);
        if (made->variant->linear)
            call = free_before(program, call, arg);
    }
}

void specialise_closures(IrProgram *program) {
    Specialiser specialiser = {.program = program};
    for (size_t i = 0; i < program->functions.count; i++) {
        IrFunction *function = program->functions.items[i];
        VEC(IrTerm *) calls = {0};
        ir_census(function);
        IR_EACH_TERM (term, function->body)
            if (term->kind == IR_CALL)
                VEC_PUSH(program->arena, calls, term);
        VEC_EACH (call, calls)
            specialise_call(&specialiser, *call);
    }
}
