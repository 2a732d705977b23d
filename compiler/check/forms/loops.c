// A loop is a process that calls itself. `for i in m..n with s = start { body }` is
//
//     proc loop(i, s) = if i < n then loop(i + 1, body) else s;
//     loop(m, start)
//
// A loop over an array or a string counts in the same way, and one over a list takes it apart. The
// linear arrays that the body borrows are further parameters.
#include "check/forms/forms.h"

#include "check/declare/resolve.h"
#include "check/match/match.h"
#include "check/terms/hints.h"

typedef struct {
    Elaborator *elaborator;
    const AstTerm *term;
    Destination *destination;
    Bindings arrays;
    Prefix before;         // the steps before the first round
    CoreVar *first;        // the first number, or the whole list
    CoreVar *limit;        // NULL for a list or a frozen array
    AstTerm *indexed;      // the array or string, if it is one
    const Type *cons;      // of a list: the type of an item and the rest
    Expectation for_state; // what the context says of it
} Loop;

// Sources

static CoreVar *add_value(Loop *loop, const AstTerm *term, Expectation expected) {
    Operand operand = elaborate_operand(loop->elaborator, term, expected);
    add_operand(loop->elaborator, &loop->before, loop->destination, operand);
    return operand.var;
}

static CoreVar *add_number(Loop *loop, const AstTerm *term) {
    return add_value(loop, term,
                     expect_exactly(loop->elaborator, loop->elaborator->store->integer));
}

static CoreTerm constant(const Loop *loop, int64_t value) {
    return (CoreTerm){.kind = CORE_LITERAL,
                      .span = loop->term->loop.source->span,
                      .type = loop->elaborator->store->integer,
                      .literal.integer = value};
}

static AstTerm *size_call(const Loop *loop, const char *module, const char *name) {
    const AstTerm *argument = loop->indexed;
    return library_call(loop->elaborator, module, name, argument->span, 1, &argument);
}

static void measure_linear_array(Loop *loop, const Binding *array) {
    Elaborator *elaborator = loop->elaborator;
    Span span = loop->term->loop.source->span;
    loop->indexed =
        MADE_TERM(elaborator, .kind = AST_NAME, .span = span, .name = {array->name, span});
    CoreVar *both = add_value(loop, size_call(loop, "std.array", "length"),
                              expect_any(elaborator, &elaborator->store->linear));
    const CoreTerm *split = add_split(elaborator, &loop->before, loop->destination, both, span);
    loop->limit = split->split.first;
    renew_array(elaborator, array, split->split.second, span);
}

// The type of an item and the rest, if this is the type of a list; else NULL.
static const Type *cons_type(TypeStore *store, Type *list) {
    const Type *shape = type_unfold(list), *cons = NULL;
    if (shape->kind != TYPE_SUM || shape->choices.count != 2)
        return NULL;
    VEC_EACH (choice, shape->choices) {
        const Type *payload = type_unfold(choice->type);
        if (strcmp(choice->label, "cons") == 0 && payload->kind == TYPE_PAIR &&
            type_fit(store, payload->right, list) == FITS)
            cons = payload;
        else if (strcmp(choice->label, "nil") != 0 || payload->kind != TYPE_UNIT)
            return NULL;
    }
    return cons;
}

static void read_collection(Loop *loop) {
    Elaborator *elaborator = loop->elaborator;
    const AstTerm *source = loop->term->loop.source;
    CoreVar *whole = add_value(
        loop, source, expect_any(elaborator, destination_mode(elaborator, loop->destination)));
    TypeKind kind = type_unfold(whole->type)->kind;
    if (kind == TYPE_FROZEN || kind == TYPE_STRING) {
        loop->indexed = bind_hidden(elaborator, "items", whole, source->span);
        if (kind == TYPE_STRING)
            loop->limit = add_number(loop, size_call(loop, "std.string", "length"));
        return;
    }
    loop->first = whole;
    loop->cons = cons_type(elaborator->store, whole->type);
    if (kind == TYPE_ARRAY)
        reject(elaborator->checker, ERROR_TYPE, source->span,
               "`freeze` it, or loop over the positions, as in `for i in 0..n`",
               "a loop over an `array` needs one that has a name, and that the loop only indexes");
    if (!loop->cons)
        reject(elaborator->checker, ERROR_TYPE, source->span,
               kind == TYPE_INT ? "a range is written `0..n`" : hint_for_wrapped(whole->type),
               "a loop runs over a range, a list, an array or a string, but this has type `%s`",
               shown(elaborator->checker, whole->type));
    // The state is written by a process that holds the list.
    if (!mode_at_least(&elaborator->store->order, whole->type->mode, loop->for_state.hint))
        loop->for_state.hint = whole->type->mode;
}

static bool is_borrowed(const Loop *loop, const Binding *array) {
    VEC_EACH (each, loop->arrays)
        if (*each == array)
            return true;
    return false;
}

static void read_source(Loop *loop) {
    const AstTerm *term = loop->term;
    if (term->loop.limit) {
        loop->first = add_number(loop, term->loop.source);
        loop->limit = add_number(loop, term->loop.limit);
        return;
    }
    const Binding *array = variable_at(loop->elaborator, term->loop.source);
    if (is_borrowed(loop, array))
        measure_linear_array(loop, array);
    else
        read_collection(loop);
    if (!loop->first)
        loop->first =
            add_cut(loop->elaborator, &loop->before, loop->destination, constant(loop, 0));
}

// One round

typedef struct {
    const Loop *loop;
    Destination *destination;
    CoreVar *position, *state; // the number or the list, as the round finds it
    Prefix steps;              // before the body
    CoreVar *item, *next;
} Round;

static CoreVar *add_primitive(Round *round, Primitive op, Type *type, CoreVar *left,
                              CoreVar *right) {
    Elaborator *elaborator = round->loop->elaborator;
    CoreTerm term = {.kind = CORE_PRIMITIVE,
                     .span = round->loop->term->loop.source->span,
                     .type = type,
                     .primitive.op = op};
    VEC_PUSH(elaborator->arena, term.primitive.args, left);
    VEC_PUSH(elaborator->arena, term.primitive.args, right);
    return add_cut(elaborator, &round->steps, round->destination, term);
}

static CoreVar *add_element(Round *round) {
    Elaborator *elaborator = round->loop->elaborator;
    AstTerm *array = round->loop->indexed;
    AstTerm *index = MADE_TERM(
        elaborator, .kind = AST_INDEX, .span = array->span,
        .element = {array, bind_hidden(elaborator, "i", round->position, array->span), NULL, NULL});
    CoreVar *element = NULL;
    if (is_linear_array(variable_at(elaborator, array))) {
        prefix_append(&round->steps, read_element(elaborator, index, round->destination, &element));
        return element;
    }
    Operand read =
        elaborate_operand(elaborator, index, expect_any(elaborator, &elaborator->store->linear));
    add_operand(elaborator, &round->steps, round->destination, read);
    return read.var;
}

// A frozen array is measured in each round, which costs nothing, and shows the optimiser that the
// index needs no check.
static CoreVar *limit_of(Round *round) {
    const Loop *loop = round->loop;
    Elaborator *elaborator = loop->elaborator;
    if (loop->limit)
        return loop->limit;
    Operand size = elaborate_operand(elaborator, size_call(loop, "std.array", "size"),
                                     expect_exactly(elaborator, elaborator->store->integer));
    add_operand(elaborator, &round->steps, round->destination, size);
    return size.var;
}

// These test whether the loop goes on, and return the place for the term that ends it.

static CoreTerm **count_on(Round *round) {
    const Loop *loop = round->loop;
    Elaborator *elaborator = loop->elaborator;
    TypeStore *store = elaborator->store;
    CoreVar *goes_on =
        add_primitive(round, PRIM_LESS, store->boolean, round->position, limit_of(round));
    CoreTerm *test = EMIT(elaborator, round->destination, loop->term->span, .kind = CORE_IF,
                          .branch.condition = goes_on);
    prefix_add(&round->steps, test, &test->branch.then);
    round->item = loop->indexed ? add_element(round) : round->position;
    return &test->branch.otherwise;
}

static CoreTerm **take_item(Round *round) {
    Elaborator *elaborator = round->loop->elaborator;
    Span span = round->loop->term->loop.source->span;
    CoreTerm *test = EMIT(elaborator, round->destination, span, .kind = CORE_CASE_LABEL,
                          .cases.subject = round->position);
    VEC_EACH (choice, type_unfold(round->position->type)->choices)
        VEC_PUSH(elaborator->arena, test->cases.branches,
                 (CoreBranch){choice->label, new_var(elaborator, NULL, choice->type), NULL});
    bool nil_is_first = strcmp(test->cases.branches.items[0].label, "nil") == 0;
    CoreBranch *nil = &test->cases.branches.items[!nil_is_first];
    CoreBranch *cons = &test->cases.branches.items[nil_is_first];
    prefix_add(&round->steps, test, &cons->body);
    const CoreTerm *split =
        add_split(elaborator, &round->steps, round->destination, cons->payload, span);
    round->item = split->split.first;
    round->next = split->split.second;
    nil->body = EMIT(elaborator, round->destination, span, .kind = CORE_CASE_UNIT,
                     .split.subject = nil->payload);
    return &nil->body->split.body;
}

static CoreVar *next_position(Round *round) {
    const Loop *loop = round->loop;
    if (loop->cons)
        return round->next;
    CoreVar *one = add_cut(loop->elaborator, &round->steps, round->destination, constant(loop, 1));
    return add_primitive(round, PRIM_ADD, one->type, round->position, one);
}

static CoreTerm *call_loop(const Loop *loop, CoreProc *proc, CoreVar *position, CoreVar *state,
                           Destination *destination) {
    Elaborator *elaborator = loop->elaborator;
    CoreVars args = {0};
    VEC_PUSH(elaborator->arena, args, position);
    VEC_PUSH(elaborator->arena, args, state);
    VEC_EACH (array, loop->arrays) {
        CoreVar *var = take_array(elaborator, *array, loop->term->loop.source->span);
        VEC_PUSH(elaborator->arena, args, var);
    }
    return EMIT(elaborator, destination, loop->term->span, .kind = CORE_CALL,
                .call = {proc, args, own_generics(elaborator)});
}

// Binds the patterns, runs the body, and goes on to the next round. Returns the body's type.
static Type *run_body(Round *round, CoreProc *proc, Expectation expected) {
    const Loop *loop = round->loop;
    Elaborator *elaborator = loop->elaborator;
    const AstTerm *term = loop->term;
    Destination *destination = round->destination;
    Span source = term->loop.source->span;
    Resource *rest = loop->cons ? log_binding(&elaborator->usage, text_of(elaborator, source),
                                              round->next->type, source)
                                : NULL;
    Match *item = open_pattern(elaborator, destination, term->loop.item, round->item);
    Match *state = open_pattern(elaborator, destination, term->loop.state, round->state);
    CoreVar *value = NULL;
    Round after = *round;
    after.steps =
        elaborate_block(elaborator, (BlockSource){term->loop.body, expected, NULL, loop->arrays},
                        destination, &value);
    log_use(&elaborator->usage, rest, source);
    CoreVar *next = next_position(&after);
    CoreTerm *body = prefix_end(after.steps, call_loop(loop, proc, next, value, destination));
    *round->steps.rest = close_pattern(item, close_pattern(state, body));
    return value->type;
}

static void bind_arrays(const Loop *loop, const CoreProc *proc) {
    for (size_t i = 0; i < loop->arrays.count; i++)
        renew_array(loop->elaborator, loop->arrays.items[i], proc->params.items[i + 2],
                    loop->term->loop.source->span);
}

typedef struct {
    CoreProc *proc;
    CoreTerm **end; // the place for what the process does after the last round
    Type *body_type;
} Rounds;

static Rounds elaborate_rounds(const Loop *loop, Type *state, Expectation body,
                               Destination *destination) {
    Elaborator *elaborator = loop->elaborator;
    Rounds rounds = {.proc = &new_inner_proc(elaborator, "loop", loop->term->span)->core};
    Round round = {.loop = loop,
                   .destination = destination,
                   .position = new_var(elaborator, NULL, loop->first->type),
                   .state = new_var(elaborator, NULL, state)};
    VEC_PUSH(elaborator->arena, rounds.proc->params, round.position);
    VEC_PUSH(elaborator->arena, rounds.proc->params, round.state);
    VEC_EACH (array, loop->arrays)
        VEC_PUSH(elaborator->arena, rounds.proc->params,
                 new_var(elaborator, NULL, (*array)->var->type));

    size_t mark = scope_mark(&elaborator->scope);
    log_repeated(&elaborator->usage, REPEATED_LOOP, loop->term->loop.state->span);
    bind_arrays(loop, rounds.proc);
    rounds.end = loop->cons ? take_item(&round) : count_on(&round);
    rounds.body_type = run_body(&round, rounds.proc, body);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
    rounds.proc->body = round.steps.first;
    return rounds;
}

// The state

// The result of the loop plays no part in this.
static Type *try_body(void *context, Type *state, Type *expected) {
    const Loop *loop = context;
    Elaborator *elaborator = loop->elaborator;
    Destination *result = destination_new(elaborator, expect_any(elaborator, loop->for_state.hint));
    result->ends_process = true;
    return elaborate_rounds(loop, state, expect(expected, loop->for_state.hint), result).body_type;
}

static Operand elaborate_start(Loop *loop) {
    Elaborator *elaborator = loop->elaborator;
    const AstTerm *start = loop->term->loop.start;
    if (loop->term->loop.type)
        return elaborate_operand(
            elaborator, start,
            expect_exactly(elaborator, resolve_in_proc(elaborator->checker, elaborator->proc,
                                                       loop->term->loop.type)));
    StateStep step = {try_body, loop, loop->term->span};
    Expectation expected = loop->for_state;
    bool is_given = type_is_complete(expected.type);
    if (!is_given && rank_of(elaborator, start) == RANK_CHECKED) {
        Type *sketch = sketch_type(elaborator, start, expected);
        Type *state = sketch ? state_type(elaborator, sketch, step) : NULL;
        if (state && (!has_gaps(state) || elaborator->trials.is_sketch))
            return elaborate_operand(elaborator, start, expect_exactly(elaborator, state));
    }
    Operand seed = elaborate_operand(elaborator, start, expected);
    if (!is_given)
        seed.type = state_type(elaborator, seed.type, step);
    return seed;
}

// The whole loop

// With `packs`, the result is the state together with the arrays.
static CoreTerm *run_loop(Loop *loop, bool packs) {
    Elaborator *elaborator = loop->elaborator;
    Destination *destination = loop->destination;
    Span span = loop->term->span;
    size_t mark = scope_mark(&elaborator->scope);
    read_source(loop);
    Operand start = elaborate_start(loop);
    add_operand(elaborator, &loop->before, destination, start);
    for (Block *block = destination->block; block; block = block->outer->block)
        block->left_by_call = true;

    CoreTerm *first = call_loop(loop, NULL, loop->first, start.var, destination);
    Rounds rounds =
        elaborate_rounds(loop, start.type, expect_exactly(elaborator, start.type), destination);
    first->call.callee = rounds.proc;
    bind_arrays(loop, rounds.proc);
    CoreVar *state = rounds.proc->params.items[1];
    *rounds.end = packs ? pack(elaborator, state, loop->arrays, destination, span)
                        : elaborate(elaborator, bind_hidden(elaborator, "the state", state, span),
                                    destination);
    scope_restore(&elaborator->scope, mark);
    return prefix_end(loop->before, first);
}

// The loop returns its arrays, and what follows stays outside it.
static CoreTerm *run_and_unpack(Loop *loop) {
    Elaborator *elaborator = loop->elaborator;
    Destination *outer = loop->destination;
    Span span = loop->term->span;
    Expectation linear = expect_any(elaborator, loop->for_state.hint);
    loop->destination = destination_new(elaborator, linear);
    log_writer(&elaborator->usage, &loop->destination->type, CUT_SEQUENTIAL, span);
    CoreTerm *writer = run_loop(loop, true);
    log_end(&elaborator->usage);
    Type *type = destination_finish(elaborator, loop->destination, span);
    Operand packed = {new_var(elaborator, NULL, type), type, writer, CUT_SEQUENTIAL, span};

    size_t mark = scope_mark(&elaborator->scope);
    CoreVar *state = NULL;
    Prefix prefix = {0};
    add_operand(elaborator, &prefix, outer, packed);
    prefix_append(&prefix, unpack(elaborator, packed.var, loop->arrays, outer, span, &state));
    CoreTerm *last =
        elaborate(elaborator, bind_hidden(elaborator, "the state", state, span), outer);
    scope_restore(&elaborator->scope, mark);
    return prefix_end(prefix, last);
}

// A loop with a `?` in it writes the result of the process around it, so all that follows the loop
// becomes part of it.
CoreTerm *elaborate_loop(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Loop loop = {.elaborator = elaborator,
                 .term = term,
                 .destination = destination,
                 .arrays = borrowed_arrays(elaborator, term),
                 .for_state = {destination->expected.type, preferred_mode(elaborator, destination),
                               destination_guess(destination)}};
    if (term->loop.body->forms & FORM_TRY)
        return run_loop(&loop, false);
    if (loop.arrays.count)
        return run_and_unpack(&loop);
    return destination->block ? exit_block(elaborator, term, destination) : run_loop(&loop, false);
}
