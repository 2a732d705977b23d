// Checks that types are well formed: that each shift goes the right way in the order of modes, that
// the elements of arrays are `unr`, and that arguments meet their bounds. It is a depth-first walk
// of the unfolded type, which visits each node once.
#include "check/types/formation.h"

#include "check/terms/hints.h"

// A type may be cyclic, so each node is marked as well formed when it is first met, before that is
// proved. The marks of one walk all point to one flag, so clearing the flag takes them all back if
// the walk fails.
typedef struct {
    Checker *checker;
    Span span;
    bool *holds;
} Walk;

static void walk_type(const Walk *walk, Type *type);

static _Noreturn void fail(const Walk *walk, const char *hint, const char *message) {
    *walk->holds = false;
    reject(walk->checker, ERROR_MODE, walk->span, hint, "%s", message);
}

static bool is_ordered(const Walk *walk, const Mode *upper, const Mode *lower) {
    return upper->pending || lower->pending ||
           mode_at_least(&walk->checker->store->order, upper, lower);
}

static void check_shift(const Walk *walk, const Type *type) {
    if (type_is_scalar(type->right))
        return;
    bool down = type->kind == TYPE_DOWN;
    const Mode *upper = down ? type->right->mode : type->mode;
    const Mode *lower = down ? type->mode : type->right->mode;
    if (!is_ordered(walk, upper, lower))
        fail(walk,
             down ? "`down` holds a type of its own mode or a higher one"
                  : "`up` holds a type of its own mode or a lower one",
             arena_format(walk->checker->arena,
                          "the type `%s` needs `%s >= %s`, which does not hold",
                          shown(walk->checker, type), upper->name, lower->name));
}

static void check_element(const Walk *walk, Type *element) {
    if (type_is_scalar(element) || element->mode->top || element->mode->pending)
        return;
    const char *hint = hint_for_element(element);
    fail(walk, hint ? hint : "an element may be read many times, or be overwritten unread",
         arena_format(walk->checker->arena,
                      "the elements of an array have mode `unr`, but `%s` has mode `%s`",
                      shown(walk->checker, element), element->mode->name));
}

static void check_bounds(const Walk *walk, const char *owner, const Generic *generic,
                         const Argument *arguments) {
    Arena *arena = walk->checker->arena;
    const Mode *mode = arguments[generic->index].mode;
    const char *rule = generic->rules ? mode_missing_rule(mode, generic->rules) : NULL;
    if (rule && !mode->pending)
        fail(walk, NULL,
             arena_format(arena, "`%s` needs `@%s : %s`, but a value of mode `%s` may not be %s",
                          owner, generic->name, generic->rules->name, mode->name, rule));
    const Mode *lower = generic->above ? mode_substitute(generic->above, arguments) : NULL;
    if (lower && !is_ordered(walk, mode, lower))
        fail(walk, NULL,
             arena_format(arena, "`%s` needs `@%s >= %s`, but `%s >= %s` does not hold", owner,
                          generic->name, generic->above->name, mode->name, lower->name));
}

static void check_type_bound(const Walk *walk, const char *owner, const Generic *generic,
                             Type *used) {
    const Mode *rules = generic->rules;
    const char *rule = rules->weakening && !type_may_be_dropped(used)    ? "dropped"
                       : rules->contraction && !type_may_be_reused(used) ? "used again"
                                                                         : NULL;
    if (rule && !used->mode->pending)
        fail(walk, NULL,
             arena_format(walk->checker->arena,
                          "`%s` needs `%s : %s`, but a value of type `%s` may not be %s", owner,
                          generic->name, rules->name, shown(walk->checker, used), rule));
}

// Returns the argument as it stands at one occurrence of its parameter.
static Type *check_occurrence(const Walk *walk, const char *owner, const Generic *generic,
                              Type *argument, const Mode *mode) {
    Checker *checker = walk->checker;
    Type *used = type_at(checker->store, argument, mode);
    if (used->mode && used->mode != mode && !mode->pending && !used->mode->pending)
        fail(walk, hint_for_element(used),
             arena_format(checker->arena,
                          "`%s` uses its parameter `%s` at mode `%s`, but `%s` has mode `%s`",
                          owner, generic->name, mode->name, shown(checker, used),
                          used->mode->name));
    if (generic->rules)
        check_type_bound(walk, owner, generic, used);
    return used;
}

static void check_name(const Walk *walk, Type *type) {
    const TypeDefinition *definition = type->definition;
    VEC_EACH (each, definition->generics) {
        if ((*each)->mode)
            check_bounds(walk, definition->name, *each, type->arguments);
        VEC_EACH (mode, (*each)->occurrences)
            check_occurrence(walk, definition->name, *each, type->arguments[(*each)->index].type,
                             *mode == &definition->store->self
                                 ? type->mode
                                 : mode_substitute(*mode, type->arguments));
    }
    walk_type(walk, type_expand(type));
}

static void walk_type(const Walk *walk, Type *type) {
    if (!type || (type->well_formed && *type->well_formed))
        return;
    if (type_store_is_full(walk->checker->store)) {
        *walk->holds = false;
        reject_large_types(walk->checker, walk->span);
    }
    type->well_formed = walk->holds;
    if (type->kind == TYPE_NAME)
        check_name(walk, type);
    if (type->kind == TYPE_DOWN || type->kind == TYPE_UP)
        check_shift(walk, type);
    if (type_is_array(type))
        check_element(walk, type->right);
    walk_type(walk, type->left);
    walk_type(walk, type->right);
    VEC_EACH (choice, type->choices)
        walk_type(walk, choice->type);
}

static Walk new_walk(Checker *checker, Span span) {
    return (Walk){checker, span, NEW(checker->arena, bool, true)};
}

void require_well_formed(Checker *checker, Type *type, Span span) {
    Walk walk = new_walk(checker, span);
    walk_type(&walk, type);
}

// Returns whether some parameter gained an occurrence. The store has just one node for each
// parameter at each mode, so marking nodes is enough to keep duplicates out.
static bool note(TypeStore *store, Type *type) {
    if (!type || !(type->holds & HOLDS_PARAMETER) || type->occurrences_noted ||
        type_store_is_full(store))
        return false;
    type->occurrences_noted = true;
    if (type->parameter) {
        VEC_PUSH(store->arena, type->parameter->occurrences, type->mode);
        return true;
    }
    bool found = type->kind == TYPE_NAME && note(store, type_expand(type));
    found |= note(store, type->left);
    found |= note(store, type->right);
    VEC_EACH (choice, type->choices)
        found |= note(store, choice->type);
    return found;
}

void note_occurrences(TypeStore *store, Type *type) {
    note(store, type);
}

bool require_suitable_arguments(Checker *checker, const Instantiation *call) {
    Walk walk = new_walk(checker, call->span);
    bool found = false;
    VEC_EACH (each, call->generics) {
        const Generic *generic = *each;
        if (generic->mode)
            check_bounds(&walk, call->name, generic, call->arguments);
        // A recursive call may add to the occurrences meanwhile.
        for (size_t i = 0; i < generic->occurrences.count; i++) {
            const Mode *mode = mode_substitute(generic->occurrences.items[i], call->arguments);
            Type *used = check_occurrence(&walk, call->name, generic,
                                          call->arguments[generic->index].type, mode);
            walk_type(&walk, used);
            found |= note(checker->store, used);
        }
    }
    return found;
}
