// Deforestation (Wadler) of streams. A consumer that is given a light producer's stream, which
// nobody else reads, goes to a copy that takes the producer's arguments instead.
//
//     xs <- range(0, n); total(xs, 0)          becomes          fused_total(0, n, 0)
//
// The copy runs one step of the producer where the consumer waited, and tidying then removes the
// element. That leaves the future of the tail, given to the consumer: the same pattern again, and
// so a call of the copy. If the consumer writes a stream too, the copy is a producer for the next
// stage.
//
// Each step thus runs when its element is read, instead of some time before. Nobody can tell, since
// the producer has no effects, and only that read could have met its failure or its endless loop.
#include <string.h>

#include "opt/analysis/call_graph.h"
#include "opt/fusion/stages.h"
#include "opt/passes.h"

// Sizes count terms.
enum {
    LARGEST_CONSUMER = 400,
    LARGEST_DRAFT = 4000,  // of a copy before it is tidied
    LARGEST_CALLER = 2000, // each fusion goes through all of it
    MOST_FUSIONS = 32,     // in one caller
    MOST_PARAMS = 32,
    ALLOWANCE = 20000, // for all copies together
};

// A consumer, the parameter that is its stream, and the producer of that.
typedef struct {
    IrFunction *consumer;
    size_t position;
    IrFunction *producer;
} Pair;

typedef struct {
    IrProgram *program;
    Table copies; // by pair; the consumer itself where there is none
    size_t spent;
    const Pair *draft; // the pair whose copy is being made, which may fuse no other
} Fuser;

typedef VEC(IrTerm *) Terms;

static void fuse_within(Fuser *fuser, IrFunction *function);

// The consumer's arguments, with the producer's in place of the stream.
static IrValues joint_args(IrProgram *program, Pair pair, IrValues consumers, IrValues producers) {
    return ir_spliced(program, consumers, pair.position, producers);
}

// Replaces the chain at `link` by a tail call, which stands for the same source as `model`.
static void put_tail_call(IrProgram *program, IrTerm **link, const IrTerm *model,
                          IrFunction *callee, IrValues args) {
    IrBuilder at = {program, link};
    program->span = model->span;
    IrTerm *call = ir_define(&at, IR_CALL, callee->results.items[0], args);
    call->callee = callee;
    call->callers = model->callers;
    ir_append(&at, IR_RETURN, IR_NONE, IR_VALUES(program, call->defs.items[0]));
}

// ---- Making the copy

// The link to the wait for the stream, unless that is inside a future.
static IrTerm **find_wait(IrTerm **link, const IrValue *stream) {
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        if (term->kind == IR_AWAIT && term->args.items[0] == stream)
            return link;
        for (size_t i = 0; i < term->arms.count && !ir_has_writer(term); i++) {
            IrTerm **found = find_wait(&term->arms.items[i].body, stream);
            if (found)
                return found;
        }
    }
    return NULL;
}

// Each place at which the producer returns gets the rest of the consumer. Where it skips an
// element, as a filter does, the copy starts over, which needs a consumer that has done nothing so
// far.
static bool write_draft(IrProgram *program, Pair pair, IrFunction *copy) {
    IrFunction *consumer = pair.consumer, *producer = pair.producer;
    IrValues consumers = ir_variables_like(program, consumer->params);
    IrValues producers = ir_variables_like(program, producer->params);
    IrValue *stream = consumers.items[pair.position];
    copy->params = joint_args(program, pair, consumers, producers);
    copy->body = ir_clone(program, consumer->body, consumer->params, consumers);
    bool may_start_over = find_opening(program->arena, &copy->body, stream).wait;
    IrTerm **step = find_wait(&copy->body, stream);
    IrTerm *wait = *step;
    *step = ir_clone(program, producer->body, producer->params, producers);
    Links ends = find_ends(program->arena, step, producer);
    if (ends.count * ir_size(wait) > LARGEST_DRAFT)
        return false;
    VEC_EACH (link, ends) {
        IrTerm *end = **link;
        if (end->kind == IR_RETURN)
            **link = ir_clone(program, wait->next, wait->defs, end->args);
        else if (may_start_over)
            put_tail_call(program, *link, end, copy,
                          joint_args(program, pair, consumers, end->args));
        else
            return false;
    }
    return true;
}

static bool calls(IrFunction *caller, const IrFunction *callee) {
    IR_EACH_TERM (term, caller->body)
        if (term->callee == callee)
            return true;
    return false;
}

static bool may_copy(const Fuser *fuser, Pair pair) {
    IrFunction *consumer = pair.consumer;
    const IrValue *stream = consumer->params.items[pair.position];
    if (fuser->spent > ALLOWANCE || consumer->results.count != 1 ||
        consumer->params.count + pair.producer->params.count > MOST_PARAMS ||
        ir_size(consumer->body) > LARGEST_CONSUMER || !calls(consumer, consumer))
        return false;
    ir_census(consumer);
    return stream->uses == 1 && find_wait(&consumer->body, stream);
}

// The copy is of use only if no tail is left to be a real stream.
static bool make_copy(Fuser *fuser, Pair pair, IrFunction *copy) {
    IrProgram *program = fuser->program;
    copy->span = pair.consumer->span;
    copy->results = pair.consumer->results;
    copy->may_leak = pair.consumer->may_leak || pair.producer->may_leak;
    size_t fused_before = program->fused.count;
    bool is_closed = write_draft(program, pair, copy);
    if (is_closed) {
        tidy(program, copy);
        fuser->draft = &pair;
        fuse_within(fuser, copy);
        fuser->draft = NULL;
        is_closed = !calls(copy, pair.producer);
    }
    fuser->spent += ir_size(copy->body);
    if (!is_closed)
        program->fused.count = fused_before;
    return is_closed;
}

// Or NULL.
static IrFunction *copy_for(Fuser *fuser, Pair pair) {
    Arena *arena = fuser->program->arena;
    const Pair *draft = fuser->draft;
    if (draft && memcmp(draft, &pair, sizeof pair) != 0)
        return NULL;
    IrFunction *copy = table_get(&fuser->copies, &pair, sizeof pair);
    if (!copy && may_copy(fuser, pair)) {
        copy =
            ir_function_new(fuser->program, arena_format(arena, "%s_fused", pair.consumer->name));
        *table_slot(arena, &fuser->copies, &pair, sizeof pair) = copy;
        if (!make_copy(fuser, pair, copy))
            copy = *table_slot(arena, &fuser->copies, &pair, sizeof pair) = pair.consumer;
    }
    return copy == pair.consumer ? NULL : copy;
}

// ---- Calling it

// A stream in its caller: the fork or the call that starts it, and the calls that are given it.
typedef struct {
    IrTerm *start;
    IrFunction *producer;
    Terms readers;
} Stream;

static Pair pair_at(const Stream *stream, const IrTerm *reader) {
    size_t position = 0;
    while (reader->args.items[position] != stream->start->defs.items[0])
        position++;
    return (Pair){reader->callee, position, stream->producer};
}

// The call of the producer, if starting the stream takes nothing else.
static const IrTerm *bare_call(const Stream *stream) {
    const IrTerm *start = stream->start;
    const IrTerm *first = start->kind == IR_FORK ? start->arms.items[0].body : start;
    return first->kind == IR_CALL ? first : NULL;
}

static bool may_be_put_off(const Stream *stream) {
    return stream->start->kind == IR_FORK || starts_at_once(stream->producer->body);
}

static bool follows_at_once(const IrTerm *start, const IrTerm *reader) {
    const IrTerm *term = start->next;
    while (ir_is_quiet(term))
        term = term->next;
    return term == reader;
}

// Whatever must happen before the copy is called depends on whether the consumer will read at all,
// which only its opening tells.
static bool may_fuse_at(Fuser *fuser, const Stream *stream, const IrTerm *reader) {
    Pair pair = pair_at(stream, reader);
    if (!may_be_put_off(stream) || !bare_call(stream)) {
        IrFunction *consumer = pair.consumer;
        Opening opening = find_opening(fuser->program->arena, &consumer->body,
                                       consumer->params.items[pair.position]);
        bool is_linear = stream->start->defs.items[0]->type->linear;
        if (!opening.wait || (is_linear && opening.exits.count))
            return false;
    }
    return (may_be_put_off(stream) || follows_at_once(stream->start, reader)) &&
           copy_for(fuser, pair);
}

// A sequential cut computes the first element even if the consumer, like `take(xs, 0)`, never reads
// it, and may fail there. So the branches that do not read still make that call. Returns where the
// reader has moved to.
static IrTerm *start_if_unread(IrProgram *program, const Stream *stream, IrTerm *reader) {
    const IrTerm *start = stream->start;
    IrTerm *test = ir_clone(program, reader->callee->body, reader->callee->params, reader->args);
    Opening opening = find_opening(program->arena, &test, start->defs.items[0]);
    ir_append(&(IrBuilder){program, opening.wait}, IR_RETURN, IR_NONE, IR_NONE);
    VEC_EACH (exit, opening.exits) {
        put_tail_call(program, *exit, start, stream->producer,
                      ir_values(program, start->args.items, start->args.count));
        (**exit)->next->args = IR_NONE;
    }
    IrTerm *moved = arena_copy(program->arena, reader, sizeof *reader);
    *reader = (IrTerm){.span = moved->span, .next = moved};
    ir_make_sequential(program, reader, test);
    return moved;
}

// The writer moves to where the consumer would first wait for it.
static void move_writer(IrProgram *program, const Stream *stream, IrTerm *reader,
                        IrFunction *copy) {
    Pair pair = pair_at(stream, reader);
    IrTerm *body = ir_clone(program, pair.consumer->body, pair.consumer->params, reader->args);
    IrTerm **wait = find_opening(program->arena, &body, stream->start->defs.items[0]).wait;
    *wait = ir_clone(program, stream->start->arms.items[0].body, IR_NONE, IR_NONE);
    Links ends = find_ends(program->arena, wait, stream->producer);
    VEC_EACH (link, ends) {
        const IrTerm *end = **link;
        put_tail_call(program, *link, reader, end->kind == IR_CALL ? copy : pair.consumer,
                      joint_args(program, pair, reader->args, end->args));
    }
    ir_make_sequential(program, reader, body);
}

static void fuse_at(Fuser *fuser, const Stream *stream, IrTerm *reader) {
    IrProgram *program = fuser->program;
    Pair pair = pair_at(stream, reader);
    IrFunction *copy = copy_for(fuser, pair);
    const IrTerm *call = bare_call(stream);
    if (!call) {
        move_writer(program, stream, reader, copy);
        return;
    }
    if (!may_be_put_off(stream))
        reader = start_if_unread(program, stream, reader);
    reader->callee = copy;
    reader->args = joint_args(program, pair, reader->args, call->args);
}

// ---- Finding the streams

// A path that does not read the stream would lose what is linear among the writer's variables.
static bool may_be_dropped(IrProgram *program, const IrTerm *start) {
    IrValues used = ir_values(program, start->args.items, start->args.count);
    if (start->kind == IR_FORK)
        ir_add_free_variables(program, start->arms.items[0].body, IR_NONE, &used);
    VEC_EACH (value, used)
        if ((*value)->type->linear)
            return false;
    return true;
}

// Whether only calls use the stream, and at most one of them on each path.
static bool find_readers(IrProgram *program, IrFunction *function, Stream *stream) {
    const IrValue *value = stream->start->defs.items[0];
    IR_EACH_TERM (term, stream->start->next) {
        VEC_EACH (arg, term->args) {
            if (*arg != value)
                continue;
            if (term->kind != IR_CALL)
                return false;
            VEC_PUSH(program->arena, stream->readers, term);
        }
    }
    return stream->readers.count && most_uses(function->body, value) == 1 &&
           (value->type->linear || may_be_dropped(program, stream->start));
}

static bool fuse_stream(Fuser *fuser, IrFunction *function, IrTerm **link) {
    IrProgram *program = fuser->program;
    IrTerm *start = *link;
    Stream stream = {.start = start};
    if (start->kind == IR_FORK)
        stream.producer = producer_of_writer(program, start->arms.items[0].body);
    else if (start->kind == IR_CALL && is_light_producer(program, start->callee))
        stream.producer = start->callee;
    if (!stream.producer || !find_readers(program, function, &stream))
        return false;
    VEC_EACH (reader, stream.readers)
        if (!may_fuse_at(fuser, &stream, *reader))
            return false;
    VEC_EACH (reader, stream.readers) {
        function->may_leak |= (*reader)->callee->may_leak;
        fuse_at(fuser, &stream, *reader);
    }
    VEC_PUSH(program->arena, program->fused, start->span);
    *link = start->next;
    return true;
}

// The first is the furthest upstream, so a pipeline grows into one producer, stage by stage.
static bool fuse_first(Fuser *fuser, IrFunction *function, IrTerm **link) {
    for (; *link; link = &(*link)->next) {
        if (fuse_stream(fuser, function, link))
            return true;
        VEC_EACH (arm, (*link)->arms)
            if (fuse_first(fuser, function, &arm->body))
                return true;
    }
    return false;
}

static void fuse_within(Fuser *fuser, IrFunction *function) {
    for (int i = 0; i < MOST_FUSIONS && ir_size(function->body) <= LARGEST_CALLER &&
                    fuse_first(fuser, function, &function->body);
         i++)
        tidy(fuser->program, function);
}

void fuse_streams(IrProgram *program) {
    Fuser fuser = {.program = program};
    build_call_graph(program);
    for (size_t i = 0, count = program->functions.count; i < count; i++)
        fuse_within(&fuser, program->functions.items[i]);
    build_call_graph(program);
}
