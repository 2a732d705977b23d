// `for`, `?` and `scratch`, on values of any type and mode.
#include "term.h"

static bool is_source(const Variable *variable, const Type *wanted) {
    (void)wanted;
    const Type *type = variable->type;
    return !variable->callee && (is_list(type) || is_array(type) || type->kind == STRING);
}

static Type *item_of(const Type *source) {
    return is_list(source)    ? item_type(source)
           : is_array(source) ? source->parts[0]
                              : basic_type(INT);
}

static void write_loop_pattern(Generator *gen, Hole *body, Type *type) {
    if (has_pattern(type) && chance(gen, 50)) {
        write_sure_pattern(gen, body, type);
        return;
    }
    const char *name = local_name(gen, "v");
    say(gen, "%s", name);
    scope_add(gen, &body->scope, new_variable(gen, name, type));
}

static void write_loop(Generator *gen, Hole hole, const char *source, Type *item) {
    Hole body = {hole.type, scope_unrestricted(gen, hole.scope, hole.type), .size = below(gen, 4)};
    write_destination(gen, hole);
    gen->loops_called++;
    gen->loop_depth++;
    say(gen, "for ");
    write_loop_pattern(gen, &body, item);
    say(gen, " in %s with ", source);
    write_loop_pattern(gen, &body, hole.type);
    say(gen, " : %s = ", spell(gen, hole.type));
    hole.destination = NULL;
    write_operand(gen, hole);
    say(gen, " {");
    new_line(gen);
    write_indented(gen, body);
    say(gen, " }");
    gen->loop_depth--;
}

static void cut_range_loop(Generator *gen, Hole *hole) {
    note(gen, FEATURE_RANGE_LOOP);
    Cut cut = open_cut(gen, hole, cut_type(gen, *hole), NULL);
    const char *limit = random_fuel(gen, cut.writer.type->count == 0);
    write_loop(gen, cut.writer, arena_format(gen->arena, "%d..%s", below(gen, 3), limit),
               basic_type(INT));
    close_cut(gen, hole, cut);
}

// A linear array is only borrowed, which takes a sequential cut. It stays in scope.
static void cut_borrowing_loop(Generator *gen, Hole *hole, Variable array) {
    Type *type = cut_type(gen, *hole);
    const char *name = local_name(gen, "x");
    say(gen, "%s : %s := ", name, spell(gen, type));
    write_loop(gen, (Hole){type, scope_spare(gen, hole->scope, type), .size = 0}, array.name,
               item_of(array.type));
    say(gen, ";");
    new_line(gen);
    scope_add(gen, &hole->scope, new_variable(gen, name, type));
}

static void cut_collection_loop(Generator *gen, Hole *hole, size_t index) {
    Variable source = hole->scope.items[index];
    note(gen, is_list(source.type) ? FEATURE_LIST_LOOP : FEATURE_INDEXED_LOOP);
    if (source.type->kind == ARRAY) {
        cut_borrowing_loop(gen, hole, source);
        return;
    }
    scope_take(gen, &hole->scope, index);
    Type *type = cut_type(gen, *hole);
    Cut cut = open_cut(gen, hole, may_serve(&source, type) ? type : basic_type(INT), &source);
    write_loop(gen, cut.writer, use(gen, source), item_of(source.type));
    close_cut(gen, hole, cut);
}

bool try_loop(Generator *gen, Hole hole) {
    if (gen->loop_depth >= DEEPEST_LOOPS)
        return false;
    if (chance(gen, 25)) {
        Mode mode = mode_above(gen, hole.type->mode);
        write_cut(gen, &hole, list_of(gen, mode, random_type(gen, mode)));
    }
    // A collection may be long, so it is not gone through in every round of another loop.
    int index = gen->loop_depth > 0 ? -1 : scope_choose(gen, hole.scope, is_source, NULL);
    if (index >= 0 && chance(gen, 85))
        cut_collection_loop(gen, &hole, index);
    else
        cut_range_loop(gen, &hole);
    write_term(gen, hole);
    return true;
}

// The same failures as those of `failures`, after a label that `?` takes for success.
static Type *outcome_type(Generator *gen, const Type *failures) {
    Type *outcome = make_type(gen, SUM, failures->mode, random_type(gen, failures->mode), NULL);
    outcome->labels[0] = chance(gen, 50) ? OK : SOME;
    for (size_t i = 0; i < failures->count; i++)
        add_label(outcome, failures->parts[i]);
    return outcome;
}

// An exit may leave nothing behind that must be used.
static void cut_success(Generator *gen, Hole *body, const Type *failures) {
    note(gen, FEATURE_TRY);
    Cut cut = open_cut(gen, body, outcome_type(gen, failures), NULL);
    Type *payload = cut.writer.type->parts[0];
    if (chance(gen, 60)) {
        Hole *part = divide(gen, cut.writer, TYPES(payload));
        say(gen, "'%s", label_name(gen, cut.writer.type, 0));
        write_operand(gen, *part);
    } else {
        write_indented(gen, cut.writer);
    }
    close_cut(gen, body, cut);
    Variable outcome = scope_take(gen, &body->scope, body->scope.count - 1);
    if (gen->traits.tidy)
        settle(gen, body, (Types){0});
    else
        settle_compounds(gen, body);
    const char *name = local_name(gen, "x");
    say(gen, "%s := %s?;", name, use(gen, outcome));
    new_line(gen);
    scope_add(gen, &body->scope, new_variable(gen, name, payload));
}

// A function that starts with some `?`.
bool try_early_exits(Generator *gen, Hole hole) {
    Type *failures = random_sum(gen, mode_above(gen, hole.type->mode));
    Type *result = outcome_type(gen, failures);
    Cut cut =
        open_cut(gen, &hole, make_type(gen, FUNCTION, result->mode, basic_type(INT), result), NULL);
    Hole body = {result, cut.writer.scope, .size = cut.writer.size};
    const char *argument = local_name(gen, "a");
    say(gen, "fun %s => ", argument);
    scope_add(gen, &body.scope, new_variable(gen, argument, basic_type(INT)));
    for (int exits = 1 + below(gen, 2); exits > 0; exits--)
        cut_success(gen, &body, failures);
    write_indented(gen, body);
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
    return true;
}

bool try_scratch(Generator *gen, Hole hole) {
    if (hole.type->mode == LIN)
        return false;
    note(gen, FEATURE_SCRATCH);
    write_destination(gen, hole);
    hole.destination = NULL;
    say(gen, "scratch(");
    write_cut(gen, &hole, random_type(gen, LIN));
    settle(gen, &hole, TYPES(hole.type));
    write_indented(gen, hole);
    say(gen, ")");
    return true;
}
