#include "ir/lower/lower.h"

#include "check/types/record.h"
#include "ir/lower/cursor.h"
#include "ir/lower/export.h"
#include "ir/walk.h"

typedef struct {
    IrValue **slot;
    IrValue *old;
} Rebinding;

typedef struct {
    Lowering base;
    IrProgram *program;
    bool all_sequential;
    IrFunction **functions; // by process
    const char *name;       // of the process being lowered
    IrValue **values;       // by variable
    IrTerm **joins;
    VEC(Rebinding) trail;
} Lowerer;

// Where a result goes: to a join, or back to the caller if `join` is NULL.
typedef struct {
    IrTerm *join;
} Exit;

static IrValue *lower_value(Lowerer *lowerer, CoreTerm *term);
static void lower_to(Lowerer *lowerer, CoreTerm *term, Exit exit);

static IrType *erase(Lowerer *lowerer, Type *type) {
    return ir_erase(&lowerer->base.eraser, type);
}

static IrValue *bind_address(Lowerer *lowerer, const CoreVar *var) {
    return lowerer->values[var->index] = lower_address(&lowerer->base, var->type, var->name);
}

static IrValues bind_addresses(Lowerer *lowerer, CoreVar *const *vars, size_t count) {
    IrValues values = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(lowerer->program->arena, values, bind_address(lowerer, vars[i]));
    return values;
}

static IrValues addresses(Lowerer *lowerer, CoreVar *const *vars, size_t count) {
    IrValues values = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(lowerer->program->arena, values, lowerer->values[vars[i]->index]);
    return values;
}

// From here on the variable means the written value, since a linear cell can be awaited only once.
static IrValue *read(Lowerer *lowerer, const CoreVar *var) {
    IrValue **slot = &lowerer->values[var->index];
    VEC_PUSH(lowerer->program->arena, lowerer->trail, (Rebinding){slot, *slot});
    return *slot = lower_await(&lowerer->base, *slot);
}

// Lowers a term into a chain of its own. What it reads is not known to be written elsewhere.
static void lower_apart(Lowerer *lowerer, IrBuilder at, CoreTerm *term, Exit exit) {
    IrBuilder outer = lowerer->base.at;
    Span span = lowerer->program->span;
    size_t mark = lowerer->trail.count;
    lowerer->base.at = at;
    lower_to(lowerer, term, exit);
    while (lowerer->trail.count > mark) {
        Rebinding rebinding = lowerer->trail.items[--lowerer->trail.count];
        *rebinding.slot = rebinding.old;
    }
    lowerer->base.at = outer;
    lowerer->program->span = span;
}

static void lower_cut(Lowerer *lowerer, CoreTerm *term) {
    CoreVar *var = term->cut.var;
    CutKind kind = term->cut.kind;
    if (kind == CUT_SEQUENTIAL || (kind == CUT_CONCURRENT && lowerer->all_sequential)) {
        IrValue *value = lower_value(lowerer, term->cut.writer);
        value->name = value->name ? value->name : var->name;
        lowerer->values[var->index] = value;
        return;
    }
    lowerer->program->has_by_name |= kind == CUT_BY_NAME;
    IrTerm *cut = ir_append(&lowerer->base.at, kind == CUT_BY_NAME ? IR_DELAY : IR_FORK,
                            bind_addresses(lowerer, &var, 1), IR_NONE);
    lower_apart(lowerer, ir_add_arm(lowerer->program, cut, NULL, IR_NONE), term->cut.writer,
                (Exit){0});
}

static void open_tuple(Lowerer *lowerer, const CoreVar *tuple, CoreVar *const *parts,
                       size_t count) {
    IrValue *subject = read(lowerer, tuple);
    lower_unpack(&lowerer->base, tuple->type, subject, bind_addresses(lowerer, parts, count));
}

static void lower_split(Lowerer *lowerer, CoreTerm *term) {
    open_tuple(lowerer, term->split.subject, (CoreVar *[]){term->split.first, term->split.second},
               term->kind == CORE_CASE_PAIR ? 2 : term->kind == CORE_CASE_SHIFT);
}

// Returns what follows the read.
static CoreTerm *lower_record_case(Lowerer *lowerer, CoreTerm *term) {
    if (!term->cases.branches.count) {
        read(lowerer, term->cases.subject);
        return term->cases.otherwise;
    }
    CoreBranch only = term->cases.branches.items[0];
    open_tuple(lowerer, term->cases.subject, &only.payload, 1);
    return only.body;
}

// Lowers the cuts and one-armed reads that a term starts with, and returns the rest.
static CoreTerm *lower_prefix(Lowerer *lowerer, CoreTerm *term) {
    for (;;) {
        lowerer->program->span = term->span;
        if (term->kind == CORE_CUT) {
            lower_cut(lowerer, term);
            term = term->cut.reader;
        } else if (term->kind == CORE_CASE_PAIR || term->kind == CORE_CASE_SHIFT ||
                   term->kind == CORE_CASE_UNIT) {
            lower_split(lowerer, term);
            term = term->split.body;
        } else if (term->kind == CORE_CASE_LABEL &&
                   has_record_label(type_unfold(term->cases.subject->type))) {
            term = lower_record_case(lowerer, term);
        } else {
            return term;
        }
    }
}

static IrVariant *selector(Lowerer *lowerer, const char *label, const CoreVar *param,
                           Type *result) {
    IrType *fields[2];
    size_t count = 0;
    if (param)
        fields[count++] = erase(lowerer, param->type);
    fields[count++] = erase(lowerer, result);
    const char *name = label ? label : param ? "apply" : "force";
    return ir_label(&lowerer->program->types, name, false, fields, count);
}

// The entries of one closure share its captured variables.
static IrValue *lower_closure(Lowerer *lowerer, Type *type, CoreBranches branches, CoreVar *param) {
    IrProgram *program = lowerer->program;
    IrType *erased = erase(lowerer, type);
    IrVariant *closure = NEW(program->arena, IrVariant, .name = lowerer->name,
                             .linear = erased->linear, .is_closure = true);
    IrValues params = bind_addresses(lowerer, &param, param != NULL);
    IrValues captured = {0};
    IrTerm **bodies = NEW_ARRAY(program->arena, IrTerm *, branches.count);
    for (size_t i = 0; i < branches.count; i++) {
        lower_apart(lowerer, (IrBuilder){program, &bodies[i]}, branches.items[i].body, (Exit){0});
        ir_add_free_variables(program, bodies[i], params, &captured);
    }
    for (size_t i = 0; i < branches.count; i++) {
        Type *result = branches.items[i].body->type;
        IrVariant *chosen = selector(lowerer, branches.items[i].label, param, result);
        const char *name = arena_format(program->arena, "%s_%s", lowerer->name, chosen->name);
        IrFunction *function = ir_outline(program, name, bodies[i], captured, params);
        function->process = lowerer->name;
        VEC_PUSH(program->arena, function->results, erase(lowerer, result));
        VEC_PUSH(program->arena, closure->entries, (IrEntry){chosen, function});
    }
    VEC_EACH (value, captured)
        VEC_PUSH(program->arena, closure->fields, (*value)->type);
    IrTerm *construct = ir_define(&lowerer->base.at, IR_CONSTRUCT, erased, captured);
    construct->variant = closure;
    return construct->defs.items[0];
}

static IrValue *lower_invoke(Lowerer *lowerer, CoreTerm *term, CoreVar *closure, const char *label,
                             CoreVar *argument) {
    IrValue *subject = read(lowerer, closure);
    IrValues args = IR_VALUES(lowerer->program, subject);
    if (argument)
        VEC_PUSH(lowerer->program->arena, args, lowerer->values[argument->index]);
    IrTerm *invoke = ir_define(&lowerer->base.at, IR_INVOKE, erase(lowerer, term->type), args);
    invoke->variant = selector(lowerer, label, argument, term->type);
    return invoke->defs.items[0];
}

static IrValue *lower_write_label(Lowerer *lowerer, CoreTerm *term) {
    IrType *sum = erase(lowerer, term->type);
    IrValues payload = addresses(lowerer, &term->one.subject, 1);
    if (is_record_label(term->one.label))
        return lower_pack(&lowerer->base, term->type, payload);
    IrTerm *construct = ir_define(&lowerer->base.at, IR_CONSTRUCT, sum, payload);
    construct->variant = lower_label(&lowerer->base, term->one.label, sum, payload.items[0]->type);
    return construct->defs.items[0];
}

static IrValues read_operands(Lowerer *lowerer, CoreTerm *term) {
    IrValues operands = {0};
    VEC_EACH (var, term->primitive.args)
        VEC_PUSH(lowerer->program->arena, operands, read(lowerer, *var));
    return operands;
}

// Returns NULL for a term that needs an exit, having lowered nothing.
static IrValue *lower_single_path(Lowerer *lowerer, CoreTerm *term) {
    Lowering *base = &lowerer->base;
    switch (term->kind) {
    case CORE_ID:
        return read(lowerer, term->one.subject);
    case CORE_CALL:
        return lower_call(base, lowerer->functions[term->call.callee->index],
                          addresses(lowerer, term->call.args.items, term->call.args.count));
    case CORE_WRITE_LABEL:
        return lower_write_label(lowerer, term);
    case CORE_WRITE_PAIR:
        return lower_pack(base, term->type,
                          addresses(lowerer, (CoreVar *[]){term->two.first, term->two.second}, 2));
    case CORE_WRITE_UNIT:
        return lower_pack(base, term->type, IR_NONE);
    case CORE_WRITE_SHIFT:
        return lower_pack(base, term->type, addresses(lowerer, &term->one.subject, 1));
    case CORE_OFFER:
        return lower_closure(lowerer, term->type, term->offer, NULL);
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        return lower_closure(lowerer, term->type,
                             (CoreBranches){&(CoreBranch){.body = term->continuation.body}, 1, 1},
                             term->continuation.param);
    case CORE_SELECT:
        return lower_invoke(lowerer, term, term->one.subject, term->one.label, NULL);
    case CORE_APPLY:
        return lower_invoke(lowerer, term, term->two.first, NULL, term->two.second);
    case CORE_FORCE:
        return lower_invoke(lowerer, term, term->one.subject, NULL, NULL);
    case CORE_LITERAL: {
        IrValue *value = ir_constant(lowerer->program, IR_LITERAL, erase(lowerer, term->type));
        value->literal = term->literal;
        return value;
    }
    case CORE_PRIMITIVE:
        if (term->primitive.op == PRIM_ABORT)
            return NULL;
        return lower_primitive(base, term, read_operands(lowerer, term));
    case CORE_CUT:
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
    case CORE_CASE_LABEL:
    case CORE_IF:
    case CORE_JOIN:
    case CORE_JUMP:
        break;
    }
    return NULL;
}

static IrTerm *append_test(Lowerer *lowerer, IrKind kind, CoreVar *subject) {
    IrValue *value = read(lowerer, subject);
    return ir_append(&lowerer->base.at, kind, IR_NONE, IR_VALUES(lowerer->program, value));
}

static void lower_cases(Lowerer *lowerer, CoreTerm *term, Exit exit) {
    IrProgram *program = lowerer->program;
    IrTerm *match = append_test(lowerer, IR_MATCH, term->cases.subject);
    VEC_EACH (branch, term->cases.branches) {
        IrValues payload = bind_addresses(lowerer, &branch->payload, 1);
        IrVariant *label = lower_label(&lowerer->base, branch->label, match->args.items[0]->type,
                                       payload.items[0]->type);
        lower_apart(lowerer, ir_add_case(program, match, label, payload), branch->body, exit);
    }
    if (term->cases.otherwise)
        lower_apart(lowerer, ir_add_arm(program, match, NULL, IR_NONE), term->cases.otherwise,
                    exit);
}

static void lower_join(Lowerer *lowerer, CoreTerm *term, Exit exit) {
    CoreJoin *shared = term->join.join;
    IrTerm *join = lowerer->joins[shared->index] =
        ir_append(&lowerer->base.at, IR_JOIN, IR_NONE, IR_NONE);
    IrValues params = bind_addresses(lowerer, shared->params.items, shared->params.count);
    lower_apart(lowerer, ir_add_arm(lowerer->program, join, NULL, params), shared->body, exit);
    lower_apart(lowerer, lowerer->base.at, term->join.rest, exit);
}

static void lower_paths(Lowerer *lowerer, CoreTerm *term, Exit exit) {
    IrProgram *program = lowerer->program;
    IrBuilder *at = &lowerer->base.at;
    if (term->kind == CORE_CASE_LABEL) {
        lower_cases(lowerer, term, exit);
    } else if (term->kind == CORE_IF) {
        IrTerm *branch = append_test(lowerer, IR_IF, term->branch.condition);
        lower_apart(lowerer, ir_add_arm(program, branch, NULL, IR_NONE), term->branch.then, exit);
        lower_apart(lowerer, ir_add_arm(program, branch, NULL, IR_NONE), term->branch.otherwise,
                    exit);
    } else if (term->kind == CORE_JOIN) {
        lower_join(lowerer, term, exit);
    } else if (term->kind == CORE_JUMP) {
        IrValues args = addresses(lowerer, term->jump.args.items, term->jump.args.count);
        ir_append(at, IR_JUMP, IR_NONE, args)->target = lowerer->joins[term->jump.target->index];
    } else {
        append_test(lowerer, IR_FAIL, term->primitive.args.items[0]);
    }
}

static void lower_to(Lowerer *lowerer, CoreTerm *term, Exit exit) {
    term = lower_prefix(lowerer, term);
    IrValue *value = lower_single_path(lowerer, term);
    if (!value) {
        lower_paths(lowerer, term, exit);
        return;
    }
    ir_append(&lowerer->base.at, exit.join ? IR_JUMP : IR_RETURN, IR_NONE,
              IR_VALUES(lowerer->program, value))
        ->target = exit.join;
}

static IrValue *lower_value(Lowerer *lowerer, CoreTerm *term) {
    term = lower_prefix(lowerer, term);
    IrValue *value = lower_single_path(lowerer, term);
    if (value)
        return value;
    value = ir_variable(lowerer->program, erase(lowerer, term->type), NULL);
    IrTerm *join = ir_append(&lowerer->base.at, IR_JOIN, IR_NONE, IR_NONE);
    IrBuilder after = ir_add_arm(lowerer->program, join, NULL, IR_VALUES(lowerer->program, value));
    lower_apart(lowerer, lowerer->base.at, term, (Exit){join});
    lowerer->base.at = after;
    return value;
}

static void lower_process(Lowerer *lowerer, const CoreProc *proc) {
    IrProgram *program = lowerer->program;
    IrFunction *function = lowerer->functions[proc->index];
    lowerer->name = proc->name;
    lowerer->values = NEW_ARRAY(program->arena, IrValue *, proc->var_count);
    lowerer->joins = NEW_ARRAY(program->arena, IrTerm *, proc->join_count);
    function->params = bind_addresses(lowerer, proc->params.items, proc->params.count);
    lower_apart(lowerer, (IrBuilder){program, &function->body}, proc->body, (Exit){0});
}

IrProgram *lower_program(Arena *arena, const CoreProgram *core, bool all_sequential) {
    IrProgram *program = ir_program_new(arena);
    program->source = core->source;
    program->has_foreign_buffers = exports_take_arrays(arena, core);
    Lowerer lowerer = {
        .base = {.program = program, .eraser.program = program, .at.program = program},
        .program = program,
        .all_sequential = all_sequential,
        .functions = NEW_ARRAY(arena, IrFunction *, core->procs.count),
    };
    VEC_EACH (proc, core->procs) {
        IrFunction *function = ir_function_new(program, (*proc)->name);
        function->process = (*proc)->is_derived ? NULL : (*proc)->name;
        function->module = (*proc)->is_lifted ? NULL : (*proc)->module;
        function->signature = (*proc)->signature;
        function->span = (*proc)->span;
        VEC_PUSH(arena, function->results, erase(&lowerer, (*proc)->result));
        lowerer.functions[(*proc)->index] = function;
    }
    VEC_EACH (proc, core->procs)
        lower_process(&lowerer, *proc);
    const CoreProc *entry = core->procs.items[0];
    if (core->export_count)
        lower_exports(&lowerer.base, core, lowerer.functions);
    else
        lower_start(&lowerer.base, entry, lowerer.functions[entry->index]);
    return program;
}
