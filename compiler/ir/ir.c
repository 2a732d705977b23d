#include "ir/ir.h"

#include <string.h>

IrProgram *ir_program_new(Arena *arena) {
    return NEW(arena, IrProgram, .arena = arena, .types.arena = arena);
}

IrFunction *ir_function_new(IrProgram *program, const char *name) {
    IrFunction *function = NEW(program->arena, IrFunction, .name = name, .span = program->span,
                               .id = program->function_count++);
    VEC_PUSH(program->arena, program->functions, function);
    return function;
}

IrValue *ir_constant(IrProgram *program, IrValueKind kind, IrType *type) {
    return NEW(program->arena, IrValue, .kind = kind, .type = type, .id = program->value_count++);
}

IrValue *ir_variable(IrProgram *program, IrType *type, const char *name) {
    IrValue *variable = ir_constant(program, IR_VARIABLE, type);
    variable->name = name;
    return variable;
}

IrValue *ir_variable_like(IrProgram *program, const IrValue *model) {
    IrValue *variable = ir_variable(program, model->type, model->name);
    variable->maybe_future = model->maybe_future;
    variable->lendable = model->lendable;
    variable->stays = model->stays;
    return variable;
}

IrValues ir_variables_like(IrProgram *program, IrValues models) {
    IrValues variables = ir_values(program, models.items, models.count);
    VEC_EACH (variable, variables)
        *variable = ir_variable_like(program, *variable);
    return variables;
}

static IrValue *literal(IrProgram *program, IrTypeKind kind, CoreLiteral literal) {
    IrValue *value = ir_constant(program, IR_LITERAL, ir_scalar_type(&program->types, kind));
    value->literal = literal;
    return value;
}

IrValue *ir_int(IrProgram *program, int64_t integer) {
    return literal(program, IR_INT, (CoreLiteral){.integer = integer});
}

IrValue *ir_bool(IrProgram *program, bool boolean) {
    return literal(program, IR_BOOL, (CoreLiteral){.boolean = boolean});
}

IrValue *ir_string(IrProgram *program, const char *text) {
    return literal(program, IR_STRING, (CoreLiteral){.string = {text, strlen(text)}});
}

IrValues ir_values(IrProgram *program, IrValue *const *values, size_t count) {
    if (!count)
        return IR_NONE;
    return (IrValues){arena_copy(program->arena, values, count * sizeof(IrValue *)), count, count};
}

IrValues ir_spliced(IrProgram *program, IrValues values, size_t position, IrValues instead) {
    IrValues result = ir_values(program, values.items, position);
    VEC_EACH (value, instead)
        VEC_PUSH(program->arena, result, *value);
    for (size_t i = position + 1; i < values.count; i++)
        VEC_PUSH(program->arena, result, values.items[i]);
    return result;
}

IrTerm *ir_insert(IrProgram *program, IrTerm **link, IrKind kind, IrValues defs, IrValues args) {
    *link = NEW(program->arena, IrTerm, .kind = kind, .span = *link ? (*link)->span : program->span,
                .defs = defs, .args = args, .next = *link);
    return *link;
}

IrTerm *ir_append(IrBuilder *builder, IrKind kind, IrValues defs, IrValues args) {
    *builder->end = NULL;
    IrTerm *term = ir_insert(builder->program, builder->end, kind, defs, args);
    builder->end = &term->next;
    return term;
}

IrTerm *ir_define(IrBuilder *builder, IrKind kind, IrType *type, IrValues args) {
    IrValue *def = ir_variable(builder->program, type, NULL);
    return ir_append(builder, kind, IR_VALUES(builder->program, def), args);
}

IrBuilder ir_add_arm(IrProgram *program, IrTerm *term, IrVariant *variant, IrValues defs) {
    VEC_PUSH(program->arena, term->arms, (IrArm){variant, defs, NULL});
    return (IrBuilder){program, &term->arms.items[term->arms.count - 1].body};
}

IrBuilder ir_add_case(IrProgram *program, IrTerm *match, IrVariant *variant, IrValues fields) {
    IrBuilder arm = ir_add_arm(program, match, variant, fields);
    if (variant->linear)
        ir_append(&arm, IR_FREE, IR_NONE, IR_VALUES(program, match->args.items[0]))->variant =
            variant;
    return arm;
}

void ir_open_block(IrBuilder *builder, IrValue *subject, IrVariant *variant, IrValues fields) {
    IrTerm *match = ir_append(builder, IR_MATCH, IR_NONE, IR_VALUES(builder->program, subject));
    *builder = ir_add_case(builder->program, match, variant, fields);
}
