// Reports the values that no arm of a match covers, as patterns that the user could add.
#include "check/match/pattern.h"

enum { MAX_LISTED_PATTERNS = 5, MAX_PATTERN_BYTES = 200 };

// An example is printed from what is known of each cell. A cell that holds none of the labels that
// were tested for may hold any of the rest, and each of those gives another example.
typedef struct {
    Text text;
    size_t variant; // which of the remaining labels to take
    bool has_more;
} Example;

static void show_cell(Example *example, const Cell *cell, bool in_parentheses);

static void show_other_label(Example *example, const Cell *cell) {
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
    if (!taken)
        return;
    bool bare = type_unfold(taken->type)->kind == TYPE_UNIT && !cell->type->mode->of_sax;
    text_format(&example->text, "'%s%s", taken->label, bare ? "" : "(_)");
}

static void show_other(Example *example, const Cell *cell) {
    if (cell->type->kind == TYPE_BOOL) {
        const Alternative *truth = table_get(&cell->alternatives, &(uint64_t){1}, sizeof(uint64_t));
        text_add(&example->text, truth && truth->listing == cell->listing ? "false" : "true");
    } else if (type_is_scalar(cell->type)) {
        text_add(&example->text, "_");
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

static void show_cell(Example *example, const Cell *cell, bool in_parentheses) {
    Text *text = &example->text;
    if (text->length > MAX_PATTERN_BYTES) {
        text_add(text, "...");
    } else if (cell->state == CELL_UNREAD) {
        text_add(text, "_");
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

void note_missing(Match *match) {
    Arena *arena = match->elaborator->arena;
    Example example = {.has_more = true};
    for (size_t i = 0; example.has_more && match->missing.count <= MAX_LISTED_PATTERNS; i++) {
        example = (Example){.text.arena = arena, .variant = i};
        show_cell(&example, match->root, false);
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
        ->hint = arena_format(checker->arena, "the patterns must cover the type `%s`",
                              shown(checker, match->root->type));
}
