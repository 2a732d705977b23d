#include "opt/memory/layout.h"

#include "opt/futures/futures.h"

// Tags and immediates are even, since an odd word is a future. An immediate also lacks the bit
// SEAX_SOLE, so that it can be shared or dropped with no test for being one.
enum { TAGS = SEAX_TAG_MASK / 2 + 1, MOST_IMMEDIATES = SEAX_IMMEDIATE_LIMIT / 4 - 1 };

static uint32_t nth_immediate(uint32_t n) {
    return n / TAGS * 2 * SEAX_SOLE + n % TAGS * 2;
}

// The `note` of a shape of data. Its variants are laid out when the first is needed.
typedef struct {
    IrFamily *family;
    bool has_variants;
} Home;

static Home *home_of(Shapes *shapes, Shape *shape, bool linear) {
    if (!shape->note)
        shape->note = NEW(shapes->program->arena, Home,
                          .family = ir_family_new(&shapes->program->types, linear));
    return shape->note;
}

static void add_slot_types(Shapes *shapes, const Member *member, IrTypes fields, IrTypes *words) {
    for (size_t i = 0; i < fields.count; i++) {
        const Slot *slot = &member->slots[i];
        add_word_types(shapes, fields.items[i], shape_in(slot), slot_holds_futures(slot), words);
    }
}

void add_word_types(Shapes *shapes, IrType *type, Shape *shape, bool maybe_future, IrTypes *words) {
    if (type->kind == IR_TUPLE && !maybe_future) {
        add_slot_types(shapes, tuple_member(shapes, shape, type), type->parts, words);
        return;
    }
    IrType *word = maybe_future            ? future_type(shapes, type, shape)
                   : type->kind == IR_DATA ? home_of(shapes, shape, type->linear)->family->type
                                           : type;
    VEC_PUSH(shapes->program->arena, *words, word);
}

static IrTypes written_words(Shapes *shapes, IrType *type, Shape *shape) {
    IrTypes words = {0};
    add_word_types(shapes, type, shape, false, &words);
    return words;
}

// Until finish_layouts, the `words` of a block say only that it is one.
static IrVariant *new_variant(Arena *arena, const char *name, IrTypes fields, IrFamily *family) {
    IrVariant *variant = NEW(arena, IrVariant, .name = name, .linear = family->type->linear,
                             .fields = fields, .layout.family = family);
    VEC_PUSH(arena, family->variants, variant);
    if (!fields.count && family->immediates < MOST_IMMEDIATES) {
        variant->layout.number = nth_immediate(++family->immediates);
        return variant;
    }
    variant->layout.number = 2 * family->blocks++ + 1;
    variant->layout.words = 1;
    family->has_headers |= family->blocks > TAGS || !fields.count;
    return variant;
}

// `words` are those of the tuple. Returns NULL if they need no box.
static IrVariant *box_for(Shapes *shapes, IrType *tuple, Shape *shape, IrTypes words) {
    if (!words.count || (words.count == 1 && words.items[0]->kind != IR_FUTURE))
        return NULL;
    IrProgram *program = shapes->program;
    Member *member = tuple_member(shapes, shape, tuple);
    if (!member->note) {
        IrVariant *box = member->note = new_variant(program->arena, "(box)", words,
                                                    ir_family_new(&program->types, tuple->linear));
        box->is_box = true;
    }
    return member->note;
}

IrVariant *box_variant(Shapes *shapes, IrType *type, Shape *shape) {
    return box_for(shapes, type, shape, written_words(shapes, type, shape));
}

IrType *future_type(Shapes *shapes, IrType *type, Shape *shape) {
    IrTypeTable *types = &shapes->program->types;
    IrTypes words = written_words(shapes, type, shape);
    const IrVariant *box = box_for(shapes, type, shape, words);
    IrType *part = box           ? box->layout.family->type
                   : words.count ? words.items[0]
                                 : ir_type(types, IR_TUPLE, false, NULL, 0);
    return ir_type(types, IR_FUTURE, type->linear, &part, 1);
}

static void add_variants(Shapes *shapes, const Shape *shape, IrFamily *family) {
    VEC_EACH (item, shape->members) {
        Member *member = *item;
        if (!member->constructed)
            continue;
        IrTypes words = {0};
        add_slot_types(shapes, member, member->variant->fields, &words);
        IrVariant *variant = member->note =
            new_variant(shapes->program->arena, member->variant->name, words, family);
        variant->is_closure = member->variant->is_closure;
    }
}

IrVariant *laid_out_variant(Shapes *shapes, Shape *shape, IrVariant *variant) {
    Home *home = home_of(shapes, shape, variant->linear);
    if (!home->has_variants)
        add_variants(shapes, shape, home->family);
    home->has_variants = true;
    return variant_member(shapes, shape, variant)->note;
}

IrVariant *laid_out_element(Shapes *shapes, Member *element) {
    if (element->note)
        return element->note;
    IrVariant *variant = element->note =
        NEW(shapes->program->arena, IrVariant, .name = element->variant->name,
            .narrowing = element->variant->narrowing);
    add_slot_types(shapes, element, element->variant->fields, &variant->fields);
    VEC_EACH (field, variant->fields)
        variant->layout.scanned |= !ir_is_number(*field);
    return variant;
}

// The header comes first, then the fields in order. Packed bytes fill the word of the first of
// them, and then take another.
static void finish_layout(Arena *arena, IrVariant *variant) {
    IrLayout *layout = &variant->layout;
    size_t small_fields = 0;
    VEC_EACH (field, variant->fields)
        small_fields += ir_is_small(*field);
    layout->packed = small_fields > 1;
    layout->tag = layout->family->has_headers ? 0 : layout->number - 1;
    layout->words = layout->family->has_headers;
    layout->offsets = NEW_ARRAY(arena, uint32_t, variant->fields.count);
    uint32_t next_byte = 0;
    for (size_t i = 0; i < variant->fields.count; i++) {
        bool is_byte = ir_field_is_byte(variant, i);
        if (is_byte && next_byte % sizeof(uint64_t))
            layout->offsets[i] = next_byte;
        else
            layout->offsets[i] = layout->words++ * sizeof(uint64_t);
        next_byte = is_byte ? layout->offsets[i] + 1 : next_byte;
    }
}

void finish_layouts(IrProgram *program) {
    VEC_EACH (family, program->types.families)
        VEC_EACH (variant, (*family)->variants)
            if ((*variant)->layout.words)
                finish_layout(program->arena, *variant);
}

IrVariant *linear_block(IrProgram *program, const char *name, IrTypes fields) {
    IrVariant *variant =
        new_variant(program->arena, name, fields, ir_family_new(&program->types, true));
    finish_layout(program->arena, variant);
    variant->layout.pool = ir_pool_for(variant);
    return variant;
}
