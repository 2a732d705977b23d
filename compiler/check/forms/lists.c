// Infers the type of `[a, b]` and `x :: rest`. They are the labels `'cons` and `'nil`, which alone
// would be given a type that admits just so many items. The notation says that a list is meant.
#include "check/forms/forms.h"

#include "check/types/subtype.h"

static bool is_cons(const AstTerm *term) {
    return term->kind == AST_LABEL && term->one.is_list && term->one.inner->kind == AST_PAIR;
}

static bool is_nil(const AstTerm *term) {
    return term->kind == AST_LABEL && term->one.is_list && term->one.inner->kind == AST_UNIT;
}

typedef struct {
    Elaborator *elaborator;
    const Mode *mode;
    VEC(Type *) types; // of the items so far
    Type *likely;      // for an item that cannot tell its own
} Items;

// The term keeps its operand, so that it is not elaborated again when the list is built.
static Type *type_of_part(Items *items, const AstTerm *term, Type *known) {
    Elaborator *elaborator = items->elaborator;
    Expectation expected = {known ? known : type_unknown(elaborator->store, items->mode),
                            items->mode, items->likely};
    Operand part = elaborate_early(elaborator, term, expected);
    require_part_mode(elaborator, part.type, items->mode, term->span);
    return part.type;
}

static void add_item_type(Items *items, Type *type) {
    if (items->likely == type)
        return;
    VEC_PUSH(items->elaborator->scratch, items->types, type);
    items->likely = type;
}

// What a sum has under `'cons`, if that is a pair; or NULL.
static Type *cons_of(Elaborator *elaborator, const AstTerm *cons, Type *list) {
    Type *shape = type_unfold(list);
    Type *pair =
        shape->kind == TYPE_SUM ? type_choice(elaborator->store, shape, cons->one.name.text) : NULL;
    return pair && type_unfold(pair)->kind == TYPE_PAIR ? type_unfold(pair) : NULL;
}

static Type *list_of(Elaborator *elaborator, Type *item, const Mode *mode, Span span) {
    Checker *checker = elaborator->checker;
    const DeclaredType *list =
        (DeclaredType *)library_definition(checker, &checker->types, "std.list", "list", span);
    Argument *argument = NEW(elaborator->arena, Argument, type_open(elaborator->store, item), NULL);
    return type_name(&list->definition, mode, argument);
}

static Type *common_type(const Items *items, const AstTerm *list) {
    Elaborator *elaborator = items->elaborator;
    Type *const *types = items->types.items;
    Type *common = type_join(elaborator->store, types, items->types.count);
    if (common)
        return common;
    size_t other = 1;
    while (other + 1 < items->types.count &&
           type_join(elaborator->store, (Type *[]){types[0], types[other]}, 2))
        other++;
    reject(elaborator->checker, ERROR_TYPE, list->span,
           "if there is a type above both, write it: `xs : list[TYPE] := ...`",
           "the items of this list have different types, `%s` and `%s`",
           shown(elaborator->checker, types[0]), shown(elaborator->checker, types[other]));
}

static Type *list_type(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    TypeStore *store = elaborator->store;
    Items items = {.elaborator = elaborator, .mode = mode_of_value(elaborator, term, destination)};
    Type *expected = type_assume_mode(store, destination->expected.type, items.mode, false);
    const Type *known = cons_of(elaborator, term, expected);
    const AstTerm *tail = term;
    while (is_cons(tail))
        tail = tail->one.inner->two.right;

    bool tail_tells = !is_nil(tail) && rank_of(elaborator, tail) != RANK_CHECKED;
    Type *tail_type = tail_tells ? type_of_part(&items, tail, known ? known->right : NULL) : NULL;
    const Type *tail_cons = tail_type ? cons_of(elaborator, term, tail_type) : NULL;
    if (tail_cons)
        add_item_type(&items, tail_cons->left);
    for (Rank rank = RANK_OWN; rank <= RANK_CHECKED; rank++)
        for (const AstTerm *cons = term; is_cons(cons); cons = cons->one.inner->two.right)
            if (rank_of(elaborator, cons->one.inner->two.left) == rank)
                add_item_type(&items, type_of_part(&items, cons->one.inner->two.left,
                                                   known ? known->left : NULL));
    Type *item = common_type(&items, term);
    // A type of the user's own keeps its name.
    if (tail_cons && type_fit(store, item, tail_cons->left) == FITS &&
        type_fit(store, tail_type, tail_cons->right) == FITS)
        return tail_type;
    return list_of(elaborator, item, items.mode, term->span);
}

CoreTerm *infer_list(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    if (is_nil(term))
        return elaborate_value(elaborator, term, destination);
    destination_shape(elaborator, destination, TYPE_SUM, term->span, "a list");
    return elaborate_as(elaborator, term, destination, list_type(elaborator, term, destination));
}
