#include "emit/write/storage.h"

const char *c_type(const IrType *type) {
    return type->kind == IR_INT     ? "int64_t"
           : type->kind == IR_FLOAT ? "double"
           : type->kind == IR_BOOL  ? "bool"
                                    : "SeaxWord";
}

const char *c_result_type(Emitter *emitter, IrTypes results) {
    if (results.count < 2)
        return results.count ? c_type(results.items[0]) : "void";
    Text name = {.arena = emitter->arena};
    text_add(&name, "Results_");
    VEC_EACH (type, results)
        text_add_bytes(&name, ir_is_number(*type) ? c_type(*type) : "w", 1);
    void **slot = table_name_slot(emitter->arena, &emitter->shared, name.bytes);
    if (!*slot) {
        *slot = name.bytes;
        text_add(&emitter->types, "typedef struct {");
        for (size_t i = 0; i < results.count; i++)
            text_format(&emitter->types, " %s r%zu;", c_type(results.items[i]), i);
        text_format(&emitter->types, " } %s;\n", name.bytes);
    }
    return *slot;
}

bool is_nested(const Writer *writer, const IrValue *value) {
    const ValuePlan *plan = &writer->emitter->values[value->id];
    return plan->nested && !(plan->crosses_a_point && writer->version == VERSION_RESUME);
}

bool is_held_written(const Writer *writer, const IrValue *value) {
    return writer->version != VERSION_RESUME && value->definition &&
           value->definition->kind == IR_FORK;
}

const IrType *stored_type(const Writer *writer, const IrValue *variable) {
    return is_held_written(writer, variable) ? variable->type->parts.items[0] : variable->type;
}

IrValue *storage_of(const Writer *writer, IrValue *variable) {
    IrValue *same = writer->emitter->values[variable->id].same_word;
    variable = same ? same : variable;
    if (!variable->definition || variable->definition->kind != IR_AWAIT)
        return variable;
    IrValue *future = variable->definition->args.items[0];
    return is_held_written(writer, future) || !ir_is_number(variable->type)
               ? storage_of(writer, future)
               : variable;
}

const char *owner_of(const IrType *future) {
    return future->linear ? "SEAX_LINEAR" : "SEAX_SHARED";
}

const char *to_word(const Writer *writer, const IrType *type, const char *text) {
    return type->kind == IR_FLOAT ? format_text(writer, "seax_bits_of(%s)", text) : text;
}

const char *from_word(const Writer *writer, const IrType *type, const char *word) {
    return type->kind == IR_FLOAT ? format_text(writer, "seax_float_of(%s)", word) : word;
}

const char *wrapped_bits(Writer *writer, const IrType *future, const char *bits) {
    writer->emitter->uses_collector |= !future->linear;
    return format_text(writer, "seax_wrap_number(%s, %s)", bits, owner_of(future));
}
