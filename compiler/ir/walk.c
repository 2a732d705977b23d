#include "ir/walk.h"

#include <string.h>

static IrTerm **thread_from(IrTerm *term, IrTerm **end) {
    for (; term; term = term->next) {
        *end = term;
        end = &term->following;
        VEC_EACH (arm, term->arms)
            end = thread_from(arm->body, end);
    }
    return end;
}

IrTerm *ir_thread(IrTerm *body) {
    IrTerm *first;
    *thread_from(body, &first) = NULL;
    return first;
}

size_t ir_size(const IrTerm *body) {
    size_t size = 0;
    for (; body; body = body->next) {
        size++;
        VEC_EACH (arm, body->arms)
            size += ir_size(arm->body);
    }
    return size;
}

static void note_definitions(IrValues values, IrTerm *definition) {
    VEC_EACH (value, values) {
        (*value)->uses = 0;
        (*value)->definition = definition;
    }
}

void ir_census(IrFunction *function) {
    note_definitions(function->params, NULL);
    IR_EACH_TERM (term, function->body) {
        term->jumps = 0;
        note_definitions(term->defs, term);
        VEC_EACH (arm, term->arms)
            note_definitions(arm->defs, term);
        if (term->kind == IR_JUMP)
            term->target->jumps++;
        if (term->kind != IR_FREE)
            VEC_EACH (arg, term->args)
                (*arg)->uses++;
    }
}

bool ir_is_op(const IrTerm *term, IrOp op) {
    return term && term->kind == IR_OP && term->op == op;
}

bool ir_is_access(const IrTerm *term) {
    return ir_is_op(term, OP_GET) || ir_is_op(term, OP_AT) || ir_is_op(term, OP_SET);
}

bool ir_has_effect(const IrTerm *term) {
    IrEffect effect = term->kind == IR_OP ? ir_op_info(term->op).effect : IR_PURE;
    return effect == IR_ON_ARRAY || effect == IR_IO;
}

bool ir_does_io(const IrTerm *term) {
    return term->kind == IR_INPUT || (term->callee && term->callee->does_io) ||
           (term->kind == IR_OP && ir_op_info(term->op).effect == IR_IO);
}

unsigned ir_holds_if(const IrTerm *test) {
    return test && test->kind == IR_OP ? ir_op_info(test->op).holds_if : 0;
}

bool ir_allocates(const IrTerm *op) {
    return ir_op_info(op->op).effect == IR_ALLOCATES || op->op == OP_RECYCLE ||
           (op->symbol && op->defs.count && op->defs.items[0]->type->kind == IR_STRING);
}

bool ir_takes_constant_time(const IrTerm *op) {
    if (op->symbol) // the runtime's functions on one float are instructions
        return strncmp(op->symbol, "seax_float_", strlen("seax_float_")) == 0;
    if (op->variant)
        return ir_is_access(op);
    return !ir_has_effect(op) && !ir_allocates(op) && op->args.items[0]->type->kind != IR_STRING;
}

bool ir_is_quiet(const IrTerm *term) {
    return ir_kind_info(term->kind).quiet && !ir_has_effect(term);
}

bool ir_is_base_step(const IrTerm *term) {
    return ir_kind_info(term->kind).base && !ir_has_effect(term) &&
           !(term->kind == IR_OP && ir_allocates(term));
}

bool ir_is_tail_call(const IrTerm *term) {
    if (term->kind != IR_CALL || term->next->kind != IR_RETURN)
        return false;
    IrValues results = term->next->args;
    return results.count == term->defs.count &&
           (!results.count ||
            memcmp(results.items, term->defs.items, results.count * sizeof(IrValue *)) == 0);
}

bool ir_has_writer(const IrTerm *term) {
    return (term->kind == IR_FORK || term->kind == IR_DELAY) && term->arms.count;
}

static bool has_aborting_writer(const IrTerm *term, bool in_writer) {
    for (; term; term = term->next) {
        if (in_writer && (term->kind == IR_FAIL || (term->kind == IR_MATCH && !term->arms.count)))
            return true;
        VEC_EACH (arm, term->arms)
            if (has_aborting_writer(arm->body, in_writer || ir_has_writer(term)))
                return true;
    }
    return false;
}

void ir_note_aborting_writers(IrFunction *function) {
    function->may_leak |= has_aborting_writer(function->body, false);
}

IrValue *ir_resolve(IrValue *value) {
    while (value->replacement)
        value = value->replacement;
    return value;
}

void ir_resolve_args(IrTerm *term) {
    VEC_EACH (arg, term->args)
        *arg = ir_resolve(*arg);
}

static void set_replacements(IrValues from, IrValues to) {
    for (size_t i = 0; i < from.count; i++)
        from.items[i]->replacement = to.items[i];
}

static void clear_replacements(IrValues values) {
    VEC_EACH (value, values)
        (*value)->replacement = NULL;
}

static IrValues renamed(IrProgram *program, IrValues defs) {
    IrValues copies = ir_variables_like(program, defs);
    set_replacements(defs, copies);
    return copies;
}

// Replaces in one step, since a function may be cloned with its own variables as arguments.
static IrTerm *clone_chain(IrProgram *program, IrTerm *term) {
    IrTerm *first = NULL;
    for (IrTerm **end = &first; term; term = term->next) {
        IrTerm *copy = *end = arena_copy(program->arena, term, sizeof *term);
        end = &copy->next;
        term->note = copy;
        copy->args = ir_values(program, term->args.items, term->args.count);
        VEC_EACH (arg, copy->args)
            *arg = (*arg)->replacement ? (*arg)->replacement : *arg;
        copy->defs = renamed(program, term->defs);
        if (term->kind == IR_JUMP && term->target->note)
            copy->target = term->target->note;
        copy->arms.count = copy->arms.capacity = 0;
        VEC_EACH (arm, term->arms) {
            IrBuilder body = ir_add_arm(program, copy, arm->variant, renamed(program, arm->defs));
            *body.end = clone_chain(program, arm->body);
        }
    }
    return first;
}

static void forget_copies(IrTerm *term) {
    for (; term; term = term->next) {
        term->note = NULL;
        clear_replacements(term->defs);
        VEC_EACH (arm, term->arms) {
            clear_replacements(arm->defs);
            forget_copies(arm->body);
        }
    }
}

IrTerm *ir_clone(IrProgram *program, IrTerm *body, IrValues from, IrValues to) {
    set_replacements(from, to);
    IrTerm *copy = clone_chain(program, body);
    clear_replacements(from);
    forget_copies(body);
    return copy;
}

static void returns_to_jumps(IrTerm *term, IrTerm *join) {
    for (; term; term = term->next) {
        if (term->kind == IR_RETURN) {
            term->kind = IR_JUMP;
            term->target = join;
        }
        if (!ir_has_writer(term))
            VEC_EACH (arm, term->arms)
                returns_to_jumps(arm->body, join);
    }
}

void ir_make_sequential(IrProgram *program, IrTerm *term, IrTerm *body) {
    IrTerm cut = *term;
    *term = (IrTerm){.kind = IR_JOIN, .span = cut.span, .next = body, .following = cut.following};
    VEC_EACH (def, cut.defs)
        (*def)->maybe_future = false;
    *ir_add_arm(program, term, NULL, cut.defs).end = cut.next;
    returns_to_jumps(body, term);
}

static void set_notes(IrValues values, void *note) {
    VEC_EACH (value, values)
        (*value)->note = note;
}

static void set_notes_on_defs(IrTerm *term, void *note) {
    for (; term; term = term->next) {
        set_notes(term->defs, note);
        VEC_EACH (arm, term->arms) {
            set_notes(arm->defs, note);
            set_notes_on_defs(arm->body, note);
        }
    }
}

static void add_unnoted_args(IrProgram *program, IrTerm *term, IrValues *found) {
    for (; term; term = term->next) {
        VEC_EACH (arg, term->args) {
            if ((*arg)->kind == IR_VARIABLE && !(*arg)->note) {
                (*arg)->note = found;
                VEC_PUSH(program->arena, *found, *arg);
            }
        }
        VEC_EACH (arm, term->arms)
            add_unnoted_args(program, arm->body, found);
    }
}

void ir_add_free_variables(IrProgram *program, IrTerm *body, IrValues bound, IrValues *found) {
    set_notes(bound, found);
    set_notes(*found, found);
    set_notes_on_defs(body, found);
    add_unnoted_args(program, body, found);
    set_notes_on_defs(body, NULL);
    set_notes(*found, NULL);
    set_notes(bound, NULL);
}

static void resolve_all(IrTerm *term) {
    for (; term; term = term->next) {
        ir_resolve_args(term);
        VEC_EACH (arm, term->arms)
            resolve_all(arm->body);
    }
}

IrFunction *ir_outline(IrProgram *program, const char *name, IrTerm *body, IrValues captured,
                       IrValues params) {
    IrFunction *function = ir_function_new(program, name);
    function->params = renamed(program, captured);
    resolve_all(body);
    clear_replacements(captured);
    VEC_EACH (param, params)
        VEC_PUSH(program->arena, function->params, *param);
    function->body = body;
    function->span = body->span;
    return function;
}
