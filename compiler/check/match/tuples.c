#include "check/match/tuples.h"

#include <string.h>

typedef struct ShortTuple {
    AstName name; // its last part
    const Type *type;
    size_t place;
    const struct ShortTuple *earlier; // with the same name
} ShortTuple;

// A named type counts as one part, even if it is a tuple.
static size_t parts_of_type(const Type *type) {
    size_t count = 1;
    for (; type->kind == TYPE_PAIR; type = type->right)
        count++;
    return count;
}

static size_t parts_of_pattern(const AstPattern *pattern) {
    size_t count = 1;
    for (; pattern->kind == PATTERN_PAIR; pattern = pattern->right)
        count++;
    return count;
}

const char *hint_for_tuple_length(Checker *checker, const AstPattern *pattern, const Type *type,
                                  size_t place) {
    if (place == 0)
        return NULL;
    size_t written = place - 1 + parts_of_pattern(pattern), held = place - 1 + parts_of_type(type);
    if (written == held)
        return NULL;
    return arena_format(checker->arena, "the pattern has %zu part%s, but the value has %zu",
                        written, plural(written), held);
}

void note_if_short_tuple(Checker *checker, AstName name, const Type *type, size_t place) {
    if (place == 0 || type->kind != TYPE_PAIR)
        return;
    void **latest =
        table_slot(checker->scratch, &checker->short_tuples, name.text, strlen(name.text));
    *latest = NEW(checker->scratch, ShortTuple, name, type, place, *latest);
}

// The nearest one before `use` whose last name is the text there, or NULL. Scopes are gone by now,
// so the caller makes sure that the type agrees.
static const ShortTuple *short_tuple_at(const Checker *checker, Span use) {
    if (!use.source)
        return NULL;
    const ShortTuple *nearest = NULL;
    const ShortTuple *tuple =
        table_get(&checker->short_tuples, use.source->text + use.start, use.end - use.start);
    for (; tuple; tuple = tuple->earlier)
        if (tuple->name.span.start < use.start &&
            (!nearest || nearest->name.span.start < tuple->name.span.start))
            nearest = tuple;
    return nearest;
}

static const char *describe(Checker *checker, const ShortTuple *tuple) {
    size_t taken = parts_of_type(tuple->type);
    return arena_format(checker->arena,
                        "the pattern that binds `%s` has %zu part%s, but the value has %zu, so "
                        "`%s` is a tuple of %s %zu",
                        tuple->name.text, tuple->place, plural(tuple->place),
                        tuple->place - 1 + taken, tuple->name.text,
                        tuple->place == 1 ? "all" : "the last", taken);
}

const char *hint_for_short_tuple(Checker *checker, Span use, const Type *type) {
    const ShortTuple *tuple = short_tuple_at(checker, use);
    return tuple && tuple->type == type ? describe(checker, tuple) : NULL;
}

void blame_short_tuples(Checker *checker, size_t first) {
    for (size_t i = first; i < checker->diagnostics->all.count; i++) {
        Diagnostic *error = checker->diagnostics->all.items[i];
        const ShortTuple *tuple =
            error->kind == ERROR_TYPE && !error->hint ? short_tuple_at(checker, error->span) : NULL;
        if (tuple && strstr(error->message, shown(checker, tuple->type)))
            error->hint = describe(checker, tuple);
    }
    checker->short_tuples = (Table){0};
}
