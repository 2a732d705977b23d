// Touch elimination (Flanagan and Felleisen): a flow analysis that finds where futures can go. A
// variable that none can reach needs no test before it is read. A fork that cannot loop, fail or
// wait would be over long before anyone could steal it, so it makes no future at all.
//
//     x = fork { n * n }; y = await(x); f(y)          becomes          y = n * n; f(y)
#include "opt/futures/futures.h"

#include "opt/passes.h"

// A variable or a slot, and those that its value flows on to.
typedef struct Place {
    bool reached;
    VEC(struct Place *) onwards;
} Place;

typedef struct {
    Arena *arena;
    Shapes *shapes;
    Place *of_values;
    bool spare_brief_forks;
} Tracer;

static void reach(Place *place) {
    if (place->reached)
        return;
    place->reached = true;
    VEC_EACH (next, place->onwards)
        reach(*next);
}

static void flow(Tracer *tracer, Place *from, Place *to) {
    if (from->reached)
        reach(to);
    else
        VEC_PUSH(tracer->arena, from->onwards, to);
}

static Place *value_place(Tracer *tracer, const IrValue *value) {
    return &tracer->of_values[value->id];
}

static Place *slot_place(Tracer *tracer, Slot *slot) {
    if (!slot->note)
        slot->note = NEW(tracer->arena, Place, 0);
    return slot->note;
}

bool slot_holds_futures(const Slot *slot) {
    return slot->note && ((const Place *)slot->note)->reached;
}

static void pass(Tracer *tracer, IrValues args, IrValues params) {
    for (size_t i = 0; i < args.count; i++)
        flow(tracer, value_place(tracer, args.items[i]), value_place(tracer, params.items[i]));
}

static Member *member_of(Tracer *tracer, const IrValue *whole, IrVariant *variant) {
    Shape *shape = shape_of(tracer->shapes, whole);
    return variant ? variant_member(tracer->shapes, shape, variant)
                   : tuple_member(tracer->shapes, shape, whole->type);
}

static void store(Tracer *tracer, Member *member, IrValues fields) {
    for (size_t i = 0; i < fields.count; i++)
        flow(tracer, value_place(tracer, fields.items[i]), slot_place(tracer, &member->slots[i]));
}

static void load(Tracer *tracer, Member *member, IrValues fields) {
    for (size_t i = 0; i < fields.count; i++)
        flow(tracer, slot_place(tracer, &member->slots[i]), value_place(tracer, fields.items[i]));
}

// The forks inside a writer are futures of their own, and do not hold it up.
static void trace_writer(Tracer *tracer, const IrTerm *term, Place *future) {
    for (; term && !future->reached; term = term->next) {
        IrKindInfo kind = ir_kind_info(term->kind);
        if (ir_has_writer(term))
            continue;
        if (term->kind == IR_AWAIT)
            flow(tracer, value_place(tracer, term->args.items[0]), future);
        else if (kind.stops || kind.runs)
            reach(future);
        VEC_EACH (arm, term->arms)
            trace_writer(tracer, arm->body, future);
    }
}

static void trace_term(Tracer *tracer, const IrTerm *term) {
    switch (term->kind) {
    case IR_PACK:
    case IR_CONSTRUCT:
        store(tracer, member_of(tracer, term->defs.items[0], term->variant), term->args);
        break;
    case IR_UNPACK:
        load(tracer, member_of(tracer, term->args.items[0], NULL), term->defs);
        break;
    case IR_MATCH:
        VEC_EACH (arm, term->arms)
            if (arm->variant)
                load(tracer, member_of(tracer, term->args.items[0], arm->variant), arm->defs);
        break;
    case IR_CALL:
        pass(tracer, term->args, term->callee->params);
        break;
    case IR_JUMP:
        pass(tracer, term->args, term->target->arms.items[0].defs);
        break;
    case IR_FORK:
    case IR_DELAY:
        if (term->kind == IR_FORK && tracer->spare_brief_forks)
            trace_writer(tracer, term->arms.items[0].body,
                         value_place(tracer, term->defs.items[0]));
        else
            reach(value_place(tracer, term->defs.items[0]));
        break;
    case IR_OP: // these take and give only written values
    case IR_FREE:
    case IR_DROP:
    case IR_CHECK:
    case IR_AWAIT:
    case IR_INPUT:
    case IR_POLL:
    case IR_JOIN:
    case IR_IF:
    case IR_RETURN:
    case IR_FAIL:
    case IR_INVOKE: // defunctionalised
        IR_LATE_KINDS(IR_CASE)
        break;
    }
}

static void mark(Tracer *tracer, IrValues variables) {
    VEC_EACH (variable, variables)
        (*variable)->maybe_future = value_place(tracer, *variable)->reached;
}

void trace_futures(Shapes *shapes, bool spare_brief_forks) {
    IrProgram *program = shapes->program;
    Tracer tracer = {program->arena, shapes, NEW_ARRAY(program->arena, Place, program->value_count),
                     spare_brief_forks};
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            trace_term(&tracer, term);
    VEC_EACH (function, program->functions) {
        mark(&tracer, (*function)->params);
        IR_EACH_TERM (term, (*function)->body) {
            mark(&tracer, term->defs);
            VEC_EACH (arm, term->arms)
                mark(&tracer, arm->defs);
        }
    }
}

void find_futures(IrProgram *program) {
    trace_futures(find_shapes(program), true);
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_FORK && !term->defs.items[0]->maybe_future)
                ir_make_sequential(program, term, term->arms.items[0].body);
}
