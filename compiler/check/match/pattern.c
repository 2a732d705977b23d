// Checks each pattern against the type of the subject, and flattens it into a list of tests.
#include "check/match/pattern.h"

#include <string.h>

#include "check/terms/hints.h"

static uint64_t literal_bits(AstLiteral literal) {
    uint64_t bits = 0;
    switch (literal.kind) {
    case LITERAL_INT:
        return (uint64_t)literal.integer;
    case LITERAL_BOOL:
        return literal.boolean;
    case LITERAL_STRING:
        return (uintptr_t)literal.string.bytes;
    case LITERAL_FLOAT:
        if (literal.real != 0) // the two zeros are equal
            memcpy(&bits, &literal.real, sizeof bits);
        break;
    }
    return bits;
}

static Cell *new_cell(const Match *match, Type *type, Cell *parent, Alternative *under) {
    return NEW(match->elaborator->scratch, Cell, .type = type, .parent = parent, .under = under);
}

static Alternative *alternative_in(Match *match, Cell *cell, const void *key, size_t size,
                                   const AstPattern *pattern) {
    void **slot = table_slot(match->elaborator->scratch, &cell->alternatives, key, size);
    if (!*slot) {
        *slot = NEW(match->elaborator->scratch, Alternative, .pattern = pattern);
        VEC_PUSH(match->elaborator->scratch, cell->listed, *slot);
    }
    return *slot;
}

static void add_test(Match *match, Arm *arm, Cell *cell, Alternative *wanted) {
    Arena *arena = match->elaborator->scratch;
    Test test = {cell, wanted, match->arms.count};
    VEC_PUSH(arena, arm->tests, test);
    if (wanted) {
        VEC_PUSH(arena, cell->tests, test);
        arm->sure_from = arm->tests.count;
    }
}

static const char *hint_for_pattern(const AstPattern *pattern, Type *shape) {
    if (shape->kind == TYPE_WITH || shape->kind == TYPE_FUNCTION || shape->kind == TYPE_UP)
        return "a continuation is read with `x.'label`, `x(argument)` or `x.shift`";
    if (pattern->kind == PATTERN_SHIFT && pattern->span.start == pattern->right->span.start)
        return "`x /\\ y` is short for `(shift(x), y)`; a plain pair is matched by `(x, y)`";
    return hint_for_wrapped(shape);
}

static Type *require_shape(const Match *match, const AstPattern *pattern, const Cell *cell,
                           TypeKind kind, const char *what) {
    Checker *checker = match->elaborator->checker;
    Type *shape = type_unfold(cell->type);
    if (shape->kind == kind)
        return shape;
    reject(checker, ERROR_TYPE, pattern->span, hint_for_pattern(pattern, shape),
           "this pattern matches %s, but the value has type `%s`", what,
           shown(checker, cell->type));
}

static void flatten(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell);

static void flatten_literal(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell) {
    static const char *const nouns[] = {[LITERAL_INT] = "an `int`",
                                        [LITERAL_FLOAT] = "a `float`",
                                        [LITERAL_BOOL] = "a `bool`",
                                        [LITERAL_STRING] = "a `string`"};
    TypeKind kind = literal_type(match->elaborator->store, pattern->literal)->kind;
    require_shape(match, pattern, cell, kind, nouns[pattern->literal.kind]);
    uint64_t bits = literal_bits(pattern->literal);
    add_test(match, arm, cell, alternative_in(match, cell, &bits, sizeof bits, pattern));
}

static void flatten_label(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell) {
    const char *label = pattern->name.text;
    require_shape(match, pattern, cell, TYPE_SUM, "a label");
    Type *payload = require_label(match->elaborator, cell->type, pattern->name);
    if (pattern->right->kind == PATTERN_UNIT && type_unfold(payload)->kind != TYPE_UNIT)
        reject(match->elaborator->checker, ERROR_TYPE, pattern->span,
               arena_format(match->elaborator->arena, "give it a name, as in `'%s(x)`", label),
               "`'%s` holds a value of type `%s`", label,
               shown(match->elaborator->checker, payload));
    Alternative *wanted = alternative_in(match, cell, label, strlen(label), pattern);
    if (!wanted->payload)
        wanted->payload = new_cell(match, payload, cell, wanted);
    add_test(match, arm, cell, wanted);
    flatten(match, arm, pattern->right, wanted->payload);
}

static void flatten_pair(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell) {
    Type *shape = require_shape(match, pattern, cell, TYPE_PAIR, "a pair");
    if (!cell->first) {
        cell->first = new_cell(match, shape->left, cell, NULL);
        cell->second = new_cell(match, shape->right, cell, NULL);
    }
    add_test(match, arm, cell, NULL);
    flatten(match, arm, pattern->left, cell->first);
    flatten(match, arm, pattern->right, cell->second);
}

static void flatten_shift(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell) {
    Type *shape = require_shape(match, pattern, cell, TYPE_DOWN, "a `shift`");
    if (!cell->first)
        cell->first = new_cell(match, shape->right, cell, NULL);
    add_test(match, arm, cell, NULL);
    flatten(match, arm, pattern->right, cell->first);
}

static void flatten(Match *match, Arm *arm, const AstPattern *pattern, Cell *cell) {
    switch (pattern->kind) {
    case PATTERN_NAME:
    case PATTERN_WILDCARD:
        VEC_PUSH(match->elaborator->scratch, arm->binders, (Binder){binder_name(pattern), cell});
        break;
    case PATTERN_LITERAL:
        flatten_literal(match, arm, pattern, cell);
        break;
    case PATTERN_UNIT:
        require_shape(match, pattern, cell, TYPE_UNIT, "`()`");
        add_test(match, arm, cell, NULL);
        break;
    case PATTERN_LABEL:
        flatten_label(match, arm, pattern, cell);
        break;
    case PATTERN_SHIFT:
        flatten_shift(match, arm, pattern, cell);
        break;
    case PATTERN_EITHER:
    case PATTERN_AS:
    case PATTERN_RECORD:
        reject(match->elaborator->checker, ERROR_SYNTAX, pattern->span, NULL,
               "this pattern is not supported yet");
    case PATTERN_BARRED:
    case PATTERN_PAIR:
        flatten_pair(match, arm, pattern, cell);
        break;
    }
}

void add_arm(Match *match, const AstPattern *pattern) {
    Arm arm = {.pattern = pattern};
    require_distinct_names(match->elaborator->checker, pattern);
    flatten(match, &arm, pattern, match->root);
    match->size += arm.tests.count + arm.binders.count;
    VEC_PUSH(match->elaborator->scratch, match->arms, arm);
}

static void collect_names(Checker *checker, const AstPattern *pattern, Table *names) {
    if (!pattern || pattern->kind == PATTERN_LITERAL)
        return;
    if (pattern->kind != PATTERN_NAME) {
        collect_names(checker, pattern->left, names);
        collect_names(checker, pattern->right, names);
        return;
    }
    void **first = table_name_slot(checker->scratch, names, pattern->name.text);
    if (*first) {
        Diagnostic *error = diagnose(checker->diagnostics, ERROR_SCOPE, pattern->span,
                                     "`%s` appears twice in this pattern", pattern->name.text);
        diagnostic_remark(checker->diagnostics, error, *(const Span *)*first, "first here");
        abandon(checker);
    }
    *first = arena_copy(checker->scratch, &pattern->span, sizeof(Span));
}

void require_distinct_names(Checker *checker, const AstPattern *pattern) {
    collect_names(checker, pattern, &(Table){0});
}
