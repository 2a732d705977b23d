// The left rules of the positive types: patterns, and the arms that have them.
#include "term.h"

typedef struct {
    Generator *gen;
    Hole body; // its scope grows by the variables of the pattern
    const Process *recursion;
    bool refutable;
} Arm;

static void write_pattern(Arm *arm, Type *type, int depth);

static void write_binder(Arm *arm, Type *type) {
    Generator *gen = arm->gen;
    Variable variable = new_variable(gen, local_name(gen, "v"), type);
    if (!variable.owed && chance(gen, 70)) {
        say(gen, "_");
        return;
    }
    say(gen, "%s", variable.name);
    variable.argument_of = arm->recursion;
    Variable call;
    bool recurses = arm->recursion && try_recursion_on(arm->recursion, &variable, &call) &&
                    may_serve(&call, arm->body.type) && chance(gen, 90);
    scope_add(gen, &arm->body.scope, recurses ? call : variable);
}

static void write_label_pattern(Arm *arm, const Type *sum, size_t label, int depth) {
    note(arm->gen, FEATURE_READ_SUM);
    say(arm->gen, "'%c", sum->labels[label]);
    if (sum->parts[label]->kind == UNIT && chance(arm->gen, 80))
        return;
    say(arm->gen, "(");
    write_pattern(arm, sum->parts[label], depth);
    say(arm->gen, ")");
}

static void write_tuple_pattern(Arm *arm, Type *type, int depth) {
    Generator *gen = arm->gen;
    note(gen, FEATURE_READ_PAIR);
    say(gen, "(");
    if (type->derived) {
        bool conjunction = type->parts[0]->kind == DOWN;
        write_pattern(arm, conjunction ? type->parts[0]->parts[0] : type->parts[0], depth - 1);
        say(gen, conjunction ? " /\\ " : " | ");
        type = type->parts[1];
    } else {
        do {
            write_pattern(arm, type->parts[0], depth - 1);
            say(gen, ", ");
            type = type->parts[1];
        } while (type->kind == PAIR && !type->recursive && chance(gen, 93));
    }
    write_pattern(arm, type, depth - 1);
    say(gen, ")");
}

static void write_pattern(Arm *arm, Type *type, int depth) {
    Generator *gen = arm->gen;
    if (depth > 0 && type->kind == UNIT) {
        note(gen, FEATURE_READ_UNIT);
        say(gen, "()");
    } else if (depth > 0 && type->kind == PAIR) {
        write_tuple_pattern(arm, type, depth);
    } else if (depth > 0 && type->kind == DOWN) {
        note(gen, FEATURE_READ_DOWN);
        say(gen, "shift(");
        write_pattern(arm, type->parts[0], depth - 1);
        say(gen, ")");
    } else if (depth > 0 && arm->refutable && type->kind == SUM) {
        note(gen, FEATURE_NESTED_PATTERN);
        write_label_pattern(arm, type, below(gen, type->count), depth - 1);
    } else if (arm->refutable && (type->kind == INT || type->kind == BOOL) && chance(gen, 25)) {
        note(gen, FEATURE_LITERAL_PATTERN);
        say(gen, "%s", type->kind == BOOL ? "true" : chance(gen, 50) ? "1" : "2");
    } else {
        write_binder(arm, type);
    }
}

static Arm open_arm(Generator *gen, Hole hole, Variable subject, bool refutable) {
    new_line(gen);
    say(gen, "| ");
    return (Arm){gen, hole, subject.argument_of, refutable};
}

static void close_arm(Arm arm) {
    say(arm.gen, " => ");
    write_indented(arm.gen, arm.body);
}

static void write_covering_arms(Generator *gen, Hole hole, Variable subject) {
    Type *type = subject.type;
    for (size_t i = 0; i < (type->kind == SUM ? type->count : 1); i++) {
        Arm arm = open_arm(gen, hole, subject, false);
        if (type->kind == SUM)
            write_label_pattern(&arm, type, i, chance(gen, 88) ? 1 + below(gen, 2) : 0);
        else
            write_pattern(&arm, type, 1 + below(gen, 2));
        if (type->recursive && i == 0 && type->kind == SUM && hole.size > 0)
            arm.body.size = 0;
        close_arm(arm);
    }
}

// The whole value is no smaller than the subject, so there is no recursion on it.
static void write_catch_all(Generator *gen, Hole hole, Variable subject) {
    note(gen, FEATURE_CATCH_ALL);
    Arm arm = open_arm(gen, hole, subject, false);
    arm.recursion = NULL;
    write_binder(&arm, subject.type);
    close_arm(arm);
}

static void write_pattern_cut(Generator *gen, Hole hole, Variable subject) {
    note(gen, FEATURE_PATTERN_CUT);
    Arm arm = {gen, hole, subject.argument_of, false};
    write_pattern(&arm, subject.type, 1 + below(gen, 2));
    bool concurrent = !MODES[subject.mode].sequential && chance(gen, 30);
    say(gen, " %s %s;", concurrent ? "<-" : ":=", use(gen, subject));
    new_line(gen);
    write_term(gen, arm.body);
}

void write_case(Generator *gen, Hole hole, Variable subject) {
    Type *type = subject.type;
    bool may_branch = hole.size > 0 && type->kind != UNIT && scope_count_owed(hole.scope) <= 3;
    int nested_arms = may_branch && chance(gen, 40) ? 1 + below(gen, 2) : 0;
    if (type->kind != SUM && !nested_arms && chance(gen, 60)) {
        write_pattern_cut(gen, hole, subject);
        return;
    }
    int bodies = nested_arms + (type->kind == SUM ? (int)type->count - type->recursive : 1);
    if (hole.size > 0 && bodies > 1)
        hole.size /= bodies;
    say(gen, "case %s {", use(gen, subject));
    for (int i = 0; i < nested_arms; i++) {
        Arm arm = open_arm(gen, hole, subject, true);
        write_pattern(&arm, type, 2 + below(gen, 3));
        close_arm(arm);
    }
    if (nested_arms && chance(gen, 45))
        write_catch_all(gen, hole, subject);
    else
        write_covering_arms(gen, hole, subject);
    say(gen, " }");
}
