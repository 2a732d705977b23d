// Turns a type as it is written into a `Type`: looks up its names, and works out its mode from the
// inside out. A part such as `io` or `1 @lin` *fixes* the mode of the whole. A type with no such
// part keeps the placeholder `open`, until the place where it is used gives it a mode.
#include "check/declare/resolve.h"

#include "check/types/formation.h"
#include "check/types/record.h"

Generic *find_generic(Generics generics, const char *name, bool is_mode) {
    VEC_EACH (generic, generics)
        if ((*generic)->name == name && ((*generic)->mode != NULL) == is_mode)
            return *generic;
    return NULL;
}

Mode *resolve_mode(Checker *checker, AstName name, Generics generics) {
    const Generic *generic = find_generic(generics, name.text, true);
    if (generic)
        return generic->mode;
    return ((DeclaredMode *)find_declared(checker, &checker->modes, name, generics))->mode;
}

// Generics

static Generic *new_generic(Checker *checker, const AstDecl *decl, Generics earlier) {
    const AstGeneric *written = &decl->generics.items[earlier.count];
    const Generic *twin = find_generic(earlier, written->name.text, written->is_mode);
    if (twin) {
        report_twice(checker, "parameter", written->name,
                     decl->generics.items[twin->index].name.span);
        abandon(checker);
    }
    Generic *generic =
        NEW(checker->arena, Generic, .name = written->name.text, .index = (uint32_t)earlier.count);
    if (written->is_mode)
        generic->mode = NEW(checker->arena, Mode, .name = generic->name, .parameter = generic,
                            .pending = decl->kind == DECL_TYPE);
    return generic;
}

static void resolve_bounds(Checker *checker, const AstGeneric *written, Generic *generic,
                           Generics generics) {
    if (written->rules.text)
        generic->rules = resolve_mode(checker, written->rules, (Generics){0});
    if (written->above.text) {
        Mode *lower = resolve_mode(checker, written->above, generics);
        generic->above = lower;
        VEC_PUSH(checker->arena, generic->mode->below, lower);
    }
}

static bool inherit_rules(Mode *mode, const Mode *bound) {
    if (!bound || !mode_missing_rule(mode, bound))
        return false;
    mode->weakening |= bound->weakening;
    mode->contraction |= bound->contraction;
    return true;
}

Generics resolve_generics(Checker *checker, const AstDecl *decl) {
    if (decl->generics.count > MAX_GENERICS)
        reject(checker, ERROR_LIMIT, decl->name.span, NULL,
               "`%s` has more than %d type and mode parameters", decl->name.text, MAX_GENERICS);
    Generics generics = {0};
    while (generics.count < decl->generics.count) {
        Generic *generic = new_generic(checker, decl, generics);
        VEC_PUSH(checker->arena, generics, generic);
    }
    for (size_t i = 0; i < generics.count; i++)
        resolve_bounds(checker, &decl->generics.items[i], generics.items[i], generics);
    // A mode has the rules of those below it, and bounds may come in any order.
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH (generic, generics) {
            if (!(*generic)->mode)
                continue;
            changed |= inherit_rules((*generic)->mode, (*generic)->rules);
            changed |= inherit_rules((*generic)->mode, (*generic)->above);
        }
    }
    return generics;
}

// The one mode of a type

// The mode that the parts seen so far give to the whole, and where it came from.
typedef struct {
    const Mode *mode;
    Span span;
} Fixing;

static Fixing unfixed(const TypeScope *scope) {
    return (Fixing){.mode = &scope->checker->store->open};
}

static void fix(const TypeScope *scope, Fixing *whole, const Mode *mode, Span span) {
    Checker *checker = scope->checker;
    if (!mode || mode == &checker->store->open || mode == whole->mode)
        return;
    if (whole->mode == &checker->store->open) {
        *whole = (Fixing){mode, span};
        return;
    }
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_MODE, span, "this type has two modes, `%s` and `%s`",
                 whole->mode->name, mode->name);
    error->label = arena_format(checker->arena, "this is `%s`", mode->name);
    error->hint = whole->mode->top && mode->bottom
                      ? "all parts of a type have one mode; for an `unr` value beside a linear "
                        "one, write `A /\\ B`, as in `list[int] /\\ io`"
                      : "all parts of a type have one mode, except under `up` or `down`";
    diagnostic_remark(checker->diagnostics, error, whole->span, "this is `%s`", whole->mode->name);
    abandon(checker);
}

// `mode` is that of the function inside, if its parts fix none.
static Type *reusable_at(const TypeScope *scope, const AstType *type, const Mode *mode) {
    TypeStore *store = scope->checker->store;
    return type_reusable(store, &store->unrestricted,
                         type_at(store, resolve_type(scope, type->reusable.function), mode),
                         type->reusable.arity);
}

Type *resolve_at(const TypeScope *scope, const AstType *type, AstName mode) {
    if (type->kind == AST_TYPE_REUSABLE)
        return type_reusable(scope->checker->store, &scope->checker->store->unrestricted,
                             resolve_at(scope, type->reusable.function, mode),
                             type->reusable.arity);
    Type *resolved = resolve_type(scope, type);
    Fixing whole = unfixed(scope);
    fix(scope, &whole, resolved->mode, type->span);
    fix(scope, &whole, resolve_mode(scope->checker, mode, scope->generics), mode.span);
    return type_at(scope->checker->store, resolved, whole.mode);
}

// Types

static Argument resolve_argument(const TypeScope *scope, AstName owner, const Generic *generic,
                                 AstArgument written) {
    if (written.type && generic->mode)
        reject(scope->checker, ERROR_TYPE, written.type->span, "a mode is written as in `@lin`",
               "`%s` takes a mode for `@%s`, but this is a type", owner.text, generic->name);
    if (!written.type && !generic->mode)
        reject(scope->checker, ERROR_TYPE, written.mode.span, NULL,
               "`%s` takes a type for `%s`, but this is a mode", owner.text, generic->name);
    if (written.type)
        return (Argument){.type = resolve_type(scope, written.type)};
    return (Argument){.mode = resolve_mode(scope->checker, written.mode, scope->generics)};
}

Argument *resolve_arguments(const TypeScope *scope, AstName name, Generics generics,
                            AstArguments arguments) {
    if (arguments.count != generics.count)
        reject(scope->checker, ERROR_TYPE, name.span, NULL,
               "`%s` takes %zu argument%s in brackets, but is given %zu", name.text, generics.count,
               plural(generics.count), arguments.count);
    Argument *resolved = NEW_ARRAY(scope->checker->arena, Argument, generics.count);
    for (size_t i = 0; i < generics.count; i++)
        resolved[i] = resolve_argument(scope, name, generics.items[i], arguments.items[i]);
    return resolved;
}

static Type *apply_definition(const TypeScope *scope, const AstType *type,
                              const TypeDefinition *definition) {
    const Argument *arguments =
        resolve_arguments(scope, type->named.name, definition->generics, type->named.arguments);
    Fixing whole = unfixed(scope);
    if (definition->fixed)
        fix(scope, &whole, mode_substitute(definition->fixed, arguments), type->named.name.span);
    for (size_t i = 0; i < definition->generics.count; i++)
        if (definition->exposed >> i & 1)
            fix(scope, &whole, arguments[i].type->mode, type->named.arguments.items[i].type->span);
    return type_name(definition, whole.mode, arguments);
}

static Type *resolve_array(const TypeScope *scope, const AstType *type, TypeKind kind) {
    Generic *element = &(Generic){.name = "A"};
    const Argument *arguments = resolve_arguments(
        scope, type->named.name, (Generics){&element, 1, 1}, type->named.arguments);
    return type_array(scope->checker->store, kind, arguments[0].type);
}

static Type *resolve_name(const TypeScope *scope, const AstType *type) {
    Checker *checker = scope->checker;
    AstName name = type->named.name;
    Generic *parameter = find_generic(scope->generics, name.text, false);
    if (parameter) {
        resolve_arguments(scope, name, (Generics){0}, type->named.arguments);
        return type_parameter(checker->store, parameter, &checker->store->open);
    }
    DeclaredType *named =
        (DeclaredType *)find_declared(checker, &checker->types, name, scope->generics);
    if (named->builtin && type_is_array(named->builtin))
        return resolve_array(scope, type, named->builtin->kind);
    if (named->builtin) {
        resolve_arguments(scope, name, (Generics){0}, type->named.arguments);
        return named->builtin;
    }
    if (scope->definition && !scope->definition->linked) {
        VEC_PUSH(checker->arena, named->users, scope->definition);
        VEC_PUSH(checker->arena, scope->definition->uses, named);
    }
    return apply_definition(scope, type, &named->definition);
}

static Type *resolve_choices(const TypeScope *scope, const AstType *type, TypeKind kind) {
    Checker *checker = scope->checker;
    Fixing whole = unfixed(scope);
    Choices choices = {0};
    Table labels = {0};
    VEC_EACH (written, type->choices) {
        void **first = table_name_slot(checker->scratch, &labels, written->label.text);
        if (*first) {
            AstName label = {arena_format(checker->arena, "'%s", written->label.text),
                             written->label.span};
            report_twice(checker, "label", label, ((const AstChoice *)*first)->label.span);
            abandon(checker);
        }
        *first = written;
        Choice choice = {written->label.text, resolve_type(scope, written->type)};
        fix(scope, &whole, choice.type->mode, written->type->span);
        VEC_PUSH(checker->arena, choices, choice);
    }
    VEC_EACH (choice, choices)
        choice->type = type_at(checker->store, choice->type, whole.mode);
    if (type->kind == AST_TYPE_RECORD)
        return type_record(checker->store, whole.mode, choices);
    return type_choices(checker->store, kind, whole.mode, choices);
}

static Type *resolve_binary(const TypeScope *scope, const AstType *type, TypeKind kind) {
    TypeStore *store = scope->checker->store;
    Type *left = resolve_type(scope, type->two.left);
    Type *right = resolve_type(scope, type->two.right);
    Fixing whole = unfixed(scope);
    fix(scope, &whole, left->mode, type->two.left->span);
    fix(scope, &whole, right->mode, type->two.right->span);
    return type_binary(store, kind, whole.mode, type_at(store, left, whole.mode),
                       type_at(store, right, whole.mode));
}

static Type *resolve_shift(const TypeScope *scope, const AstType *type, TypeKind kind) {
    TypeStore *store = scope->checker->store;
    const Mode *modes[] = {[INNER_SAME] = &store->open,
                           [INNER_LINEAR] = &store->linear,
                           [INNER_UNRESTRICTED] = &store->unrestricted};
    Type *inner = type_at(store, resolve_type(scope, type->shift.inner), modes[type->shift.mode]);
    if (type->shift.ends_reusable)
        return type_reusable(store, &store->open, inner, UINT32_MAX);
    return type_shift(store, kind, &store->open, inner);
}

Type *resolve_type(const TypeScope *scope, const AstType *type) {
    switch (type->kind) {
    case AST_TYPE_NAME:
        return resolve_name(scope, type);
    case AST_TYPE_SUM:
    case AST_TYPE_RECORD:
        return resolve_choices(scope, type, TYPE_SUM);
    case AST_TYPE_WITH:
        return resolve_choices(scope, type, TYPE_WITH);
    case AST_TYPE_PAIR:
        return resolve_binary(scope, type, TYPE_PAIR);
    case AST_TYPE_FUNCTION:
        return resolve_binary(scope, type, TYPE_FUNCTION);
    case AST_TYPE_DOWN:
        return resolve_shift(scope, type, TYPE_DOWN);
    case AST_TYPE_UP:
        return resolve_shift(scope, type, TYPE_UP);
    case AST_TYPE_AT:
        return resolve_at(scope, type->at.inner, type->at.mode);
    case AST_TYPE_REUSABLE:
        return reusable_at(scope, type, &scope->checker->store->unrestricted);
    case AST_TYPE_UNIT:
        break;
    }
    return type_unit(scope->checker->store, &scope->checker->store->open);
}

Type *resolve_in_proc(Checker *checker, const DeclaredProc *proc, const AstType *type) {
    TypeScope scope = {.checker = checker, .generics = proc->core.generics};
    Type *resolved = type->kind == AST_TYPE_REUSABLE
                         ? reusable_at(&scope, type, proc->default_mode)
                         : type_at(checker->store, resolve_type(&scope, type), proc->default_mode);
    require_well_formed(checker, resolved, type->span);
    note_occurrences(checker->store, resolved);
    return resolved;
}
