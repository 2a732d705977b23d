#include "emit/constant.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *int_literal(Arena *arena, int64_t integer) {
    return integer == INT64_MIN ? "INT64_MIN" : arena_format(arena, "%" PRId64, integer);
}

static const char *float_literal(Arena *arena, double real) {
    if (isinf(real))
        return real < 0 ? "-__builtin_inf()" : "__builtin_inf()";
    const char *text = arena_format(arena, "%.15g", real);
    if (strtod(text, NULL) != real)
        text = arena_format(arena, "%.17g", real);
    return strpbrk(text, ".e") ? text : arena_format(arena, "%s.0", text);
}

static const char *new_constant_name(Emitter *emitter, const char *kind) {
    return arena_format(emitter->arena, "%s_%zu_constant", kind, ++emitter->constant_count);
}

static const char *string_constant(Emitter *emitter, CoreLiteral literal) {
    const char *text =
        c_string_literal(emitter->arena, literal.string.bytes, literal.string.length);
    void **slot = table_name_slot(emitter->arena, &emitter->shared, text);
    if (!*slot) {
        const char *name = new_constant_name(emitter, "string");
        text_format(&emitter->constants, "static const SeaxString %s = {%zu, %s};\n", name,
                    literal.string.length, text);
        *slot = arena_format(emitter->arena, "(SeaxWord)&%s", name);
    }
    return *slot;
}

// A number as the word that holds it, in a form that static data accepts.
static const char *number_word(Arena *arena, IrTypeKind kind, CoreLiteral literal) {
    if (kind == IR_BOOL)
        return literal.boolean ? "1" : "0";
    if (kind == IR_INT)
        return arena_format(arena, "(SeaxWord)%s", int_literal(arena, literal.integer));
    uint64_t bits;
    memcpy(&bits, &literal.real, sizeof bits);
    return arena_format(arena, "0x%" PRIx64 "u /* %g */", bits, literal.real);
}

static const char *literal_expression(Emitter *emitter, const IrValue *constant) {
    Arena *arena = emitter->arena;
    IrTypeKind kind = constant->type->kind;
    if (kind == IR_INT)
        return int_literal(arena, constant->literal.integer);
    if (kind == IR_FLOAT)
        return float_literal(arena, constant->literal.real);
    if (kind == IR_BOOL)
        return constant->literal.boolean ? "true" : "false";
    if (kind == IR_STRING)
        return string_constant(emitter, constant->literal);
    const IrType *written = constant->type->parts.items[0];
    if (!ir_is_number(written))
        return "SEAX_UNIT";
    return arena_format(arena, "(%s ^ SEAX_SCRAMBLE)",
                        number_word(arena, written->kind, constant->literal));
}

static const char *static_block(Emitter *emitter, const IrValue *constant) {
    const IrLayout *layout = &constant->variant->layout;
    Text words = {.arena = emitter->arena};
    if (layout->family->has_headers)
        text_format(&words, "%" PRIu32, layout->number);
    VEC_EACH (field, constant->fields) {
        text_add(&words, words.length ? ", " : "");
        text_add(&words, ir_is_number((*field)->type)
                             ? number_word(emitter->arena, (*field)->type->kind, (*field)->literal)
                             : constant_expression(emitter, *field));
    }
    const char *name = new_constant_name(emitter, "block");
    text_format(&emitter->constants, "static const SeaxWord %s[] = {%s}; // '%s\n", name,
                text_string(&words), constant->variant->name);
    if (!layout->tag)
        return arena_format(emitter->arena, "(SeaxWord)%s", name);
    return arena_format(emitter->arena, "((SeaxWord)%s + %" PRIu32 ")", name, layout->tag);
}

const char *constant_expression(Emitter *emitter, const IrValue *constant) {
    ValuePlan *plan = &emitter->values[constant->id];
    if (plan->name)
        return plan->name;
    if (constant->kind == IR_LITERAL)
        plan->name = literal_expression(emitter, constant);
    else if (constant->variant->layout.words)
        plan->name = static_block(emitter, constant);
    else
        plan->name = arena_format(emitter->arena, "%" PRIu32 " /* '%s */",
                                  constant->variant->layout.number, constant->variant->name);
    return plan->name;
}
