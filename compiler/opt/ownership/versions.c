#include "opt/ownership/versions.h"

#include "ir/walk.h"

enum {
    // These bound the growth of the code. Past them, a caller shares instead of lending.
    MOST_VERSIONS = 4,       // of a function
    LEAST_ALLOWANCE = 10000, // the versions may have this many terms more than the program had
};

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
