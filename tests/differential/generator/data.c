// The forms that the compiler derives from a type: text, comparison and `debug`.
#include "term.h"

static bool is_data(const Variable *variable, const Type *wanted) {
    (void)wanted;
    return !variable->callee && is_printable(variable->type);
}

// In a loop, the text of a text could double in length each round, so only its hash is kept.
bool try_text(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, is_data, NULL);
    if (index < 0)
        return false;
    note(gen, FEATURE_TEXT);
    Variable shown = scope_take(gen, &hole.scope, index);
    bool is_hashed = gen->loop_depth > 0;
    Cut cut = open_bare_cut(gen, &hole, basic_type(is_hashed ? INT : STRING), &shown);
    say(gen,
        is_hashed ? "for byte in \"\\(%s)\" with hash = 0 { hash * 31 + byte }" : "\"<\\(%s)>\"",
        use(gen, shown));
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}

static bool is_comparable(const Variable *variable, const Type *wanted) {
    return is_data(variable, wanted) && variable->type->count > 0 && variable->shared &&
           is_unrestricted(variable->mode);
}

// The comparisons come from separate code, so they can check one another.
static void write_comparisons(Generator *gen, const char *left, const char *right) {
    say(gen, "order := compare(%s, %s); same := %s == %s;", left, right, left, right);
    new_line(gen);
    say(gen, "if order != -compare(%s, %s) || compare(%s, %s) != 0 || same == (%s != %s)", right,
        left, left, left, right, left);
    new_line(gen);
    say(gen, "  || (same && order != 0) || (order != 0 && \"\\(%s)\" == \"\\(%s)\")", left, right);
    new_line(gen);
    say(gen, "then abort(\"%s\") else order + (if same then 5 else 0)", WRONG_VALUE);
}

// A comparison may stop early, which would leave cells of a tidy program unread.
bool try_comparison(Generator *gen, Hole hole) {
    if (gen->traits.tidy)
        return false;
    if (scope_choose(gen, hole.scope, is_comparable, NULL) < 0)
        write_cut(gen, &hole, random_type(gen, UNR));
    int index = scope_choose(gen, hole.scope, is_comparable, NULL);
    if (index >= 0) {
        note(gen, FEATURE_COMPARISON);
        Variable left = scope_take(gen, &hole.scope, index);
        write_cut(gen, &hole, chance(gen, 20) ? related_type(gen, left.type, false) : left.type);
        Variable right = scope_take(gen, &hole.scope, hole.scope.count - 1);
        Cut cut = open_bare_cut(gen, &hole, basic_type(INT), NULL);
        write_comparisons(gen, left.name, right.name);
        close_cut(gen, &hole, cut);
    }
    write_term(gen, hole);
    return true;
}

static bool is_value(const Variable *variable, const Type *wanted) {
    (void)wanted;
    return !variable->callee;
}

// Futures print in any order, so it is compiled for the type but stands on a path that is not
// taken.
bool try_debug(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, is_value, NULL);
    if (index < 0)
        return false;
    Variable shown = scope_take(gen, &hole.scope, index);
    note(gen, FEATURE_DEBUG);
    Cut cut = open_bare_cut(gen, &hole, shown.type, &shown);
    say(gen, "if %s(2) then debug(%s) else %s", library_name(gen, "never"), shown.name, shown.name);
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}
