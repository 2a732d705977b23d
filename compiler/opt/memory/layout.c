#include "opt/memory/layout.h"

#include "opt/futures/futures.h"

// Tags and immediates are even, since an odd word is a future.
enum { TAGS = SEAX_TAG_MASK / 2 + 1, MOST_IMMEDIATES = SEAX_IMMEDIATE_LIMIT / 2 - 1 };

static void add_slot_types(Shapes *shapes, const Member *member, IrTypes fields, IrTypes *words) {
    for (size_t i = 0; i < fields.count; i++) {
        const Slot *slot = &member->slots[i];
        add_word_types(shapes, fields.items[i], shape_in(slot), slot_holds_futures(slot), words);
    }
}

void add_word_types(Shapes *shapes, IrType *type, Shape *shape, bool maybe_future, IrTypes *words) {
    Arena *arena = shapes->program->arena;
    if (maybe_future)
        VEC_PUSH(arena, *words, future_type(shapes, type, shape));
    else if (type->kind == IR_TUPLE)
        add_slot_types(shapes, tuple_member(shapes, shape, type), type->parts, words);
    else
        VEC_PUSH(arena, *words, type);
}

static IrTypes written_words(Shapes *shapes, IrType *type, Shape *shape) {
    IrTypes words = {0};
    add_word_types(shapes, type, shape, false, &words);
    return words;
}

static bool needs_box(IrTypes words) {
    return words.count > 1 || (words.count && words.items[0]->kind == IR_FUTURE);
}

IrType *future_type(Shapes *shapes, IrType *type, Shape *shape) {
    IrTypeTable *types = &shapes->program->types;
    IrTypes words = written_words(shapes, type, shape);
    IrType *part = needs_box(words) ? ir_data_type(types, type->linear)
                   : words.count    ? words.items[0]
                                    : ir_type(types, IR_TUPLE, false, NULL, 0);
    return ir_type(types, IR_FUTURE, type->linear, &part, 1);
}

static bool may_be_collected(const IrType *word) {
    if (word->kind == IR_FUTURE)
        return !word->linear || may_be_collected(word->parts.items[0]);
    return word->kind == IR_STRING || word->kind == IR_BUFFER ||
           (word->kind == IR_DATA && !word->linear);
}

static IrVariant *new_variant(Arena *arena, const char *name, bool linear, IrTypes fields,
                              IrFamily *family) {
    IrVariant *variant = NEW(arena, IrVariant, .name = name, .linear = linear, .fields = fields,
                             .layout.family = family);
    VEC_EACH (field, fields)
        variant->layout.scanned |= linear && may_be_collected(*field);
    if (!fields.count && family->immediates < MOST_IMMEDIATES) {
        variant->layout.number = 2 * ++family->immediates;
        return variant;
    }
    variant->layout.number = 2 * family->blocks++ + 1;
    family->has_headers |= family->blocks > TAGS || !fields.count;
    return variant;
}

// Only once the whole family is known.
static void finish_layout(IrVariant *variant) {
    IrLayout *layout = &variant->layout;
    if (layout->number % 2 == 0)
        return;
    layout->words = (uint32_t)variant->fields.count + layout->family->has_headers;
    layout->tag = layout->family->has_headers ? 0 : layout->number - 1;
}

IrVariant *box_variant(Shapes *shapes, IrType *type, Shape *shape) {
    if (type->kind != IR_TUPLE)
        return NULL;
    Member *member = tuple_member(shapes, shape, type);
    IrTypes words = written_words(shapes, type, shape);
    if (!member->note && needs_box(words)) {
        Arena *arena = shapes->program->arena;
        IrVariant *box = member->note =
            new_variant(arena, "(box)", type->linear, words, NEW(arena, IrFamily, 0));
        box->is_box = true;
        finish_layout(box);
    }
    return member->note;
}

static void lay_out_family(Shapes *shapes, Shape *shape) {
    Arena *arena = shapes->program->arena;
    IrFamily *family = shape->note = NEW(arena, IrFamily, 0);
    VEC_EACH (item, shape->members) {
        Member *member = *item;
        if (!member->constructed)
            continue;
        IrTypes words = {0};
        add_slot_types(shapes, member, member->variant->fields, &words);
        IrVariant *variant = member->note =
            new_variant(arena, member->variant->name, member->variant->linear, words, family);
        variant->is_closure = member->variant->is_closure;
    }
    VEC_EACH (member, shape->members)
        if ((*member)->constructed)
            finish_layout((*member)->note);
}

IrVariant *laid_out_variant(Shapes *shapes, Shape *shape, IrVariant *variant) {
    if (!shape->note)
        lay_out_family(shapes, shape);
    return variant_member(shapes, shape, variant)->note;
}

IrVariant *laid_out_element(Shapes *shapes, Member *element) {
    if (element->note)
        return element->note;
    IrVariant *variant = element->note =
        NEW(shapes->program->arena, IrVariant, .name = element->variant->name);
    add_slot_types(shapes, element, element->variant->fields, &variant->fields);
    VEC_EACH (field, variant->fields)
        variant->layout.scanned |= may_be_collected(*field);
    return variant;
}
