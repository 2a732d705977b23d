// Names that stand for functions which call them: that of a process, and that of a variable where a
// reusable function is expected.
#include "check/terms/elaborate.h"

#include "check/types/solver.h"

typedef VEC(Type *) Types;

static AstTerm *function_of(Arena *arena, AstPattern *param, AstTerm *body) {
    Span span = body->span;
    AstPattern *nameless = NEW(arena, AstPattern, .kind = PATTERN_WILDCARD, .span = span);
    AstPattern *pattern = NEW(arena, AstPattern, .kind = PATTERN_PAIR, .span = span, .left = param,
                              .right = nameless);
    AstTerm *function = NEW(arena, AstTerm, .kind = AST_CONTINUATION, .depth = body->depth + 1,
                            .span = span, .match = {0});
    VEC_PUSH(arena, function->match.arms, (AstArm){pattern, body});
    return function;
}

// The variable is a copy of the name, so it hides nothing.
static void add_argument(Arena *arena, AstTerm *call, const char *name) {
    AstName copy = {arena_string(arena, name, strlen(name)), call->span};
    VEC_PUSH(arena, call->call.arguments,
             NEW(arena, AstTerm, .kind = AST_NAME, .span = call->span, .name = copy));
}

static AstTerm *call_of(Arena *arena, const AstTerm *name) {
    return NEW(arena, AstTerm, .kind = AST_CALL, .span = name->span,
               .call = {arena_copy(arena, name, sizeof *name), NULL, {0}});
}

// `fun x y => p(x, y)`
static AstTerm *curried(Arena *arena, AstTerm *call) {
    AstTerm *term = call;
    for (size_t i = call->call.arguments.count; i-- > 0;) {
        AstName name = call->call.arguments.items[i]->name;
        term = function_of(
            arena, NEW(arena, AstPattern, .kind = PATTERN_NAME, .span = call->span, .name = name),
            term);
    }
    return term;
}

// What is expected of the function from the parameter `index` on, with the callee's `own` types for
// the parameters that the context leaves unknown.
static Type *curried_type(TypeStore *store, Types own, size_t index, Type *expected) {
    Type *shape = type_unfold(expected);
    if (index == own.count)
        return expected;
    if (shape->arity)
        return type_reusable(store, shape->mode, curried_type(store, own, index, shape->right),
                             shape->arity);
    if (shape->kind != TYPE_FUNCTION && !type_is_unknown(shape))
        return expected;
    Type *left = shape->left;
    if (!left || left->holds & HOLDS_UNKNOWN_TYPE)
        left = own.items[index];
    Type *right = curried_type(store, own, index + 1, shape->right ? shape->right : shape);
    return type_binary(store, TYPE_FUNCTION, shape->mode, left, right);
}

// Processes

static bool is_applicable(Type *type) {
    return type_unfold(type)->kind == TYPE_FUNCTION || type_unfold(type)->arity;
}

// A process without parameters is called at once, unless `fun () => p()` is what is expected.
static bool wants_thunk(const CoreProc *proc, const Destination *destination) {
    return proc->params.count == 0 && !is_applicable(proc->result) &&
           is_applicable(destination->expected.type);
}

CoreTerm *elaborate_process_name(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination) {
    Arena *arena = elaborator->arena;
    const CoreProc *proc = &find_process(elaborator, term->name, destination, "variable")->core;
    if (proc->params.count > MAX_CURRIED_PARAMETERS)
        reject(elaborator->checker, ERROR_LIMIT, term->span, "call it inside a `fun`",
               "`%s` has more than %d parameters, too many to use it as a function", proc->name,
               MAX_CURRIED_PARAMETERS);
    AstTerm *call = call_of(arena, term);
    VEC_EACH (param, proc->params)
        add_argument(arena, call, (*param)->name);
    AstTerm *function = curried(arena, call);
    if (wants_thunk(proc, destination))
        function = function_of(
            arena, NEW(arena, AstPattern, .kind = PATTERN_UNIT, .span = term->span), function);
    if (destination->type || proc->params.count == 0)
        return elaborate(elaborator, function, destination);
    Type *guess = proc->generics.count ? destination_guess(destination) : NULL;
    Solver solver = solver_new(elaborator->checker, proc->generics, term->span);
    Types own = {0};
    VEC_EACH (param, proc->params)
        VEC_PUSH(elaborator->scratch, own, solver_guess(&solver, (*param)->type, GUESS_NOTHING));
    return elaborate_as(
        elaborator, function, destination,
        curried_type(elaborator->store, own, 0, guess ? guess : destination->expected.type));
}

// Variables

// The types of the function's first parameters: `most` of them, if it has as many.
static Types parameters_of(const Elaborator *elaborator, Type *function, size_t most) {
    Types own = {0};
    Type *shape = type_unfold(function);
    if (shape->arity)
        shape = shape->right;
    for (; own.count < most && shape->kind == TYPE_FUNCTION; shape = type_unfold(shape->right))
        VEC_PUSH(elaborator->scratch, own, shape->left);
    return own;
}

bool needs_wrapping(const Elaborator *elaborator, Type *variable, Type *expected) {
    const Type *wanted = type_unfold(expected), *shape = type_unfold(variable);
    if (!wanted->arity || wanted->arity > MAX_CURRIED_PARAMETERS ||
        parameters_of(elaborator, variable, wanted->arity).count < wanted->arity)
        return false;
    const Mode *mode = wanted->right->mode;
    return !shape->arity || (mode != shape->right->mode && mode != &elaborator->store->unknown);
}

CoreTerm *elaborate_wrapped(Elaborator *elaborator, const AstTerm *name, Type *variable,
                            Destination *destination) {
    Type *expected = destination->expected.type;
    Types own = parameters_of(elaborator, variable, type_unfold(expected)->arity);
    AstTerm *call = call_of(elaborator->arena, name);
    for (size_t i = 0; i < own.count; i++)
        add_argument(elaborator->arena, call, "x");
    return elaborate_as(elaborator, curried(elaborator->arena, call), destination,
                        curried_type(elaborator->store, own, 0, expected));
}
