// Processes, made where they are first called. One calls itself only with less fuel, or on a part
// of its first argument, and otherwise calls only processes that were finished before it.
#include "term.h"

enum { MOST_PROCESSES = 5, LEAST_CHUNK = 64 };

typedef enum { NO_RECURSION, ON_FUEL, ON_A_VALUE } Recursion;

typedef struct {
    const char *name;
    Type *type;
    bool constant; // recursive calls pass it on as it is
} Parameter;

struct Process {
    const char *name;
    const char *partner; // what its recursive calls call: itself, or a twin that calls it back
    VEC(Parameter) parameters;
    Type *result;
    Recursion recursion;
    int loop_depth; // where it was made; it costs too much to be called any deeper
    bool takes_long_fuel;
    bool is_local;
    Scope surroundings; // that a local one may use
};

// What a declaration interrupts.
typedef struct {
    Text *out;
    int indent, loop_depth;
    bool is_local; // the declaration goes into `out`
} Interrupted;

static void add_parameter(Generator *gen, Process *process, Type *type) {
    bool is_small = is_scalar(type) || (is_negative(type) && MODES[type->mode].contraction);
    Parameter parameter = {local_name(gen, "p"), type, false};
    parameter.constant = process->parameters.count > 0 && is_small && chance(gen, 50);
    VEC_PUSH(gen->arena, process->parameters, parameter);
}

static Process *new_process(Generator *gen, const char *name, Type *result, Type *first) {
    Process *process =
        NEW(gen->arena, Process, name, name, .result = result, .loop_depth = gen->loop_depth);
    add_parameter(gen, process, first);
    return process;
}

// The first is what a process recurses on, so it keeps its name.
static void write_parameter(Generator *gen, Hole *body, Parameter parameter, bool is_first) {
    if (!is_first && has_pattern(parameter.type) && chance(gen, 35)) {
        note(gen, FEATURE_PARAMETER_PATTERN);
        write_sure_pattern(gen, body, parameter.type);
    } else {
        say(gen, "%s", parameter.name);
        Variable variable = new_variable(gen, parameter.name, parameter.type);
        variable.shared |= parameter.constant;
        scope_add(gen, &body->scope, variable);
    }
    say(gen, " : %s", spell(gen, parameter.type));
}

// Writes the signature, and leaves the hole for the body in `*body`.
static Interrupted open_declaration(Generator *gen, const Process *process, Hole *body) {
    Interrupted outer = {gen->out, gen->indent, gen->loop_depth, process->is_local};
    gen->out = NEW(gen->arena, Text, .arena = gen->arena);
    gen->indent = process->is_local ? gen->indent + 1 : 1;
    gen->loop_depth += process->recursion != NO_RECURSION;
    *body = (Hole){.type = process->result, .destination = destination_name(gen)};
    say(gen, "proc %s(%s", process->name, process->result->kind == IO ? "io : io, " : "");
    for (size_t i = 0; i < process->parameters.count; i++) {
        say(gen, "%s", i ? ", " : "");
        write_parameter(gen, body, process->parameters.items[i], i == 0);
    }
    for (size_t i = 0; i < process->surroundings.count; i++)
        scope_add(gen, &body->scope, process->surroundings.items[i]);
    if (body->destination)
        say(gen, ") :: (%s : %s) =", body->destination, spell(gen, process->result));
    else
        say(gen, ") : %s =", spell(gen, process->result));
    say(gen, "%s", process->is_local ? " (" : "");
    new_line(gen);
    return outer;
}

static void close_declaration(Generator *gen, Interrupted outer) {
    if (outer.is_local)
        text_format(outer.out, "%s);\n%*s", text_string(gen->out), 2 * outer.indent, "");
    else
        text_format(&gen->declarations, "%s\n", text_string(gen->out));
    gen->out = outer.out;
    gen->indent = outer.indent;
    gen->loop_depth = outer.loop_depth;
}

static void declare_plain(Generator *gen, const Process *process, int size) {
    Hole body;
    Interrupted outer = open_declaration(gen, process, &body);
    body.size = size;
    write_term(gen, body);
    close_declaration(gen, outer);
}

void declare_entry(Generator *gen, const char *name, Type *result) {
    Process *process = new_process(gen, name, result, basic_type(INT));
    add_parameter(gen, process, basic_type(FLOAT));
    declare_plain(gen, process, 4 + below(gen, 6));
}

const char *declare_maker(Generator *gen, Type *type) {
    Process *process = new_process(gen, global_name(gen, "make"), type, basic_type(INT));
    declare_plain(gen, process, 0);
    return process->name;
}

const char *consumer_of(Generator *gen, Type *type) {
    if (type->consumer)
        return type->consumer;
    type->consumer = global_name(gen, "consume");
    Process *process = new_process(gen, type->consumer, basic_type(INT), type);
    process->recursion = ON_A_VALUE; // through the consumers of its parts
    Hole body;
    Interrupted outer = open_declaration(gen, process, &body);
    Variable subject = scope_take(gen, &body.scope, 0);
    write_read(gen, body, subject);
    close_declaration(gen, outer);
    return type->consumer;
}

const char *server_of(Generator *gen, Type *type) {
    if (type->server)
        return type->server;
    type->server = global_name(gen, "serve");
    Hole body;
    Interrupted outer =
        open_declaration(gen, new_process(gen, type->server, type, basic_type(INT)), &body);
    write_value(gen, body);
    close_declaration(gen, outer);
    return type->server;
}

// The constants that a call passes on are at least the mode of its result.
static Variable recursive_call(const Process *process, const char *first_argument) {
    return (Variable){first_argument, process->result, process->result->mode, .owed = true,
                      .callee = process};
}

bool try_recursion_on(const Process *process, const Variable *part, Variable *call) {
    *call = recursive_call(process, part->name);
    return part->type == process->parameters.items[0].type;
}

// Most loops are written as people write them: the recursive calls first, or under a constructor.
static void write_loop_step(Generator *gen, Hole body, const Process *process, int calls) {
    const char *less = arena_format(gen->arena, "%s - 1", process->parameters.items[0].name);
    for (int i = 0; i < calls; i++) {
        if (chance(gen, 45))
            cut_recursive_call(gen, &body, recursive_call(process, less));
        else
            scope_add(gen, &body.scope, recursive_call(process, less));
    }
    body.size = below(gen, 4);
    if (body.type->recursive && chance(gen, 50))
        write_value(gen, body);
    else
        write_term(gen, body);
}

static void declare_loop(Generator *gen, const Process *process, int calls) {
    Hole body;
    Interrupted outer = open_declaration(gen, process, &body);
    if (process->recursion == ON_FUEL) {
        say(gen, "if %s <= 0 then ", process->parameters.items[0].name);
        write_indented(gen, body);
        new_line(gen);
        say(gen, "else ");
        write_loop_step(gen, body, process, calls);
    } else {
        Variable subject = scope_take(gen, &body.scope, 0);
        subject.argument_of = process;
        body.size = 1 + below(gen, 3);
        write_case(gen, body, subject);
    }
    close_declaration(gen, outer);
}

static void declare_recursive(Generator *gen, Process *process) {
    note(gen, process->recursion == ON_FUEL ? FEATURE_FUEL : FEATURE_STRUCTURAL);
    unsigned loops_before = gen->loops_called;
    int calls = 1 + chance(gen, 25);
    if (chance(gen, 10)) {
        note(gen, FEATURE_MUTUAL);
        Process *twin = arena_copy(gen->arena, process, sizeof *process);
        process->partner = twin->name = global_name(gen, "twin");
        declare_loop(gen, twin, calls);
    }
    declare_loop(gen, process, calls);
    process->takes_long_fuel = calls == 1 && gen->loops_called == loops_before;
}

static bool is_counter(const Variable *variable, const Type *wanted) {
    return variable->type == wanted && !variable->callee;
}

const char *random_fuel(Generator *gen, bool may_be_long) {
    if (gen->loop_depth > 0 || !may_be_long || chance(gen, 65))
        return arena_format(gen->arena, "%d", 1 + below(gen, gen->loop_depth > 0 ? 3 : 5));
    note(gen, FEATURE_LONG_LOOP);
    return arena_format(gen->arena, "%d", LEAST_CHUNK + below(gen, 3 * LEAST_CHUNK));
}

// Some fuel comes from a variable, which the optimiser may not know.
static const char *fuel_for(Generator *gen, Scope scope, const Process *process) {
    const char *fuel = random_fuel(gen, process->takes_long_fuel);
    int index = scope_choose(gen, scope, is_counter, basic_type(INT));
    if (index < 0 || chance(gen, 50))
        return fuel;
    return arena_format(gen->arena, "%s + %s %% 2", fuel, scope.items[index].name);
}

// `first`, if not NULL, is the text of the first argument.
static void write_call(Generator *gen, Hole hole, const Process *process, const char *first,
                       bool recursive) {
    const char **given = NEW_ARRAY(gen->arena, const char *, process->parameters.count);
    Types open = {0};
    for (size_t i = 0; i < process->parameters.count; i++) {
        Parameter parameter = process->parameters.items[i];
        given[i] = i == 0 ? first : recursive && parameter.constant ? parameter.name : NULL;
        if (!given[i])
            VEC_PUSH(gen->arena, open, parameter.type);
    }
    Hole *argument = divide(gen, hole, open);
    write_destination(gen, hole);
    say(gen, "%s(%s", recursive ? process->partner : process->name,
        process->result->kind == IO ? "io, " : "");
    for (size_t i = 0; i < process->parameters.count; i++) {
        say(gen, "%s%s", i ? ", " : "", given[i] ? given[i] : "");
        if (!given[i])
            write_indented(gen, *argument++);
    }
    say(gen, ")");
}

void write_recursive_call(Generator *gen, Hole hole, Variable call) {
    write_call(gen, hole, call.callee, call.name, true);
}

// A call with no argument to fill takes nothing from the scope, where it would go unseen.
static bool has_open_argument(const Process *process) {
    for (size_t i = 1; i < process->parameters.count; i++)
        if (!process->parameters.items[i].constant)
            return true;
    return false;
}

void cut_recursive_call(Generator *gen, Hole *reader, Variable call) {
    Cut cut = has_open_argument(call.callee) ? open_cut(gen, reader, call.type, &call)
                                             : open_bare_cut(gen, reader, call.type, &call);
    if (cut.kind == CONCURRENT)
        note(gen, FEATURE_FORKED_RECURSION);
    write_recursive_call(gen, cut.writer, call);
    close_cut(gen, reader, cut);
}

static void write_first_call(Generator *gen, Hole hole, const Process *process) {
    gen->loops_called += process->recursion != NO_RECURSION;
    const char *fuel = process->recursion == ON_FUEL ? fuel_for(gen, hole.scope, process) : NULL;
    write_call(gen, hole, process, fuel, false);
}

// The call is the whole term, or else a cut.
static void call_and_go_on(Generator *gen, Hole hole, const Process *process) {
    if (is_subtype(process->result, hole.type) && hole.size < 3 && chance(gen, 60)) {
        write_first_call(gen, hole, process);
        return;
    }
    bool takes_values = process->recursion != ON_FUEL || process->parameters.count > 1;
    Cut cut = takes_values ? open_cut(gen, &hole, process->result, NULL)
                           : open_bare_cut(gen, &hole, process->result, NULL);
    write_first_call(gen, cut.writer, process);
    close_cut(gen, &hole, cut);
    write_term(gen, hole);
}

static bool is_argument(const Variable *variable, const Type *result) {
    return is_compound(variable) && variable->type->kind != IO && may_serve(variable, result);
}

static bool is_inductive_argument(const Variable *variable, const Type *result) {
    return is_argument(variable, result) && variable->type->recursive &&
           !is_negative(variable->type);
}

static Type *parameter_type(Generator *gen, Scope scope, Type *result) {
    int index = scope_choose(gen, scope, is_argument, result);
    if (index >= 0 && chance(gen, 55))
        return scope.items[index].type;
    if (result->kind != IO && chance(gen, 25))
        return result;
    return random_type(gen, mode_above(gen, result->mode));
}

static Type *result_type(Generator *gen, Hole hole) {
    int index = scope_choose(gen, hole.scope, is_inductive_argument, hole.type);
    if (index >= 0 && chance(gen, 50))
        return hole.scope.items[index].type;
    if (chance(gen, 25))
        return hole.type;
    return index < 0 && chance(gen, 45)
               ? random_recursive_type(gen, mode_above(gen, hole.type->mode))
               : cut_type(gen, hole);
}

bool try_new_process(Generator *gen, Hole hole) {
    if (gen->processes_begun >= MOST_PROCESSES)
        return false;
    gen->processes_begun++;
    Type *result = result_type(gen, hole);
    int index = scope_choose(gen, hole.scope, is_inductive_argument, result);
    Recursion recursion = gen->loop_depth >= DEEPEST_LOOPS || chance(gen, 15) ? NO_RECURSION
                          : index >= 0 && chance(gen, 85)                     ? ON_A_VALUE
                                                                              : ON_FUEL;
    Type *first = recursion == ON_A_VALUE ? hole.scope.items[index].type
                  : recursion == ON_FUEL  ? basic_type(INT)
                                          : parameter_type(gen, hole.scope, result);
    Process *process = new_process(gen, global_name(gen, "f"), result, first);
    process->recursion = recursion;
    for (int more = below(gen, 3); more > 0; more--)
        add_parameter(gen, process, parameter_type(gen, hole.scope, result));
    if (chance(gen, 30)) {
        note(gen, FEATURE_LOCAL_PROCESS);
        process->is_local = true;
        process->surroundings = scope_unrestricted(gen, hole.scope, result);
    }
    if (recursion == NO_RECURSION)
        declare_plain(gen, process, 1 + below(gen, 4));
    else
        declare_recursive(gen, process);
    if (!process->is_local)
        VEC_PUSH(gen->arena, gen->processes, process);
    call_and_go_on(gen, hole, process);
    return true;
}

bool try_known_process(Generator *gen, Hole hole) {
    if (gen->processes.count == 0)
        return false;
    const Process *process = gen->processes.items[below(gen, gen->processes.count)];
    Variable result = recursive_call(process, NULL);
    if (gen->loop_depth > process->loop_depth ||
        !(is_scalar(process->result) || may_serve(&result, hole.type)))
        return false;
    note(gen, FEATURE_SECOND_CALL);
    call_and_go_on(gen, hole, process);
    return true;
}
