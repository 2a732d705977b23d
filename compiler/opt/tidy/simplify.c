// Partial evaluation, which in this language is cut elimination: constant folding, case of a known
// constructor, and inlining of joins that have one jump.
//
//     p = construct 'some(x)
//     match(p) | 'some(y) -> f(y) | 'none -> 0          becomes          f(x)
//
// It is one walk down a function, carrying what is known: a variable's `replacement` is what it
// equals, and its `note` the Contents that it was written with or found to have.
#include "opt/passes.h"
#include "opt/tidy/fold.h"

typedef struct {
    IrVariant *variant; // NULL for a tuple
    IrValues fields;
} Contents;

typedef struct {
    IrProgram *program;
    IrValues learnt; // the variables that something is known of, in the order of learning
} Simplifier;

static void learn_equal(Simplifier *simplifier, IrValue *variable, IrValue *value) {
    if (!value->name)
        value->name = variable->name;
    variable->replacement = value;
    VEC_PUSH(simplifier->program->arena, simplifier->learnt, variable);
}

static void learn_all_equal(Simplifier *simplifier, IrValues variables, IrValues values) {
    for (size_t i = 0; i < variables.count; i++)
        learn_equal(simplifier, variables.items[i], ir_resolve(values.items[i]));
}

static void learn_contents(Simplifier *simplifier, IrValue *variable, IrVariant *variant,
                           IrValues fields) {
    variable->note = NEW(simplifier->program->arena, Contents, variant, fields);
    VEC_PUSH(simplifier->program->arena, simplifier->learnt, variable);
}

static void forget_since(Simplifier *simplifier, size_t mark) {
    while (simplifier->learnt.count > mark) {
        IrValue *variable = simplifier->learnt.items[--simplifier->learnt.count];
        if (variable->replacement)
            variable->replacement = NULL;
        else
            variable->note = NULL;
    }
}

static void simplify_chain(Simplifier *simplifier, IrTerm **link);

static void simplify_arms(Simplifier *simplifier, IrTerm *term) {
    VEC_EACH (arm, term->arms) {
        size_t mark = simplifier->learnt.count;
        if (arm->variant)
            learn_contents(simplifier, term->args.items[0], arm->variant, arm->defs);
        simplify_chain(simplifier, &arm->body);
        forget_since(simplifier, mark);
    }
}

// The functions below return what takes the term's place and is looked at next, or NULL to keep it.

static IrTerm *simplify_op(Simplifier *simplifier, IrTerm *term) {
    IrValue *folded = fold_op(simplifier->program, term);
    if (!folded)
        return NULL;
    learn_equal(simplifier, term->defs.items[0], folded);
    return term->next;
}

static IrTerm *simplify_await(Simplifier *simplifier, IrTerm *term) {
    IrValue *subject = term->args.items[0];
    if (subject->maybe_future) {
        learn_equal(simplifier, subject, term->defs.items[0]);
        return NULL;
    }
    learn_equal(simplifier, term->defs.items[0], subject);
    return term->next;
}

static IrTerm *simplify_unpack(Simplifier *simplifier, IrTerm *term) {
    const Contents *known = term->args.items[0]->note;
    if (!known) {
        learn_contents(simplifier, term->args.items[0], NULL, term->defs);
        return NULL;
    }
    learn_all_equal(simplifier, term->defs, known->fields);
    return term->next;
}

// The arm's `free` stays, and goes when the block that it frees does.
static IrTerm *simplify_match(Simplifier *simplifier, IrTerm *term) {
    const Contents *known = term->args.items[0]->note;
    if (!known) {
        simplify_arms(simplifier, term);
        return NULL;
    }
    VEC_EACH (arm, term->arms) {
        if (arm->variant == known->variant || !arm->variant) {
            learn_all_equal(simplifier, arm->defs, known->fields);
            return arm->body;
        }
    }
    term->arms.count = 0;
    return NULL;
}

static IrTerm *simplify_if(Simplifier *simplifier, IrTerm *term) {
    const IrValue *condition = term->args.items[0];
    if (condition->kind == IR_LITERAL)
        return term->arms.items[!condition->literal.boolean].body;
    simplify_arms(simplifier, term);
    return NULL;
}

static IrTerm *simplify_invoke(Simplifier *simplifier, IrTerm *term) {
    IrProgram *program = simplifier->program;
    IrValue *closure = term->args.items[0];
    const Contents *known = closure->note;
    IrFunction *entry = known ? ir_entry_for(known->variant, term->variant) : NULL;
    if (!entry)
        return NULL;
    IrValues args = ir_values(program, known->fields.items, known->fields.count);
    for (size_t i = 1; i < term->args.count; i++)
        VEC_PUSH(program->arena, args, term->args.items[i]);
    IrTerm *rest = term->next;
    IrTerm *call = ir_insert(program, &rest, IR_CALL, term->defs, args);
    call->callee = entry;
    call->span = term->span;
    call->callers = term->callers;
    if (known->variant->linear)
        ir_insert(program, &rest, IR_FREE, IR_NONE, IR_VALUES(program, closure))->variant =
            known->variant;
    return rest;
}

// A join goes if it has one jump, or if it only returns, which would hide a tail call.
static bool dissolves(const IrTerm *join) {
    return join->jumps <= 1 || join->arms.items[0].body->kind == IR_RETURN;
}

static IrTerm *simplify_join(Simplifier *simplifier, IrTerm *term) {
    if (dissolves(term)) {
        term->note = term;
        return term->next;
    }
    simplify_arms(simplifier, term);
    return NULL;
}

static IrTerm *simplify_jump(Simplifier *simplifier, IrTerm *term) {
    IrTerm *join = term->target;
    if (!join->note)
        return NULL;
    IrArm *arm = &join->arms.items[0];
    if (join->jumps > 1)
        return ir_clone(simplifier->program, arm->body, arm->defs, term->args);
    learn_all_equal(simplifier, arm->defs, term->args);
    return arm->body;
}

static bool needs_no_task(const IrTerm *term) {
    return ir_is_quiet(term) || term->kind == IR_OP || ir_has_writer(term);
}

// `x <- y` need not wait for `y` if `x` is just another name for it, unless waiting starts it.
static IrValue *forwarded(const IrProgram *program, const IrTerm *writer) {
    if (writer->kind == IR_RETURN)
        return writer->args.items[0];
    bool forwards = writer->kind == IR_AWAIT && writer->next->kind == IR_RETURN &&
                    writer->next->args.items[0] == writer->defs.items[0];
    return forwards && !program->has_by_name ? writer->args.items[0] : NULL;
}

// Moves the writer's first term in front of the fork, if it can be done on the spot.
static IrTerm *simplify_fork(Simplifier *simplifier, IrTerm *term) {
    IrTerm **writer = &term->arms.items[0].body;
    for (IrTerm *first = *writer;; first = *writer) {
        ir_resolve_args(first);
        if (needs_no_task(first)) {
            *writer = first->next;
            first->next = term;
            return first;
        }
        if (first->kind != IR_AWAIT || first->args.items[0]->maybe_future)
            break;
        *writer = simplify_await(simplifier, first);
    }
    IrValue *value = forwarded(simplifier->program, *writer);
    if (value) {
        learn_equal(simplifier, term->defs.items[0], value);
        return term->next;
    }
    simplify_arms(simplifier, term);
    return NULL;
}

static IrTerm *simplify_term(Simplifier *simplifier, IrTerm *term) {
    switch (term->kind) {
    case IR_OP:
        return simplify_op(simplifier, term);
    case IR_PACK:
    case IR_CONSTRUCT:
        learn_contents(simplifier, term->defs.items[0], term->variant, term->args);
        break;
    case IR_UNPACK:
        return simplify_unpack(simplifier, term);
    case IR_CHECK:
        if (term->args.items[0]->kind == IR_LITERAL && term->args.items[0]->literal.boolean)
            return term->next;
        break;
    case IR_AWAIT:
        return simplify_await(simplifier, term);
    case IR_INVOKE:
        return simplify_invoke(simplifier, term);
    case IR_FORK:
        return simplify_fork(simplifier, term);
    case IR_DELAY:
        simplify_arms(simplifier, term);
        break;
    case IR_JOIN:
        return simplify_join(simplifier, term);
    case IR_IF:
        return simplify_if(simplifier, term);
    case IR_MATCH:
        return simplify_match(simplifier, term);
    case IR_JUMP:
        return simplify_jump(simplifier, term);
    case IR_FREE:
    case IR_DROP:
    case IR_INPUT:
    case IR_POLL:
    case IR_CALL:
    case IR_RETURN:
    case IR_FAIL:
        IR_LATE_KINDS(IR_CASE)
        break;
    }
    return NULL;
}

static void simplify_chain(Simplifier *simplifier, IrTerm **link) {
    while (*link) {
        ir_resolve_args(*link);
        IrTerm *instead = simplify_term(simplifier, *link);
        if (instead)
            *link = instead;
        else
            link = &(*link)->next;
    }
}

void simplify(IrProgram *program, IrFunction *function) {
    Simplifier simplifier = {.program = program};
    ir_census(function);
    simplify_chain(&simplifier, &function->body);
    forget_since(&simplifier, 0);
}
