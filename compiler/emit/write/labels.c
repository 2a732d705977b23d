#include "emit/write/labels.h"

#include <inttypes.h>
#include <string.h>

const char *variant_word(const IrVariant *variant) {
    if (variant->is_closure)
        return "closure";
    return *variant->name == '(' ? "block" : variant->name;
}

// The compiler's own variants have their names in parentheses.
static const char *wanted_name(Arena *arena, const IrVariant *variant) {
    const char *name = variant->name;
    if (variant->is_closure)
        return arena_format(arena, "closure_%s", name);
    return *name == '(' ? arena_string(arena, name + 1, strlen(name) - 2) : name;
}

static const char *pool_of(const IrVariant *variant) {
    static const char *const names[] = {[SEAX_PLAIN] = "PLAIN",
                                        [SEAX_SCANNED] = "SCANNED",
                                        [SEAX_SOLE_PLAIN] = "SOLE_PLAIN",
                                        [SEAX_SOLE_SCANNED] = "SOLE_SCANNED",
                                        [SEAX_SOLE_FUTURES] = "SOLE_FUTURES",
                                        [SEAX_COLLECTED] = "COLLECTED"};
    return names[variant->layout.pool];
}

// A bit for each word that may be sole, for seax_unshare.
static uint32_t pointer_words(const IrVariant *variant) {
    uint32_t words = 0;
    for (size_t i = 0; i < variant->fields.count; i++) {
        uint32_t word = variant->layout.offsets[i] / sizeof(uint64_t);
        if (word < IR_MOST_REUSED_WORDS && ir_may_be_sole(variant->fields.items[i]))
            words |= 1U << word;
    }
    return words;
}

static const char *definition(Arena *arena, const IrVariant *variant, const char *name) {
    const IrLayout *layout = &variant->layout;
    Text text = {.arena = arena};
    text_format(&text, "enum { %s = %" PRIu32, name, layout->number);
    if (layout->words)
        text_format(&text, ", %s_TAG = %" PRIu32 ", %s_WORDS = %" PRIu32, name, layout->tag, name,
                    layout->words);
    if (layout->words)
        text_format(&text, ", %s_POOL = SEAX_%s", name, pool_of(variant));
    if (layout->words && layout->family->maybe_shared)
        text_format(&text, ", %s_POINTERS = 0x%" PRIx32, name, pointer_words(variant));
    text_add(&text, " };\n");
    return text_string(&text);
}

// Variants that agree in name and layout share a constant.
const char *label_constant(Emitter *emitter, const IrVariant *variant) {
    Arena *arena = emitter->arena;
    const char *known = table_get(&emitter->variants, &variant, sizeof(IrVariant *));
    if (known)
        return known;
    const char *wanted = wanted_name(arena, variant);
    void **slot = table_name_slot(arena, &emitter->shared, definition(arena, variant, wanted));
    if (!*slot) {
        *slot = (void *)capitalised_name(&emitter->globals, wanted);
        text_add(&emitter->labels, definition(arena, variant, *slot));
    }
    void *name = *slot;
    *table_slot(arena, &emitter->variants, &variant, sizeof(IrVariant *)) = name;
    return name;
}
