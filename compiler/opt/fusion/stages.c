#include "opt/fusion/stages.h"

#include "ir/walk.h"

enum { LARGEST_PRODUCER = 200 }; // terms

static size_t times_mentioned(const IrTerm *term, const void *thing) {
    size_t count = term->callee == thing;
    VEC_EACH (arg, term->args)
        count += *arg == thing;
    return count;
}

// `thing` is a value or a function. A join's `note` points to the count for its continuation.
static size_t most_mentions(IrTerm *term, const void *thing) {
    if (!term)
        return 0;
    size_t own = times_mentioned(term, thing), in_arms = 0;
    if (term->kind == IR_JUMP)
        return own + *(size_t *)term->target->note;
    VEC_EACH (arm, term->arms) {
        size_t count = most_mentions(arm->body, thing);
        in_arms = count > in_arms ? count : in_arms;
    }
    if (term->kind != IR_JOIN)
        return own + in_arms + most_mentions(term->next, thing);
    term->note = &in_arms;
    size_t count = most_mentions(term->next, thing);
    term->note = NULL;
    return count;
}

size_t most_uses(IrTerm *body, const IrValue *value) {
    return most_mentions(body, value);
}

static void add_ends(Arena *arena, IrTerm **link, const IrFunction *producer, Links *ends) {
    for (; *link; link = &(*link)->next) {
        IrTerm *term = *link;
        if (term->kind == IR_RETURN || ir_is_tail_call_of(producer, term)) {
            VEC_PUSH(arena, *ends, link);
            return;
        }
        if (!ir_has_writer(term))
            VEC_EACH (arm, term->arms)
                add_ends(arena, &arm->body, producer, ends);
    }
}

Links find_ends(Arena *arena, IrTerm **body, const IrFunction *producer) {
    Links ends = {0};
    add_ends(arena, body, producer, &ends);
    return ends;
}

// Reading a linear cell may start a by-name cut that holds `io`, and so must not be put off.
// Nothing is known of how long a user's C takes.
static bool is_light_term(const IrProgram *program, const IrTerm *term,
                          const IrFunction *producer) {
    if (term->kind == IR_CALL)
        return ir_is_tail_call_of(producer, term);
    if (term->kind == IR_AWAIT)
        return !program->has_by_name || !term->args.items[0]->type->linear;
    if (term->kind == IR_FORK)
        return most_mentions(term->arms.items[0].body, producer) == 1;
    return term->kind != IR_DELAY && !ir_does_io(term) &&
           (!term->symbol || ir_is_runtime_symbol(term->symbol));
}

static bool is_light(const IrProgram *program, IrTerm *body, const IrFunction *producer) {
    if (ir_size(body) > LARGEST_PRODUCER)
        return false;
    IR_EACH_TERM (term, body)
        if (!is_light_term(program, term, producer))
            return false;
    return most_mentions(body, producer) == 1;
}

bool is_light_producer(const IrProgram *program, IrFunction *function) {
    if (function->results.count != 1 || function->results.items[0]->kind != IR_DATA ||
        !is_light(program, function->body, function))
        return false;
    IR_EACH_TERM (term, function->body)
        if (term->kind == IR_FORK)
            return true;
    return false;
}

IrFunction *producer_of_writer(const IrProgram *program, IrTerm *writer) {
    IrFunction *callee = NULL;
    IR_EACH_TERM (term, writer) {
        if (term->kind == IR_FORK)
            return NULL;
        callee = term->callee ? term->callee : callee;
    }
    bool fits = callee && is_light(program, writer, callee) && is_light_producer(program, callee);
    return fits ? callee : NULL;
}

bool starts_at_once(const IrTerm *body) {
    for (const IrTerm *term = body; term; term = term->next) {
        if (term->kind == IR_FORK)
            continue;
        if (ir_kind_info(term->kind).stops || term->kind == IR_CALL)
            return false;
        VEC_EACH (arm, term->arms)
            if (!starts_at_once(arm->body))
                return false;
    }
    return true;
}

// These terms may be run twice, since they use nothing up.
static bool only_computes(const IrTerm *term) {
    return term->kind == IR_UNPACK || (term->kind == IR_OP && ir_is_quiet(term));
}

Opening find_opening(Arena *arena, IrTerm **body, const IrValue *stream) {
    IrTerm **link = body;
    while (only_computes(*link))
        link = &(*link)->next;
    IrTerm *term = *link;
    if (term->kind == IR_AWAIT && term->args.items[0] == stream)
        return (Opening){.wait = link};
    for (size_t i = 0; term->kind == IR_IF && i < 2; i++) {
        Opening opening = find_opening(arena, &term->arms.items[i].body, stream);
        if (opening.wait) {
            VEC_PUSH(arena, opening.exits, &term->arms.items[1 - i].body);
            return opening;
        }
    }
    return (Opening){0};
}
