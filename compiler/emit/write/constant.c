#include "emit/write/constant.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "emit/write/labels.h"

// A longer string is defined once, however often it is mentioned.
enum { LONGEST_TEXT_IN_PLACE = 80 };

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

const char *constant_qualifiers(const Emitter *emitter) {
    return emitter->divided ? "SEAX_UNUSED static const" : "static const";
}

static const char *string_constant(Emitter *emitter, CoreLiteral literal) {
    const char *text =
        c_string_literal(emitter->arena, literal.string.bytes, literal.string.length);
    void **slot = table_name_slot(emitter->arena, &emitter->shared, text);
    if (!*slot) {
        const char *name = capitalised_name(&emitter->globals, "text_constant");
        text_format(&emitter->constant_declarations, "static const SeaxString %s;\n", name);
        text_format(&emitter->constants, "%s SeaxString %s = {%zu, %s};\n",
                    constant_qualifiers(emitter), name, literal.string.length, text);
        *slot = arena_format(emitter->arena, "(SeaxWord)&%s", name);
    }
    return *slot;
}

// A number as the word that holds it, in a form that static data accepts.
static const char *number_word(Arena *arena, IrTypeKind kind, CoreLiteral literal) {
    if (kind == IR_BOOL)
        return literal.boolean ? "1" : "0";
    if (kind == IR_INT)
        return int_literal(arena, literal.integer);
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
    if (kind == IR_STRING && constant->literal.string.length > LONGEST_TEXT_IN_PLACE)
        return string_constant(emitter, constant->literal);
    if (kind == IR_STRING)
        return arena_format(arena, "SEAX_TEXT(%s)",
                            c_string_literal(arena, constant->literal.string.bytes,
                                             constant->literal.string.length));
    const IrType *written = constant->type->parts.items[0];
    if (!ir_is_number(written))
        return "SEAX_UNIT";
    return arena_format(arena, "(%s ^ SEAX_SCRAMBLE)",
                        number_word(arena, written->kind, constant->literal));
}

static const char *static_block(Emitter *emitter, const IrValue *constant);

static bool is_block(const IrValue *constant) {
    return constant->kind == IR_STATIC && constant->variant->layout.words;
}

static const char *block_word(Emitter *emitter, const IrValue *constant) {
    return arena_format(emitter->arena, "seax_static(%s, %s)",
                        label_constant(emitter, constant->variant),
                        static_block(emitter, constant));
}

static const char *static_word(Emitter *emitter, const IrValue *constant) {
    if (ir_is_number(constant->type))
        return number_word(emitter->arena, constant->type->kind, constant->literal);
    if (constant->kind == IR_LITERAL && constant->type->kind == IR_STRING)
        return string_constant(emitter, constant->literal);
    return is_block(constant) ? block_word(emitter, constant)
                              : constant_expression(emitter, constant);
}

// Returns the name of its words.
static const char *static_block(Emitter *emitter, const IrValue *constant) {
    ValuePlan *plan = &emitter->values[constant->id];
    if (plan->name)
        return plan->name;
    const IrVariant *variant = constant->variant;
    const char **parts = NEW_ARRAY(emitter->arena, const char *, variant->layout.words);
    if (variant->layout.family->has_headers)
        parts[0] = label_constant(emitter, variant);
    for (size_t i = 0; i < constant->fields.count; i++) {
        uint32_t offset = variant->layout.offsets[i];
        const char **word = &parts[offset / sizeof(uint64_t)],
                   *field = static_word(emitter, constant->fields.items[i]);
        *word = !ir_field_is_byte(variant, i)
                    ? field
                    : arena_format(emitter->arena, "%s%sseax_byte_at(%zu, %s)", *word ? *word : "",
                                   *word ? " | " : "", offset % sizeof(uint64_t), field);
    }
    Text words = {.arena = emitter->arena};
    for (size_t i = 0; i < variant->layout.words; i++)
        text_format(&words, "%s%s", i ? ", " : "", parts[i]);
    plan->name = capitalised_name(
        &emitter->globals, arena_format(emitter->arena, "%s_constant", variant_word(variant)));
    text_format(&emitter->constants, "%s SEAX_ALIGNED SeaxWord %s[] = {%s};\n",
                constant_qualifiers(emitter), plan->name, text_string(&words));
    return plan->name;
}

const char *constant_expression(Emitter *emitter, const IrValue *constant) {
    ValuePlan *plan = &emitter->values[constant->id];
    if (constant->kind == IR_LITERAL)
        return plan->name = plan->name ? plan->name : literal_expression(emitter, constant);
    if (!is_block(constant))
        return label_constant(emitter, constant->variant);
    const char *name = static_block(emitter, constant);
    if (!plan->declared)
        text_format(&emitter->constant_declarations,
                    "static const SEAX_ALIGNED SeaxWord %s[%" PRIu32 "];\n", name,
                    constant->variant->layout.words);
    plan->declared = true;
    return block_word(emitter, constant);
}
