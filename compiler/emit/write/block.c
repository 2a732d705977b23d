#include "emit/write/block.h"

#include "emit/write/expression.h"
#include "emit/write/labels.h"
#include "emit/write/storage.h"

// One of the macros of <seax/notation.h>.
static const char *on_label(Writer *writer, const char *macro, const IrVariant *variant,
                            const char *argument) {
    return format_text(writer, "seax_%s(%s, %s)", macro, label_constant(writer->emitter, variant),
                       argument);
}

static const char *block_of(Writer *writer, IrValue *value, const IrVariant *variant) {
    return on_label(writer, "fields", variant, expression(writer, value));
}

static const char *field_of(Writer *writer, IrValue *value, const IrVariant *variant,
                            size_t field) {
    return format_text(writer, "%s[%zu]", block_of(writer, value, variant),
                       field + variant->layout.family->has_headers);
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
    writer->emitter->uses_collector |= !variant->linear;
    if (term->kind == IR_REUSE)
        write_reuse(writer, term);
    else
        write_definition(
            writer, data,
            format_text(writer, "seax_new%s(%s)", variant->linear ? "" : "_shared", label));
    if (variant->layout.family->has_headers && term->old_variant != variant)
        write_line(writer, "%s[0] = %s;", block_of(writer, data, variant), label);
    for (size_t i = 0; i < variant->fields.count; i++)
        if (term->args.items[i]->kind != IR_UNCHANGED && term->args.items[i]->kind != IR_BLANK)
            write_line(writer, "%s = %s;", field_of(writer, data, variant, i),
                       word_of(writer, term->args.items[i]));
}

void write_free(Writer *writer, const IrTerm *term) {
    write_line(writer, "%s;",
               on_label(writer, "delete", term->variant, expression(writer, term->args.items[0])));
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
