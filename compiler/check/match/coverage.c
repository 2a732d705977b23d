// Reports the values that no arm of a match covers, as patterns that the user could add.
#include "check/match/pattern.h"

#include <string.h>

#include "check/types/record.h"

enum { MAX_LISTED_PATTERNS = 5, MAX_PATTERN_BYTES = 200 };

// An example is printed from what is known of each cell. A cell that holds none of the labels that
// were tested for may hold any of the rest, and each of those gives another example.
typedef struct {
    const Match *match;
    Text text;
    size_t variant; // which of the remaining labels to take
    bool has_more;
} Example;

static void show_cell(Example *example, const Cell *cell, bool in_parentheses);

// Returns NULL if there is none.
static const Choice *other_label(Example *example, const Cell *cell) {
    const Choice *taken = NULL;
    size_t seen = 0;
    VEC_EACH (choice, type_unfold(cell->type)->choices) {
        const Alternative *tested = table_get_name(&cell->alternatives, choice->label);
        if (tested && tested->listing == cell->listing)
            continue;
        if (seen++ > example->variant) {
            example->has_more = true;
            break;
        }
        taken = choice;
    }
    return taken;
}

static void show_other_label(Example *example, const Cell *cell) {
    const Choice *taken = other_label(example, cell);
    if (!taken)
        return;
    bool bare = type_unfold(taken->type)->kind == TYPE_UNIT && !cell->type->mode->of_sax;
    text_format(&example->text, "'%s%s", taken->label, bare ? "" : "(_)");
}

static void show_other(Example *example, const Cell *cell) {
    if (cell->type->kind == TYPE_BOOL) {
        const Alternative *truth = table_get(&cell->alternatives, &(uint64_t){1}, sizeof(uint64_t));
        text_add(&example->text, truth && truth->listing == cell->listing ? "false" : "true");
    } else {
        show_other_label(example, cell);
    }
}

static void show_found(Example *example, const Alternative *found) {
    Span span = found->pattern->span;
    if (!found->payload) {
        text_add_bytes(&example->text, span.source->text + span.start, span.end - span.start);
        return;
    }
    text_format(&example->text, "'%s", found->pattern->name.text);
    if (type_unfold(found->payload->type)->kind != TYPE_UNIT) {
        text_add(&example->text, "(");
        show_cell(example, found->payload, true);
        text_add(&example->text, ")");
    }
}

// Whether nothing is known of the cell that its type does not tell. It may be NULL.
static bool is_anything(const Cell *cell) {
    if (!cell || cell->state == CELL_UNREAD)
        return true;
    return cell->state == CELL_OTHER && type_is_scalar(cell->type) && cell->type->kind != TYPE_BOOL;
}

// Leaves out the fields that may hold anything.
static void show_record(Example *example, const Cell *record) {
    Choices fields = record_fields(example->match->elaborator->store, record->type);
    const Cell *rest = record->found ? record->found->payload : NULL;
    bool any = false;
    for (size_t i = 0; i < fields.count && rest && rest->state != CELL_UNREAD;
         i++, rest = rest->second) {
        const Cell *field = i + 1 < fields.count ? rest->first : rest;
        if (is_anything(field))
            continue;
        text_format(&example->text, "%s%s = ", any ? ", " : "{", fields.items[i].label);
        show_cell(example, field, false);
        any = true;
    }
    text_add(&example->text, any ? "}" : "_");
}

// Lists

static bool is_shown_as_list(const Example *example, const Cell *cell) {
    TypeStore *store = example->match->elaborator->store;
    Type *shape = type_unfold(cell->type);
    if (!example->match->has_lists || shape->kind != TYPE_SUM || shape->choices.count != 2)
        return false;
    Type *nil = type_choice(store, shape, "nil"), *cons = type_choice(store, shape, "cons");
    return nil && cons && type_unfold(nil)->kind == TYPE_UNIT &&
           type_unfold(cons)->kind == TYPE_PAIR;
}

// The elements that a list is known to start with, and what is known to follow them.
typedef struct {
    VEC(const Cell *) elements; // NULL for one that may be anything
    const Cell *rest;           // likewise
    bool ends;
} Prefix;

static Prefix prefix_of(Example *example, const Cell *list) {
    Prefix prefix = {.rest = list};
    while (!is_anything(prefix.rest) && is_shown_as_list(example, prefix.rest)) {
        const Alternative *found = prefix.rest->found;
        const Choice *other = found ? NULL : other_label(example, prefix.rest);
        const char *label = found ? found->pattern->name.text : other ? other->label : "nil";
        prefix.ends = strcmp(label, "nil") == 0;
        if (prefix.ends)
            break;
        const Cell *pair = found && !is_anything(found->payload) ? found->payload : NULL;
        VEC_PUSH(example->match->elaborator->scratch, prefix.elements, pair ? pair->first : NULL);
        prefix.rest = pair ? pair->second : NULL;
    }
    return prefix;
}

// `[a, b]` if its end is known, and else `a :: b :: _`.
static void show_list(Example *example, const Cell *list, bool before_colons) {
    Text *text = &example->text;
    Prefix prefix = prefix_of(example, list);
    text_add(text, prefix.ends ? "[" : before_colons ? "(" : "");
    VEC_EACH (element, prefix.elements) {
        bool nested = !is_anything(*element) && is_shown_as_list(example, *element);
        bool full = text->length > MAX_PATTERN_BYTES;
        text_add(text, element == prefix.elements.items ? "" : prefix.ends ? ", " : " :: ");
        if (nested && !full)
            show_list(example, *element, !prefix.ends);
        else
            show_cell(example, *element, false);
        if (full)
            break;
    }
    if (!prefix.ends) {
        text_add(text, " :: ");
        show_cell(example, prefix.rest, false);
    }
    text_add(text, prefix.ends ? "]" : before_colons ? ")" : "");
}

static void show_cell(Example *example, const Cell *cell, bool in_parentheses) {
    Text *text = &example->text;
    if (text->length > MAX_PATTERN_BYTES) {
        text_add(text, "...");
    } else if (is_anything(cell)) {
        text_add(text, "_");
    } else if (type_is_record(cell->type)) {
        show_record(example, cell);
    } else if (is_shown_as_list(example, cell)) {
        show_list(example, cell, false);
    } else if (cell->state == CELL_OTHER) {
        show_other(example, cell);
    } else if (cell->found) {
        show_found(example, cell->found);
    } else if (cell->second) {
        text_add(text, in_parentheses ? "" : "(");
        show_cell(example, cell->first, false);
        text_add(text, ", ");
        show_cell(example, cell->second, true);
        text_add(text, in_parentheses ? "" : ")");
    } else if (cell->first) {
        text_add(text, "shift(");
        show_cell(example, cell->first, true);
        text_add(text, ")");
    } else {
        text_add(text, "()");
    }
}

// The tree may come to one example by several paths.
static bool is_noted(const Match *match, const char *example) {
    VEC_EACH (noted, match->missing)
        if (strcmp(*noted, example) == 0)
            return true;
    return false;
}

void note_missing(Match *match) {
    Arena *arena = match->elaborator->arena;
    Example example = {.has_more = true};
    for (size_t i = 0; example.has_more && match->missing.count <= MAX_LISTED_PATTERNS; i++) {
        example = (Example){.match = match, .text.arena = arena, .variant = i};
        show_cell(&example, match->root, false);
        if (!is_noted(match, text_string(&example.text)))
            VEC_PUSH(arena, match->missing, text_string(&example.text));
    }
}

void report_missing(const Match *match) {
    Checker *checker = match->elaborator->checker;
    if (match->missing.count == 0)
        return;
    Text list = {.arena = checker->arena};
    for (size_t i = 0; i < match->missing.count; i++) {
        if (i == MAX_LISTED_PATTERNS)
            text_add(&list, " and more");
        else
            text_format(&list, "%s`%s`", i ? ", " : "", match->missing.items[i]);
    }
    diagnose(checker->diagnostics, ERROR_COVERAGE, match->span, "no pattern matches %s",
             text_string(&list))
        ->hint = arena_format(checker->arena, "the patterns must cover the type `%s`%s",
                              shown(checker, match->root->type),
                              match->has_guards ? ", and an arm with a guard does not count" : "");
}
