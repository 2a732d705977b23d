// Turns the short form that sharing.h describes into Seax, and declares the helpers that it names.
#include <ctype.h>

#include "sharing.h"

static void declare_helper(Sharing *sharing, const char *name) {
    const char *text = helper_text(name);
    if (!text)
        return;
    VEC_EACH (known, sharing->declared)
        if (strcmp(*known, name) == 0)
            return;
    VEC_PUSH(sharing->gen->arena, sharing->declared, name);
    declare_expanded(sharing, text);
}

static const char *last_name(const Text *text) {
    size_t start = text->length;
    while (start > 0 &&
           (isalnum((unsigned char)text->bytes[start - 1]) || text->bytes[start - 1] == '_'))
        start--;
    return arena_string(text->arena, text->bytes + start, text->length - start);
}

// The text up to the next `;` or `)` outside brackets. Leaves `*rest` at that character.
static const char *read_part(Arena *arena, const char **rest) {
    const char *start = *rest + 1 + strspn(*rest + 1, " "), *end = start;
    for (int depth = 0; depth > 0 || !strchr(";)", *end); end++)
        depth += (*end == '(') - (*end == ')');
    *rest = end;
    return arena_string(arena, start, end - start);
}

static const char *extra_field(Sharing *sharing, const char *form, size_t field) {
    Arena *arena = sharing->gen->arena;
    size_t number = 1 + field - FIRST_EXTRA_FIELD;
    if (*form == '=')
        return made_from(sharing, field_sort(sharing, field),
                         arena_format(arena, "%s / %zu", form + 1, number));
    return *form == '_' ? form : arena_format(arena, "%s%zu", form, number);
}

// `*rest` goes from the opening bracket to the closing one.
static const char *expand_node(Sharing *sharing, const char **rest) {
    Node node = {0};
    for (size_t i = 0; i < FIRST_EXTRA_FIELD; i++)
        node.fields[i] = read_part(sharing->gen->arena, rest);
    const char *extras = read_part(sharing->gen->arena, rest);
    for (size_t i = FIRST_EXTRA_FIELD; i < field_count(sharing); i++)
        node.fields[i] = extra_field(sharing, extras, i);
    return expand(sharing, node_text(sharing, node));
}

const char *expand(Sharing *sharing, const char *text) {
    Text out = {.arena = sharing->gen->arena};
    for (; *text; text++) {
        if (*text == '$') {
            declare_helper(sharing, last_name(&out));
            text_add(&out, seed_suffix(sharing->gen));
        } else if (*text == '?') {
            text_add(&out, sort_name(sharing->element));
        } else if (*text == '^') {
            text_add(&out, random_arrow(sharing));
        } else if (*text == '@') {
            text_format(&out, "@%s", MODES[sharing->mode].name);
        } else if (*text == '#') {
            text++;
            text_add(&out, expand_node(sharing, &text));
        } else {
            text_add_bytes(&out, text, 1);
        }
    }
    return text_string(&out);
}

void declare_expanded(Sharing *sharing, const char *text) {
    const char *expanded = expand(sharing, text);
    text_add(&sharing->gen->declarations, expanded);
}
