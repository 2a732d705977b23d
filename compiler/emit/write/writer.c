#include "emit/write/writer.h"

#include <string.h>

#include "emit/write/storage.h"

Writer new_writer(Emitter *emitter, FunctionPlan *plan, Version version, Listing *out) {
    return (Writer){.emitter = emitter,
                    .plan = plan,
                    .version = version,
                    .serial = ++emitter->versions,
                    .out = out,
                    .locals = {.arena = emitter->arena, .outer = &emitter->globals},
                    .reachable = true};
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// As opposed to a declaration, a comment or a brace, none of which can follow a label or an `if`.
static bool is_statement(const char *text) {
    if (starts_with(text, "return ") || starts_with(text, "goto "))
        return true;
    const char *end = text + strcspn(text, " (=;:");
    return *text != '/' && *text != '}' && (*end != ' ' || end[1] == '=' || end[1] == '(');
}

static Line *last_line(const Writer *writer) {
    return writer->out->count ? &writer->out->items[writer->out->count - 1] : NULL;
}

static void cut_end(const Writer *writer, Line *line, size_t bytes) {
    line->text = arena_string(writer->emitter->arena, line->text, strlen(line->text) - bytes);
}

// A label is written with an empty statement, in case no other follows.
static void tidy_label(const Writer *writer, const char *next) {
    Line *last = last_line(writer);
    size_t length = last ? strlen(last->text) : 0;
    if (length > 2 && strcmp(last->text + length - 2, ":;") == 0 && is_statement(next))
        cut_end(writer, last, 1);
}

static COrigin origin_here(const Writer *writer) {
    Arena *arena = writer->emitter->arena;
    COrigin origin = {.function = writer->plan->function,
                      .is_copy = writer->version != VERSION_FAST || writer->level};
    if (writer->term)
        VEC_PUSH(arena, origin.terms, writer->term);
    VEC_EACH (term, writer->nested)
        VEC_PUSH(arena, origin.terms, *term);
    return origin;
}

void write_line(Writer *writer, const char *format, ...) {
    if (writer->reachable) {
        va_list arguments;
        va_start(arguments, format);
        const char *text = arena_vformat(writer->emitter->arena, format, arguments);
        va_end(arguments);
        tidy_label(writer, text);
        VEC_PUSH(writer->emitter->arena, *writer->out,
                 (Line){text, writer->indent, origin_here(writer)});
    }
    writer->nested.count = 0;
}

void write_label(Writer *writer, const char *label) {
    writer->reachable = true;
    writer->indent--;
    write_line(writer, "%s:;", label);
    writer->indent++;
}

static void drop_final_return(Writer *writer) {
    Line *last = last_line(writer);
    if (last->indent != writer->indent || strcmp(last->text, "return;") != 0)
        return;
    writer->out->count--;
    last--;
    if (last->text[strlen(last->text) - 1] == ':')
        last->text = format_text(writer, "%s;", last->text);
}

void open_brace(Writer *writer, const char *head) {
    VEC_PUSH(writer->emitter->arena, writer->blocks,
             (Block){writer->out->count, writer->locals.claims.count});
    write_line(writer, "%s {", head);
    writer->indent++;
}

// Returns the line that opened it.
static Line *leave_block(Writer *writer) {
    Block block = writer->blocks.items[--writer->blocks.count];
    if (writer->version != VERSION_RESUME)
        release_names(&writer->locals, block.outer_names);
    writer->indent--;
    writer->reachable = true;
    return &writer->out->items[block.first_line];
}

void close_brace(Writer *writer) {
    Line *head = leave_block(writer);
    const Line *last = last_line(writer);
    bool optional = starts_with(head->text, "if (") || starts_with(head->text, "case ");
    if (last == head && strcmp(head->text, "} else {") == 0)
        head->text = "}";
    else if (last == head + 1 && optional && is_statement(last->text))
        cut_end(writer, head, strlen(" {"));
    else
        write_line(writer, "}");
}

void close_function(Writer *writer) {
    drop_final_return(writer);
    close_brace(writer);
    listing_add_text(writer->emitter->arena, writer->out, "\n");
}

void open_else(Writer *writer, const char *head) {
    leave_block(writer);
    open_brace(writer, format_text(writer, "} else%s%s", *head ? " " : "", head));
}

const char *variable_name(Writer *writer, const IrValue *variable) {
    ValuePlan *plan = &writer->emitter->values[variable->id];
    if (plan->named_in != writer->serial) {
        plan->named_in = writer->serial;
        plan->name = local_name(&writer->locals, plan->wanted ? plan->wanted : "tmp");
    }
    return plan->name;
}

void write_definition(Writer *writer, IrValue *variable, const char *value) {
    if (!writer->reachable)
        return;
    variable = storage_of(writer, variable);
    const char *name = variable_name(writer, variable);
    if (writer->version != VERSION_RESUME) {
        write_line(writer, "%s%s %s%s%s;", writer->version == VERSION_GUARD ? "SEAX_UNUSED " : "",
                   c_type(stored_type(writer, variable)), name, value ? " = " : "",
                   value ? value : "");
        return;
    }
    ValuePlan *plan = &writer->emitter->values[variable->id];
    if (!plan->declared)
        VEC_PUSH(writer->emitter->arena, writer->declared, variable);
    plan->declared = true;
    if (value)
        write_line(writer, "%s = %s;", name, value);
}

const char *format_text(const Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(writer->emitter->arena, format, arguments);
    va_end(arguments);
    return text;
}
