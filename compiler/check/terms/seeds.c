// Infers the type of a state that a loop or a fold carries. Its first value, the seed, often says
// too little: `'nil` has a type with one label, and `empty(compare)` leaves its keys open. The rest
// shows only in the step that makes the next state, which cannot be elaborated without the type.
//
// So the step is tried. A sum in the seed is taken for a declared type that has its labels, with
// gaps for the arguments, and what the step makes of such a state fills the gaps. Whatever type is
// found, the step is then checked against it as if it had been written.
#include "check/terms/elaborate.h"

#include "check/types/gaps.h"
#include "check/types/record.h"
#include "check/types/subtype.h"

enum { MAX_CANDIDATES = 4, MAX_ROUNDS = 4, MAX_SEED_PARTS = 256 };

typedef struct {
    Elaborator *elaborator;
    Span span;
    size_t skipped; // how many of the types that suit a sum are passed over
    bool found;     // whether there was one more, for any of the sums
    size_t parts;
} Naming;

static bool has_labels_of(TypeStore *store, Type *declared, const Type *sum) {
    Type *shape = type_unfold(declared);
    VEC_EACH (choice, sum->choices)
        if (shape->kind != TYPE_SUM || !type_choice(store, shape, choice->label))
            return false;
    return true;
}

static Type *name_sum(Naming *naming, Type *sum) {
    Checker *checker = naming->elaborator->checker;
    Type *chosen = sum;
    size_t count = 0;
    VEC_EACH (each, checker->types.all) {
        const TypeDefinition *definition = &((DeclaredType *)*each)->definition;
        if (!(*each)->decl || (*each)->broken || definition->scalar || definition->frozen ||
            definition->head_parameter || (definition->fixed && definition->fixed != sum->mode))
            continue;
        Type *declared = type_with_gaps(checker->store, definition, sum->mode);
        if (!has_labels_of(checker->store, declared, sum) ||
            type_fit(checker->store, sum, declared) != FITS)
            continue;
        chosen = declared;
        if (count++ == naming->skipped) {
            naming->found = true;
            break;
        }
    }
    return fill_gaps(checker, chosen, sum, naming->span);
}

static Type *name_sums(Naming *naming, Type *type) {
    TypeStore *store = naming->elaborator->store;
    if (++naming->parts > MAX_SEED_PARTS || type_is_gap(type))
        return type;
    if (type->kind == TYPE_PAIR) {
        Type *left = name_sums(naming, type->left);
        return type_binary(store, TYPE_PAIR, type->mode, left, name_sums(naming, type->right));
    }
    if (type->kind == TYPE_DOWN)
        return type_shift(store, TYPE_DOWN, type->mode, name_sums(naming, type->right));
    if (type->kind != TYPE_SUM)
        return type;
    if (!type_is_record(type))
        return name_sum(naming, type);
    Choices only = {0};
    Type *fields = name_sums(naming, type->choices.items[0].type);
    VEC_PUSH(store->arena, only, (Choice){type->choices.items[0].label, fields});
    return type_choices(store, TYPE_SUM, type->mode, only);
}

// That is a sum without a name, or a narrow number.
static bool has_narrow_part(Type *type, size_t *parts) {
    if (++*parts > MAX_SEED_PARTS)
        return false;
    if (type->narrowing)
        return true;
    if (type->kind == TYPE_SUM)
        return !type_is_record(type) || has_narrow_part(type->choices.items[0].type, parts);
    if (type->kind == TYPE_PAIR && has_narrow_part(type->left, parts))
        return true;
    return (type->kind == TYPE_PAIR || type->kind == TYPE_DOWN) &&
           has_narrow_part(type->right, parts);
}

bool may_be_too_narrow(Type *seed) {
    return has_gaps(seed) || has_narrow_part(seed, &(size_t){0});
}

typedef struct {
    StateStep step;
    Type *state, *expected, *next;
} Trial;

static void take_step(Checker *checker, void *subject) {
    (void)checker;
    Trial *trial = subject;
    trial->next = trial->step.take(trial->step.context, trial->state, trial->expected);
}

static bool is_kept(Elaborator *elaborator, StateStep step, Type *state) {
    return !has_gaps(state) &&
           run_trial(elaborator, TRIAL_EXACT, take_step, &(Trial){step, state, state, NULL});
}

// Widens `*state` until the step keeps it, and returns whether it came to that.
static bool settle(Elaborator *elaborator, StateStep step, Type **state) {
    for (size_t round = 0; round < MAX_ROUNDS; round++) {
        if (is_kept(elaborator, step, *state))
            return true;
        Trial trial = {step, *state, elaborator->store->any, NULL};
        if ((*state)->mode)
            trial.expected = type_unknown(elaborator->store, (*state)->mode);
        run_trial(elaborator, TRIAL_SKETCH, take_step, &trial);
        Type *wider =
            trial.next ? fill_gaps(elaborator->checker, *state, trial.next, step.span) : *state;
        if (wider == *state)
            return false;
        *state = wider;
    }
    return false;
}

Type *state_type(Elaborator *elaborator, Type *seed, StateStep step) {
    if (!may_be_too_narrow(seed) || is_kept(elaborator, step, seed))
        return seed;
    // If the step has an error of its own, a type that nearly suits it gives the clearest message.
    Type *nearest = NULL;
    for (size_t skipped = 0; skipped < MAX_CANDIDATES; skipped++) {
        Naming naming = {elaborator, step.span, skipped, false, 0};
        Type *state = name_sums(&naming, seed);
        if (!naming.found)
            break;
        if (settle(elaborator, step, &state))
            return state;
        if (!nearest && !has_gaps(state))
            nearest = state;
    }
    Type *state = seed;
    if (settle(elaborator, step, &state))
        return state;
    if (nearest)
        return nearest;
    return has_gaps(seed) ? state : seed;
}
