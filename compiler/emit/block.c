#include "emit/block.h"

#include <inttypes.h>

#include "emit/operand.h"

static const char *pool_of(const IrVariant *variant) {
    return variant->layout.scanned ? "SEAX_SCANNED" : "SEAX_PLAIN";
}

static const char *block_of(Writer *writer, IrValue *value, const IrVariant *variant) {
    return format_text(writer, "seax_block(%s, %" PRIu32 ")", expression(writer, value),
                       variant->layout.tag);
}

static const char *field_of(Writer *writer, IrValue *value, const IrVariant *variant,
                            size_t field) {
    return format_text(writer, "%s[%zu]", block_of(writer, value, variant),
                       field + variant->layout.family->has_headers);
}

static const char *memory_for(Writer *writer, const IrTerm *term) {
    const IrVariant *variant = term->variant;
    if (term->kind == IR_REUSE)
        return block_of(writer, term->args.items[term->args.count - 1], term->old_variant);
    if (variant->linear)
        return format_text(writer, "seax_new_linear(%s, %" PRIu32 ")", pool_of(variant),
                           variant->layout.words);
    writer->emitter->uses_collector = true;
    return format_text(writer, "seax_new_collected(%" PRIu32 ")", variant->layout.words);
}

void write_construct(Writer *writer, const IrTerm *term) {
    const IrVariant *variant = term->variant;
    IrValue *data = term->defs.items[0];
    write_definition(writer, data,
                     format_text(writer, "seax_tagged(%s, %" PRIu32 " /* '%s */)",
                                 memory_for(writer, term), variant->layout.tag, variant->name));
    if (variant->layout.family->has_headers && term->old_variant != variant)
        write_line(writer, "%s[0] = %" PRIu32 ";", block_of(writer, data, variant),
                   variant->layout.number);
    for (size_t i = 0; i < variant->fields.count; i++)
        if (term->args.items[i]->kind != IR_UNCHANGED)
            write_line(writer, "%s = %s;", field_of(writer, data, variant, i),
                       word_of(writer, term->args.items[i]));
}

void write_free(Writer *writer, const IrTerm *term) {
    write_line(writer, "seax_free(%s, %s, %" PRIu32 ");", pool_of(term->variant),
               block_of(writer, term->args.items[0], term->variant), term->variant->layout.words);
}

void write_store(Writer *writer, const IrTerm *term) {
    write_line(writer, "%s = %s;",
               field_of(writer, term->args.items[0], term->variant, term->field),
               word_of(writer, term->args.items[1]));
}

void write_load(Writer *writer, const IrTerm *term) {
    IrValue *loaded = term->defs.items[0];
    const char *word = field_of(writer, term->args.items[0], term->variant, term->field);
    write_definition(writer, loaded, from_word(writer, loaded->type, word));
}

void write_link(Writer *writer, const IrTerm *term) {
    write_line(writer, "*hole = %s;", expression(writer, term->args.items[0]));
    write_line(writer, "hole = &%s;",
               field_of(writer, term->args.items[1], term->variant, term->field));
    write_line(writer, "links++;");
}

void write_loads(Writer *writer, IrValue *subject, const IrArm *arm) {
    for (size_t i = 0; i < arm->defs.count; i++) {
        IrValue *field = arm->defs.items[i];
        if (field->uses)
            write_definition(
                writer, field,
                from_word(writer, field->type, field_of(writer, subject, arm->variant, i)));
    }
}

const char *case_number(Writer *writer, IrValue *subject, const IrFamily *family) {
    const char *word = expression(writer, subject);
    if (!family->blocks)
        return word;
    return format_text(writer, "seax_case_by_%s(%s)", family->has_headers ? "header" : "tag", word);
}

const char *variant_test(Writer *writer, IrValue *subject, const IrVariant *variant, bool negated) {
    const IrLayout *layout = &variant->layout;
    const char *word = expression(writer, subject);
    const char *equals = negated ? "!=" : "==";
    const char *test;
    if (!layout->words)
        test = format_text(writer, "%s %s %" PRIu32, word, equals, layout->number);
    else if (layout->family->blocks == 1)
        test = format_text(writer, "%s %s SEAX_IMMEDIATE_LIMIT", word, negated ? "<" : ">=");
    else if (!layout->family->immediates && !layout->family->has_headers)
        test = format_text(writer, "(%s & SEAX_TAG_MASK) %s %" PRIu32, word, equals, layout->tag);
    else
        test = format_text(writer, "%s %s %" PRIu32, case_number(writer, subject, layout->family),
                           equals, layout->number);
    return format_text(writer, "%s /* '%s */", test, variant->name);
}

const char *unless_immediate(Writer *writer, const IrTerm *await, const char *condition) {
    const IrTerm *match = await->next;
    if (match->kind != IR_MATCH || match->arms.count != 2 ||
        match->args.items[0]->definition != await)
        return condition;
    VEC_EACH (arm, match->arms)
        if (arm->variant && !arm->variant->layout.words)
            return format_text(writer, "%s && %s",
                               variant_test(writer, await->args.items[0], arm->variant, true),
                               condition);
    return condition;
}
