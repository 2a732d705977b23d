// Eta-expansion: turns a name into a function that calls it. `p` becomes `fun a b => p(a, b)`.
//
// That is done for the name of a process, and for a variable that holds a function of another form
// or mode than the reusable one that is expected. The new term is built as syntax, and is then
// elaborated like any that the user wrote.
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
    VEC_PUSH(arena, function->match.arms, (AstArm){pattern, body, NULL});
    return function;
}

// Scopes compare names by address, so a fresh copy of the text cannot hide a variable of the
// user's.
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

// What a value of the type is once it has been forced, if applying it implies that.
static Type *applied_form(Type *type) {
    Type *shape = type_unfold(type);
    return shape->arity ? type_unfold(shape->right) : shape;
}

static void require_known_parameters(Elaborator *elaborator, const AstTerm *name, Type *function,
                                     size_t count) {
    for (; count > 0 && is_applicable(function); count--) {
        const Type *shape = applied_form(function);
        if (shape->left->holds & HOLDS_UNKNOWN_TYPE)
            reject(elaborator->checker, ERROR_TYPE, name->span,
                   "give a type to the cut that this stands in, as in `x : TYPE := ...`",
                   "cannot infer the types at which `%s` is used here", name->name.text);
        function = shape->right;
    }
}

// A process without parameters is called at once, unless `fun () => p()` is what is expected.
static bool wants_thunk(const CoreProc *proc, const Destination *destination) {
    return proc->params.count == 0 && !is_applicable(proc->result) &&
           is_applicable(destination->expected.type);
}

CoreTerm *elaborate_process_name(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination) {
    Arena *arena = elaborator->arena;
    DeclaredProc *chosen =
        overload_for_function(elaborator, term->name, destination->expected.type);
    if (!chosen)
        chosen = builtin_for_function(elaborator, term->name, destination);
    const DeclaredProc *declared =
        chosen ? chosen : find_process(elaborator, term->name, destination, "variable");
    const CoreProc *proc = &declared->core;
    if (proc->params.count > MAX_CURRIED_PARAMETERS)
        reject(elaborator->checker, ERROR_LIMIT, term->span, "call it inside a `fun`",
               "`%s` has more than %d parameters, too many to use it as a function", proc->name,
               MAX_CURRIED_PARAMETERS);
    AstTerm *call = call_of(arena, term);
    if (chosen)
        note_about(elaborator, &elaborator->overloads, call, chosen);
    VEC_EACH (param, proc->params)
        add_argument(arena, call, (*param)->name);
    AstTerm *function = curried(arena, call);
    if (wants_thunk(proc, destination))
        function = function_of(
            arena, NEW(arena, AstPattern, .kind = PATTERN_UNIT, .span = term->span), function);
    if (destination->type || proc->params.count == 0)
        return elaborate(elaborator, function, destination);
    Type *guess = open_generics(declared).count ? destination_guess(destination) : NULL;
    Solver solver = solver_new(elaborator->checker, proc->generics, term->span);
    Types own = {0};
    VEC_EACH (param, proc->params)
        VEC_PUSH(elaborator->scratch, own,
                 proc->is_lifted ? (*param)->type
                                 : solver_guess(&solver, (*param)->type, GUESS_NOTHING));
    Type *type =
        curried_type(elaborator->store, own, 0, guess ? guess : destination->expected.type);
    require_known_parameters(elaborator, term, type, own.count);
    return elaborate_as(elaborator, function, destination, type);
}

// Variables

static bool modes_differ(const TypeStore *store, const Type *own, const Type *wanted) {
    return wanted->mode != own->mode && wanted->mode != &store->unknown;
}

// Whether two functions differ in how they take their next argument: only one of them is reusable,
// or their modes are not the same.
static bool forms_differ(const TypeStore *store, Type *own, Type *wanted) {
    return !own->arity != !wanted->arity || modes_differ(store, own, wanted) ||
           modes_differ(store, applied_form(own), applied_form(wanted));
}

// How many parameters the wrapper needs so that the call inside it has the type that is left; 0 if
// no wrapper helps. The two types are followed one argument at a time, to the last one at which
// their forms differ, and on to the end of the expected `fun(...)` that holds that argument.
static size_t parameters_to_wrap(const TypeStore *store, Type *variable, Type *expected) {
    Type *own = type_unfold(variable), *wanted = type_unfold(expected);
    if (!wanted->arity)
        return 0;
    size_t count = 0, group_end = 0;
    bool differ = false;
    for (size_t taken = 0; taken < MAX_CURRIED_PARAMETERS && (differ || own != wanted);) {
        if (applied_form(own)->kind != TYPE_FUNCTION || applied_form(wanted)->kind != TYPE_FUNCTION)
            break;
        differ |= forms_differ(store, own, wanted);
        if (wanted->arity)
            group_end = taken + wanted->arity;
        if (++taken >= group_end && differ) {
            count = taken;
            differ = false;
        }
        own = type_unfold(applied_form(own)->right);
        wanted = type_unfold(applied_form(wanted)->right);
    }
    return count;
}

bool needs_wrapping(const Elaborator *elaborator, Type *variable, Type *expected) {
    return parameters_to_wrap(elaborator->store, variable, expected) > 0;
}

CoreTerm *elaborate_wrapped(Elaborator *elaborator, const AstTerm *name, Type *variable,
                            Destination *destination) {
    Type *expected = destination->expected.type;
    size_t count = parameters_to_wrap(elaborator->store, variable, expected);
    AstTerm *call = call_of(elaborator->arena, name);
    Types own = {0};
    for (Type *rest = variable; own.count < count; rest = applied_form(rest)->right) {
        VEC_PUSH(elaborator->scratch, own, applied_form(rest)->left);
        add_argument(elaborator->arena, call, "x");
    }
    return elaborate_as(elaborator, curried(elaborator->arena, call), destination,
                        curried_type(elaborator->store, own, 0, expected));
}
