// Scalar expressions. Every scalar that is owed is mixed into the result, so that a wrong one
// shows.
#include "term.h"

static const char *literal(Generator *gen, TypeKind kind) {
    static const char *const tag_like[] = {"0x7ff9000000000000", "0x7ff9000000000008",
                                           "0x7ff9ffffffffffff", "0x7ff900007ff90001"};
    static const char *const extremes[] = {"0x8000000000000000", "0x7fffffffffffffff", "(-1)",
                                           "0x7ff8ffffffffffff", "4294967296"};
    static const char *const floats[] = {"0.0", "0.1", "1.5", "(-2.25)", "3.0", "1e308", "5e-324"};
    static const char *const strings[] = {"\"\"", "\"a\"", "\"7\"", "\"\\u{e9}\\n\"", "\"\\\"%s\""};
    static const char *const characters[] = {"'a'", "'0'", "' '", "'\\n'", "'\"'", "'\\''"};
    if (kind == FLOAT)
        return ONE_OF(gen, floats);
    if (kind == STRING)
        return ONE_OF(gen, strings);
    if (kind == BOOL)
        return chance(gen, 50) ? "true" : "false";
    if (chance(gen, 12)) {
        note(gen, FEATURE_TAG_LIKE_INT);
        return ONE_OF(gen, tag_like);
    }
    if (chance(gen, 6)) {
        note(gen, FEATURE_CHARACTER);
        return ONE_OF(gen, characters);
    }
    return chance(gen, 8) ? ONE_OF(gen, extremes) : arena_format(gen->arena, "%d", below(gen, 10));
}

static const char *converted(Arena *arena, const char *text, TypeKind from, TypeKind to) {
    static const char *const tests[] = {[FLOAT] = " < 2.5", [BOOL] = "", [STRING] = " < \"5\""};
    if (from == to)
        return text;
    if (from == FLOAT && to == STRING)
        return arena_format(arena, "show_float(%s)", text);
    if (from == STRING && to == INT)
        return arena_format(arena, "(for byte in %s with hash = 0 { hash * 31 + byte })", text);
    if (from != INT)
        text = arena_format(arena, "(if %s%s then 3 else 4)", text, tests[from]);
    if (to == FLOAT)
        return arena_format(arena, "to_float(%s %% 1000)", text);
    if (to == STRING)
        return arena_format(arena, "show_int(%s)", text);
    return to == BOOL ? arena_format(arena, "(%s %% 2 == 0)", text) : text;
}

static bool is_scalar_for(const Variable *variable, const Type *wanted) {
    return !is_compound(variable) &&
           (variable->type == wanted || (variable->type->kind == INT && wanted->kind == BOOL));
}

static const char *leaf(Generator *gen, Hole hole) {
    static const char *const mixers[] = {
        [INT] = "* 31 +", [FLOAT] = "* 0.5 +", [BOOL] = "!=", [STRING] = "++"};
    TypeKind kind = hole.type->kind;
    const char *text = NULL;
    for (size_t i = 0; i < hole.scope.count; i++) {
        const Variable *variable = &hole.scope.items[i];
        if (!variable->owed)
            continue;
        const char *next = converted(gen->arena, variable->name, variable->type->kind, kind);
        text = text ? arena_format(gen->arena, "(%s %s %s)", text, mixers[kind], next) : next;
    }
    if (text)
        return text;
    int index = scope_choose(gen, hole.scope, is_scalar_for, hole.type);
    if (index < 0 || !chance(gen, kind == BOOL ? 90 : 60))
        return literal(gen, kind);
    const Variable *variable = &hole.scope.items[index];
    return converted(gen->arena, variable->name, variable->type->kind, kind);
}

// The operands stand between the three pieces of text. With no third piece there is one operand.
typedef struct {
    TypeKind result, operand;
    const char *before, *between, *after;
    bool may_fail;
} Operation;

static const Operation OPERATIONS[] = {
    {INT, INT, "", " + ", "", false},
    {INT, INT, "", " - ", "", false},
    {INT, INT, "", " * ", "", false},
    {INT, INT, "", " / bit_or(", ", 1)", false},
    {INT, INT, "", " % bit_or(", ", 1)", false},
    {INT, INT, "", " / (", " % 3)", true},
    {INT, INT, "", " % (", " % 2)", true},
    {INT, INT, "bit_xor(", ", ", ")", false},
    {INT, INT, "bit_and(", ", ", ")", false},
    {INT, INT, "shift_left(", ", ", ")", false},
    {INT, INT, "shift_right(", ", ", ")", false},
    {INT, INT, "", " &&& ", "", false},
    {INT, INT, "", " ||| ", "", false},
    {INT, INT, "", " ^^^ ", "", false},
    {INT, INT, "", " << ", "", false},
    {INT, INT, "", " >> ", "", false},
    {INT, FLOAT, "compare(", ", ", ")", false},
    {INT, STRING, "compare(", ", ", ")", false},
    {INT, INT, "-", "", NULL, false},
    {INT, INT, "0x7ff9000000000000 + shift_right(", ", 16)", NULL, false},
    {INT, FLOAT, "to_int(", ")", NULL, true},
    {FLOAT, FLOAT, "", " + ", "", false},
    {FLOAT, FLOAT, "", " - ", "", false},
    {FLOAT, FLOAT, "", " * ", "", false},
    {FLOAT, FLOAT, "", " / ", "", false},
    {FLOAT, FLOAT, "-", "", NULL, false},
    {FLOAT, FLOAT, "sqrt(", ")", NULL, false},
    {FLOAT, INT, "to_float(", ")", NULL, false},
    {BOOL, INT, "", " < ", "", false},
    {BOOL, INT, "", " >= ", "", false},
    {BOOL, INT, "", " == ", "", false},
    {BOOL, FLOAT, "", " <= ", "", false},
    {BOOL, FLOAT, "", " != ", "", false},
    {BOOL, STRING, "", " > ", "", false},
    {BOOL, STRING, "", " == ", "", false},
    {BOOL, BOOL, "", " < ", "", false},
    {BOOL, BOOL, "!", "", NULL, false},
    {STRING, STRING, "", " ++ ", "", false},
    {STRING, INT, "show_int(", ")", NULL, false},
    {STRING, FLOAT, "show_float(", ")", NULL, false},
};

static void write_operation(Generator *gen, Hole hole) {
    const Operation *operation = NULL;
    do
        operation = &ONE_OF(gen, OPERATIONS);
    while (operation->result != hole.type->kind || (operation->may_fail && !gen->traits.fails));
    if (operation->may_fail)
        note(gen, FEATURE_FAILING_OPERATION);
    if (operation->operand == FLOAT || operation->operand == STRING)
        note(gen, operation->operand == FLOAT ? FEATURE_FLOAT : FEATURE_STRING);
    Type *type = basic_type(operation->operand);
    Hole *operands = divide(gen, hole, operation->after ? TYPES(type, type) : TYPES(type));
    write_destination(gen, hole);
    say(gen, "%s", operation->before);
    write_operand(gen, operands[0]);
    say(gen, "%s", operation->between);
    if (operation->after) {
        write_operand(gen, operands[1]);
        say(gen, "%s", operation->after);
    }
}

// The right side may not run, so it owes nothing.
static void write_short_circuit(Generator *gen, Hole hole) {
    note(gen, FEATURE_SHORT_CIRCUIT);
    write_operand(gen, (Hole){hole.type, hole.scope, .size = hole.size / 2});
    say(gen, chance(gen, 50) ? " && " : " || ");
    write_operand(
        gen, (Hole){hole.type, scope_spare(gen, hole.scope, hole.type), .size = hole.size / 2});
}

void write_scalar(Generator *gen, Hole hole) {
    if (hole.size >= 0 && hole.type->kind == BOOL && chance(gen, 45)) {
        write_short_circuit(gen, hole);
    } else if (hole.size >= 0 || (hole.size == -1 && chance(gen, 15))) {
        write_operation(gen, hole);
    } else {
        settle_compounds(gen, &hole);
        write_destination(gen, hole);
        say(gen, "%s", leaf(gen, hole));
    }
}
