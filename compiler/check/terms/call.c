// Elaborates a call of a process. If the callee is generic and the call gives no arguments in
// brackets, they are found by local type inference: from the expected result, and then from the
// arguments, starting with those that need the least help to tell their own types.
#include "check/terms/elaborate.h"

#include "check/declare/resolve.h"
#include "check/forms/forms.h"
#include "check/types/formation.h"
#include "check/types/show.h"
#include "check/types/solver.h"

typedef struct {
    Elaborator *elaborator;
    Destination *destination;
    const AstTerm *term;
    DeclaredProc *callee;
    const Argument *generics; // NULL if the callee has none
    Operand *operands;
} Call;

static void require_arity(const Call *call) {
    CoreProc *callee = &call->callee->core;
    size_t given = call->term->call.arguments.count;
    if (given == callee->params.count)
        return;
    Text hint = {.arena = call->elaborator->arena};
    if (!callee->signature)
        callee->signature = signature_show(hint.arena, callee, callee->generics, NULL);
    text_add(&hint, "it is `");
    text_add_abridged(&hint, callee->signature, MAX_SHOWN_BYTES);
    text_add(&hint, "`");
    reject(call->elaborator->checker, ERROR_TYPE, call->term->span, text_string(&hint),
           "`%s` takes %zu argument%s, but is given %zu", call->callee->declared.name,
           callee->params.count, plural(callee->params.count), given);
}

static Type *param_type(const Call *call, size_t index) {
    return type_substitute(call->elaborator->store, call->callee->core.params.items[index]->type,
                           call->generics);
}

// The callee's body may use its type parameters at further modes, and may not have been checked
// yet. So the call is also recorded, for `review_calls`.
static void set_generics(Call *call, const Argument *generics) {
    Checker *checker = call->elaborator->checker;
    DeclaredProc *caller = call->elaborator->proc;
    const CoreProc *callee = &call->callee->core;
    Instantiation use = {&caller->declared, caller->core.generics, callee->name, callee->generics,
                         generics,          call->term->span};
    require_suitable_arguments(checker, &use);
    VEC_PUSH(checker->arena, checker->calls, use);
    call->generics = generics;
}

static void check_arguments(Call *call) {
    Elaborator *elaborator = call->elaborator;
    if (call->term->call.generics) {
        TypeScope scope = {elaborator->checker, elaborator->proc->core.generics, NULL};
        set_generics(call,
                     resolve_arguments(&scope, call->term->call.callee->name,
                                       open_generics(call->callee), *call->term->call.generics));
    }
    AstTerms arguments = call->term->call.arguments;
    for (size_t i = 0; i < arguments.count; i++)
        call->operands[i] = elaborate_operand(elaborator, arguments.items[i],
                                              expect_exactly(elaborator, param_type(call, i)));
}

// What to expect of an argument, given what the earlier ones have shown of the generics. A term
// that can tell its own type is told little, so that it is not forced into a type that is too
// narrow. One that cannot, such as `fun x => ...`, is told even the lower bounds, which a later
// argument might still have widened.
static Expectation argument_expectation(const Call *call, Solver *solver, size_t index, Rank rank) {
    const AstTerm *term = call->term->call.arguments.items[index];
    Type *general = call->callee->core.params.items[index]->type;
    const Mode *hint = call->elaborator->proc->default_mode;
    if (rank == RANK_CHECKED)
        return expect(solver_guess(solver, general, GUESS_ANY_BOUND), hint);
    if (rank == RANK_OWN && term->kind != AST_IF && term->kind != AST_CASE && term->kind != AST_CUT)
        return expect(solver_guess(solver, general, GUESS_NOTHING), hint);
    return (Expectation){solver_guess(solver, general, GUESS_UPPER_BOUNDS), hint,
                         solver_guess(solver, general, GUESS_ANY_BOUND)};
}

// If an argument has the wrong shape, that is reported and the call is given up. Going on would add
// a misleading error, that the generics cannot be inferred.
static void learn_from_argument(const Call *call, Solver *solver, size_t index) {
    Type *general = call->callee->core.params.items[index]->type;
    Operand argument = call->operands[index];
    if (solver_match_argument(solver, general, argument.type))
        return;
    require_fit(call->elaborator, argument.type, solver_guess(solver, general, GUESS_ANY_BOUND),
                argument.span);
    abandon(call->elaborator->checker);
}

// Folds

// A function argument that makes a new value of a type parameter from an old one.
typedef struct {
    const Call *call;
    Solver *solver;
    size_t index;
    const Generic *state;
} FoldStep;

// The type parameter that a reusable function both takes and returns; or NULL.
static const Generic *state_parameter(Type *function) {
    if (!function->arity)
        return NULL;
    uint64_t taken = 0;
    Type *rest = function->right;
    for (size_t i = 0; i < function->arity; i++, rest = rest->right)
        taken |= rest->left->generics;
    return rest->parameter && taken >> rest->parameter->index & 1 ? rest->parameter : NULL;
}

static Type *with_result(TypeStore *store, const Type *function, size_t arity, Type *result) {
    return arity ? type_binary(store, TYPE_FUNCTION, function->mode, function->left,
                               with_result(store, function->right, arity - 1, result))
                 : result;
}

static Type *take_fold_step(void *context, Type *state, Type *expected) {
    const FoldStep *step = context;
    Elaborator *elaborator = step->call->elaborator;
    Solver solver = *step->solver;
    solver.findings =
        arena_copy(elaborator->scratch, solver.findings, solver.generics.count * sizeof(Findings));
    solver.findings[step->state->index].bounds[BOUND_LOWER] = state;
    Type *function = solver_guess(&solver, step->call->callee->core.params.items[step->index]->type,
                                  GUESS_ANY_BOUND);
    size_t arity = function->arity;
    if (!type_is_complete(expected))
        function = type_reusable(elaborator->store, function->mode,
                                 with_result(elaborator->store, function->right, arity, expected),
                                 function->arity);
    Type *found = elaborate_operand(elaborator, step->call->term->call.arguments.items[step->index],
                                    expect(function, elaborator->proc->default_mode))
                      .type;
    for (size_t i = 0; found && i <= arity; i++)
        found = type_unfold(found)->right;
    return found;
}

// What the seed seems to be, if it is an argument that is still to be elaborated; or NULL.
static Type *sketch_seed(const FoldStep *step) {
    const Call *call = step->call;
    Elaborator *elaborator = call->elaborator;
    for (size_t i = 0; i < call->term->call.arguments.count; i++) {
        Type *general = call->callee->core.params.items[i]->type;
        if (general->parameter == step->state && !call->operands[i].var)
            return sketch_type(elaborator, call->term->call.arguments.items[i],
                               expect(solver_guess(step->solver, general, GUESS_NOTHING),
                                      elaborator->proc->default_mode));
    }
    return NULL;
}

// In `fold(xs, 'nil, fun x acc => ...)`, the function needs a type for `acc` that the other
// arguments do not show.
static void widen_fold_state(const Call *call, Solver *solver) {
    Elaborator *elaborator = call->elaborator;
    for (size_t i = 0; i < call->term->call.arguments.count; i++) {
        FoldStep step = {call, solver, i,
                         state_parameter(call->callee->core.params.items[i]->type)};
        if (!step.state || call->operands[i].var)
            continue;
        Type **bounds = solver->findings[step.state->index].bounds;
        if (bounds[BOUND_UPPER] || bounds[BOUND_EXACT])
            continue;
        Type *seed = bounds[BOUND_LOWER] ? bounds[BOUND_LOWER] : sketch_seed(&step);
        Type *state = seed ? state_type(elaborator, seed,
                                        (StateStep){take_fold_step, &step, call->term->span})
                           : NULL;
        if (state && (!has_gaps(state) || elaborator->trials.is_sketch))
            bounds[BOUND_LOWER] = state;
        return;
    }
}

// Inference

typedef struct {
    Call *call;
    Solver *solver;
    size_t index;
    Rank rank;
} Turn;

static void infer_argument(Checker *checker, void *subject) {
    (void)checker;
    const Turn *turn = subject;
    Call *call = turn->call;
    call->operands[turn->index] =
        elaborate_operand(call->elaborator, call->term->call.arguments.items[turn->index],
                          argument_expectation(call, turn->solver, turn->index, turn->rank));
    learn_from_argument(call, turn->solver, turn->index);
}

static Operand gap_operand(Elaborator *elaborator) {
    Type *gap = type_gap(elaborator->store, &elaborator->store->unrestricted);
    return (Operand){.var = new_var(elaborator, NULL, gap), .type = gap};
}

// A sketch goes on without an argument that it cannot make out.
static void infer_arguments(Call *call, Solver *solver) {
    Elaborator *elaborator = call->elaborator;
    AstTerms arguments = call->term->call.arguments;
    for (Rank rank = RANK_OWN; rank <= RANK_CHECKED; rank++) {
        if (rank == RANK_CHECKED)
            widen_fold_state(call, solver);
        for (size_t i = 0; i < arguments.count; i++) {
            if (call->operands[i].var || rank_of(elaborator, arguments.items[i]) > rank)
                continue;
            Turn turn = {call, solver, i, rank};
            if (!elaborator->trials.is_sketch)
                infer_argument(elaborator->checker, &turn);
            else if (!try_part(elaborator, infer_argument, &turn))
                call->operands[i] = gap_operand(elaborator);
        }
    }
}

static void infer_generics(Call *call) {
    Elaborator *elaborator = call->elaborator;
    const CoreProc *callee = &call->callee->core;
    Destination *destination = call->destination;
    Solver solver = solver_new(elaborator->checker, callee->generics, call->term->span);
    solver_match(&solver, callee->result, destination->expected.type, BOUND_UPPER);
    infer_arguments(call, &solver);
    Type *guess = destination_guess(destination);
    if (guess)
        solver_match(&solver, callee->result, guess, BOUND_WEAK);
    if (elaborator->trials.is_sketch)
        solver_leave_gaps(&solver);
    set_generics(call,
                 solver_finish(&solver, destination->type ? BOUND_UPPER : BOUND_LOWER,
                               elaborator->proc->default_mode, call->term->call.callee->name.text));
    for (size_t i = 0; i < callee->params.count; i++)
        require_fit(elaborator, call->operands[i].type, param_type(call, i),
                    call->operands[i].span);
}

// The rule call.
static CoreTerm *emit_call(const Call *call) {
    Elaborator *elaborator = call->elaborator;
    DeclaredProc *callee = call->callee;
    Span span = call->term->span;
    CoreVars args = {0};
    for (size_t i = 0; i < callee->core.params.count; i++)
        VEC_PUSH(elaborator->arena, args, call->operands[i].var);

    if (is_abort(callee))
        log_abort(&elaborator->usage);
    else
        deliver(elaborator, call->destination,
                type_substitute(elaborator->store, callee->core.result, call->generics), span);
    const char *symbol = callee->primitive == PRIM_EXTERN ? callee->core.symbol : NULL;
    CoreTerm *term = has_body(callee)
                         ? EMIT(elaborator, call->destination, span, .kind = CORE_CALL,
                                .call = {&callee->core, args, call->generics})
                         : EMIT(elaborator, call->destination, span, .kind = CORE_PRIMITIVE,
                                .primitive = {callee->primitive, args, symbol, &callee->core,
                                              call->generics, NULL});
    for (size_t i = args.count; i-- > 0;)
        term = after(elaborator, call->destination, call->operands[i], term);
    return term;
}

static CoreTerm *apply_variable(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination) {
    AstTerm *function = term->call.callee;
    if (term->call.generics)
        reject(elaborator->checker, ERROR_TYPE, function->span, NULL,
               "`%s` is a variable, so it takes no arguments in brackets", function->name.text);
    AstTerm application = {
        .kind = AST_READ, .span = term->span, .read = {function, {.items = term->call.arguments}}};
    return elaborate_read(elaborator, &application, destination);
}

CoreTerm *elaborate_call(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    AstName name = term->call.callee->name;
    if (find_variable(elaborator, name.text))
        return apply_variable(elaborator, term, destination);
    if (is_scratch(elaborator, term))
        return elaborate_scratch(elaborator, term, destination);
    DeclaredProc *chosen = overload_for_call(elaborator, term, destination);
    Call call = {.elaborator = elaborator,
                 .destination = destination,
                 .term = term,
                 .callee = chosen ? chosen : find_process(elaborator, name, destination, "process"),
                 .operands = NEW_ARRAY(elaborator->scratch, Operand, term->call.arguments.count)};
    require_arity(&call);
    if (call.callee->core.is_lifted)
        call.generics = own_generics(elaborator);
    if (open_generics(call.callee).count && !term->call.generics)
        infer_generics(&call);
    else
        check_arguments(&call);
    return emit_call(&call);
}
