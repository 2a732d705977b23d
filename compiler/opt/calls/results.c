// Constructed product results (Baker-Finch, Glynn and Peyton Jones), for sums. A function that
// always returns a new label with a few scalars, such as an `option[int]`, returns the scalars and
// a number for the label. Its callers build the label, and one that matches it at once then builds
// nothing.
//
//     f(n) = if n < 0 then 'none else 'some(n)        f(n) = if n < 0 then (0, 0) else (1, n)
//     r = call f(x)                        becomes    (which, y) = call f(x)
//                                                     r = if which == 0 then 'none else 'some(y)
#include "opt/analysis/call_graph.h"
#include "opt/passes.h"

enum { MOST_LABELS = 3 };

typedef struct {
    const IrTerm *model; // a term that builds it
    size_t first;        // the position of its scalars among the words
} Label;

// What a function returns. The first word says which label it is.
typedef struct {
    VEC(Label) labels;
    IrTypes words;
    IrType *tuple; // of the words
    bool is_refused, is_matched;
} Outcome;

typedef VEC(IrTerm *) Terms;

// The returns of the function itself, apart from those of its tail calls to itself.
static void add_returns(Arena *arena, const IrFunction *function, IrTerm *term, Terms *returns) {
    for (; term && !ir_is_tail_call_of(function, term); term = term->next) {
        if (term->kind == IR_RETURN)
            VEC_PUSH(arena, *returns, term);
        if (!ir_has_writer(term))
            VEC_EACH (arm, term->arms)
                add_returns(arena, function, arm->body, returns);
    }
}

// Returns false unless the payload is written, and is known to be made of scalars.
static bool add_scalars(Arena *arena, IrValues payload, IrValues *scalars) {
    VEC_EACH (item, payload) {
        IrValue *value = *item;
        const IrTerm *made = value->definition;
        if (value->maybe_future)
            return false;
        if (ir_is_number(value->type) || value->type->kind == IR_STRING)
            VEC_PUSH(arena, *scalars, value);
        else if (!made || made->kind != IR_PACK || !add_scalars(arena, made->args, scalars))
            return false;
    }
    return true;
}

static size_t number_of(const Outcome *outcome, const IrVariant *variant) {
    size_t number = 0;
    while (number < outcome->labels.count &&
           outcome->labels.items[number].model->variant != variant)
        number++;
    return number;
}

static bool add_label(Arena *arena, Outcome *outcome, const IrValue *result) {
    const IrTerm *made = result->definition;
    IrValues scalars = {0};
    if (!made || made->kind != IR_CONSTRUCT || made->variant->is_closure || result->uses > 1 ||
        !add_scalars(arena, made->args, &scalars))
        return false;
    if (number_of(outcome, made->variant) < outcome->labels.count)
        return true;
    VEC_PUSH(arena, outcome->labels, (Label){made, outcome->words.count});
    VEC_EACH (scalar, scalars)
        VEC_PUSH(arena, outcome->words, (*scalar)->type);
    return outcome->labels.count <= MOST_LABELS && outcome->words.count <= IR_MOST_PARTS;
}

static Outcome find_outcome(IrProgram *program, IrFunction *function) {
    if (function->results.count != 1 || function->results.items[0]->kind != IR_DATA)
        return (Outcome){.is_refused = true};
    Outcome outcome = {0};
    VEC_PUSH(program->arena, outcome.words, ir_scalar_type(&program->types, IR_INT));
    Terms returns = {0};
    ir_census(function);
    add_returns(program->arena, function, function->body, &returns);
    VEC_EACH (term, returns)
        if (!add_label(program->arena, &outcome, (*term)->args.items[0]))
            return (Outcome){.is_refused = true};
    outcome.is_refused = outcome.words.count == 1; // labels without payloads are numbers already
    outcome.tuple =
        ir_type(&program->types, IR_TUPLE, false, outcome.words.items, outcome.words.count);
    return outcome;
}

static bool is_matched_at_once(const IrTerm *call) {
    const IrTerm *term = call->next;
    while (term->kind == IR_JOIN)
        term = term->next;
    return term->kind == IR_MATCH && term->args.items[0] == call->defs.items[0];
}

// A tail call from another function of the same cycle must stay one, or the cycle would take space.
static void survey_calls(const GraphNode *graph, IrFunction *caller, Outcome *outcomes) {
    IR_EACH_TERM (term, caller->body) {
        if (term->kind != IR_CALL)
            continue;
        uint32_t callee = term->callee->id;
        outcomes[callee].is_refused |= term->callee != caller && ir_is_tail_call(term) &&
                                       graph[callee].component == graph[caller->id].component;
        outcomes[callee].is_matched |= term->defs.count && is_matched_at_once(term);
    }
}

// Builds a value like `model`, with the next of the words for its scalars.
static IrValue *rebuild(IrBuilder *at, const IrTerm *model, IrValue *const **words) {
    IrValues parts = ir_values(at->program, model->args.items, model->args.count);
    VEC_EACH (part, parts)
        *part =
            (*part)->type->kind == IR_TUPLE ? rebuild(at, (*part)->definition, words) : *(*words)++;
    IrTerm *built = ir_define(at, model->kind, model->defs.items[0]->type, parts);
    built->variant = model->variant;
    built->span = model->span;
    return built->defs.items[0];
}

static void rewrite_call(IrProgram *program, const Outcome *outcome, IrTerm *call) {
    IrTerm *body = NULL;
    IrBuilder at = {program, &body};
    program->span = call->span;
    IrTerm *moved = ir_define(&at, IR_CALL, outcome->tuple, call->args);
    moved->callee = call->callee;
    moved->callers = call->callers;
    IrValue *which = ir_variable(program, outcome->words.items[0], "which");
    IrValues words = IR_VALUES(program, which);
    for (size_t i = 1; i < outcome->words.count; i++)
        VEC_PUSH(program->arena, words, ir_variable(program, outcome->words.items[i], NULL));
    ir_append(&at, IR_UNPACK, words, IR_VALUES(program, moved->defs.items[0]));
    for (size_t i = 0; i < outcome->labels.count; i++) {
        IrBuilder arm = at;
        if (i + 1 < outcome->labels.count) {
            IrTerm *test = ir_define(&at, IR_OP, ir_scalar_type(&program->types, IR_BOOL),
                                     IR_VALUES(program, which, ir_int(program, (int64_t)i)));
            test->op = OP_EQUAL;
            IrTerm *branch =
                ir_append(&at, IR_IF, IR_NONE, IR_VALUES(program, test->defs.items[0]));
            ir_add_arm(program, branch, NULL, IR_NONE);
            at = ir_add_arm(program, branch, NULL, IR_NONE);
            arm.end = &branch->arms.items[0].body;
        }
        IrValue *const *scalars = words.items + outcome->labels.items[i].first;
        IrValue *label = rebuild(&arm, outcome->labels.items[i].model, &scalars);
        ir_append(&arm, IR_RETURN, IR_NONE, IR_VALUES(program, label));
    }
    ir_make_sequential(program, call, body);
}

static IrValue *filler(IrProgram *program, IrType *type) {
    return type->kind == IR_STRING ? ir_string(program, "")
                                   : ir_constant(program, IR_LITERAL, type);
}

static void rewrite_return(IrProgram *program, const Outcome *outcome, IrTerm *term) {
    const IrTerm *made = term->args.items[0]->definition;
    size_t number = number_of(outcome, made->variant);
    IrValues words = IR_VALUES(program, ir_int(program, (int64_t)number));
    while (words.count < outcome->words.count) {
        if (words.count == outcome->labels.items[number].first) {
            add_scalars(program->arena, made->args, &words);
            if (words.count == outcome->words.count)
                break;
        }
        IrValue *unused = filler(program, outcome->words.items[words.count]);
        VEC_PUSH(program->arena, words, unused);
    }
    IrValue *tuple = ir_variable(program, outcome->tuple, NULL);
    *term = (IrTerm){
        .kind = IR_PACK, .span = term->span, .defs = IR_VALUES(program, tuple), .args = words};
    program->span = term->span;
    ir_append(&(IrBuilder){program, &term->next}, IR_RETURN, IR_NONE, IR_VALUES(program, tuple));
}

static bool is_chosen(const Outcome *outcome) {
    return outcome->is_matched && !outcome->is_refused;
}

static bool calls_chosen(const GraphNode *caller, const Outcome *outcomes) {
    VEC_EACH (callee, caller->callees)
        if (is_chosen(&outcomes[(*callee)->id]))
            return true;
    return false;
}

// A function's own tail calls of itself only pass the words on.
static void rewrite_calls(IrProgram *program, const Outcome *outcomes, const IrFunction *caller,
                          IrTerm *term) {
    while (term) {
        IrTerm *next = term->next;
        VEC_EACH (arm, term->arms)
            rewrite_calls(program, outcomes, ir_has_writer(term) ? NULL : caller, arm->body);
        const Outcome *outcome = term->kind == IR_CALL ? &outcomes[term->callee->id] : NULL;
        if (outcome && is_chosen(outcome)) {
            if (ir_is_tail_call_of(caller, term))
                term->defs.items[0]->type = outcome->tuple;
            else
                rewrite_call(program, outcome, term);
        }
        term = next;
    }
}

void return_labels_in_words(IrProgram *program) {
    const GraphNode *graph = build_call_graph(program);
    Outcome *outcomes = NEW_ARRAY(program->arena, Outcome, program->function_count);
    VEC_EACH (function, program->functions)
        outcomes[(*function)->id] = find_outcome(program, *function);
    VEC_EACH (function, program->functions)
        survey_calls(graph, *function, outcomes);
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        const Outcome *outcome = &outcomes[function->id];
        if (is_chosen(outcome)) {
            Terms returns = {0};
            add_returns(program->arena, function, function->body, &returns);
            VEC_EACH (term, returns)
                rewrite_return(program, outcome, *term);
            function->results = (IrTypes){0};
            VEC_PUSH(program->arena, function->results, outcome->tuple);
        }
        rewrite_calls(program, outcomes, function, function->body);
    }
    VEC_EACH (function, program->functions)
        if (calls_chosen(&graph[(*function)->id], outcomes) ||
            is_chosen(&outcomes[(*function)->id]))
            tidy(program, *function);
}
