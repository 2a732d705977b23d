// Processes with random bodies. What a body does with each parameter is left to chance, so the
// compiler has to find out which it only inspects, which it consumes and which it lets escape.
#include "block.h"

typedef struct {
    const char *name;
    Block body;
    Text signature, parameters, operands;
} Procedure;

// A loop that wrapped a closure in each round could make one that takes exponential time.
static Sort repeatable_sort(Sharing *sharing) {
    Sort sort = random_sort(sharing);
    return sort == CLOSURE ? TREE : sort;
}

static void add_parameter(Procedure *procedure, Sort sort) {
    const char *comma = procedure->signature.length ? ", " : "";
    text_format(&procedure->signature, "%c", (char)sort);
    text_format(&procedure->parameters, "%s%s : %s$", comma, add_variable(&procedure->body, sort),
                sort_name(sort));
    text_format(&procedure->operands, "%s%%%zu", comma, procedure->signature.length);
}

// `rounds` is the text of what comes before the operands.
static Operation call_of(const Procedure *procedure, Feature feature, const char *rounds) {
    return (Operation){text_string(&procedure->signature), ANY_MODE, feature,
                       arena_format(procedure->operands.arena, "%s(%s%s)", procedure->name, rounds,
                                    text_string(&procedure->operands))};
}

static void write_head(Procedure *procedure, Sort result, const char *first) {
    Generator *gen = procedure->body.sharing->gen;
    text_format(&procedure->signature, "%c", (char)result);
    say(gen, "proc %s(%s%s) : %s$ =", procedure->name, first, text_string(&procedure->parameters),
        sort_name(result));
    new_line(gen);
}

static Operation write_plain(Procedure *procedure) {
    Sharing *sharing = procedure->body.sharing;
    Sort result = random_sort(sharing);
    for (int count = 1 + below(sharing->gen, 3); count > 0; count--)
        add_parameter(procedure, random_sort(sharing));
    write_head(procedure, result, "");
    write_block(&procedure->body, result, below(sharing->gen, 3));
    return call_of(procedure, FEATURE_RANDOM_PROCESS, "");
}

static Operation write_recursion(Procedure *procedure) {
    Sharing *sharing = procedure->body.sharing;
    Sort result = chance(sharing->gen, 30) ? NUMBER : repeatable_sort(sharing);
    add_parameter(procedure, TREE);
    Value subject = procedure->body.values.items[--procedure->body.values.count];
    for (int count = below(sharing->gen, 3); count > 0; count--)
        add_parameter(procedure, repeatable_sort(sharing));
    write_head(procedure, result, "");
    Operation call = call_of(procedure, FEATURE_STRUCTURAL, "");
    write_match(&procedure->body, subject, result, &call);
    return call;
}

// What a round does not hand to the next goes into `total`, so the call stays a tail call.
static Operation write_loop(Procedure *procedure) {
    Sharing *sharing = procedure->body.sharing;
    Generator *gen = sharing->gen;
    Sort result = repeatable_sort(sharing);
    add_parameter(procedure, result);
    for (int count = below(gen, 3); count > 0; count--)
        add_parameter(procedure, repeatable_sort(sharing));
    write_head(procedure, result, "i : int, total : int, ");
    Block last = copy_block(&procedure->body);
    say(gen, "if i <= 0 then change_%s$((", sort_name(result));
    write_block(&last, result, 0);
    say(gen, "), total)");
    new_line(gen);
    say(gen, "else ");
    VEC_PUSH(gen->arena, procedure->body.values, (Value){"i", NUMBER, .used = true});
    write_statements(&procedure->body, 1 + below(gen, 3));
    Operation next = call_of(procedure, FEATURE_FUEL, "i - 1, total, ");
    const char *call = apply(&procedure->body, &next), *rest = digest_rest(&procedure->body);
    if (rest)
        say(gen, "total %s total * 31 + %s; ", random_arrow(sharing), rest);
    say(gen, "%s", call);
    int rounds = chance(gen, 10) ? 20 + below(gen, 60) : 2 + below(gen, 8);
    return call_of(procedure, FEATURE_FUEL, arena_format(gen->arena, "%d, 0, ", rounds));
}

const Operation *declare_process(Sharing *sharing) {
    Generator *gen = sharing->gen;
    Text *outer = gen->out, empty = {.arena = gen->arena}, text = empty;
    int outer_indent = gen->indent;
    gen->out = &text;
    gen->indent = 1;
    sharing->processes_left--;
    Procedure procedure = {global_name(gen, "f"), {sharing, .depth = 1}, empty, empty, empty};
    procedure.body.repeats = chance(gen, 75);
    Operation call = !procedure.body.repeats ? write_plain(&procedure)
                     : chance(gen, 60)       ? write_recursion(&procedure)
                                             : write_loop(&procedure);
    text_add(&text, "\n");
    declare_expanded(sharing, text_string(&text));
    gen->out = outer;
    gen->indent = outer_indent;

    // It is listed twice, so that it is likely to be called again with other operands.
    VEC_PUSH(gen->arena, sharing->operations, call);
    VEC_PUSH(gen->arena, sharing->operations, call);
    return &sharing->operations.items[sharing->operations.count - 1];
}
