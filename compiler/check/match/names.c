// Finds the names that a pattern binds and the values that it drops, and checks the rules on them.
// No name is bound twice, both sides of a `|` bind the same names at the same types, and no value
// is owned both by a name for the whole and by a name for a part.
#include "check/match/pattern.h"

#include "check/types/subtype.h"

typedef struct {
    const Pattern *first;
    const Pattern *bound; // where the part of the pattern that is in hand binds it; or NULL
} Name;

typedef struct {
    Checker *checker;
    Arm *arm;
    Table by_text;
    Patterns bound; // so far, leaving out the left side of each `|` whose right side is in hand
} Collector;

static _Noreturn void reject_twice(Checker *checker, AstName name, Span first) {
    Diagnostic *error = diagnose(checker->diagnostics, ERROR_SCOPE, name.span,
                                 "`%s` appears twice in this pattern", name.text);
    diagnostic_remark(checker->diagnostics, error, first, "first here");
    abandon(checker);
}

static void require_same_type(Checker *checker, const Pattern *name, const Pattern *first) {
    Type *here = name->cell->type, *there = first->cell->type;
    Fit fit = type_fit(checker->store, here, there);
    if (fit == FITS)
        fit = type_fit(checker->store, there, here);
    if (fit == FITS)
        return;
    if (fit == MISFIT_TOO_LARGE)
        reject_large_types(checker, name->name.span);
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_TYPE, name->name.span,
                 "`%s` has different types on the two sides of `|`", name->name.text);
    error->label = arena_format(checker->arena, "this is `%s`", shown(checker, here));
    diagnostic_remark(checker->diagnostics, error, first->name.span, "this is `%s`",
                      shown(checker, there));
    error->hint = "give each side an arm of its own";
    abandon(checker);
}

static void require_copyable(Checker *checker, const Pattern *part, const Pattern *whole) {
    if (type_may_be_reused(part->cell->type))
        return;
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_REUSED, part->name.span,
                 "`%s` names a part of `%s`, but a value of mode `%s` cannot have two names",
                 part->name.text, whole->name.text, part->cell->type->mode->name);
    error->label =
        arena_format(checker->arena, "this has type `%s`", shown(checker, part->cell->type));
    diagnostic_remark(checker->diagnostics, error, whole->name.span, "this names the whole");
    error->hint = "write `_` for the part, which then stays in the whole; or leave out the `as`";
    abandon(checker);
}

// `whole` is the innermost `as` around the pattern, or NULL.
static void add_name(Collector *collector, Pattern *pattern, const Pattern *whole) {
    Checker *checker = collector->checker;
    void **slot = table_name_slot(checker->scratch, &collector->by_text, pattern->name.text);
    Name *name = *slot;
    if (name && name->bound)
        reject_twice(checker, pattern->name, name->bound->name.span);
    if (name) {
        require_same_type(checker, pattern, name->first);
        pattern->slot = name->first->slot;
    } else {
        *slot = name = NEW(checker->scratch, Name, .first = pattern);
        pattern->slot = collector->arm->names.count;
        VEC_PUSH(checker->scratch, collector->arm->names, pattern);
    }
    if (whole)
        require_copyable(checker, pattern, whole);
    name->bound = pattern;
    VEC_PUSH(checker->scratch, collector->bound, pattern);
}

// The rules on usage would speak of a `_`, which for a field that is left out is not in the text.
static void add_wildcard(const Collector *collector, const Pattern *wildcard) {
    Checker *checker = collector->checker;
    Type *type = wildcard->cell->type;
    if (wildcard->name.text && !type_may_be_dropped(type))
        reject(checker, ERROR_UNUSED, wildcard->span,
               arena_format(checker->arena,
                            "it has type `%s`, and a value of mode `%s` may not be dropped",
                            shown(checker, type), type->mode->name),
               "this pattern leaves out the field `%s`, which must be used", wildcard->name.text);
    VEC_PUSH(checker->scratch, collector->arm->dropped, wildcard);
}

static Name *name_of(const Collector *collector, const Pattern *pattern) {
    return table_get_name(&collector->by_text, pattern->name.text);
}

// Takes back the names that were bound since the mark, and returns them.
static Patterns unbind(Collector *collector, size_t mark) {
    Patterns names = {0};
    for (size_t i = mark; i < collector->bound.count; i++) {
        name_of(collector, collector->bound.items[i])->bound = NULL;
        VEC_PUSH(collector->checker->scratch, names, collector->bound.items[i]);
    }
    collector->bound.count = mark;
    return names;
}

static void rebind(Collector *collector, Patterns names) {
    VEC_EACH (name, names) {
        name_of(collector, *name)->bound = *name;
        VEC_PUSH(collector->checker->scratch, collector->bound, *name);
    }
}

// The names of one side must be among those that are bound now, which are those of `other`.
static void require_bound(const Collector *collector, Patterns names, const Pattern *other) {
    Checker *checker = collector->checker;
    VEC_EACH (each, names) {
        if (name_of(collector, *each)->bound)
            continue;
        AstName name = (*each)->name;
        Diagnostic *error = diagnose(checker->diagnostics, ERROR_SCOPE, name.span,
                                     "`%s` is bound on only one side of `|`", name.text);
        diagnostic_remark(checker->diagnostics, error, other->span, "this does not bind it");
        bool is_label = type_choice(checker->store, type_unfold((*each)->cell->type), name.text);
        error->hint = is_label ? "this is a variable; a label starts with a quote"
                               : "both sides must bind the same names; write `_` for one that the "
                                 "arm does not need";
        abandon(checker);
    }
}

static void collect(Collector *collector, Pattern *pattern, const Pattern *whole);

static void collect_either(Collector *collector, Pattern *either, const Pattern *whole) {
    size_t mark = collector->bound.count;
    collect(collector, either->left, whole);
    either->names = unbind(collector, mark);
    collect(collector, either->right, whole);
    require_bound(collector, either->names, either->right);
    Patterns on_the_right = unbind(collector, mark);
    rebind(collector, either->names);
    require_bound(collector, on_the_right, either->left);
}

static void collect(Collector *collector, Pattern *pattern, const Pattern *whole) {
    if (!pattern)
        return;
    size_t mark = collector->bound.count;
    if (pattern->kind == PATTERN_EITHER) {
        collect_either(collector, pattern, whole);
    } else {
        collect(collector, pattern->left, whole);
        collect(collector, pattern->right, pattern->kind == PATTERN_AS ? pattern : whole);
    }
    if (pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_AS)
        add_name(collector, pattern, whole);
    if (pattern->kind == PATTERN_WILDCARD && !whole)
        add_wildcard(collector, pattern);
    pattern->binds = collector->bound.count > mark;
}

void collect_names(const Match *match, Arm *arm) {
    collect(&(Collector){.checker = match->elaborator->checker, .arm = arm}, arm->pattern, NULL);
}

// Continuations

typedef struct {
    const AstPattern *step;
    Span span;
} Claim;

// Within a step a name may come twice, on the two sides of a `|`. Only the type tells whether
// `(p | q)` is one, so that is checked when the step's argument is matched.
static void claim_names(Checker *checker, Table *claims, const AstPattern *pattern,
                        const AstPattern *step) {
    if (!pattern || pattern->kind == PATTERN_LITERAL)
        return;
    claim_names(checker, claims, pattern->left, step);
    claim_names(checker, claims, pattern->right, step);
    VEC_EACH (field, pattern->fields)
        claim_names(checker, claims, field->pattern, step);
    if (pattern->kind != PATTERN_NAME && pattern->kind != PATTERN_AS)
        return;
    void **slot = table_name_slot(checker->scratch, claims, pattern->name.text);
    const Claim *first = *slot;
    if (first && first->step != step)
        reject_twice(checker, pattern->name, first->span);
    if (!first)
        *slot = NEW(checker->scratch, Claim, step, pattern->name.span);
}

static bool has_next_step(const AstPattern *step) {
    return step->kind == PATTERN_LABEL || step->kind == PATTERN_SHIFT ||
           step->kind == PATTERN_PAIR || step->kind == PATTERN_BARRED;
}

void require_distinct_names(Checker *checker, const AstPattern *pattern) {
    Table claims = {0};
    for (; has_next_step(pattern); pattern = pattern->right)
        claim_names(checker, &claims, pattern->left, pattern);
    claim_names(checker, &claims, pattern, pattern);
}
