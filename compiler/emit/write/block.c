#include "emit/write/block.h"

#include <inttypes.h>

#include "emit/write/expression.h"
#include "emit/write/labels.h"
#include "emit/write/owner.h"
#include "emit/write/storage.h"
#include "ir/use.h"

const char *on_label(Writer *writer, const char *macro, const IrVariant *variant,
                     const char *argument) {
    return format_text(writer, "seax_%s(%s, %s)", macro, label_constant(writer->emitter, variant),
                       argument);
}

static const char *block_of(Writer *writer, IrValue *value, const IrVariant *variant) {
    return on_label(writer, "fields", variant, expression(writer, value));
}

static const char *word_at(Writer *writer, IrValue *value, const IrVariant *variant,
                           size_t offset) {
    return format_text(writer, "%s[%zu]", block_of(writer, value, variant),
                       offset / sizeof(uint64_t));
}

const char *field_of(Writer *writer, IrValue *value, const IrVariant *variant, size_t field) {
    uint32_t offset = variant->layout.offsets[field];
    if (!ir_field_is_byte(variant, field))
        return word_at(writer, value, variant, offset);
    return format_text(writer, "%s[%" PRIu32 "]",
                       on_label(writer, "bytes", variant, expression(writer, value)), offset);
}

static bool is_collected(const IrVariant *variant) {
    return variant->layout.pool == SEAX_COLLECTED;
}

// What a block had before must not stay where the collector could take it for a pointer. One from a
// pool comes with its words cleared, if that matters.
static void write_field(Writer *writer, const IrTerm *term, size_t field) {
    const IrVariant *variant = term->variant;
    IrValue *data = term->defs.items[0], *value = term->args.items[field];
    uint32_t offset = variant->layout.offsets[field];
    if (ir_field_is_byte(variant, field) && offset % sizeof(uint64_t) == 0 &&
        term->old_variant != variant)
        write_line(writer, "%s = 0;", word_at(writer, data, variant, offset));
    if (value->kind == IR_UNCHANGED ||
        (value->kind == IR_BLANK && (!is_collected(variant) || term->kind == IR_REUSE)))
        return;
    write_line(writer, "%s = %s;", field_of(writer, data, variant, field),
               value->kind == IR_BLANK ? "0" : word_of(writer, value));
}

static void write_reuse(Writer *writer, const IrTerm *term) {
    IrValue *data = term->defs.items[0];
    IrValue *old = term->args.items[term->args.count - 1];
    if (!term->completes)
        write_line(writer, "// %s, in place of %s", label_constant(writer->emitter, term->variant),
                   expression(writer, old));
    if (writer->emitter->values[data->id].same_word)
        return;
    bool same_tag = term->variant->layout.tag == term->old_variant->layout.tag;
    write_definition(
        writer, data,
        same_tag ? expression(writer, old)
                 : on_label(writer, "at", term->variant, block_of(writer, old, term->old_variant)));
}

void write_construct(Writer *writer, const IrTerm *term) {
    const IrVariant *variant = term->variant;
    const char *label = label_constant(writer->emitter, variant);
    IrValue *data = term->defs.items[0];
    writer->emitter->uses_collector |= is_collected(variant);
    if (term->kind == IR_REUSE)
        write_reuse(writer, term);
    else
        write_definition(writer, data,
                         format_text(writer, "seax_new%s(%s)",
                                     ir_is_on_stack(term)    ? "_on_stack"
                                     : is_collected(variant) ? "_sole"
                                                             : "",
                                     label));
    if (variant->layout.family->has_headers && term->old_variant != variant)
        write_line(writer, "%s[0] = %s;", block_of(writer, data, variant), label);
    for (size_t i = 0; i < variant->fields.count; i++)
        write_field(writer, term, i);
}

void write_free(Writer *writer, const IrTerm *term) {
    write_line(writer, "%s;",
               on_label(writer, is_collected(term->variant) ? "release" : "delete", term->variant,
                        expression(writer, term->args.items[0])));
}

void write_store(Writer *writer, const IrTerm *term) {
    write_line(
        writer, "%s = %s;", field_of(writer, term->args.items[0], term->variant, term->field),
        term->args.items[1]->kind == IR_BLANK ? "0" : lasting_word(writer, term->args.items[1]));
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
    if (!family->has_headers)
        return format_text(writer, "seax_case_by_tag(%s)", word);
    return format_text(writer, "seax_case_by_header(%s, %s)", word,
                       family->maybe_shared ? "SEAX_SOLE" : "0");
}

const char *variant_test(Writer *writer, IrValue *subject, const IrVariant *variant, bool negated) {
    const IrLayout *layout = &variant->layout;
    const char *word = expression(writer, subject);
    bool only_block = layout->family->blocks == 1;
    bool only_tags = !layout->family->immediates && !layout->family->has_headers;
    if (layout->words && (only_block || only_tags))
        return format_text(writer, "%s%s", negated ? "!" : "",
                           on_label(writer, only_block ? "has_block" : "has_tag", variant, word));
    return format_text(writer, "%s %s %s",
                       layout->words ? case_number(writer, subject, layout->family) : word,
                       negated ? "!=" : "==", label_constant(writer->emitter, variant));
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
