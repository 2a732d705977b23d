// Checks each pattern against the type of the subject, and finds the cell of each of its parts. The
// types also decide what `(p | q)` and a record pattern stand for.
#include "check/match/pattern.h"

#include <string.h>

#include "check/match/tuples.h"
#include "check/terms/hints.h"
#include "check/types/record.h"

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

static Alternative *label_in(Match *match, Cell *cell, const AstPattern *label, Type *payload) {
    const char *text = label->name.text;
    Alternative *wanted = alternative_in(match, cell, text, strlen(text), label);
    if (!wanted->payload)
        wanted->payload = new_cell(match, payload, cell, wanted);
    return wanted;
}

// The cell holds a pair or a shift.
static void add_parts(const Match *match, Cell *cell) {
    Type *shape = type_unfold(cell->type);
    if (cell->first)
        return;
    cell->first = new_cell(match, shape->left ? shape->left : shape->right, cell, NULL);
    cell->second = shape->left ? new_cell(match, shape->right, cell, NULL) : NULL;
}

static Pattern *new_pattern(Match *match, PatternKind kind, Span span, Cell *cell) {
    match->size++;
    return NEW(match->elaborator->scratch, Pattern, .kind = kind, .span = span, .cell = cell,
               .compares = kind != PATTERN_NAME && kind != PATTERN_WILDCARD);
}

// A pattern as it is written, and where it stands.
typedef struct {
    const AstPattern *pattern;
    Cell *cell;
    size_t place; // from 1, if it ends a tuple or is the payload of a label; else 0
    bool is_half; // it is a side of a `(p | q)` that was read as a pair
} Site;

static Pattern *check_site(Match *match, Site site);

static Pattern *check_part(Match *match, const AstPattern *pattern, Cell *cell) {
    return check_site(match, (Site){.pattern = pattern, .cell = cell});
}

static const char *hint_for_pattern(const Match *match, Site site) {
    Checker *checker = match->elaborator->checker;
    const AstPattern *pattern = site.pattern;
    Type *shape = type_unfold(site.cell->type);
    if (site.is_half && pattern->kind == PATTERN_PAIR)
        return "at the type of a pair, `(p | q)` matches its two parts; write alternatives without "
               "the outer parentheses";
    if (shape->kind == TYPE_WITH || shape->kind == TYPE_FUNCTION || shape->kind == TYPE_UP)
        return "a continuation is read with `x.'label`, `x(argument)` or `x.shift`";
    if (pattern->kind == PATTERN_SHIFT && pattern->span.start == pattern->right->span.start)
        return "`x /\\ y` is short for `(shift(x), y)`; a plain pair is matched by `(x, y)`";
    if (type_is_record(shape))
        return "a record is matched by the names of its fields, as in `{x, y = 0}`";
    const char *hint = hint_for_wrapped(shape);
    if (hint)
        return hint;
    return site.cell == match->root
               ? hint_for_short_tuple(checker, match->subject_span, site.cell->type)
               : hint_for_tuple_length(checker, pattern, site.cell->type, site.place);
}

static _Noreturn void reject_shape(const Match *match, Site site, const char *what) {
    Checker *checker = match->elaborator->checker;
    reject(checker, ERROR_TYPE, site.pattern->span, hint_for_pattern(match, site),
           "this pattern matches %s, but the value has type `%s`", what,
           shown(checker, site.cell->type));
}

static bool holds(const Cell *cell, TypeKind kind) {
    return type_unfold(cell->type)->kind == kind;
}

static void require_shape(const Match *match, Site site, TypeKind kind, const char *what) {
    if (!holds(site.cell, kind))
        reject_shape(match, site, what);
}

static Pattern *check_name(Match *match, Site site) {
    Pattern *name = new_pattern(match, PATTERN_NAME, site.pattern->span, site.cell);
    name->name = (AstName){site.pattern->name.text, site.pattern->span};
    note_if_short_tuple(match->elaborator->checker, name->name, site.cell->type, site.place);
    return name;
}

static Pattern *check_literal(Match *match, Site site) {
    static const char *const nouns[] = {[LITERAL_INT] = "an `int`",
                                        [LITERAL_FLOAT] = "a `float`",
                                        [LITERAL_BOOL] = "a `bool`",
                                        [LITERAL_STRING] = "a `string`"};
    AstLiteral value = site.pattern->literal;
    require_shape(match, site, literal_type(match->elaborator->store, value)->kind,
                  nouns[value.kind]);
    uint64_t bits = literal_bits(value);
    Pattern *literal = new_pattern(match, PATTERN_LITERAL, site.pattern->span, site.cell);
    literal->wanted = alternative_in(match, site.cell, &bits, sizeof bits, site.pattern);
    return literal;
}

// The labels of `[]` and `::` are not in the user's text, so no message may speak of them.
static void require_list(const Match *match, Site site) {
    TypeStore *store = match->elaborator->store;
    require_shape(match, site, TYPE_SUM, "a list");
    Type *shape = type_unfold(site.cell->type);
    Type *payload = type_choice(store, shape, site.pattern->name.text);
    bool is_empty = site.pattern->right->kind == PATTERN_UNIT;
    if (payload && type_unfold(payload)->kind == (is_empty ? TYPE_UNIT : TYPE_PAIR))
        return;
    reject_shape(match, site, is_empty ? "an empty list" : "a list with a first element");
}

static Pattern *check_label(Match *match, Site site) {
    Elaborator *elaborator = match->elaborator;
    const AstPattern *written = site.pattern;
    const char *text = written->name.text;
    if (written->is_list)
        require_list(match, site);
    match->has_lists |= written->is_list;
    if (!holds(site.cell, TYPE_SUM) || (type_is_record(site.cell->type) && !is_record_label(text)))
        reject_shape(match, site, "a label");
    Type *payload = require_label(elaborator, site.cell->type, written->name);
    if (written->right->kind == PATTERN_UNIT && type_unfold(payload)->kind != TYPE_UNIT)
        reject(elaborator->checker, ERROR_TYPE, written->span,
               arena_format(elaborator->arena, "give it a name, as in `'%s(x)`", text),
               "`'%s` holds a value of type `%s`", text, shown(elaborator->checker, payload));
    Pattern *label = new_pattern(match, PATTERN_LABEL, written->span, site.cell);
    label->wanted = label_in(match, site.cell, written, payload);
    label->right = check_site(
        match, (Site){.pattern = written->right, .cell = label->wanted->payload, .place = 1});
    return label;
}

static Pattern *check_pair(Match *match, Site site) {
    require_shape(match, site, TYPE_PAIR, "a pair");
    add_parts(match, site.cell);
    bool barred = site.pattern->kind == PATTERN_BARRED;
    size_t next_place = site.place ? site.place + 1 : 2;
    Pattern *pair = new_pattern(match, PATTERN_PAIR, site.pattern->span, site.cell);
    pair->left = check_site(match, (Site){site.pattern->left, site.cell->first, 0, barred});
    pair->right =
        check_site(match, (Site){site.pattern->right, site.cell->second, next_place, barred});
    return pair;
}

static Pattern *check_shift(Match *match, Site site) {
    require_shape(match, site, TYPE_DOWN, "a `shift`");
    add_parts(match, site.cell);
    Pattern *shift = new_pattern(match, PATTERN_SHIFT, site.pattern->span, site.cell);
    shift->right = check_part(match, site.pattern->right, site.cell->first);
    return shift;
}

static Pattern *check_either(Match *match, Site site) {
    Pattern *either = new_pattern(match, PATTERN_EITHER, site.pattern->span, site.cell);
    either->left = check_site(match, (Site){site.pattern->left, site.cell, site.place, false});
    either->right = check_site(match, (Site){site.pattern->right, site.cell, site.place, false});
    either->compares = either->left->compares;
    return either;
}

static Pattern *check_named_whole(Match *match, Site site) {
    Pattern *whole = new_pattern(match, PATTERN_AS, site.pattern->span, site.cell);
    whole->name = site.pattern->name;
    site.pattern = site.pattern->right;
    whole->right = check_site(match, site);
    whole->compares = whole->right->compares;
    return whole;
}

// Records

// The patterns that are written for the fields, in the order of the fields; NULL where none is.
static const AstPattern **patterns_of_fields(const Match *match, Site site, Choices fields) {
    Arena *arena = match->elaborator->scratch;
    const AstPattern **patterns = NEW_ARRAY(arena, const AstPattern *, fields.count);
    VEC_EACH (written, site.pattern->fields)
        patterns[require_field(match->elaborator, site.cell->type, fields, written->name)] =
            written->pattern;
    return patterns;
}

static Pattern *check_field(Match *match, const AstPattern *written, AstName field, Cell *cell) {
    if (written)
        return check_part(match, written, cell);
    Pattern *omitted = new_pattern(match, PATTERN_WILDCARD, field.span, cell);
    omitted->name = field;
    return omitted;
}

// At the type `*{x : A, y : B, z : C}`, the pattern `{z = q, x = p}` is `'{x,y,z}(p, _, q)`.
static Pattern *check_record(Match *match, Site site) {
    Choices fields = record_fields(match->elaborator->store, site.cell->type);
    if (fields.count == 0)
        reject_shape(match, site, "a record");
    const AstPattern **written = patterns_of_fields(match, site, fields);
    Span span = site.pattern->span;
    Choice only = type_unfold(site.cell->type)->choices.items[0];
    Pattern *record = new_pattern(match, PATTERN_LABEL, span, site.cell);
    record->wanted = label_in(match, site.cell,
                              NEW(match->elaborator->scratch, AstPattern, .kind = PATTERN_LABEL,
                                  .span = span, .name = {only.label, span}),
                              only.type);
    Pattern *last = record;
    Cell *rest = record->wanted->payload;
    size_t i = 0;
    for (; i + 1 < fields.count; i++, rest = rest->second) {
        add_parts(match, rest);
        last->right = new_pattern(match, PATTERN_PAIR, span, rest);
        last = last->right;
        last->left =
            check_field(match, written[i], (AstName){fields.items[i].label, span}, rest->first);
    }
    last->right = check_field(match, written[i], (AstName){fields.items[i].label, span}, rest);
    return record;
}

static Pattern *check_site(Match *match, Site site) {
    switch (site.pattern->kind) {
    case PATTERN_NAME:
        return check_name(match, site);
    case PATTERN_LITERAL:
        return check_literal(match, site);
    case PATTERN_UNIT:
        require_shape(match, site, TYPE_UNIT, "`()`");
        return new_pattern(match, PATTERN_UNIT, site.pattern->span, site.cell);
    case PATTERN_LABEL:
        return check_label(match, site);
    case PATTERN_SHIFT:
        return check_shift(match, site);
    case PATTERN_PAIR:
        return check_pair(match, site);
    case PATTERN_EITHER:
        return check_either(match, site);
    case PATTERN_BARRED:
        return holds(site.cell, TYPE_PAIR) ? check_pair(match, site) : check_either(match, site);
    case PATTERN_AS:
        return check_named_whole(match, site);
    case PATTERN_RECORD:
        return check_record(match, site);
    case PATTERN_WILDCARD:
        break;
    }
    return new_pattern(match, PATTERN_WILDCARD, site.pattern->span, site.cell);
}

Pattern *check_pattern(Match *match, const AstPattern *pattern) {
    return check_part(match, pattern, match->root);
}
