#include "emit/write/families.h"

#include "emit/write/constant.h"
#include "emit/write/labels.h"

static void add_layout(Emitter *emitter, Text *out, const IrVariant *variant) {
    Text pointers = {.arena = emitter->arena};
    size_t count = 0;
    for (size_t i = 0; i < variant->fields.count; i++)
        if (ir_may_be_sole(variant->fields.items[i]))
            text_format(&pointers, "%s{%zu, &%s}", count++ ? ", " : "",
                        variant->layout.offsets[i] / sizeof(uint64_t),
                        family_table(emitter, variant->fields.items[i]));
    const char *label = label_constant(emitter, variant);
    text_format(out, "    {(SeaxPool)%s_POOL, %s_WORDS, %zu, ", label, label, count);
    if (count)
        text_format(out, "(const SeaxPointer[]){%s}},\n", text_string(&pointers));
    else
        text_add(out, "NULL},\n");
}

static const IrVariant *first_block(const IrFamily *family) {
    IrVariant *const *variant = family->variants.items;
    while (!(*variant)->layout.words)
        variant++;
    return *variant;
}

const char *family_table(Emitter *emitter, const IrType *type) {
    const IrFamily *family = ir_family_of(type);
    if (!family)
        return (type->kind == IR_FUTURE ? type->parts.items[0] : type)->frozen ? "seax_buffers"
                                                                               : "seax_strings";
    void **slot = table_slot(emitter->arena, &emitter->variants, &family, sizeof(IrFamily *));
    if (*slot)
        return *slot;
    const char *name =
        capitalised_name(&emitter->globals, arena_format(emitter->arena, "%s_family",
                                                         variant_word(first_block(family))));
    *slot = (void *)name;
    text_format(&emitter->constant_declarations, "static const SeaxFamily %s;\n", name);
    Text layouts = {.arena = emitter->arena};
    VEC_EACH (variant, family->variants)
        if ((*variant)->layout.words)
            add_layout(emitter, &layouts, *variant);
    text_format(&emitter->constants,
                "%s SeaxFamily %s = {SEAX_BY_%s, %s, (const SeaxLayout[]){\n%s}};\n",
                constant_qualifiers(emitter), name, family->has_headers ? "HEADER" : "TAG",
                family->maybe_shared ? "false" : "true", text_string(&layouts));
    return name;
}
