// The cuts of a block, and its result.
#include "block.h"

enum { DEEPEST_BLOCK = 2 };

// A by-name cut of a scalar may never run, so what it uses must be droppable.
static const char *choose_arrow(Block *block, Sort sort) {
    Sharing *sharing = block->sharing;
    if (sort == DOOMED)
        return "<-";
    if ((!sort_is_scalar(sort) || mode_allows(sharing, DROPS)) &&
        chance(sharing->gen, sharing->fork_percent / 4))
        return "<~";
    return random_arrow(sharing);
}

// Writes a cut up to its writer. The variable comes into scope only when the cut is closed.
static Value open_statement(Block *block, Sort sort) {
    Generator *gen = block->sharing->gen;
    const char *arrow = choose_arrow(block, sort);
    add_variable(block, sort);
    Value variable = block->values.items[--block->values.count];
    variable.is_future = *arrow == '<';
    say(gen, "%s : %s$ %s (", variable.text, sort_name(sort), arrow);
    gen->indent++;
    return variable;
}

static void close_statement(Block *block, Value variable) {
    Generator *gen = block->sharing->gen;
    say(gen, ");");
    gen->indent--;
    new_line(gen);
    VEC_PUSH(gen->arena, block->values, variable);
}

static void write_computation(Block *block, Sort sort) {
    Value variable = open_statement(block, sort);
    say(block->sharing->gen, "%s", computed(block, sort));
    close_statement(block, variable);
}

static void write_new_call(Block *block) {
    const Operation *process = declare_process(block->sharing);
    Value variable =
        open_statement(block, operation_sort(block->sharing, process, operand_count(process)));
    say(block->sharing->gen, "%s", apply(block, process));
    close_statement(block, variable);
}

static void write_inner_block(Block *block, Sort sort) {
    Value variable = open_statement(block, sort);
    Block inner = inner_block(block, sort);
    write_block(&inner, sort, 1 + below(block->sharing->gen, 2));
    close_statement(block, variable);
}

// Each branch decides for itself which values to use, and which to drop.
static void write_branches(Block *block, Sort sort) {
    Generator *gen = block->sharing->gen;
    note(gen, FEATURE_UNEVEN_BRANCHES);
    Value variable = open_statement(block, sort);
    say(gen, "if %s then ", computed(block, FLAG));
    Block first = inner_block(block, sort), second = copy_block(&first);
    write_block(&first, sort, below(gen, 2));
    new_line(gen);
    say(gen, "else ");
    write_block(&second, sort, 0);
    close_statement(block, variable);
}

static void write_tree_match(Block *block, Sort sort) {
    Value variable = open_statement(block, sort);
    int index = choose_value(block, TREE, sort);
    Value subject =
        index < 0 ? (Value){"make_tree$(5)", TREE, .is_term = true} : block->values.items[index];
    if (index >= 0)
        use_value(block, index, sort);
    Block inner = inner_block(block, sort);
    write_match(&inner, subject, sort, NULL);
    close_statement(block, variable);
}

static void write_closure(Block *block) {
    Generator *gen = block->sharing->gen;
    note(gen, FEATURE_CAPTURE);
    Value variable = open_statement(block, CLOSURE);
    Block body = inner_block(block, CLOSURE);
    say(gen, "fun %s => ", add_variable(&body, NUMBER));
    write_block(&body, TREE, below(gen, 2));
    close_statement(block, variable);
}

// It fails while it holds values that it would have gone on to use.
static void write_failing_future(Block *block) {
    Generator *gen = block->sharing->gen;
    note(gen, FEATURE_FAILURE_WITH_DATA);
    Value variable = open_statement(block, DOOMED);
    Block inner = inner_block(block, DOOMED);
    write_statements(&inner, below(gen, 3));
    say(gen, "_ : int := (if never$(3) then 0 else abort(\"unread\")); ");
    write_block(&inner, NUMBER, 0);
    close_statement(block, variable);
}

static void write_doomed(Block *block) {
    const Operation *operation = choose_operation(block, DOOMED);
    if (!operation || chance(block->sharing->gen, 50)) {
        write_failing_future(block);
        return;
    }
    Value variable = open_statement(block, DOOMED);
    say(block->sharing->gen, "%s", apply(block, operation));
    close_statement(block, variable);
}

static void write_statement(Block *block) {
    Sharing *sharing = block->sharing;
    Generator *gen = sharing->gen;
    Sort sort = random_sort(sharing);
    if (block->depth >= DEEPEST_BLOCK || chance(gen, 55))
        write_computation(block, sort);
    else if (sort == CLOSURE)
        write_closure(block);
    else if (!block->repeats && sharing->processes_left > 0 && chance(gen, 45))
        write_new_call(block);
    else if (sharing->fork_percent > 0 && chance(gen, 20))
        write_doomed(block);
    else if (chance(gen, 40))
        write_tree_match(block, sort);
    else if (chance(gen, 60))
        write_branches(block, sort);
    else
        write_inner_block(block, sort);
}

void write_statements(Block *block, int count) {
    for (int i = 0; i < count; i++)
        write_statement(block);
}

// The rest is digested before the result is computed or after it, so that either may be the last
// use of a value that both have.
void write_block(Block *block, Sort result, int statements) {
    Sharing *sharing = block->sharing;
    Generator *gen = sharing->gen;
    write_statements(block, statements);
    bool is_at_hand = choose_value(block, result, result) >= 0 && chance(gen, 65);
    const char *value = is_at_hand ? operand(block, result, result) : computed(block, result);
    const char *rest = digest_rest(block);
    if (!rest) {
        say(gen, "%s", value);
    } else if (chance(gen, 50)) {
        say(gen, "%s", changed_by(sharing, result, value, rest));
    } else {
        const char *name = local_name(gen, "rest");
        say(gen, "%s %s %s; ", name, random_arrow(sharing), rest);
        say(gen, "%s", changed_by(sharing, result, value, name));
    }
}
