// Local type inference, in the manner of Pierce and Turner. The callee's type and an actual type
// are walked side by side. Wherever the callee has a type parameter, the part opposite becomes a
// lower or an upper bound for it, according to the variance of that place.
#include "check/types/solver.h"

#include "check/types/subtype.h"

Solver solver_new(Checker *checker, Generics generics, Span span) {
    return (Solver){.checker = checker,
                    .generics = generics,
                    .span = span,
                    .findings = NEW_ARRAY(checker->scratch, Findings, generics.count)};
}

static void match_mode(Solver *solver, const Mode *general, const Mode *actual) {
    if (!general || !general->parameter || !actual || actual == &solver->checker->store->unknown)
        return;
    uint32_t index = general->parameter->index;
    if (!solver->findings[index].mode)
        solver->findings[index].mode = actual;
    solver->solved_modes |= UINT64_C(1) << index;
}

// Of bounds that disagree, the first is kept, and the check of the call reports the other.
static void add_bound(Solver *solver, const Generic *parameter, Type *type, BoundKind kind) {
    TypeStore *store = solver->checker->store;
    Type **bound = &solver->findings[parameter->index].bounds[kind];
    if (!type_is_complete(type) || *bound == type)
        return;
    if (!*bound || type_is_gap(*bound)) {
        *bound = type;
        return;
    }
    if (type_is_gap(type))
        return;
    // A parameter may occur at several modes, so the two bounds are compared at the same one.
    if ((*bound)->mode)
        type = type_at(store, type_open(store, type), (*bound)->mode);
    if (kind == BOUND_UPPER && type_fit(store, type, *bound) == FITS)
        *bound = type;
    Type *both = kind == BOUND_LOWER ? type_join(store, (Type *[]){*bound, type}, 2) : NULL;
    if (both)
        *bound = both;
}

// Two uses of one definition are matched argument by argument, as well as after unfolding. With
// `type tag[A] = 1`, unfolding `tag[int]` would lose the `int`.
static void match_arguments(Solver *solver, const Type *general, const Type *actual) {
    for (size_t i = 0; i < general->definition->generics.count; i++) {
        Argument mine = general->arguments[i], theirs = actual->arguments[i];
        if (mine.mode)
            match_mode(solver, mine.mode, theirs.mode);
        else if (mine.type->parameter)
            add_bound(solver, mine.type->parameter, theirs.type, BOUND_WEAK);
    }
}

static bool is_new(Solver *solver, const Type *general, const Type *actual, BoundKind kind) {
    Checker *checker = solver->checker;
    if (solver->seen.count > MAX_COMPARED_PAIRS || comparisons_are_spent(checker->store))
        reject_large_types(checker, solver->span);
    uintptr_t key[] = {(uintptr_t)general, (uintptr_t)actual, kind};
    void **seen = table_slot(checker->scratch, &solver->seen, key, sizeof key);
    bool fresh = !*seen;
    *seen = solver;
    return fresh;
}

static void match_parts(Solver *solver, Type *general, Type *actual, BoundKind kind) {
    // An array cannot be widened later, so even a likely type for it counts in full.
    if (general->kind == TYPE_ARRAY)
        kind = kind == BOUND_WEAK ? BOUND_LOWER : BOUND_EXACT;
    // Nor can a frozen array of numbers change their width.
    if (general->kind == TYPE_FROZEN && kind != BOUND_WEAK && type_unfold(actual->right)->narrowing)
        kind = BOUND_EXACT;
    BoundKind opposite = kind == BOUND_LOWER   ? BOUND_UPPER
                         : kind == BOUND_UPPER ? BOUND_LOWER
                                               : kind;
    solver->checker->store->comparison_steps += 1 + actual->choices.count;
    if (general->left)
        solver_match(solver, general->left, actual->left,
                     general->kind == TYPE_FUNCTION ? opposite : kind);
    if (general->right)
        solver_match(solver, general->right, actual->right, kind);
    VEC_EACH (choice, actual->choices) {
        Type *part = type_choice(solver->checker->store, general, choice->label);
        if (part)
            solver_match(solver, part, choice->type, kind);
        else if (general->kind == TYPE_SUM && kind != BOUND_UPPER)
            solver->clashed = true;
    }
}

void solver_match(Solver *solver, Type *general, Type *actual, BoundKind kind) {
    if (!general->generics)
        return;
    if (!type_is_gap(actual))
        match_mode(solver, general->mode, actual->mode);
    if (!(general->generics & ~solver->solved_modes))
        return;
    if (general->definition && general->definition == actual->definition)
        match_arguments(solver, general, actual);
    general = type_unfold(general);
    if (general->parameter)
        add_bound(solver, general->parameter, actual, kind);
    else if (type_is_gap(actual))
        return;
    else if (general->kind != type_unfold(actual)->kind)
        solver->clashed = true;
    else if (is_new(solver, general, actual, kind))
        match_parts(solver, general, type_unfold(actual), kind);
}

bool solver_match_argument(Solver *solver, Type *general, Type *actual) {
    solver->clashed = false;
    solver_match(solver, general, actual, BOUND_LOWER);
    return !solver->clashed || !type_is_complete(actual);
}

Type *solver_guess(Solver *solver, Type *general, Guess guess) {
    TypeStore *store = solver->checker->store;
    Argument arguments[MAX_GENERICS] = {0};
    for (size_t i = 0; i < solver->generics.count; i++) {
        const Findings *found = &solver->findings[i];
        Type *type = found->bounds[BOUND_EXACT];
        if (!type && guess != GUESS_NOTHING)
            type = found->bounds[BOUND_UPPER];
        if (!type && guess == GUESS_ANY_BOUND)
            type = found->bounds[BOUND_LOWER];
        if (solver->generics.items[i]->mode)
            arguments[i].mode = found->mode ? found->mode : &store->unknown;
        else
            arguments[i].type = type ? type_open(store, type) : type_unknown(store, &store->open);
    }
    return type_substitute(store, general, arguments);
}

Type *best_bound(const Findings *found, BoundKind preferred) {
    Type *best = found->bounds[found->bounds[BOUND_EXACT] ? BOUND_EXACT : preferred];
    for (BoundKind kind = BOUND_LOWER; !best && kind <= BOUND_WEAK; kind++)
        best = found->bounds[kind];
    return best;
}

static const char *hint_for_open_type(const Solver *solver, const char *callee) {
    Text hint = {.arena = solver->checker->arena};
    text_format(&hint, "give the result's type, as in `x : TYPE := ...`, or all of `%s", callee);
    VEC_EACH (generic, solver->generics)
        text_format(&hint, "%s%s%s", (*generic)->index ? ", " : "[", (*generic)->mode ? "@" : "",
                    (*generic)->name);
    text_add(&hint, "]`");
    return text_string(&hint);
}

void solver_leave_gaps(Solver *solver) {
    TypeStore *store = solver->checker->store;
    for (size_t i = 0; i < solver->generics.count; i++)
        if (!solver->findings[i].bounds[BOUND_WEAK])
            solver->findings[i].bounds[BOUND_WEAK] = type_gap(store, &store->open);
}

Argument *solver_finish(Solver *solver, BoundKind preferred, const Mode *default_mode,
                        const char *callee) {
    Checker *checker = solver->checker;
    Argument *arguments = NEW_ARRAY(checker->arena, Argument, solver->generics.count);
    for (size_t i = 0; i < solver->generics.count; i++) {
        const Findings *found = &solver->findings[i];
        Type *type = best_bound(found, preferred);
        if (solver->generics.items[i]->mode)
            arguments[i].mode = found->mode ? found->mode : default_mode;
        else if (type)
            arguments[i].type = type_open(checker->store, type);
        else
            reject(checker, ERROR_TYPE, solver->span, hint_for_open_type(solver, callee),
                   "cannot infer the type `%s` in this call of `%s`",
                   solver->generics.items[i]->name, callee);
    }
    return arguments;
}
