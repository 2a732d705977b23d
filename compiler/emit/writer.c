#include "emit/writer.h"

#include "emit/operand.h"

void write_line(Writer *writer, const char *format, ...) {
    if (!writer->reachable)
        return;
    Arena *arena = writer->emitter->arena;
    COrigin origin = {.function = writer->plan->function,
                      .is_copy = writer->version != VERSION_FAST || writer->level};
    if (writer->term)
        VEC_PUSH(arena, origin.terms, writer->term);
    va_list arguments;
    va_start(arguments, format);
    VEC_PUSH(arena, *writer->out,
             (Line){arena_vformat(arena, format, arguments), writer->indent, origin});
    va_end(arguments);
}

void write_label(Writer *writer, const char *label) {
    writer->reachable = true;
    writer->indent--;
    write_line(writer, "%s:;", label);
    writer->indent++;
}

void open_brace(Writer *writer, const char *head) {
    write_line(writer, "%s%s{", head, *head ? " " : "");
    writer->indent++;
}

void close_brace(Writer *writer) {
    writer->indent--;
    writer->reachable = true;
    write_line(writer, "}");
}

void write_definition(Writer *writer, IrValue *variable, const char *value) {
    if (!writer->reachable)
        return;
    variable = storage_of(writer, variable);
    ValuePlan *plan = &writer->emitter->values[variable->id];
    if (writer->version != VERSION_RESUME) {
        write_line(writer, "%s%s %s%s%s;", writer->version == VERSION_GUARD ? "SEAX_UNUSED " : "",
                   c_type(stored_type(writer, variable)), plan->name, value ? " = " : "",
                   value ? value : "");
        return;
    }
    if (!plan->declared)
        VEC_PUSH(writer->emitter->arena, writer->declared, variable);
    plan->declared = true;
    if (value)
        write_line(writer, "%s = %s;", plan->name, value);
}

const char *format_text(const Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(writer->emitter->arena, format, arguments);
    va_end(arguments);
    return text;
}
