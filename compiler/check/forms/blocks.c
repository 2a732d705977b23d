// A nested term writes a cell of its own, so it can neither end the process around it nor hand an
// array back to it. A block does both, by becoming part of that process:
//
//     x := if c then a[i] else 0; rest
//
// is, with a join point `k(x, a) = rest`,
//
//     if c then (x /\ a := get(a, i); k(x, a)) else k(0, a)
#include "check/forms/forms.h"

// A last step of a block.
typedef struct Exit {
    CoreTerm *next; // the reader of the cut that computes the value; it is filled in later
    CoreVars args;  // the value, and then the arrays
} Exit;

// What follows a block with one exit goes right there. By then a match may have copied the exit's
// cut, so it is the reader that is overwritten, once the whole process is elaborated.
typedef struct Graft {
    CoreTerm *place;
    CoreTerm **rest;
} Graft;

void graft_rests(Elaborator *elaborator) {
    VEC_EACH (graft, elaborator->grafts)
        *graft->place = **graft->rest;
}

bool has_steps(const AstTerm *term) {
    return term->kind == AST_CUT || term->kind == AST_IF || term->kind == AST_CASE ||
           term->kind == AST_STORE || term->kind == AST_LOOP || term->kind == AST_LOCAL;
}

Destination *outside_blocks(Destination *destination) {
    return destination->block ? destination->block->outside : destination;
}

CoreTerm *exit_block(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Block *block = destination->block;
    if (always_fails(term))
        return elaborate_failure(elaborator, term, destination);
    if (calls_abort(elaborator, term))
        return elaborate_call(elaborator, term, outside_blocks(destination));
    log_writer(&elaborator->usage, &block->value->type, CUT_SEQUENTIAL, term->span);
    CoreTerm *writer = elaborate_prepared(elaborator, term, block->value);
    log_end(&elaborator->usage);
    Exit exit = {.next = EMIT(elaborator, destination, term->span, .kind = CORE_JUMP)};
    Operand value = {new_var(elaborator, NULL, NULL), NULL, writer, CUT_SEQUENTIAL, term->span};
    VEC_PUSH(elaborator->arena, exit.args, value.var);
    VEC_EACH (array, block->arrays) {
        CoreVar *var = take_array(elaborator, *array, term->span);
        VEC_PUSH(elaborator->arena, exit.args, var);
    }
    VEC_PUSH(elaborator->scratch, block->exits, exit);
    return after(elaborator, destination, value, exit.next);
}

static Prefix join_exits(Elaborator *elaborator, Block *block, CoreVars params, CoreTerm *steps) {
    CoreJoin *join =
        NEW(elaborator->arena, CoreJoin, params, NULL, elaborator->proc->core.join_count++);
    VEC_EACH (exit, block->exits) {
        exit->next->jump.target = join;
        exit->next->jump.args = exit->args;
    }
    return (Prefix){
        EMIT(elaborator, block->outside, steps->span, .kind = CORE_JOIN, .join = {join, steps}),
        &join->body};
}

static Prefix call_from_exits(Elaborator *elaborator, Block *block, CoreVars params,
                              CoreTerm *steps) {
    CoreProc *rest = &new_inner_proc(elaborator, "rest", steps->span)->core;
    rest->params = params;
    VEC_EACH (exit, block->exits)
        *exit->next = (CoreTerm){.kind = CORE_CALL,
                                 .span = exit->next->span,
                                 .type = exit->next->type,
                                 .call = {rest, exit->args, own_generics(elaborator)}};
    return (Prefix){steps, &rest->body};
}

// Leads the exits to one place, where `*params` hold what they pass on.
static Prefix unite_exits(Elaborator *elaborator, Block *block, CoreTerm *steps, CoreVars *params) {
    VEC_EACH (exit, block->exits)
        exit->args.items[0]->type = block->value->type;
    Prefix detached = {steps, NEW_ARRAY(elaborator->scratch, CoreTerm *, 1)};
    if (block->exits.count == 1) {
        *params = block->exits.items[0].args;
        VEC_PUSH(elaborator->scratch, elaborator->grafts,
                 (Graft){block->exits.items[0].next, detached.rest});
        return detached;
    }
    VEC_PUSH(elaborator->arena, *params, new_var(elaborator, NULL, block->value->type));
    VEC_EACH (array, block->arrays)
        VEC_PUSH(elaborator->arena, *params, new_var(elaborator, NULL, (*array)->var->type));
    // If every path aborts, what follows is checked and then left out.
    if (block->exits.count == 0)
        return detached;
    return block->left_by_call ? call_from_exits(elaborator, block, *params, steps)
                               : join_exits(elaborator, block, *params, steps);
}

Prefix elaborate_block(Elaborator *elaborator, BlockSource source, Destination *outer,
                       CoreVar **value) {
    Span span = source.term->span;
    Block *block =
        NEW(elaborator->scratch, Block, .outer = outer, .outside = outside_blocks(outer),
            .value = destination_new(elaborator, source.expected), .arrays = source.arrays);
    foresee_mode(elaborator, source.term, block->value);
    Destination *view = destination_new(elaborator, block->value->expected);
    view->cell = block->value;
    view->block = block;

    size_t mark = scope_mark(&elaborator->scope);
    if (source.name)
        bind_destination(elaborator, source.name, view)->names_cut = true;
    log_choice(&elaborator->usage, 1);
    log_branch(&elaborator->usage, span);
    CoreTerm *steps = elaborate(elaborator, source.term, view);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
    destination_finish(elaborator, block->value, span);

    CoreVars params = {0};
    Prefix prefix = unite_exits(elaborator, block, steps, &params);
    for (size_t i = 0; i < block->arrays.count; i++)
        renew_array(elaborator, block->arrays.items[i], params.items[i + 1], span);
    *value = params.items[0];
    return prefix;
}

// A value and some arrays, as one result

static CoreTerm pair_of(TypeStore *store, CoreVar *first, CoreVar *second, Span span) {
    return (CoreTerm){.kind = CORE_WRITE_PAIR,
                      .span = span,
                      .type =
                          type_binary(store, TYPE_PAIR, &store->linear, first->type, second->type),
                      .two = {first, second}};
}

CoreTerm *pack(Elaborator *elaborator, CoreVar *value, Bindings arrays, Destination *destination,
               Span span) {
    TypeStore *store = elaborator->store;
    Prefix prefix = {0};
    CoreTerm whole = {.kind = CORE_WRITE_SHIFT,
                      .span = span,
                      .type = type_shift(store, TYPE_DOWN, &store->linear, value->type),
                      .one.subject = value};
    CoreVar *rest = NULL;
    for (size_t i = arrays.count; i-- > 0;) {
        CoreVar *array = take_array(elaborator, arrays.items[i], span);
        rest = rest ? add_cut(elaborator, &prefix, destination, pair_of(store, array, rest, span))
                    : array;
    }
    if (rest)
        whole = pair_of(store, add_cut(elaborator, &prefix, destination, whole), rest, span);
    deliver(elaborator, destination, whole.type, span);
    return prefix_end(prefix, emit(elaborator, destination, span, &whole));
}

Prefix unpack(Elaborator *elaborator, CoreVar *packed, Bindings arrays, Destination *destination,
              Span span, CoreVar **value) {
    Prefix prefix = {0};
    CoreVar *rest = NULL;
    if (arrays.count) {
        const CoreTerm *split = add_split(elaborator, &prefix, destination, packed, span);
        packed = split->split.first;
        rest = split->split.second;
    }
    *value = add_split(elaborator, &prefix, destination, packed, span)->split.first;
    for (size_t i = 0; i < arrays.count; i++) {
        CoreVar *array = rest;
        if (i + 1 < arrays.count) {
            const CoreTerm *split = add_split(elaborator, &prefix, destination, rest, span);
            array = split->split.first;
            rest = split->split.second;
        }
        renew_array(elaborator, arrays.items[i], array, span);
    }
    return prefix;
}
