#include "check/derived/builder.h"

#include <string.h>

static CoreVar *new_variable(const Builder *builder, const char *name, Type *type) {
    return NEW(builder->deriver->arena, CoreVar, name, type, builder->proc->var_count++);
}

CoreVar *add_parameter(Builder *builder, const char *name, Type *type) {
    CoreVar *param = new_variable(builder, name, type);
    VEC_PUSH(builder->deriver->arena, builder->proc->params, param);
    return param;
}

CoreVars vars_of(const Builder *builder, CoreVar *const *vars, size_t count) {
    return (CoreVars){arena_copy(builder->deriver->arena, vars, count * sizeof *vars), count,
                      count};
}

// Terms

CoreTerm identity_term(CoreVar *var) {
    return (CoreTerm){.kind = CORE_ID, .type = var->type, .one.subject = var};
}

CoreTerm int_term(const Builder *builder, int64_t number) {
    return (CoreTerm){
        .kind = CORE_LITERAL, .type = builder->store->integer, .literal.integer = number};
}

CoreTerm bool_term(const Builder *builder, bool truth) {
    return (CoreTerm){
        .kind = CORE_LITERAL, .type = builder->store->boolean, .literal.boolean = truth};
}

CoreTerm string_term(const Builder *builder, const char *text) {
    return (CoreTerm){.kind = CORE_LITERAL,
                      .type = builder->store->string,
                      .literal.string = {text, strlen(text)}};
}

CoreTerm pair_term(Type *type, CoreVar *first, CoreVar *second) {
    return (CoreTerm){.kind = CORE_WRITE_PAIR, .type = type, .two = {first, second}};
}

CoreTerm primitive_term(Type *result, Primitive op, CoreVars args) {
    return (CoreTerm){
        .kind = CORE_PRIMITIVE, .type = result, .primitive = {.op = op, .args = args}};
}

CoreTerm service_term(Type *result, const char *symbol, CoreVars args) {
    CoreTerm term = primitive_term(result, PRIM_EXTERN, args);
    term.primitive.symbol = symbol;
    return term;
}

static CoreProc *new_process(const Builder *builder, const Recipe *recipe, Type *type,
                             Type *result) {
    Deriver *deriver = builder->deriver;
    Arena *arena = deriver->arena;
    const char *name = type->definition
                           ? arena_format(arena, "%s_%s", recipe->verb, type->definition->name)
                           : recipe->verb;
    CoreProc *proc = NEW(arena, CoreProc, .name = name, .is_derived = true, .span = builder->span,
                         .result = result, .index = (uint32_t)deriver->program->procs.count,
                         .file_default = &deriver->program->types->unrestricted);
    VEC_PUSH(arena, deriver->program->procs, proc);
    VEC_PUSH(arena, deriver->procs, (DerivedProc){recipe, type_unfold(type), proc});
    return proc;
}

CoreTerm recipe_term(const Builder *builder, const Recipe *recipe, Type *type, Type *result,
                     CoreVars args) {
    Deriver *deriver = builder->deriver;
    const void *key[] = {recipe, type_unfold(type)};
    void **slot = table_slot(deriver->arena, &deriver->known, key, sizeof key);
    if (!*slot)
        *slot = new_process(builder, recipe, type, result);
    return (CoreTerm){.kind = CORE_CALL, .type = result, .call = {.callee = *slot, .args = args}};
}

// Steps

static CoreTerm *placed(const Builder *builder, CoreTerm term) {
    term.span = builder->span;
    return arena_copy(builder->deriver->arena, &term, sizeof term);
}

static CoreTerm *add_step(Builder *builder, CoreTerm term) {
    term.type = builder->result;
    return *builder->end = placed(builder, term);
}

static Builder branch_at(const Builder *builder, CoreTerm **end) {
    Builder branch = *builder;
    branch.end = end;
    return branch;
}

CoreVar *compute(Builder *builder, CoreTerm term) {
    CoreVar *var = new_variable(builder, NULL, term.type);
    CoreTerm cut = {.kind = CORE_CUT,
                    .cut = {CUT_SEQUENTIAL, var, placed(builder, term), NULL, false}};
    builder->end = &add_step(builder, cut)->cut.reader;
    return var;
}

void conclude(Builder *builder, CoreTerm term) {
    add_step(builder, term);
}

static void open_parts(Builder *builder, CoreKind kind, CoreVar *subject, Halves parts) {
    CoreTerm split = {.kind = kind, .split = {subject, parts.first, parts.second, NULL}};
    builder->end = &add_step(builder, split)->split.body;
}

Halves open_pair(Builder *builder, CoreVar *pair, Type *type) {
    Halves halves;
    halves.first = new_variable(builder, NULL, type_unfold(type)->left);
    halves.second = new_variable(builder, NULL, type_unfold(type)->right);
    open_parts(builder, CORE_CASE_PAIR, pair, halves);
    return halves;
}

CoreVar *open_shift(Builder *builder, CoreVar *shift, Type *type) {
    CoreVar *payload = new_variable(builder, NULL, type_unfold(type)->right);
    open_parts(builder, CORE_CASE_SHIFT, shift, (Halves){.first = payload});
    return payload;
}

void open_unit(Builder *builder, CoreVar *unit) {
    open_parts(builder, CORE_CASE_UNIT, unit, (Halves){0});
}

Builder split_on(Builder *builder, CoreVar *condition) {
    CoreTerm *term = add_step(builder, (CoreTerm){.kind = CORE_IF, .branch.condition = condition});
    builder->end = &term->branch.otherwise;
    return branch_at(builder, &term->branch.then);
}

// The branches must not move, since builders point into them.
CoreTerm *open_cases(Builder *builder, CoreVar *subject, size_t label_count) {
    CoreBranches room = {NEW_ARRAY(builder->deriver->arena, CoreBranch, label_count), 0,
                         label_count};
    return add_step(builder, (CoreTerm){.kind = CORE_CASE_LABEL, .cases = {subject, room, NULL}});
}

Builder add_case(const Builder *builder, CoreTerm *cases, Choice choice, CoreVar **payload) {
    CoreBranch *branch = &cases->cases.branches.items[cases->cases.branches.count++];
    *payload = new_variable(builder, NULL, choice.type);
    *branch = (CoreBranch){choice.label, *payload, NULL};
    return branch_at(builder, &branch->body);
}

Builder add_otherwise(const Builder *builder, CoreTerm *cases) {
    return branch_at(builder, &cases->cases.otherwise);
}

CoreVar *open_fields(Builder *builder, CoreVar *record, Type *type) {
    CoreVar *fields;
    CoreTerm *cases = open_cases(builder, record, 1);
    *builder = add_case(builder, cases, type_unfold(type)->choices.items[0], &fields);
    return fields;
}
