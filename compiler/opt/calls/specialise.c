// Call-pattern specialisation (GHC's SpecConstr), for closures. A call that passes a closure made
// on the spot goes to a copy of the function that takes the captured values instead.
//
//     map(xs, fun x => x + n)          becomes          map_1(xs, n)
//
// The copy knows the closure, so its entry can be inlined. If it passes on the same closure or
// another of that kind, as a session's client does, it calls itself.
//
// Before defunctionalisation this is done for reusable closures, also where they are only passed
// on. Each use of a higher-order process then has code, and shapes, of its own.
#include "opt/passes.h"

enum {
    LARGEST_FUNCTION = 400, // terms
    MOST_GENERATIONS = 6,   // of copies of copies
    MOST_ROUNDS = 4,
    MOST_PARAMS = 32,
    LEAST_ALLOWANCE = 20000, // the copies may have this many terms more than the program had
};

typedef struct {
    IrProgram *program;
    Table copies;      // by function, position and closure; the function itself where there is none
    Table generations; // by copy
    size_t allowance;
} Specialiser;

static size_t *generation_of(Specialiser *specialiser, const IrFunction *function) {
    Arena *arena = specialiser->program->arena;
    void **slot = table_slot(arena, &specialiser->generations, &function, sizeof function);
    if (!*slot)
        *slot = NEW(arena, size_t, 0);
    return *slot;
}

static bool is_or_holds(const IrValue *value, const IrValue *param) {
    const IrTerm *definition = value->definition;
    return value == param ||
           (definition && definition->kind == IR_AWAIT && definition->args.items[0] == param);
}

static bool uses_noted(const IrTerm *term) {
    VEC_EACH (arg, term->args)
        if ((*arg)->note)
            return true;
    return false;
}

// Whether the closure, or another that captures it, is stored or returned. A copy would then have
// to allocate it anew.
static bool is_kept(IrProgram *program, IrFunction *function, IrValue *param) {
    IrValues holders = IR_VALUES(program, param);
    param->note = param;
    bool kept = false;
    IR_EACH_TERM (term, function->body) {
        if (!uses_noted(term))
            continue;
        IrKind kind = term->kind;
        if (kind == IR_AWAIT || (kind == IR_CONSTRUCT && term->variant->entries.count)) {
            term->defs.items[0]->note = param;
            VEC_PUSH(program->arena, holders, term->defs.items[0]);
        } else {
            kept |= ir_kind_info(kind).keeps;
        }
    }
    VEC_EACH (holder, holders)
        (*holder)->note = NULL;
    return kept;
}

// Finds variables like those in which the closure's readers get what it captured.
static bool find_captured(IrFunction *function, const IrValue *param, const IrVariant *closure,
                          IrValues *models) {
    if (closure->entries.count) {
        *models = closure->entries.items[0].function->params;
        models->count = closure->fields.count;
        return !closure->linear;
    }
    ir_census(function);
    IR_EACH_TERM (term, function->body) {
        if (term->kind != IR_MATCH || !is_or_holds(term->args.items[0], param))
            continue;
        VEC_EACH (arm, term->arms) {
            if (arm->variant == closure) {
                *models = arm->defs;
                return true;
            }
        }
    }
    return false;
}

static IrFunction *copy_for(IrProgram *program, IrFunction *function, size_t position,
                            IrVariant *closure, IrValues models) {
    IrFunction *copy = ir_function_new(program, function->name);
    IrValues params = ir_variables_like(program, function->params);
    IrValues captured = ir_variables_like(program, models);
    params.items[position]->maybe_future = false;
    copy->signature = function->signature;
    copy->span = function->span;
    copy->may_leak = function->may_leak;
    copy->results = function->results;
    copy->params = ir_spliced(program, params, position, captured);
    copy->body = ir_clone(program, function->body, function->params, params);
    ir_insert(program, &copy->body, IR_CONSTRUCT, IR_VALUES(program, params.items[position]),
              captured)
        ->variant = closure;
    simplify(program, copy);
    return copy;
}

static IrFunction *specialised(Specialiser *specialiser, IrFunction *function, size_t position,
                               IrVariant *closure) {
    uintptr_t key[] = {(uintptr_t)function, position, (uintptr_t)closure};
    void **slot = table_slot(specialiser->program->arena, &specialiser->copies, key, sizeof key);
    if (*slot)
        return *slot;
    IrProgram *program = specialiser->program;
    IrValue *param = function->params.items[position];
    size_t generation = *generation_of(specialiser, function), size = ir_size(function->body);
    IrValues models;
    if (generation == MOST_GENERATIONS || size > LARGEST_FUNCTION ||
        size > specialiser->allowance ||
        function->params.count + closure->fields.count > MOST_PARAMS ||
        !find_captured(function, param, closure, &models) ||
        (closure->fields.count && !closure->linear && is_kept(program, function, param)))
        return *slot = function;
    specialiser->allowance -= size;
    IrFunction *copy = *slot = copy_for(program, function, position, closure, models);
    *generation_of(specialiser, copy) = generation + 1;
    return copy;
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
        call->args = ir_spliced(program, call->args, position, made->args);
        position += made->args.count; // what it captured may be closures too
        if (made->variant->linear)
            call = free_before(program, call, arg);
    }
}

// Returns whether it made a copy.
static bool specialise_calls(IrProgram *program, size_t *allowance) {
    Specialiser specialiser = {.program = program, .allowance = *allowance};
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
    bool copied = specialiser.allowance < *allowance;
    *allowance = specialiser.allowance;
    return copied;
}

// Inlining a closure's entry shows the closures that it had captured, and the calls that get them.
void specialise_closures(IrProgram *program) {
    size_t allowance = LEAST_ALLOWANCE;
    VEC_EACH (function, program->functions)
        allowance += ir_size((*function)->body);
    for (int round = 0; round < MOST_ROUNDS && specialise_calls(program, &allowance); round++)
        inline_calls(program);
}
