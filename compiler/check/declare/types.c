// Reads the `type` definitions. They may refer to one another in any order, so each question is
// settled for all of them before the next is asked: what generics they have, what constructor they
// unfold to, whether they fix a mode, whether unfolding them ends, and whether they are well
// formed.
#include "check/declare/declare.h"

#include "check/declare/growth.h"
#include "check/declare/resolve.h"
#include "check/types/formation.h"

typedef VEC(DeclaredType *) DeclaredTypes;

static void add_builtin(Checker *checker, const char *name, Type *type) {
    DeclaredType *declared =
        NEW(checker->arena, DeclaredType, .declared.name = name, .builtin = type);
    declare(checker, &checker->types, &declared->declared);
}

// Has messages print the type as `module.name`, since another type has the same name.
static void qualify(DeclaredType *declared) {
    const AstProgram *module = declared->declared.module;
    if (module && module->name)
        declared->definition.qualifier = last_part(module->name);
}

static void add_definition(Checker *checker, const AstDecl *decl) {
    DeclaredType *declared = NEW(
        checker->arena, DeclaredType,
        .declared = {.name = decl->name.text, .decl = decl, .broken = !decl->complete},
        .definition = {.name = decl->name.text, .span = decl->name.span, .store = checker->store});
    declare(checker, &checker->types, &declared->declared);
    if (declared->declared.namesake) {
        qualify(declared);
        qualify((DeclaredType *)declared->declared.namesake);
    }
}

static void break_with_users(DeclaredType *declared) {
    declared->declared.broken = true;
    VEC_EACH (user, declared->users)
        if (!(*user)->declared.broken)
            break_with_users(*user);
}

static bool is_sound_definition(const DeclaredType *declared) {
    return !declared->builtin && !declared->declared.broken;
}

static void try_step(Checker *checker, void (*step)(Checker *, void *), DeclaredType *declared) {
    if (is_sound_definition(declared) && !attempt(checker, step, declared))
        break_with_users(declared);
}

static void for_each_definition(Checker *checker, void (*step)(Checker *, void *)) {
    VEC_EACH (each, checker->types.all)
        try_step(checker, step, (DeclaredType *)*each);
}

static void read_generics(Checker *checker, void *subject) {
    DeclaredType *declared = subject;
    declared->definition.generics = resolve_generics(checker, declared->declared.decl);
}

// Heads: what shows first when a definition is unfolded

static void find_head(Checker *checker, void *subject);

// Follows aliases from the body of the definition to the first constructor, and notes what it is.
// An unknown name or a wrong number of arguments is passed over here, and reported by
// `resolve_body`.
static void follow_head(Checker *checker, TypeDefinition *definition, const AstType *type) {
    while (type->kind == AST_TYPE_AT)
        type = type->at.inner;
    definition->function = type->kind == AST_TYPE_FUNCTION;
    if (type->kind != AST_TYPE_NAME)
        return;
    AstName name = type->named.name;
    definition->head_parameter = find_generic(definition->generics, name.text, false);
    DeclaredType *named = (DeclaredType *)look_up(checker, &checker->types, name);
    if (definition->head_parameter || !named)
        return;
    if (named->progress == HEAD_SOUGHT && !named->declared.broken)
        reject(checker, ERROR_TYPE, name.span,
               "put the recursion under a constructor, such as a sum or a pair",
               "unfolding `%s` never reaches a constructor", name.text);
    try_step(checker, find_head, named);
    if (named->declared.broken)
        abandon(checker);
    bool is_scalar = named->builtin && type_is_plain_scalar(named->builtin);
    definition->scalar = is_scalar ? named->builtin : named->definition.scalar;
    definition->frozen =
        named->builtin ? named->builtin->kind == TYPE_FROZEN : named->definition.frozen;
    definition->function = named->definition.function;
    const Generic *head = named->definition.head_parameter;
    AstArguments arguments = type->named.arguments;
    if (head && head->index < arguments.count && arguments.items[head->index].type)
        follow_head(checker, definition, arguments.items[head->index].type);
}

static void find_head(Checker *checker, void *subject) {
    DeclaredType *declared = subject;
    if (declared->progress == HEAD_KNOWN)
        return;
    declared->progress = HEAD_SOUGHT;
    follow_head(checker, &declared->definition, declared->declared.decl->type.body);
    declared->progress = HEAD_KNOWN;
}

// Fixed modes

// The parameters that stand outside every shift, as a set of bits. Such a parameter shares the mode
// of the whole type, so an argument that has a fixed mode fixes it: `list[io]` is `lin`.
static uint64_t exposed_parameters(const TypeStore *store, const Type *type) {
    if (!type || type->mode != &store->open || type->kind == TYPE_DOWN || type->kind == TYPE_UP)
        return 0;
    if (type->parameter)
        return type->generics;
    uint64_t exposed =
        exposed_parameters(store, type->left) | exposed_parameters(store, type->right);
    VEC_EACH (choice, type->choices)
        exposed |= exposed_parameters(store, choice->type);
    for (size_t i = 0; type->definition && i < type->definition->generics.count; i++)
        if (type->definition->exposed >> i & 1)
            exposed |= exposed_parameters(store, type->arguments[i].type);
    return exposed;
}

static uint64_t mentioned_parameters(const Type *type) {
    if (!type || !(type->holds & HOLDS_PARAMETER))
        return 0;
    if (type->parameter)
        return UINT64_C(1) << type->parameter->index;
    uint64_t mentioned = mentioned_parameters(type->left) | mentioned_parameters(type->right);
    VEC_EACH (choice, type->choices)
        mentioned |= mentioned_parameters(choice->type);
    for (size_t i = 0; type->definition && i < type->definition->generics.count; i++)
        if (type->definition->mentioned >> i & 1)
            mentioned |= mentioned_parameters(type->arguments[i].type);
    return mentioned;
}

static void resolve_body(Checker *checker, void *subject) {
    DeclaredType *declared = subject;
    TypeDefinition *definition = &declared->definition;
    TypeStore *store = checker->store;
    const AstDecl *decl = declared->declared.decl;
    TypeScope scope = {checker, definition->generics, declared};
    Type *body = decl->type.mode.text ? resolve_at(&scope, decl->type.body, decl->type.mode)
                                      : resolve_type(&scope, decl->type.body);
    declared->linked = true;
    const Mode *fixed = body->mode == &store->open ? NULL : body->mode;
    uint64_t exposed = definition->exposed | exposed_parameters(store, body);
    uint64_t mentioned = definition->mentioned | mentioned_parameters(body);
    if (fixed != definition->fixed || exposed != definition->exposed ||
        mentioned != definition->mentioned)
        VEC_EACH (user, declared->users)
            (*user)->stale = true;
    definition->fixed = fixed;
    definition->exposed = exposed;
    definition->mentioned = mentioned;
    definition->body = type_at(store, body, &store->self);
    arena_clear(checker->scratch);
}

static void add_after_its_uses(Checker *checker, DeclaredTypes *order, DeclaredType *declared) {
    if (declared->ordered)
        return;
    declared->ordered = true;
    VEC_EACH (used, declared->uses)
        add_after_its_uses(checker, order, *used);
    VEC_PUSH(checker->arena, *order, declared);
}

// Finds a fixed point. Whether a definition fixes its mode depends on the definitions that it
// names, so its body is read again whenever one of those changes. Without cycles, one sweep in the
// order of dependence settles all; sweeping both ways keeps most cycles to a few.
static void settle_bodies(Checker *checker, DeclaredTypes order) {
    for (bool changed = true, forwards = true; changed; forwards = !forwards) {
        changed = false;
        for (size_t i = 0; i < order.count; i++) {
            DeclaredType *declared = order.items[forwards ? i : order.count - 1 - i];
            if (!declared->stale)
                continue;
            declared->stale = false;
            changed = true;
            try_step(checker, resolve_body, declared);
        }
    }
}

// Growth

static void collect_uses(Checker *checker, DeclaredType *user, const Type *type,
                         Instantiations *uses) {
    if (!type || !(type->holds & HOLDS_PARAMETER))
        return;
    const TypeDefinition *used = type->definition;
    if (used) {
        VEC_PUSH(checker->arena, *uses,
                 (Instantiation){&user->declared, user->definition.generics, used->name,
                                 used->generics, type->arguments, user->declared.decl->name.span});
        for (size_t i = 0; i < used->generics.count; i++)
            collect_uses(checker, user, type->arguments[i].type, uses);
    }
    collect_uses(checker, user, type->left, uses);
    collect_uses(checker, user, type->right, uses);
    VEC_EACH (choice, type->choices)
        collect_uses(checker, user, choice->type, uses);
}

static Instantiations uses_in_definitions(Checker *checker) {
    Instantiations uses = {0};
    VEC_EACH (each, checker->types.all) {
        DeclaredType *declared = (DeclaredType *)*each;
        if (is_sound_definition(declared))
            collect_uses(checker, declared, declared->definition.body, &uses);
    }
    return uses;
}

// Unfolding `type t[A] = +{'next : t[same[A]]}` would pile up the alias `same` for ever, although
// the type does not grow. So a definition that seems to grow loses the aliases in its arguments.
// The others keep theirs, for the sake of messages and of inference.
static void check_type_growth(Checker *checker) {
    Instantiations suspects = uses_that_seem_to_grow(checker, uses_in_definitions(checker));
    const Declared *last = NULL;
    VEC_EACH (use, suspects) {
        TypeDefinition *definition = &((DeclaredType *)use->user)->definition;
        if (use->user != last)
            definition->body = type_with_plain_arguments(checker->store, definition->body);
        last = use->user;
    }
    check_growth(checker, uses_in_definitions(checker));
    VEC_EACH (each, checker->types.all)
        if ((*each)->broken)
            break_with_users((DeclaredType *)*each);
}

// Formation

static void find_occurrences(Checker *checker, void *subject) {
    note_occurrences(checker->store, ((DeclaredType *)subject)->definition.body);
}

static void check_formation(Checker *checker, void *subject) {
    const DeclaredType *declared = subject;
    require_well_formed(checker, declared->definition.body,
                        declared->declared.decl->type.body->span);
}

void declare_types(Checker *checker) {
    TypeStore *store = checker->store;
    Type *builtins[] = {store->integer, store->real, store->boolean, store->string,
                        store->io,      store->byte, store->int32,   store->float32};
    for (size_t i = 0; i < sizeof builtins / sizeof *builtins; i++)
        add_builtin(checker, shown(checker, builtins[i]), builtins[i]);
    add_builtin(checker, "array", NEW(checker->arena, Type, .kind = TYPE_ARRAY));
    add_builtin(checker, "frozen", NEW(checker->arena, Type, .kind = TYPE_FROZEN));
    VEC_EACH (module, checker->modules)
        VEC_EACH (decl, (*module)->decls)
            if ((*decl)->kind == DECL_TYPE)
                add_definition(checker, *decl);
    for_each_definition(checker, read_generics);
    for_each_definition(checker, find_head);
    for_each_definition(checker, resolve_body);
    DeclaredTypes order = {0};
    VEC_EACH (each, checker->types.all)
        add_after_its_uses(checker, &order, (DeclaredType *)*each);
    settle_bodies(checker, order);
    check_type_growth(checker);
    for_each_definition(checker, find_occurrences);
    // Definitions come after those that they name, so a fault is reported in the definition that
    // holds it, and not in one that merely uses it.
    VEC_EACH (each, order)
        try_step(checker, check_formation, *each);
}
