// Builds, unfolds and rewrites types. They are hash-consed: building the same type twice gives the
// same pointer, so comparing pointers is a quick test of equality, and what is worked out about a
// type can be kept in its node.
#include "check/types/type.h"

#include <string.h>

// With more labels than this, a table finds one faster than a search does.
enum { FEW_LABELS = 8 };

static size_t argument_count(const Type *type) {
    return type->definition ? type->definition->generics.count : 0;
}

static void note_mode(const TypeStore *store, Type *type, const Mode *mode) {
    if (mode && mode->parameter)
        type->generics |= UINT64_C(1) << mode->parameter->index;
    if (mode == &store->self)
        type->holds |= HOLDS_SELF;
    if (mode == &store->unknown)
        type->holds |= HOLDS_UNKNOWN_MODE;
}

static void note_part(Type *type, const Type *part) {
    if (part) {
        type->generics |= part->generics;
        type->holds |= part->holds;
    }
}

// A gap is a sum with a label that nobody can write.
static const char gap_label[] = "?";

bool type_is_gap(const Type *type) {
    return type->choices.count == 1 && type->choices.items[0].label == gap_label;
}

static void summarise(const TypeStore *store, Type *type) {
    note_mode(store, type, type->mode);
    note_part(type, type->left);
    note_part(type, type->right);
    VEC_EACH (choice, type->choices)
        note_part(type, choice->type);
    for (size_t i = 0; i < argument_count(type); i++) {
        note_part(type, type->arguments[i].type);
        note_mode(store, type, type->arguments[i].mode);
    }
    if (type_is_gap(type))
        type->holds |= HOLDS_GAP;
    if (type->kind == TYPE_PARAMETER)
        type->holds |= type->parameter ? HOLDS_PARAMETER : HOLDS_UNKNOWN_TYPE;
    if (type->parameter)
        type->generics |= UINT64_C(1) << type->parameter->index;
}

static void add_to_key(TypeStore *store, const void *first, const void *second) {
    VEC_PUSH(store->arena, store->key, first);
    VEC_PUSH(store->arena, store->key, second);
}

static const Type *result_after(const Type *function, uint32_t arguments) {
    for (; arguments > 0; arguments--)
        function = function->right;
    return function;
}

static Type *intern(TypeStore *store, const Type *type) {
    static const char kinds[TYPE_PARAMETER + 1][NARROW_FLOAT32 + 1] = {0};
    store->key.count = 0;
    add_to_key(store, &kinds[type->kind][type->narrowing], type->mode);
    if (type->right)
        add_to_key(store, type->left, type->right);
    // The key can hold only addresses, so the arity is represented by the result that is left after
    // so many arguments.
    if (type->right && type->arity)
        add_to_key(store, result_after(type->right, type->arity), NULL);
    if (type->definition || type->parameter)
        add_to_key(store, type->definition, type->parameter);
    VEC_EACH (choice, type->choices)
        add_to_key(store, choice->label, choice->type);
    for (size_t i = 0; i < argument_count(type); i++)
        add_to_key(store, type->arguments[i].type, type->arguments[i].mode);

    void **slot = table_slot(store->arena, &store->types, store->key.items,
                             store->key.count * sizeof(void *));
    if (!*slot) {
        *slot = arena_copy(store->arena, type, sizeof *type);
        summarise(store, *slot);
    }
    return *slot;
}

TypeStore *type_store_new(Arena *arena) {
    TypeStore *store =
        NEW(arena, TypeStore, .arena = arena, .order.arena = arena, .self.pending = true,
            .linear = {.name = "lin", .bottom = true}, .affine = {.name = "aff", .weakening = true},
            .strict = {.name = "strict", .contraction = true},
            .unrestricted = {.name = "unr", .weakening = true, .contraction = true, .top = true});
    store->integer = intern(store, &(Type){.kind = TYPE_INT});
    store->real = intern(store, &(Type){.kind = TYPE_FLOAT});
    store->byte = intern(store, &(Type){.kind = TYPE_INT, .narrowing = NARROW_BYTE});
    store->int32 = intern(store, &(Type){.kind = TYPE_INT, .narrowing = NARROW_INT32});
    store->float32 = intern(store, &(Type){.kind = TYPE_FLOAT, .narrowing = NARROW_FLOAT32});
    store->boolean = intern(store, &(Type){.kind = TYPE_BOOL});
    store->string = intern(store, &(Type){.kind = TYPE_STRING});
    store->io = intern(store, &(Type){.kind = TYPE_IO, .mode = &store->linear});
    store->any = type_unknown(store, &store->unknown);
    return store;
}

bool type_store_is_full(const TypeStore *store) {
    return store->types.count > MAX_TYPES;
}

Type *type_unit(TypeStore *store, const Mode *mode) {
    return intern(store, &(Type){.kind = TYPE_UNIT, .mode = mode});
}

Type *type_binary(TypeStore *store, TypeKind kind, const Mode *mode, Type *left, Type *right) {
    return intern(store, &(Type){.kind = kind, .mode = mode, .left = left, .right = right});
}

Type *type_shift(TypeStore *store, TypeKind kind, const Mode *mode, Type *inner) {
    return type_binary(store, kind, mode, NULL, inner);
}

Type *type_array(TypeStore *store, TypeKind kind, Type *element) {
    return type_shift(store, kind, kind == TYPE_ARRAY ? &store->linear : NULL,
                      type_at(store, element, &store->unrestricted));
}

// Goes by the heads of definitions, since their bodies may not have been read yet.
static bool names_function(const Type *type) {
    while (type->definition && type->definition->head_parameter)
        type = type->arguments[type->definition->head_parameter->index].type;
    return type->kind == TYPE_FUNCTION || (type->definition && type->definition->function);
}

Type *type_reusable(TypeStore *store, const Mode *mode, Type *function, uint32_t arity) {
    Type type = {.kind = TYPE_UP, .mode = mode, .right = function};
    for (; type.arity < arity && function->kind == TYPE_FUNCTION; function = function->right)
        type.arity++;
    if (arity && !type.arity && names_function(function))
        type.arity = 1;
    return intern(store, &type);
}

Type *type_choices(TypeStore *store, TypeKind kind, const Mode *mode, Choices choices) {
    return intern(store, &(Type){.kind = kind, .mode = mode, .choices = choices});
}

Type *type_name(const TypeDefinition *definition, const Mode *mode, const Argument *arguments) {
    if (definition->scalar)
        return definition->scalar;
    const Generic *head = definition->head_parameter;
    if (head && type_is_scalar(arguments[head->index].type))
        return arguments[head->index].type;
    Type name = {.kind = TYPE_NAME,
                 .mode = definition->frozen ? NULL : mode,
                 .definition = definition,
                 .arguments = arguments};
    return intern(definition->store, &name);
}

Type *type_parameter(TypeStore *store, Generic *parameter, const Mode *mode) {
    return intern(store, &(Type){.kind = TYPE_PARAMETER, .mode = mode, .parameter = parameter});
}

Type *type_gap(TypeStore *store, const Mode *mode) {
    Choices only = {0};
    VEC_PUSH(store->arena, only, (Choice){gap_label, store->integer});
    return type_choices(store, TYPE_SUM, mode, only);
}

Type *type_unknown(TypeStore *store, const Mode *mode) {
    return type_parameter(store, NULL, mode);
}

Type *type_choice(TypeStore *store, Type *type, const char *label) {
    if (type->choices.count <= FEW_LABELS) {
        VEC_EACH (choice, type->choices)
            if (strcmp(choice->label, label) == 0)
                return choice->type;
        return NULL;
    }
    if (!type->labels) {
        type->labels = NEW_ARRAY(store->arena, Table, 1);
        VEC_EACH (choice, type->choices)
            *table_name_slot(store->arena, type->labels, choice->label) = choice->type;
    }
    return table_get_name(type->labels, label);
}

// Rewriting. Types share parts, so each walk remembers its result for a node in that node.

typedef struct Rewrite Rewrite;

struct Rewrite {
    TypeStore *store;
    Type *(*apply)(const Rewrite *rewrite, Type *part);
    const Mode *mode;
    const Argument *arguments;
    bool under_shifts;
    uint64_t serial;
};

static bool is_shift(const Type *type) {
    return type->kind == TYPE_DOWN || type->kind == TYPE_UP;
}

// Builds the same constructor at `mode`, with each part rewritten. The arguments of a name are left
// as they are; `rebuild_name` rewrites those.
static Type *rebuild(const Rewrite *rewrite, const Type *type, const Mode *mode) {
    Type copy = {.kind = type->kind,
                 .narrowing = type->narrowing,
                 .arity = type->arity,
                 .mode = mode,
                 .left = type->left ? rewrite->apply(rewrite, type->left) : NULL,
                 .right = type->right ? rewrite->apply(rewrite, type->right) : NULL,
                 .definition = type->definition,
                 .arguments = type->arguments,
                 .parameter = type->parameter};
    VEC_EACH (choice, type->choices) {
        Choice rewritten = {choice->label, rewrite->apply(rewrite, choice->type)};
        VEC_PUSH(rewrite->store->arena, copy.choices, rewritten);
    }
    return intern(rewrite->store, &copy);
}

static Type *remember(const Rewrite *rewrite, Type *type, Type *result) {
    type->rewrite = rewrite->serial;
    return type->rewritten = result;
}

static Type *place(const Rewrite *rewrite, Type *type) {
    if (type->mode != &rewrite->store->open || type->mode == rewrite->mode)
        return type;
    if (!type->placed || type->placed->mode != rewrite->mode)
        type->placed = rebuild(rewrite, type, rewrite->mode);
    return type->placed;
}

Type *type_at(TypeStore *store, Type *type, const Mode *mode) {
    return place(&(Rewrite){.store = store, .apply = place, .mode = mode}, type);
}

static bool stays_fixed(TypeStore *store, Type *part) {
    return part && !type_is_scalar(part) && type_open(store, part)->mode != &store->open;
}

static bool fixes_own_mode(TypeStore *store, const Type *type) {
    if (is_shift(type))
        return type->arity && type->mode->top;
    if (type->kind == TYPE_IO || type->kind == TYPE_ARRAY ||
        (type->definition && type->definition->fixed))
        return true;
    for (size_t i = 0; i < argument_count(type); i++) {
        const Type *argument = type->arguments[i].type;
        if (type->definition->exposed >> i & 1 && argument->mode && argument->mode != &store->open)
            return true;
    }
    VEC_EACH (choice, type->choices)
        if (stays_fixed(store, choice->type))
            return true;
    return stays_fixed(store, type->left) || stays_fixed(store, type->right);
}

static Type *open_part(const Rewrite *rewrite, Type *part) {
    return part->mode == rewrite->mode ? type_open(rewrite->store, part) : part;
}

Type *type_open(TypeStore *store, Type *type) {
    if (type_is_scalar(type) || type->mode == &store->open)
        return type;
    if (!type->opened) {
        Rewrite rewrite = {.store = store, .apply = open_part, .mode = type->mode};
        type->opened = fixes_own_mode(store, type) ? type : rebuild(&rewrite, type, &store->open);
    }
    return type->opened;
}

// A name whose arguments are rewritten too: each mode by `mode_for`.
static Type *rebuild_name(const Rewrite *rewrite, const Type *type,
                          const Mode *(*mode_for)(const Rewrite *, const Mode *)) {
    Argument *arguments = NEW_ARRAY(rewrite->store->arena, Argument, argument_count(type));
    for (size_t i = 0; i < argument_count(type); i++) {
        if (type->arguments[i].type)
            arguments[i].type = rewrite->apply(rewrite, type->arguments[i].type);
        else
            arguments[i].mode = mode_for(rewrite, type->arguments[i].mode);
    }
    return type_name(type->definition, mode_for(rewrite, type->mode), arguments);
}

static const Mode *assumed_mode(const Rewrite *rewrite, const Mode *mode) {
    return mode == &rewrite->store->unknown ? rewrite->mode : mode;
}

static Type *assume(const Rewrite *rewrite, Type *type) {
    if (!(type->holds & HOLDS_UNKNOWN_MODE))
        return type;
    if (type->rewrite == rewrite->serial)
        return type->rewritten;
    if ((type_is_scalar(type) || type_is_array(type)) && !rewrite->under_shifts)
        return type;
    const Mode *mode = assumed_mode(rewrite, type->mode);
    if (is_shift(type) && !rewrite->under_shifts)
        return intern(
            rewrite->store,
            &(Type){.kind = type->kind, .arity = type->arity, .mode = mode, .right = type->right});
    return remember(rewrite, type,
                    type->definition ? rebuild_name(rewrite, type, assumed_mode)
                                     : rebuild(rewrite, type, mode));
}

Type *type_assume_mode(TypeStore *store, Type *type, const Mode *mode, bool under_shifts) {
    return assume(&(Rewrite){store, assume, mode, NULL, under_shifts, ++store->rewrite}, type);
}

const Mode *mode_substitute(const Mode *mode, const Argument *arguments) {
    return mode && mode->parameter ? arguments[mode->parameter->index].mode : mode;
}

static const Mode *substituted_mode(const Rewrite *rewrite, const Mode *mode) {
    return mode == &rewrite->store->self ? rewrite->mode
                                         : mode_substitute(mode, rewrite->arguments);
}

static Type *substitute(const Rewrite *rewrite, Type *type) {
    if (!type->generics && !(type->holds & HOLDS_SELF))
        return type;
    if (type->rewrite == rewrite->serial)
        return type->rewritten;
    const Mode *mode = substituted_mode(rewrite, type->mode);
    if (type->parameter)
        return type_at(rewrite->store, rewrite->arguments[type->parameter->index].type, mode);
    return remember(rewrite, type,
                    type->definition ? rebuild_name(rewrite, type, substituted_mode)
                                     : rebuild(rewrite, type, mode));
}

static Type *instantiate(TypeStore *store, Type *type, const Mode *self,
                         const Argument *arguments) {
    return substitute(&(Rewrite){store, substitute, self, arguments, true, ++store->rewrite}, type);
}

Type *type_substitute(TypeStore *store, Type *type, const Argument *arguments) {
    return instantiate(store, type, &store->self, arguments);
}

Argument argument_substitute(TypeStore *store, Argument argument, const Argument *arguments) {
    if (argument.type)
        return (Argument){.type = type_substitute(store, argument.type, arguments)};
    return (Argument){.mode = mode_substitute(argument.mode, arguments)};
}

static const Mode *same_mode(const Rewrite *rewrite, const Mode *mode) {
    (void)rewrite;
    return mode;
}

static Type *make_plain(const Rewrite *rewrite, Type *type);

static Type *plain_name(const Rewrite *rewrite, Type *type) {
    TypeStore *store = rewrite->store;
    const TypeDefinition *definition = type->definition;
    if (definition->head_parameter)
        return make_plain(rewrite, type_expand(type));
    Argument *arguments = NEW_ARRAY(store->arena, Argument, argument_count(type));
    for (size_t i = 0; i < argument_count(type); i++) {
        arguments[i] = type->arguments[i];
        // `int` stands in for an argument that does not matter, because it meets every bound.
        if (arguments[i].type)
            arguments[i].type = definition->mentioned >> i & 1
                                    ? make_plain(rewrite, arguments[i].type)
                                    : store->integer;
    }
    return type_name(definition, type->mode, arguments);
}

static Type *make_plain(const Rewrite *rewrite, Type *type) {
    if (!type->plain)
        type->plain =
            type->definition ? plain_name(rewrite, type) : rebuild(rewrite, type, type->mode);
    return type->plain;
}

Type *type_plain(TypeStore *store, Type *type) {
    return make_plain(&(Rewrite){.store = store, .apply = make_plain}, type);
}

static Type *make_arguments_plain(const Rewrite *rewrite, Type *type) {
    if (!type->definition)
        return rebuild(rewrite, type, type->mode);
    return rebuild_name(&(Rewrite){.store = rewrite->store, .apply = make_plain}, type, same_mode);
}

Type *type_with_plain_arguments(TypeStore *store, Type *type) {
    return make_arguments_plain(&(Rewrite){.store = store, .apply = make_arguments_plain}, type);
}

Type *type_expand(Type *type) {
    const TypeDefinition *definition = type->definition;
    if (type->expansion)
        return type->expansion;
    // If the definition only stands for one of its parameters, the result is that argument.
    // Substituting into the body would give the same, but on aliases of aliases it can take
    // exponentially many steps.
    const Generic *head = definition->head_parameter;
    type->expansion =
        head ? type_at(definition->store, type->arguments[head->index].type, type->mode)
             : instantiate(definition->store, definition->body, type->mode, type->arguments);
    return type->expansion;
}

Type *type_unfold(Type *type) {
    if (type->kind != TYPE_NAME)
        return type;
    if (!type->unfolding)
        type->unfolding = type_unfold(type_expand(type));
    return type->unfolding;
}

static const Mode *bound_of(Type *type) {
    const Generic *parameter = type->holds & HOLDS_PARAMETER ? type_unfold(type)->parameter : NULL;
    return parameter && parameter->rules ? parameter->rules : type->mode;
}

bool type_may_be_dropped(Type *type) {
    return type_is_scalar(type) || type->mode->weakening || bound_of(type)->weakening;
}

bool type_may_be_reused(Type *type) {
    return type_is_scalar(type) || type->mode->contraction || bound_of(type)->contraction;
}
