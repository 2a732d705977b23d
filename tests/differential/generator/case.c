// The left rules of the positive types: patterns, and the arms that have them.
#include "term.h"

typedef struct {
    Generator *gen;
    Hole body; // its scope grows by the variables of the pattern
    const Process *recursion;
    bool refutable;
    bool may_name_wholes; // which the left of a cut may not
    enum { ALL_NAMES, ONLY_SCALARS, NO_NAMES } names;
} Arm;

static void write_pattern(Arm *arm, Type *type, int depth);

static void write_binder(Arm *arm, Type *type) {
    Generator *gen = arm->gen;
    Variable variable = new_variable(gen, local_name(gen, "v"), type);
    bool may_bind = arm->names == ALL_NAMES || (arm->names == ONLY_SCALARS && is_scalar(type));
    if (!may_bind || (!variable.owed && chance(gen, 70))) {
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

static void write_list_pattern(Arm *arm, Type *list, bool is_empty, int depth) {
    Generator *gen = arm->gen;
    note(gen, FEATURE_LIST_PATTERN);
    if (is_empty) {
        say(gen, "[]");
        return;
    }
    bool is_exact = arm->refutable && chance(gen, 40);
    say(gen, is_exact ? "[" : "(");
    write_pattern(arm, item_type(list), depth - 1);
    if (!is_exact) {
        say(gen, " :: ");
        write_pattern(arm, list, depth - 1);
    } else if (chance(gen, 50)) {
        say(gen, ", ");
        write_pattern(arm, item_type(list), depth - 1);
    }
    say(gen, is_exact ? "]" : ")");
}

static void write_label_pattern(Arm *arm, Type *sum, size_t label, int depth) {
    note(arm->gen, FEATURE_READ_SUM);
    if (is_list(sum) && chance(arm->gen, 70)) {
        write_list_pattern(arm, sum, sum->labels[label] == NIL, depth);
        return;
    }
    say(arm->gen, "'%s", label_name(arm->gen, sum, label));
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

static void write_record_pattern(Arm *arm, const Type *record, int depth) {
    Generator *gen = arm->gen;
    note(gen, FEATURE_RECORD_PATTERN);
    const size_t *order = shuffled(gen, record->count);
    for (size_t i = 0; i < record->count; i++) {
        Type *field = record->parts[order[i]];
        bool may_drop = !gen->traits.tidy && (is_scalar(field) || MODES[field->mode].weakening);
        if (i > 0 && (may_drop || arm->names != ALL_NAMES) && chance(gen, 15))
            continue;
        say(gen, "%s%s = ", i ? ", " : "{", field_name(order[i]));
        write_pattern(arm, field, depth - 1);
    }
    say(gen, "}");
}

// The whole takes the value, so the pattern under it need bind nothing, and may have any
// alternatives. The whole may be no smaller than the subject, so there is no recursion on it.
static void write_named_whole(Arm *arm, Type *type, int depth) {
    Generator *gen = arm->gen;
    note(gen, FEATURE_NAMED_WHOLE);
    int alternatives = arm->refutable ? 1 + below(gen, 3) : 1;
    arm->names = alternatives > 1 ? NO_NAMES : ONLY_SCALARS;
    if (alternatives > 1)
        note(gen, FEATURE_ALTERNATIVES);
    for (int i = 0; i < alternatives; i++) {
        say(gen, i ? " | " : "(");
        write_pattern(arm, type, depth);
    }
    arm->names = ALL_NAMES;
    const char *name = local_name(gen, "whole");
    say(gen, " as %s)", name);
    scope_add(gen, &arm->body.scope, new_variable(gen, name, type));
}

static void write_literal_pattern(Generator *gen, const Type *type) {
    static const char *const numbers[] = {"1", "2", "1", "2", "(0 | 3)", "(1 | 'a' | 4)", "'0'"};
    note(gen, FEATURE_LITERAL_PATTERN);
    say(gen, "%s", type->kind == BOOL ? "true" : ONE_OF(gen, numbers));
}

static void write_pattern(Arm *arm, Type *type, int depth) {
    Generator *gen = arm->gen;
    if (depth > 0 && arm->may_name_wholes && arm->names == ALL_NAMES &&
        (type->kind == SUM || has_pattern(type)) && chance(gen, arm->refutable ? 20 : 5)) {
        write_named_whole(arm, type, depth);
    } else if (depth > 0 && type->kind == RECORD) {
        write_record_pattern(arm, type, depth);
    } else if (depth > 0 && type->kind == UNIT) {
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
        write_literal_pattern(gen, type);
    } else {
        write_binder(arm, type);
    }
}

bool has_pattern(const Type *type) {
    return type->kind == PAIR || type->kind == RECORD || type->kind == DOWN;
}

void write_sure_pattern(Generator *gen, Hole *body, Type *type) {
    Arm arm = {.gen = gen, .body = *body};
    write_pattern(&arm, type, 1 + below(gen, 2));
    *body = arm.body;
}

static Arm open_arm(Generator *gen, Hole hole, Variable subject, bool refutable) {
    new_line(gen);
    say(gen, "| ");
    return (Arm){gen, hole, subject.argument_of, refutable, .may_name_wholes = true};
}

static void write_guard(Arm arm) {
    Generator *gen = arm.gen;
    note(gen, FEATURE_GUARD);
    Type *boolean = basic_type(BOOL);
    say(gen, " if ");
    write_operand(gen, (Hole){boolean, scope_unrestricted(gen, arm.body.scope, boolean),
                              .size = below(gen, 3)});
}

static void close_arm(Arm arm) {
    say(arm.gen, " => ");
    write_indented(arm.gen, arm.body);
}

static bool are_alike(const Type *first, const Type *second) {
    return first == second || (first->kind == UNIT && second->kind == UNIT);
}

// The later labels with a payload like that of `label`, as a set of bits; or often none.
static unsigned choose_partners(Generator *gen, const Type *type, size_t label) {
    unsigned partners = 0;
    for (size_t i = label + 1; type->kind == SUM && i < type->count; i++)
        if (are_alike(type->parts[i], type->parts[label]))
            partners |= 1U << i;
    return partners && chance(gen, 50) ? partners : 0;
}

// Each label gets the same pattern for its payload, so all bind the same names.
static void write_alternatives(Arm *arm, Type *sum, size_t label, unsigned partners) {
    Generator *gen = arm->gen;
    note(gen, FEATURE_ALTERNATIVES);
    say(gen, "'%s(", label_name(gen, sum, label));
    size_t start = gen->out->length;
    write_pattern(arm, sum->parts[label], 1);
    const char *payload =
        arena_string(gen->arena, gen->out->bytes + start, gen->out->length - start);
    for (size_t i = 0; i < sum->count; i++)
        if (partners & 1U << i)
            say(gen, ") | '%s(%s", label_name(gen, sum, i), payload);
    say(gen, ")");
}

static void write_covering_arms(Generator *gen, Hole hole, Variable subject) {
    Type *type = subject.type;
    unsigned covered = 0;
    for (size_t i = 0; i < (type->kind == SUM ? type->count : 1); i++) {
        if (covered & 1U << i)
            continue;
        Arm arm = open_arm(gen, hole, subject, false);
        // A consumer has to take its subject apart, or it would go round for ever.
        arm.may_name_wholes = hole.size > 0;
        unsigned partners = choose_partners(gen, type, i);
        covered |= partners;
        if (partners)
            write_alternatives(&arm, type, i, partners);
        else if (type->kind == SUM)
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
    Arm arm = {gen, hole, subject.argument_of, .refutable = false};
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
        if (chance(gen, 40))
            write_guard(arm);
        close_arm(arm);
    }
    if (nested_arms && chance(gen, 45))
        write_catch_all(gen, hole, subject);
    else
        write_covering_arms(gen, hole, subject);
    say(gen, " }");
}
