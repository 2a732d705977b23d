// The type of trees. Each program has its own: a node has a colour, two children, a key and up to
// five extra fields, in a random order. Most extras are of the kinds that a compiler can pack.
#include "sharing.h"

size_t field_count(const Sharing *sharing) {
    return FIRST_EXTRA_FIELD + sharing->extras.count;
}

Sort field_sort(const Sharing *sharing, size_t field) {
    static const Sort fixed[] = {
        [COLOUR_FIELD] = COLOUR, [LEFT_FIELD] = TREE, [KEY_FIELD] = NUMBER, [RIGHT_FIELD] = TREE};
    return field < FIRST_EXTRA_FIELD ? fixed[field]
                                     : sharing->extras.items[field - FIRST_EXTRA_FIELD];
}

static const char *joined_fields(Sharing *sharing, Node node, const char *separator) {
    Text text = {.arena = sharing->gen->arena};
    VEC_EACH (field, sharing->field_order)
        text_format(&text, "%s%s", text.length ? separator : "", node.fields[*field]);
    return text_string(&text);
}

const char *node_text(Sharing *sharing, Node node) {
    return arena_format(sharing->gen->arena, "'node(%s)", joined_fields(sharing, node, ", "));
}

static void choose_layout(Sharing *sharing) {
    static const Sort extras[] = {FLAG, FLAG, FLAG, COLOUR, SUIT, SUIT, TEXT, NUMBER};
    Generator *gen = sharing->gen;
    int count = chance(gen, 30) ? 0 : 1 + below(gen, MOST_FIELDS - FIRST_EXTRA_FIELD), packable = 0;
    for (int i = 0; i < count; i++) {
        Sort sort = ONE_OF(gen, extras);
        packable += sort != TEXT && sort != NUMBER;
        VEC_PUSH(gen->arena, sharing->extras, sort);
    }
    if (packable >= 2)
        note(gen, FEATURE_PACKABLE_FIELDS);
    for (size_t field = 0; field < field_count(sharing); field++) {
        size_t place = below(gen, field + 1);
        VEC_PUSH(gen->arena, sharing->field_order, field);
        sharing->field_order.items[field] = sharing->field_order.items[place];
        sharing->field_order.items[place] = field;
    }
    sharing->has_tips = chance(gen, 40);
}

void declare_tree(Sharing *sharing) {
    Arena *arena = sharing->gen->arena;
    choose_layout(sharing);
    Node types = {0}, names = {0}, digests = {0};
    for (size_t i = 0; i < field_count(sharing); i++) {
        Sort sort = field_sort(sharing, i);
        types.fields[i] = arena_format(arena, "%s$", sort_name(sort));
        names.fields[i] = arena_format(arena, "x%zu", i);
        digests.fields[i] =
            arena_format(arena, "%s * %zu", digest_of(sharing, sort, names.fields[i]), 6 * i + 5);
    }
    bool tips = sharing->has_tips;
    Text text = {.arena = arena};
    text_format(&text, "type tree$ = +{'leaf, %s'node : %s}\n", tips ? "'tip : int * bool, " : "",
                joined_fields(sharing, types, " * "));
    text_format(&text, "proc end$(k : int) : tree$ = %s'leaf\n",
                tips ? "if k % 3 == 0 then 'tip(k, k % 2 == 0) else " : "");
    text_format(&text, "proc digest_tree$(t : tree$) : int =\n  case t { 'leaf => 1 %s\n",
                tips ? "| 'tip(k, b) => if b then k else -k" : "");
    text_format(&text, "  | %s => %s }\n", node_text(sharing, names),
                joined_fields(sharing, digests, " + "));
    declare_expanded(sharing, text_string(&text));
}
