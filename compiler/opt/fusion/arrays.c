// Fusion of arrays, in the manner of delayed arrays (Keller and others' Repa). std/array.seax makes
// an array from a formula with `_build`, and reads one by turning it back into a formula. Where the
// one leads straight to the other, and nothing else has the array, both go.
//
//     a = call _build(blank, places, f); xs = freeze(a)
//     call _reduce(size(xs), _places_of(xs), _elements(xs), 0, add)
// becomes
//     call _reduce(length of blank, places, f, 0, add)
//
// The reader's code is the same either way, and so is the grouping of a reduction. `specialise`
// then makes one loop of it. But `f` now runs between the reader's own steps, and not before them
// all. So only one of the two may be able to fail or to loop, or another failure could come first.
#include "opt/fusion/formulas.h"
#include "opt/fusion/roles.h"
#include "opt/passes.h"

// How many terms may lie between an array's making and its reading, which keeps the search linear.
enum { FURTHEST_READER = 100 };

// The operands of `_build`, and the parts of an array.
enum { BLANK, PLACES, ELEMENT };
enum { BUFFER, START, LENGTH };

// The terms that an array goes through. Those after `freeze` may be NULL.
typedef struct {
    IrTerm *blank; // packs the array that is to be filled
    IrTerm *build, *unpack, *freeze;
    IrTerm *recycle; // of a `map` that reads it
    IrTerm *pack;    // of the frozen array
    IrTerm *places, *elements;
    IrTerm *reader;
} Path;

static bool takes_first(const IrTerm *term, const IrTerm *source) {
    return source && term->args.count && term->args.items[0] == source->defs.items[0];
}

static bool takes(const IrTerm *term, const IrValue *value) {
    VEC_EACH (arg, term->args)
        if (*arg == value)
            return true;
    return false;
}

// The field of the path for the term, or NULL if it has nothing to do with the array.
static IrTerm **step_of(Path *path, const IrTerm *term) {
    Role role = role_of_call(term);
    if (term->kind == IR_UNPACK && takes_first(term, path->build))
        return &path->unpack;
    if (ir_is_op(term, OP_FREEZE) && takes_first(term, path->unpack))
        return &path->freeze;
    if (ir_is_op(term, OP_RECYCLE) && takes_first(term, path->freeze))
        return &path->recycle;
    if (term->kind == IR_PACK && takes_first(term, path->recycle ? path->recycle : path->freeze))
        return &path->pack;
    if (role == ROLE_PLACES_OF && takes_first(term, path->pack))
        return &path->places;
    if ((role == ROLE_ELEMENTS || role == ROLE_CHEAP_ELEMENTS) && takes_first(term, path->pack))
        return &path->elements;
    if (role != ROLE_NONE && path->elements && takes(term, path->elements->defs.items[0]))
        return &path->reader;
    return NULL;
}

// Whether every path through the terms goes on to the join at once, as those of `min(a, b)` do.
static bool only_chooses(const IrTerm *term, const IrTerm *join) {
    while (ir_is_quiet(term))
        term = term->next;
    if (term->kind != IR_IF)
        return term->kind == IR_JUMP && term->target == join;
    return only_chooses(term->arms.items[0].body, join) &&
           only_chooses(term->arms.items[1].body, join);
}

// The term that is sure to run next, if this one is brief and cannot fail. Otherwise NULL.
static IrTerm *pass_over(const LooseFutures *futures, IrTerm *term) {
    if (term->kind == IR_JOIN)
        return only_chooses(term->next, term) ? term->arms.items[0].body : NULL;
    bool is_idle = term->kind == IR_AWAIT ? !may_be_unwritten(futures, term->args.items[0])
                                          : ir_is_quiet(term) || gives_formula(role_of_call(term));
    return is_idle ? term->next : NULL;
}

static Path follow(const LooseFutures *futures, IrTerm *build) {
    Path path = {.blank = build->args.items[BLANK]->definition, .build = build};
    IrTerm *term = build->next;
    for (int i = 0; i < FURTHEST_READER && term && !path.reader; i++) {
        IrTerm **step = step_of(&path, term);
        if (step && *step)
            break;
        if (step)
            *step = term;
        term = step ? term->next : pass_over(futures, term);
    }
    return path;
}

static uint32_t uses_of(const IrTerm *term, size_t def) {
    return term ? term->defs.items[def]->uses : 0;
}

// Whether the path has every use of the array but those of its length.
static bool is_whole(const Path *path) {
    if (!path->freeze || !path->blank || path->blank->kind != IR_PACK)
        return false;
    uint32_t has_pack = path->pack != NULL, has_recycle = path->recycle != NULL;
    return uses_of(path->build, 0) == 1 && uses_of(path->unpack, BUFFER) == 1 &&
           uses_of(path->unpack, START) == has_pack + has_recycle &&
           uses_of(path->freeze, 0) == has_pack && uses_of(path->recycle, 0) == has_recycle &&
           uses_of(path->pack, 0) == (uint32_t)(path->places != NULL) + (path->elements != NULL) &&
           has_pack == (path->reader != NULL);
}

static bool may_fuse(const LooseFutures *futures, const Path *path) {
    Risk made = risk_of(futures, path->build->args.items[ELEMENT]);
    if (!path->reader)
        return !made.may_not_return;
    Risk read = risk_of_operands(futures, path->reader, path->elements->defs.items[0]);
    if (made.may_not_return && read.may_not_return)
        return false;
    if (made.is_costly && role_of_call(path->elements) == ROLE_CHEAP_ELEMENTS)
        return false;
    // What `filter` has kept is built in long chunks, which a costly `map` should not share.
    bool is_filtered =
        role_of_call(path->build->args.items[PLACES]->definition) == ROLE_MARKED_PLACES;
    return !is_filtered ||
           (path->places && !(read.is_costly && role_of_call(path->reader) == ROLE_MAPPED));
}

// ---- Rewriting

static void replace_def(IrTerm *term, size_t def, IrValue *value) {
    if (term)
        term->defs.items[def]->replacement = value;
}

// Leaves a term that `prune` drops.
static void cancel(IrProgram *program, IrTerm *term) {
    if (!term)
        return;
    IrValue *unit = ir_variable(program, ir_type(&program->types, IR_TUPLE, false, NULL, 0), NULL);
    *term = (IrTerm){.kind = IR_PACK, .defs = IR_VALUES(program, unit), .next = term->next};
}

// A `map` writes over its operand if it can. When that operand is not built, it inherits the memory
// that the operand would have had.
static void pass_on_blank(IrProgram *program, const Path *path) {
    IrValue *buffer = path->blank->args.items[BUFFER];
    IrTerm *source = buffer->definition;
    if (path->recycle) {
        source->variant = path->recycle->variant;
        replace_def(path->recycle, 1, buffer);
    } else if (source->op == OP_RECYCLE) {
        replace_def(source, 0, source->args.items[BUFFER]);
        cancel(program, source);
    }
}

static void fuse(IrProgram *program, IrFunction *function, const Path *path) {
    VEC_PUSH(program->arena, program->fused, path->build->span);
    replace_def(path->unpack, LENGTH, path->blank->args.items[LENGTH]);
    replace_def(path->places, 0, path->build->args.items[PLACES]);
    replace_def(path->elements, 0, path->build->args.items[ELEMENT]);
    pass_on_blank(program, path);
    IrTerm *gone[] = {path->build, path->unpack, path->freeze,  path->recycle,
                      path->pack,  path->places, path->elements};
    for (size_t i = 0; i < sizeof gone / sizeof *gone; i++)
        cancel(program, gone[i]);
    IR_EACH_TERM (term, function->body)
        ir_resolve_args(term);
    prune(function);
    ir_census(function);
}

// In the order of their making, so that a chain grows into one formula.
static void fuse_within(IrProgram *program, const LooseFutures *futures, IrFunction *function) {
    VEC(IrTerm *) builds = {0};
    ir_census(function);
    IR_EACH_TERM (term, function->body)
        if (role_of_call(term) == ROLE_BUILD)
            VEC_PUSH(program->arena, builds, term);
    VEC_EACH (build, builds) {
        Path path = follow(futures, *build);
        if (is_whole(&path) && may_fuse(futures, &path))
            fuse(program, function, &path);
    }
}

// ---- Bringing the calls together

// For `seax explain`, each `_build` has the place of the call that it comes from, until it is let
// go.
static bool inline_fronts(IrProgram *program, IrFunction *function) {
    bool found = false;
    IR_EACH_TERM (term, function->body) {
        if (role_of_call(term) != ROLE_FRONT)
            continue;
        inline_call(program, term);
        IR_EACH_TERM (inner, term->next)
            if (role_of_call(inner) == ROLE_BUILD)
                inner->span = term->span;
        found = true;
    }
    return found;
}

static void let_go(IrFunction *function) {
    function->held = false;
    IR_EACH_TERM (term, function->body)
        if (role_of_call(term) == ROLE_BUILD)
            term->span = term->callee->span;
}

void fuse_arrays(IrProgram *program) {
    bool has_arrays = false;
    VEC_EACH (function, program->functions)
        has_arrays |= inline_fronts(program, *function);
    if (!has_arrays)
        return;
    VEC_EACH (function, program->functions)
        (*function)->held = role_of(*function) != ROLE_NONE;
    inline_calls(program);
    LooseFutures futures = find_loose_futures(program);
    VEC_EACH (function, program->functions) {
        fuse_within(program, &futures, *function);
        let_go(*function);
    }
}
