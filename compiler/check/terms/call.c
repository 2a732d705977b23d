// Elaborates a call of a process. If the callee is generic and the call gives no arguments in
// brackets, they are found by local type inference: from the expected result, and then from the
// arguments, starting with those that need the least help to tell their own types.
#include "check/terms/elaborate.h"

#include "check/declare/resolve.h"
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
           "`%s` takes %zu argument%s, but is given %zu", callee->name, callee->params.count,
           plural(callee->params.count), given);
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
                                       call->callee->core.generics, *call->term->call.generics));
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

static void infer_arguments(Call *call, Solver *solver) {
    Elaborator *elaborator = call->elaborator;
    AstTerms arguments = call->term->call.arguments;
    for (Rank rank = RANK_OWN; rank <= RANK_CHECKED; rank++) {
        for (size_t i = 0; i < arguments.count; i++) {
            if (call->operands[i].var || rank_of(elaborator, arguments.items[i]) > rank)
                continue;
            Expectation expected = argument_expectation(call, solver, i, rank);
            call->operands[i] = elaborate_operand(elaborator, arguments.items[i], expected);
            learn_from_argument(call, solver, i);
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

    if (!callee->declared.decl && callee->primitive == PRIM_ABORT)
        log_abort(&elaborator->usage);
    else
        deliver(elaborator, call->destination,
                type_substitute(elaborator->store, callee->core.result, call->generics), span);
    const char *symbol = callee->primitive == PRIM_EXTERN ? callee->core.symbol : NULL;
    CoreTerm *term =
        has_body(callee)
            ? EMIT(elaborator, call->destination, span, .kind = CORE_CALL,
                   .call = {&callee->core, args, call->generics})
            : EMIT(elaborator, call->destination, span, .kind = CORE_PRIMITIVE,
                   .primitive = {callee->primitive, args, symbol, &callee->core, call->generics});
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
    Call call = {.elaborator = elaborator,
                 .destination = destination,
                 .term = term,
                 .callee = find_process(elaborator, name, destination, "process"),
                 .operands = NEW_ARRAY(elaborator->scratch, Operand, term->call.arguments.count)};
    require_arity(&call);
    if (call.callee->core.generics.count && !term->call.generics)
        infer_generics(&call);
    else
        check_arguments(&call);
    return emit_call(&call);
}
