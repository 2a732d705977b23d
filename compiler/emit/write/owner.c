#include "emit/write/owner.h"

#include "emit/write/block.h"
#include "emit/write/expression.h"
#include "emit/write/families.h"
#include "emit/write/storage.h"

static bool is_pooled(const IrType *type) {
    return ir_family_of(type) && !ir_family_of(type)->maybe_shared;
}

const char *lasting_word(Writer *writer, IrValue *value) {
    const IrFamily *family = ir_family_of(value->type);
    if (!family || !family->on_stack || value->kind != IR_VARIABLE || !writer->reachable)
        return word_of(writer, value);
    return format_text(writer, "seax_off_stack(%s, &%s)", expression(writer, value),
                       family_table(writer->emitter, value->type));
}

// A block in a pool has no bit to pass on, since it always has one owner.
void write_take(Writer *writer, const IrTerm *take) {
    IrValue *view = take->args.items[0], *whole = take->args.items[1];
    if (is_pooled(view->type) || storage_of(writer, view) == storage_of(writer, whole))
        return;
    const char *name = expression(writer, view), *bits = expression(writer, whole);
    if (take->variant && take->rereads) {
        const char *field = field_of(writer, whole, take->variant, take->field);
        bits = is_pooled(whole->type) ? field : format_text(writer, "%s & %s", bits, field);
    } else if (is_pooled(whole->type)) {
        return;
    }
    write_line(writer, "%s = seax_inherit(%s, %s);", name, name, bits);
}

void write_share(Writer *writer, const IrTerm *share) {
    const char *name = expression(writer, share->args.items[0]);
    if (share->variant)
        write_line(writer, "seax_share_field(&%s);",
                   field_of(writer, share->args.items[1], share->variant, share->field));
    write_line(writer, "%s = seax_shared(%s);", name, name);
}

// In the fast version a fork's writer has returned, so there is nothing to do.
void write_recall(Writer *writer, const IrTerm *recall) {
    IrValue *future = recall->args.items[1];
    const IrType *written = future->type->parts.items[0];
    if (!writer->reachable)
        return;
    if (is_held_written(writer, future)) {
        if (written->kind != IR_TUPLE)
            write_line(writer, "(void)%s;", variable_name(writer, future));
        return;
    }
    open_brace(writer,
               format_text(writer, "if (seax_must_wait%s(%s))",
                           ir_is_number(written) ? "_number" : "", expression(writer, future)));
    const char *name = expression(writer, recall->args.items[0]);
    write_line(writer, "%s = seax_shared(%s);", name, name);
    close_brace(writer);
}

void write_unshare(Writer *writer, const IrTerm *unshare) {
    const char *name = expression(writer, unshare->args.items[0]);
    write_line(writer, "%s = %s;", name, on_label(writer, "unshare", unshare->variant, name));
}

void write_drop(Writer *writer, const IrTerm *drop) {
    IrValue *value = drop->args.items[0];
    // A linear value is dropped only if it is a continuation in the program's result.
    if (!ir_may_be_sole(value->type))
        write_line(writer, "(void)%s;", operand(writer, value));
    else if (writer->reachable)
        write_line(writer, "seax_drop%s(%s, %s);", is_pooled(value->type) ? "_pooled" : "",
                   expression(writer, value), family_table(writer->emitter, value->type));
}
