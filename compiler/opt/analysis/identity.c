// An optimistic analysis: a result is taken to be anything until a return shows otherwise, so that
// a recursion can prove its own echo.
#include "opt/analysis/identity.h"

#include "ir/walk.h"
#include "opt/analysis/call_graph.h"

// A cycle of calls that has not settled by then has no echoes, so that the time stays linear.
enum { MOST_ROUNDS = 8 };

// What several paths give for some words: for each, the one value that they agree on, `anything` if
// no path has been seen, or NULL.
typedef struct {
    IrValues words;
    uint32_t horizon; // only variables from before this are in scope where the paths meet
    bool unboxes;     // the words are the fields of the one value that a path gives
} Meeting;

typedef struct {
    IrValue *equal; // the earliest value in scope that it equals, or NULL for itself
    uint32_t order;
    IrValues fields; // of a fork's box, and of the future for it
} Facts;

struct Identities {
    IrProgram *program;
    Facts *facts;     // by value
    Meeting *results; // by function
    IrValue *anything;
    uint32_t clock;
    bool changed;
};

static IrValue *earliest(const Identities *identities, IrValue *value) {
    IrValue *equal = identities->facts[value->id].equal;
    return equal ? equal : value;
}

static void bind(Identities *identities, IrValues variables) {
    VEC_EACH (variable, variables)
        identities->facts[(*variable)->id] = (Facts){.order = identities->clock++};
}

static void equate(Identities *identities, IrValues variables, IrValues values) {
    for (size_t i = 0; i < values.count; i++)
        identities->facts[variables.items[i]->id].equal = values.items[i];
}

static Meeting new_meeting(Identities *identities, size_t count, uint32_t horizon) {
    Meeting meeting = {.horizon = horizon};
    while (meeting.words.count < count)
        VEC_PUSH(identities->program->arena, meeting.words, identities->anything);
    return meeting;
}

// Other words are left alone: keeping one in the caller could keep its data from the collector.
static bool is_tracked(const IrValue *value) {
    return ir_is_number(value->type) || value->type->kind == IR_BUFFER;
}

// Returns whether the meeting has learnt something.
static bool arrive(Identities *identities, Meeting *meeting, IrValues words) {
    bool changed = false;
    for (size_t i = 0; i < meeting->words.count; i++) {
        IrValue **agreed = &meeting->words.items[i];
        IrValue *word = i < words.count ? earliest(identities, words.items[i]) : NULL;
        if (!*agreed || word == *agreed || word == identities->anything)
            continue;
        bool first =
            word && *agreed == identities->anything && is_tracked(word) &&
            (word->kind != IR_VARIABLE || identities->facts[word->id].order < meeting->horizon);
        *agreed = first ? word : NULL;
        changed = true;
    }
    return changed;
}

static size_t position_of(const IrFunction *function, const IrValue *param) {
    size_t position = 0;
    while (position < function->params.count && function->params.items[position] != param)
        position++;
    return position;
}

static void follow_call(Identities *identities, const IrTerm *call) {
    IrValues results = identities->results[call->callee->id].words;
    for (size_t i = 0; i < results.count; i++) {
        IrValue *word = results.items[i];
        if (word && word->kind == IR_VARIABLE && word != identities->anything)
            word = earliest(identities, call->args.items[position_of(call->callee, word)]);
        identities->facts[call->defs.items[i]->id].equal = word;
    }
}

// The lengths of two pieces add up to that of the whole: a + (n - a) is n.
static void follow_sum(Identities *identities, const IrTerm *sum) {
    IrValue *left = earliest(identities, sum->args.items[0]);
    IrValue *right = earliest(identities, sum->args.items[1]);
    const IrTerm *rest = right->definition;
    IrValue **equal = &identities->facts[sum->defs.items[0]->id].equal;
    if (left == identities->anything || right == identities->anything)
        *equal = identities->anything;
    else if (ir_is_op(rest, OP_SUBTRACT) && earliest(identities, rest->args.items[1]) == left)
        *equal = earliest(identities, rest->args.items[0]);
}

static void follow_chain(Identities *identities, IrTerm *term, Meeting *exit);

static void follow_writer(Identities *identities, const IrTerm *cut) {
    Meeting box = {.horizon = identities->clock, .unboxes = true};
    follow_chain(identities, cut->arms.items[0].body, &box);
    identities->facts[cut->defs.items[0]->id].fields = box.words;
}

static void follow_return(Identities *identities, const IrTerm *term, Meeting *exit) {
    if (!exit->unboxes) {
        identities->changed |= arrive(identities, exit, term->args);
        return;
    }
    const IrTerm *box = term->args.count ? term->args.items[0]->definition : NULL;
    bool boxed = box && box->kind == IR_CONSTRUCT && box->variant->is_box;
    if (boxed && !exit->words.count)
        exit->words = new_meeting(identities, box->args.count, 0).words;
    if (!boxed)
        exit->horizon = 0;
    arrive(identities, exit, boxed && exit->horizon ? box->args : IR_NONE);
}

static void follow_join(Identities *identities, IrTerm *join, Meeting *exit) {
    IrArm *arm = &join->arms.items[0];
    Meeting meeting = new_meeting(identities, arm->defs.count, identities->clock);
    join->note = &meeting;
    follow_chain(identities, join->next, exit);
    join->note = NULL;
    bind(identities, arm->defs);
    equate(identities, arm->defs, meeting.words);
    follow_chain(identities, arm->body, exit);
}

static void follow_arms(Identities *identities, const IrTerm *branch, Meeting *exit) {
    VEC_EACH (arm, branch->arms) {
        bind(identities, arm->defs);
        if (arm->variant)
            equate(identities, arm->defs, identities->facts[branch->args.items[0]->id].fields);
        follow_chain(identities, arm->body, exit);
    }
}

static void follow_chain(Identities *identities, IrTerm *term, Meeting *exit) {
    for (; term && term->kind != IR_JOIN; term = term->next) {
        bind(identities, term->defs);
        if (term->kind == IR_CALL)
            follow_call(identities, term);
        else if (ir_is_op(term, OP_ADD) && term->args.items[0]->type->kind == IR_INT)
            follow_sum(identities, term);
        else if (term->kind == IR_AWAIT && term->defs.count)
            identities->facts[term->defs.items[0]->id].fields =
                identities->facts[term->args.items[0]->id].fields;
        else if (term->kind == IR_JUMP)
            arrive(identities, term->target->note, term->args);
        else if (term->kind == IR_RETURN)
            follow_return(identities, term, exit);
        else if (ir_has_writer(term))
            follow_writer(identities, term);
        else
            follow_arms(identities, term, exit);
    }
    if (term)
        follow_join(identities, term, exit);
}

static void follow_function(Identities *identities, IrFunction *function) {
    identities->clock = 0;
    bind(identities, function->params);
    follow_chain(identities, function->body, &identities->results[function->id]);
}

static void give_up(Identities *identities, IrFunction *function) {
    VEC_EACH (word, identities->results[function->id].words)
        *word = NULL;
}

static void settle(Identities *identities, IrFunction *const *cycle, size_t count) {
    identities->changed = true;
    for (int round = 0; identities->changed; round++) {
        identities->changed = false;
        for (size_t i = 0; round == MOST_ROUNDS && i < count; i++)
            give_up(identities, cycle[i]);
        for (size_t i = 0; i < count; i++)
            follow_function(identities, cycle[i]);
    }
}

Identities *find_identities(IrProgram *program) {
    Arena *arena = program->arena;
    IrValue *anything = ir_variable(program, ir_scalar_type(&program->types, IR_INT), NULL);
    Identities *identities = NEW(arena, Identities, .program = program, .anything = anything,
                                 .facts = NEW_ARRAY(arena, Facts, program->value_count),
                                 .results = NEW_ARRAY(arena, Meeting, program->function_count));
    const GraphNode *graph = build_call_graph(program);
    IrFunction *const *functions = program->functions.items;
    for (size_t first = 0, end; first < program->functions.count; first = end) {
        end = end_of_component(program, graph, first);
        for (size_t i = first; i < end; i++) {
            IrFunction *function = functions[i];
            ir_census(function);
            identities->results[function->id] =
                new_meeting(identities, function->results.count, (uint32_t)function->params.count);
        }
        settle(identities, &functions[first], end - first);
    }
    return identities;
}

IrValue *echoed_param(const Identities *identities, const IrFunction *function, size_t result) {
    IrValue *word = identities->results[function->id].words.items[result];
    return word && word != identities->anything && word->kind == IR_VARIABLE ? word : NULL;
}

IrValue *known_value(const Identities *identities, const IrValue *param) {
    IrValue *equal = identities->facts[param->id].equal;
    return equal != identities->anything ? equal : NULL;
}

IrValues foreseen_fields(const Identities *identities, const IrValue *future) {
    IrValues fields = identities->facts[future->id].fields;
    VEC_EACH (field, fields)
        if (!*field || *field == identities->anything)
            return IR_NONE;
    return fields;
}
