#include "opt/ownership/borrowing.h"

#include "ir/use.h"
#include "ir/walk.h"
#include "opt/analysis/reads.h"

enum {
    // These bound the growth of the code. Past the last two, a caller shares instead of lending.
    MOST_LENDABLE = 6,       // parameters of a function
    MOST_VERSIONS = 4,       // of a function
    LEAST_ALLOWANCE = 10000, // the versions may have this many terms more than the program had
};

// ---- Which parameters are lendable

// By parameter: the variables that are passed to it, and so are kept if it is.
typedef struct {
    Arena *arena;
    IrValues *sources;
} Flows;

static void note_kept(const Flows *flows, IrValue *variable) {
    if (!variable->lendable)
        return;
    variable->lendable = false;
    VEC_EACH (source, flows->sources[variable->id])
        note_kept(flows, *source);
}

static IrValue *before_awaits(IrValue *value) {
    while (value->definition && value->definition->kind == IR_AWAIT)
        value = value->definition->args.items[0];
    return value;
}

// A future may go on after the function has returned, when the lender could free what it lent.
static bool can_lend_on(const IrTerm *term) {
    return term->kind == IR_CALL || (term->kind == IR_FORK && term->always_read);
}

static void follow_operands(const Flows *flows, const IrTerm *term) {
    for (size_t i = 0; i < term->args.count; i++) {
        IrValue *variable = before_awaits(term->args.items[i]);
        if (!variable->lendable || ir_use_of(term, i) == IR_INSPECTS)
            continue;
        IrValue *param = can_lend_on(term) ? term->callee->params.items[i] : NULL;
        if (param && param->lendable)
            VEC_PUSH(flows->arena, flows->sources[param->id], variable);
        else
            note_kept(flows, variable);
    }
}

static void assume_lendable(IrValues params, size_t most) {
    VEC_EACH (param, params) {
        (*param)->lendable = most && ir_may_be_sole((*param)->type);
        most -= (*param)->lendable;
    }
}

// A frozen array is better freed late than left to the collector, as it would be if it were given
// up while a future still had it. So one that is lent to a future is kept until that has been read.
static void keep_lent_buffers(IrProgram *program, IrTerm *await) {
    const IrTerm *fork = await->args.items[0]->definition;
    if (!fork || fork->kind != IR_FORK || !fork->always_read)
        return;
    for (size_t i = 0; i < fork->args.count; i++)
        if (fork->args.items[i]->type->frozen && fork->callee->params.items[i]->lendable)
            ir_insert(program, &await->next, IR_OP, IR_NONE,
                      IR_VALUES(program, fork->args.items[i]))
                ->op = OP_KEEP;
}

void find_lendable_params(IrProgram *program) {
    Flows flows = {program->arena, NEW_ARRAY(program->arena, IrValues, program->value_count)};
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        // All that follows a link in a concurrent hole is a future that outlives the call.
        assume_lendable((*function)->params,
                        (*function)->hole == IR_CONCURRENT_HOLE ? 0 : MOST_LENDABLE);
        IR_EACH_TERM (term, (*function)->body) {
            term->always_read = term->kind == IR_FORK && is_always_read(term);
            if (term->kind == IR_JOIN)
                assume_lendable(term->arms.items[0].defs, SIZE_MAX);
        }
    }
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            follow_operands(&flows, term);
    VEC_EACH (function, program->functions)
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind == IR_AWAIT)
                keep_lent_buffers(program, term);
}

// ---- Versions

typedef struct {
    IrFunction *function;
    Loans loans;
} Version;

// Of one function.
typedef struct {
    IrFunction model; // a copy that has no owners yet, if there can be other versions
    VEC(Version) asked_for;
} Kin;

struct Versions {
    IrProgram *program;
    Kin *kin; // by the id of the original
    IrFunctions waiting;
    size_t allowance;
};

static bool has_lendable(const IrFunction *function) {
    VEC_EACH (param, function->params)
        if ((*param)->lendable)
            return true;
    return false;
}

static void copy_code(IrProgram *program, IrFunction *copy, const IrFunction *function) {
    copy->params = ir_variables_like(program, function->params);
    copy->body = ir_clone(program, function->body, function->params, copy->params);
}

static IrFunction *borrowing_copy(Versions *versions, const IrFunction *model, Loans loans) {
    IrFunction *copy = ir_function_new(versions->program, model->name);
    uint32_t id = copy->id;
    *copy = *model;
    copy->id = id;
    copy_code(versions->program, copy, model);
    VEC_EACH (param, copy->params) {
        (*param)->borrowed = (*param)->lendable && loans & 1;
        loans >>= (*param)->lendable;
    }
    size_t size = ir_size(copy->body);
    versions->allowance -= size < versions->allowance ? size : versions->allowance;
    return copy;
}

// A function that calls itself stays in its version if it can, so that it remains a loop.
static IrFunction *existing(const Kin *kin, const IrFunction *caller, Loans loans, Loans either) {
    IrFunction *found = NULL;
    VEC_EACH (version, kin->asked_for)
        if ((version->loans & ~either) == loans && (!found || version->function == caller))
            found = version->function;
    return found;
}

IrFunction *version_for(Versions *versions, const IrFunction *caller, IrFunction *callee,
                        Wish wish) {
    Arena *arena = versions->program->arena;
    Kin *kin = &versions->kin[callee->id];
    Loans loans = wish.required | wish.wanted;
    IrFunction *version = existing(kin, caller, loans, wish.either);
    if (!version && (kin->asked_for.count >= MOST_VERSIONS || !versions->allowance)) {
        loans = wish.required;
        version = existing(kin, caller, loans, wish.either | wish.wanted);
    }
    if (version)
        return version;
    version = loans ? borrowing_copy(versions, &kin->model, loans) : callee;
    VEC_PUSH(arena, kin->asked_for, (Version){version, loans});
    VEC_PUSH(arena, versions->waiting, version);
    return version;
}

Versions *new_versions(IrProgram *program) {
    Versions *versions = NEW(program->arena, Versions, .program = program,
                             .kin = NEW_ARRAY(program->arena, Kin, program->function_count),
                             .allowance = LEAST_ALLOWANCE);
    VEC_EACH (function, program->functions) {
        IrFunction *model = &versions->kin[(*function)->id].model;
        *model = **function;
        if (has_lendable(model))
            copy_code(program, model, *function);
        versions->allowance += ir_size(model->body);
    }
    version_for(versions, NULL, program->start, (Wish){0});
    return versions;
}

IrFunction *next_version(Versions *versions) {
    return versions->waiting.count ? versions->waiting.items[--versions->waiting.count] : NULL;
}
