#include "emit/write/resume.h"

#include <string.h>

#include "emit/write/body.h"
#include "emit/write/control.h"
#include "emit/write/storage.h"

static void open_resumer(Writer *writer, const char *name, bool exported) {
    open_brace(writer, format_text(writer, "%sSEAX_RESUME(%s)", exported ? "" : "static ", name));
}

static void restore(Writer *writer, IrValue *variable, const char *array, size_t index) {
    write_definition(
        writer, variable,
        from_word(writer, variable->type, format_text(writer, "%s[%zu]", array, index)));
}

static void write_entry_case(Writer *writer, const Point *point, bool is_last) {
    const IrTerm *term = writer->term = point->term;
    write_line(writer, is_last ? "default: // %zu" : "case %zu:", point->number);
    writer->indent++;
    for (size_t i = 0; i < point->slots.count; i++)
        restore(writer, point->slots.items[i], "frame->slots", i);
    for (size_t i = 0; term->callee && i < term->defs.count; i++)
        if (term->defs.items[i]->uses)
            restore(writer, term->defs.items[i], "values", i);
    write_line(writer, "goto %s;", point->label);
    writer->indent--;
    writer->term = NULL;
}

static void write_entry_switch(Writer *writer) {
    const Point *last = NULL;
    write_line(writer, "switch (frame->point->number) {");
    VEC_EACH (point, writer->plan->points) {
        if ((*point)->term->kind == IR_DELAY)
            continue;
        if (last)
            write_entry_case(writer, last, false);
        last = *point;
    }
    if (last)
        write_entry_case(writer, last, true);
    write_line(writer, "}");
    writer->reachable = false;
}

// The statements are written first, to learn which variables they use.
static void write_resume(Writer *writer) {
    Listing *out = writer->out;
    Listing statements = {0};
    open_resumer(writer, writer->plan->resume, false);
    writer->out = &statements;
    write_entry_switch(writer);
    write_chain(writer, writer->plan->function->body);
    write_hole_exit(writer);

    writer->out = out;
    writer->reachable = true;
    VEC_EACH (variable, writer->declared)
        write_line(writer, "%s %s = 0;", c_type((*variable)->type),
                   variable_name(writer, *variable));
    write_hole_variables(writer);
    listing_append(writer->emitter->arena, out, statements);
    close_function(writer);
}

static void write_begin(Writer *writer) {
    const FunctionPlan *plan = writer->plan;
    const IrFunction *function = plan->function;
    Text args = {.arena = writer->emitter->arena};
    for (size_t i = 0; i < function->params.count; i++)
        text_format(&args, "%s%s", i ? ", " : "",
                    from_word(writer, function->params.items[i]->type,
                              format_text(writer, "frame->slots[%zu]", i)));
    const char *call = format_text(writer, "%s(%s)", plan->levels.items[0], text_string(&args));
    if (plan->exported)
        text_format(&writer->emitter->exports, "SeaxResume %s;\n", plan->begin);
    open_resumer(writer, plan->begin, plan->exported);
    if (function->results.count)
        write_line(writer, "values[0] = %s;", to_word(writer, function->results.items[0], call));
    else
        write_line(writer, "%s;", call);
    close_function(writer);
}

// `future` is what the term binds, if it is a fork or a delay.
static const char *point_kind(IrKind kind, const IrType *future) {
    if (kind != IR_FORK || !future)
        return kind == IR_AWAIT ? "AT_READ" : kind == IR_INPUT ? "AT_INPUT" : "AFTER_CALL";
    const IrType *written = future->parts.items[0];
    return written->kind == IR_TUPLE ? "FORK_UNIT"
           : ir_is_number(written)   ? "FORK_NUMBER"
                                     : "FORK_DATA";
}

static void write_point(Writer *writer, const Point *point) {
    Emitter *emitter = writer->emitter;
    const IrTerm *term = writer->term = point->term;
    bool delays = term->kind == IR_DELAY;
    const FunctionPlan *runs = delays ? &emitter->functions[term->callee->id] : writer->plan;
    const IrType *future = delays || term->kind == IR_FORK ? term->defs.items[0]->type : NULL;
    const char *process = runs->function->name;
    emitter->uses_collector |= future && !future->linear;
    if (delays && !runs->exported)
        write_line(writer, "static SEAX_SELDOM SeaxResume %s;", runs->begin);
    write_line(writer, "static const SeaxPoint %s = {%s, %zu, %zu, SEAX_%s, %s, %s, %s, %s};",
               point->name, delays ? runs->begin : runs->resume, point->number, point->slots.count,
               point_kind(term->kind, future), future ? owner_of(future) : "0",
               c_string_literal(emitter->arena, process, strlen(process)),
               future && term->callee->does_io ? "true" : "false", callers_literal(writer, term));
    writer->term = NULL;
}

void emit_cold_side(Emitter *emitter, FunctionPlan *plan, Listing *out) {
    Writer writer = new_writer(emitter, plan, VERSION_RESUME, out);
    if (plan->resumable)
        write_line(&writer, "static SeaxResume %s;", plan->resume);
    VEC_EACH (point, plan->points)
        write_point(&writer, *point);
    if (plan->points.count)
        listing_add_text(emitter->arena, out, "\n");
    if (plan->resumable)
        write_resume(&writer);
    if (plan->started_as_task)
        write_begin(&writer);
}
