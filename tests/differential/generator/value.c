// The right rules. Where the destination has a name, they are written as in the paper.
#include "term.h"

enum {
    WIDEST_UNBOXED_TUPLE = 12,
    MOST_TAGS = 4,
    // This far past its size, a term takes only first labels, which never lead to recursion.
    LAST_FREE_CHOICE = -2,
    LAST_CHOICE_FOR_A_VARIABLE = -6,
};

static void write_subject(Generator *gen, Hole hole) {
    if (hole.destination)
        say(gen, "%s.", hole.destination);
}

static void write_unit(Generator *gen, Hole hole) {
    settle(gen, &hole, (Types){0});
    write_subject(gen, hole);
    say(gen, "()");
}

static void write_conjunction(Generator *gen, Hole hole) {
    note(gen, FEATURE_CONJUNCTION);
    Hole *parts = divide(gen, hole, TYPES(hole.type->parts[0]->parts[0], hole.type->parts[1]));
    write_destination(gen, hole);
    write_operand(gen, parts[0]);
    say(gen, " /\\ ");
    write_operand(gen, parts[1]);
}

static bool is_place_for(const Variable *variable, const Type *whole) {
    return variable->owed && is_compound(variable) && has_place_for(whole, variable->type);
}

static void write_tuple(Generator *gen, Hole hole) {
    Type *rest = hole.type;
    if (rest->derived && rest->parts[0]->kind == DOWN) {
        write_conjunction(gen, hole);
        return;
    }
    bool parallel = chance(gen, rest->derived ? 30 : 5);
    Types types = {0};
    do {
        VEC_PUSH(gen->arena, types, rest->parts[0]);
        rest = rest->parts[1];
    } while (!parallel && rest->kind == PAIR && !rest->recursive && chance(gen, 95));
    VEC_PUSH(gen->arena, types, rest);
    if (parallel)
        note(gen, FEATURE_PARALLEL_PAIR);
    if (types.count > WIDEST_UNBOXED_TUPLE)
        note(gen, FEATURE_WIDE_TUPLE);
    Hole *parts = divide(gen, hole, types);
    write_subject(gen, hole);
    say(gen, "(");
    write_separated(gen, parts, types.count, parallel ? " | " : ", ");
    say(gen, ")");
}

static size_t choose_label(Generator *gen, Hole hole) {
    const Type *sum = hole.type;
    size_t start = below(gen, sum->count);
    for (size_t i = 0; i < sum->count && hole.size > LAST_CHOICE_FOR_A_VARIABLE; i++) {
        size_t label = (start + i) % sum->count;
        if (scope_choose(gen, hole.scope, is_place_for, sum->parts[label]) >= 0)
            return label;
    }
    return hole.size >= LAST_FREE_CHOICE ? start : 0;
}

static void write_list(Generator *gen, Hole hole, bool is_empty) {
    note(gen, FEATURE_LIST_NOTATION);
    Types types = {0};
    for (int count = is_empty ? 0 : 1 + below(gen, hole.size < 0 ? 2 : 3); count > 0; count--)
        VEC_PUSH(gen->arena, types, item_type(hole.type));
    bool has_tail = !is_empty && chance(gen, 65);
    if (has_tail)
        VEC_PUSH(gen->arena, types, hole.type);
    Hole *parts = divide(gen, hole, types);
    write_destination(gen, hole);
    say(gen, has_tail ? "(" : "[");
    write_separated(gen, parts, types.count, has_tail ? ") :: (" : ", ");
    say(gen, has_tail ? ")" : "]");
}

static void write_label(Generator *gen, Hole hole) {
    size_t payloads = 0;
    for (size_t i = 0; i < hole.type->count; i++)
        payloads += hole.type->parts[i]->kind != UNIT;
    if (payloads > MOST_TAGS)
        note(gen, FEATURE_WIDE_SUM);
    size_t label = choose_label(gen, hole);
    if (is_list(hole.type) && chance(gen, 70)) {
        write_list(gen, hole, hole.type->labels[label] == NIL);
        return;
    }
    Type *payload = hole.type->parts[label];
    bool bare = payload->kind == UNIT && chance(gen, 75);
    Hole *part = divide(gen, hole, bare ? (Types){0} : TYPES(payload));
    write_subject(gen, hole);
    say(gen, "'%s", label_name(gen, hole.type, label));
    if (!bare)
        write_operand(gen, *part);
}

// Whether a value of that type is written with no cut before it, as an atomic write must be.
static bool starts_with_its_cell(const Type *type) {
    return type->kind == PAIR ? !type->derived : is_negative(type) && !type->recursive;
}

static void write_shift(Generator *gen, Hole hole) {
    bool future = is_future(hole.type) && chance(gen, 80);
    Type *inner = future ? hole.type->parts[0]->parts[0] : hole.type->parts[0];
    Hole *part = divide(gen, hole, TYPES(inner));
    write_subject(gen, hole);
    say(gen, future ? "future" : "shift");
    if (future)
        note(gen, FEATURE_FUTURE);
    if (future || !starts_with_its_cell(inner) || !chance(gen, 60)) {
        write_operand(gen, *part);
        return;
    }
    note(gen, FEATURE_ATOMIC_WRITE);
    part->destination = local_name(gen, "d");
    say(gen, "(");
    write_value(gen, *part);
    say(gen, ")");
}

// The hole for the body of a continuation.
static Hole body_of(Generator *gen, Hole hole, Type *type) {
    for (size_t i = 0; i < hole.scope.count; i++)
        if (!hole.scope.items[i].callee && hole.scope.items[i].type->kind == ARRAY)
            note(gen, FEATURE_ARRAY_IN_CLOSURE);
    return (Hole){type, hole.scope, hole.size, hole.destination ? local_name(gen, "d") : NULL};
}

static void write_function(Generator *gen, Hole hole) {
    Hole body = body_of(gen, hole, hole.type->parts[1]);
    Type *argument = hole.type->parts[0];
    if (!hole.destination && has_pattern(argument) && chance(gen, 40)) {
        note(gen, FEATURE_PARAMETER_PATTERN);
        say(gen, "fun (");
        write_sure_pattern(gen, &body, argument);
        say(gen, ") => ");
        write_indented(gen, body);
        return;
    }
    const char *name = local_name(gen, "a");
    bool implies = hole.type->derived && argument->kind == DOWN;
    scope_add(gen, &body.scope, new_variable(gen, name, implies ? argument->parts[0] : argument));
    if (implies)
        note(gen, FEATURE_IMPLICATION);
    if (hole.destination)
        say(gen, "case %s { (%s%s %s) => ", hole.destination, name, implies ? " /\\" : ",",
            body.destination);
    else
        say(gen, implies ? "fun (shift(%s)) => " : "fun %s => ", name);
    write_indented(gen, body);
    say(gen, "%s", hole.destination ? " }" : "");
}

static void write_offer(Generator *gen, Hole hole) {
    if (hole.size > 0)
        hole.size /= (int)hole.type->count;
    if (hole.destination)
        say(gen, "case %s {", hole.destination);
    else
        say(gen, "offer {");
    for (size_t i = 0; i < hole.type->count; i++) {
        Hole body = body_of(gen, hole, hole.type->parts[i]);
        new_line(gen);
        say(gen, "| '%s", label_name(gen, hole.type, i));
        if (body.destination)
            say(gen, "(%s)", body.destination);
        say(gen, " => ");
        write_indented(gen, body);
    }
    say(gen, " }");
}

// An offer of a recursive type holds another, so the last is left to a process that calls itself.
static void write_last_offer(Generator *gen, Hole hole) {
    const char *server = server_of(gen, hole.type);
    Hole *state = divide(gen, hole, TYPES(basic_type(INT)));
    write_destination(gen, hole);
    say(gen, "%s", server);
    write_operand(gen, *state);
}

static void write_suspension(Generator *gen, Hole hole) {
    Hole body = body_of(gen, hole, hole.type->parts[0]);
    if (is_reusable(hole.type) && !hole.destination && chance(gen, 60)) {
        note(gen, FEATURE_REUSABLE_WRITE);
        write_function(gen, body);
        return;
    }
    if (hole.destination)
        say(gen, "case %s { shift(%s) => ", hole.destination, body.destination);
    else
        say(gen, "{ ");
    write_indented(gen, body);
    say(gen, " }");
}

void write_value(Generator *gen, Hole hole) {
    static void (*const writers[])(Generator *, Hole) = {
        [INT] = write_scalar,        [FLOAT] = write_scalar, [BOOL] = write_scalar,
        [STRING] = write_scalar,     [IO] = write_effect,    [UNIT] = write_unit,
        [PAIR] = write_tuple,        [SUM] = write_label,    [DOWN] = write_shift,
        [FUNCTION] = write_function, [WITH] = write_offer,   [UP] = write_suspension,
        [ARRAY] = write_array,       [FROZEN] = write_array, [RECORD] = write_record,
    };
    TypeKind kind = hole.type->kind;
    if (kind >= UNIT && kind <= UP)
        note(gen, (Feature)(FEATURE_WRITE_UNIT + kind - UNIT));
    if (hole.type->recursive)
        note(gen, kind == SUM    ? FEATURE_RECURSIVE_SUM
                  : kind == PAIR ? FEATURE_RECURSIVE_PAIR
                                 : FEATURE_RECURSIVE_WITH);
    if (kind == WITH && hole.type->recursive && hole.size < 0)
        write_last_offer(gen, hole);
    else
        writers[kind](gen, hole);
}

// It is like the body of a loop.
void write_reusable(Generator *gen, Scope scope, Type *type, int size) {
    gen->loop_depth += 2;
    write_value(gen, (Hole){type, scope_spare(gen, scope, type), .size = size});
    gen->loop_depth -= 2;
}
