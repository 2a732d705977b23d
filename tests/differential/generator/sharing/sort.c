// What can be done with a value of any sort: make one, digest one and change one.
#include "sharing.h"

const char *sort_name(Sort sort) {
    static const char *const names[] = {
        [NUMBER] = "number", [FLAG] = "flag",       [TEXT] = "text",       [COLOUR] = "colour",
        [SUIT] = "suit",     [TREE] = "tree",       [LIST] = "items",      [MAP] = "table",
        [ROW] = "row",       [CLOSURE] = "closure", [PROMISE] = "promise", [PAIR] = "pair",
        [DOOMED] = "number",
    };
    return names[sort];
}

bool sort_is_scalar(Sort sort) {
    return sort == NUMBER || sort == FLAG || sort == TEXT || sort == ROW || sort == DOOMED;
}

bool sort_is_small(Sort sort) {
    return sort == NUMBER || sort == FLAG || sort == COLOUR || sort == SUIT || sort == DOOMED;
}

Sort random_sort(Sharing *sharing) {
    return sharing->sorts.items[below(sharing->gen, sharing->sorts.count)];
}

const char *random_arrow(Sharing *sharing) {
    return chance(sharing->gen, sharing->fork_percent) ? "<-" : ":=";
}

bool mode_allows(const Sharing *sharing, Rules rules) {
    const ModeRules *mode = &MODES[sharing->mode];
    return (mode->weakening || !(rules & DROPS)) && (mode->contraction || !(rules & COPIES));
}

const char *made_from(Sharing *sharing, Sort sort, const char *number) {
    if (sort == NUMBER)
        return number;
    return arena_format(sharing->gen->arena, "make_%s$(%s)", sort_name(sort), number);
}

// A doomed future seems to be read, so that the optimiser has to keep it.
const char *digest_of(Sharing *sharing, Sort sort, const char *value) {
    Arena *arena = sharing->gen->arena;
    if (sort == NUMBER)
        return value;
    if (sort == DOOMED)
        return arena_format(arena, "(if never$(2) then %s else 1)", value);
    return arena_format(arena, "digest_%s$(%s)", sort_name(sort), value);
}

const char *changed_by(Sharing *sharing, Sort sort, const char *value, const char *number) {
    return arena_format(sharing->gen->arena, "change_%s$(%s, %s)", sort_name(sort), value, number);
}
