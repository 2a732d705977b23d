// Subtyping of recursive types, by coinduction. A pair of types is assumed to fit while its parts
// are compared, so meeting the same pair again ends that path. The second half of the file finds a
// common supertype for the branches of an `if` or a `case`.
#include "check/types/subtype.h"

#include "check/types/record.h"

// Merging two sums label by label would never finish on recursive types. It is only a convenience
// for small values such as `'a` and `'b`, so it gives up after this many steps.
enum { MAX_MERGE_STEPS = 256 };

typedef struct {
    Type *smaller, *larger;
} Goal;

// The store maps each goal ever met to the verdict of the comparison that met it. A goal holds if
// that verdict is FITS: because it was proved, or because it is assumed in the present proof.
typedef struct {
    TypeStore *store;
    Fit *verdict;
    Fit so_far;
    VEC(Goal) goals;
    Clash clash;
} Comparison;

static void require(Comparison *comparison, Type *smaller, Type *larger) {
    TypeStore *store = comparison->store;
    Goal goal = {type_unfold(smaller), type_unfold(larger)};
    store->comparison_steps++;
    if (goal.smaller == goal.larger || type_is_gap(goal.smaller) || type_is_gap(goal.larger))
        return;
    void **verdict = table_slot(store->arena, &store->subtypes, &goal, sizeof goal);
    if (*verdict && *(Fit *)*verdict == FITS)
        return;
    *verdict = comparison->verdict;
    VEC_PUSH(store->arena, comparison->goals, goal);
}

static bool compare_choices(Comparison *comparison, Goal goal) {
    bool sum = goal.smaller->kind == TYPE_SUM;
    Type *fewer = sum ? goal.smaller : goal.larger;
    Type *more = sum ? goal.larger : goal.smaller;
    VEC_EACH (choice, fewer->choices) {
        Type *other = type_choice(comparison->store, more, choice->label);
        if (!other) {
            comparison->clash = (Clash){fewer, more, choice->label};
            return false;
        }
        require(comparison, sum ? choice->type : other, sum ? other : choice->type);
    }
    return true;
}

// A narrow number fits the wide one, but arrays of the two are laid out differently.
static bool widths_fit(const Type *smaller, const Type *larger) {
    if (smaller->kind != TYPE_FROZEN)
        return !larger->narrowing || smaller->narrowing == larger->narrowing;
    const Type *from = type_unfold(smaller->right), *to = type_unfold(larger->right);
    return from->narrowing == to->narrowing || type_is_gap(from) || type_is_gap(to);
}

static bool compare_shapes(Comparison *comparison, Goal goal) {
    Type *smaller = goal.smaller, *larger = goal.larger;
    if (smaller->kind != larger->kind || smaller->parameter != larger->parameter ||
        has_record_label(smaller) != has_record_label(larger) || !widths_fit(smaller, larger)) {
        comparison->clash = (Clash){smaller, larger, NULL};
        return false;
    }
    if (smaller->kind == TYPE_PAIR)
        require(comparison, smaller->left, larger->left);
    if (smaller->kind == TYPE_FUNCTION)
        require(comparison, larger->left, smaller->left);
    if (smaller->kind == TYPE_ARRAY)
        require(comparison, larger->right, smaller->right);
    if (smaller->right)
        require(comparison, smaller->right, larger->right);
    return compare_choices(comparison, goal);
}

bool comparisons_are_spent(const TypeStore *store) {
    return store->subtypes.count > MAX_COMPARED_PAIRS ||
           store->comparison_steps > MAX_COMPARISON_STEPS || type_store_is_full(store);
}

static Comparison compare(TypeStore *store, Type *smaller, Type *larger) {
    Comparison comparison = {.store = store, .verdict = NEW(store->arena, Fit, FITS)};
    require(&comparison, smaller, larger);
    while (comparison.goals.count && comparison.so_far <= MISFIT_MODE) {
        Goal goal = comparison.goals.items[--comparison.goals.count];
        if (comparisons_are_spent(store))
            comparison.so_far = MISFIT_TOO_LARGE;
        else if (!compare_shapes(&comparison, goal))
            comparison.so_far = MISFIT_SHAPE;
        else if (goal.smaller->mode != goal.larger->mode)
            comparison.so_far = MISFIT_MODE;
    }
    *comparison.verdict = comparison.so_far;
    return comparison;
}

Fit type_fit(TypeStore *store, Type *smaller, Type *larger) {
    return type_unfold(smaller) == type_unfold(larger) ? FITS
                                                       : compare(store, smaller, larger).so_far;
}

Clash type_clash(TypeStore *store, Type *smaller, Type *larger) {
    return compare(store, smaller, larger).clash;
}

static Type *merge(TypeStore *store, Type *a, Type *b, int *steps);

static Type *merge_sums(TypeStore *store, Type *a, Type *b, int *steps) {
    Choices choices = {0};
    VEC_EACH (choice, a->choices) {
        Type *other = type_choice(store, b, choice->label);
        Type *both = other ? merge(store, choice->type, other, steps) : choice->type;
        if (!both)
            return NULL;
        VEC_PUSH(store->arena, choices, (Choice){choice->label, both});
    }
    VEC_EACH (choice, b->choices)
        if (!type_choice(store, a, choice->label))
            VEC_PUSH(store->arena, choices, *choice);
    return type_choices(store, TYPE_SUM, a->mode, choices);
}

static Type *merge_pairs(TypeStore *store, Type *a, Type *b, int *steps) {
    Type *left = merge(store, a->left, b->left, steps);
    Type *right = left ? merge(store, a->right, b->right, steps) : NULL;
    return right ? type_binary(store, TYPE_PAIR, a->mode, left, right) : NULL;
}

static Type *merge(TypeStore *store, Type *a, Type *b, int *steps) {
    if (type_fit(store, a, b) == FITS)
        return b;
    if (type_fit(store, b, a) == FITS)
        return a;
    a = type_unfold(a);
    b = type_unfold(b);
    if (a->kind != b->kind || a->mode != b->mode || ++*steps > MAX_MERGE_STEPS)
        return NULL;
    if (a->narrowing)
        return type_widened(store, a);
    if (has_record_label(a) || has_record_label(b)) {
        bool same_fields = has_record_label(a) && has_record_label(b) &&
                           type_choice(store, b, a->choices.items[0].label);
        return same_fields ? merge_sums(store, a, b, steps) : NULL;
    }
    if (a->kind == TYPE_SUM)
        return merge_sums(store, a, b, steps);
    return a->kind == TYPE_PAIR ? merge_pairs(store, a, b, steps) : NULL;
}

// Merges each half, and then the two. Adding one type at a time would copy the labels so far at
// each step, which is quadratic.
static Type *merge_all(TypeStore *store, Type *const *types, size_t count) {
    if (count == 1)
        return types[0];
    Type *first = merge_all(store, types, count / 2);
    Type *second = first ? merge_all(store, types + count / 2, count - count / 2) : NULL;
    return second ? merge(store, first, second, &(int){0}) : NULL;
}

Type *type_join(TypeStore *store, Type *const *types, size_t count) {
    Type *top = types[0];
    for (size_t i = 1; i < count; i++)
        if ((has_gaps(top) > has_gaps(types[i]) || type_fit(store, types[i], top) != FITS) &&
            type_fit(store, top, types[i]) == FITS)
            top = types[i];
    for (size_t i = 0; i < count; i++)
        if (type_fit(store, types[i], top) != FITS)
            return merge_all(store, types, count);
    return top;
}
