#include "emit/function.h"

#include <string.h>

#include "emit/body.h"
#include "emit/control.h"
#include "emit/operand.h"

static Writer new_writer(Emitter *emitter, FunctionPlan *plan, Version version, Listing *out) {
    return (Writer){
        .emitter = emitter, .plan = plan, .version = version, .out = out, .reachable = true};
}

static const char *signature(Writer *writer, const char *qualifiers, const char *name) {
    const IrFunction *function = writer->plan->function;
    Text params = {.arena = writer->emitter->arena};
    VEC_EACH (param, function->params)
        text_format(&params, "%s%s%s %s", params.length ? ", " : "",
                    (*param)->uses ? "" : "SEAX_UNUSED ", c_type((*param)->type),
                    expression(writer, *param));
    return format_text(writer, "%s%s %s(%s)", qualifiers,
                       c_result_type(writer->emitter, function->results), name,
                       params.length ? params.bytes : "void");
}

static void open_function(Writer *writer, Sections *sections, const char *head) {
    listing_add_text(writer->emitter->arena, &sections->prototypes,
                     format_text(writer, "%s;", head));
    open_brace(writer, head);
}

// For what other functions call. `head` has no storage class.
static void open_entry(Writer *writer, Sections *sections, const char *head) {
    if (!writer->plan->exported) {
        open_function(writer, sections, format_text(writer, "static %s", head));
        return;
    }
    text_format(&writer->emitter->exports, "%s;\n", head);
    open_brace(writer, head);
}

static void close_function(Writer *writer) {
    close_brace(writer);
    listing_add_text(writer->emitter->arena, writer->out, "\n");
}

static void declare_hole(Writer *writer) {
    if (!writer->plan->function->hole)
        return;
    write_line(writer, "SeaxWord head = 0, *hole = &head;");
    write_line(writer, "size_t links = 0;");
}

static void write_fast_body(Writer *writer) {
    const IrFunction *function = writer->plan->function;
    if (function->unroll || function->guarded)
        write_line(writer, "seax_assume_running();");
    declare_hole(writer);
    if (function->loops)
        open_brace(writer, "for (;;)");
    write_chain(writer, function->body);
    if (function->loops)
        close_brace(writer);
    write_hole_exit(writer);
    close_function(writer);
}

static void emit_fast(Emitter *emitter, FunctionPlan *plan, Sections *sections) {
    const IrFunction *function = plan->function;
    Writer writer = new_writer(emitter, plan, VERSION_FAST, &sections->fast);
    if (function->signature)
        write_line(&writer, "// %s", c_comment_text(emitter->arena, function->signature));
    // A recursive one is unrolled as far as pays already.
    bool apart = function->kept_apart || function->unroll || function->guarded;
    const char *qualifiers = function->runs_seldom ? "SEAX_SELDOM " : apart ? "SEAX_NOINLINE " : "";
    open_entry(&writer, sections, signature(&writer, qualifiers, level_name(&writer, 0)));
    write_fast_body(&writer);
}

static void emit_inner_level(Emitter *emitter, FunctionPlan *plan, Sections *sections,
                             uint32_t level) {
    Writer writer = new_writer(emitter, plan, VERSION_FAST, &sections->inlined);
    writer.level = level;
    open_function(&writer, sections,
                  signature(&writer, "SEAX_INLINE ", level_name(&writer, level)));
    write_fast_body(&writer);
}

static void emit_guard(Emitter *emitter, FunctionPlan *plan, Sections *sections) {
    Writer writer = new_writer(emitter, plan, VERSION_GUARD, &sections->inlined);
    open_function(&writer, sections,
                  signature(&writer, "SEAX_INLINE ", format_text(&writer, "%s_guard", plan->stem)));
    write_chain(&writer, plan->function->body);
    close_function(&writer);
}

static const char *resumer(Writer *writer, const char *suffix) {
    return format_text(writer,
                       "SEAX_SELDOM void %s_%s(SEAX_UNUSED const SeaxFrame *frame, "
                       "SEAX_UNUSED SeaxWord *values)",
                       writer->plan->stem, suffix);
}

static void restore(Writer *writer, IrValues variables, const char *array) {
    for (size_t i = 0; i < variables.count; i++) {
        IrValue *variable = variables.items[i];
        write_definition(
            writer, variable,
            from_word(writer, variable->type, format_text(writer, "%s[%zu]", array, i)));
    }
}

static void write_entry_case(Writer *writer, const Point *point, bool is_last) {
    const IrTerm *term = point->term;
    write_line(writer, is_last ? "default: // %zu" : "case %zu:", point->number);
    writer->indent++;
    restore(writer, point->slots, "frame->slots");
    for (size_t i = 0; term->callee && i < term->defs.count; i++) {
        IrValue *result = term->defs.items[i];
        if (result->uses)
            write_definition(
                writer, result,
                from_word(writer, result->type, format_text(writer, "values[%zu]", i)));
    }
    write_line(writer, "goto %s;", point_label(writer, point));
    writer->indent--;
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

// The statements come first, to learn which variables they use.
static void emit_resume(Emitter *emitter, FunctionPlan *plan, Sections *sections) {
    Listing statements = {0};
    Writer inner = new_writer(emitter, plan, VERSION_RESUME, &statements);
    inner.indent = 1;
    write_entry_switch(&inner);
    write_chain(&inner, plan->function->body);
    write_hole_exit(&inner);

    Writer writer = new_writer(emitter, plan, VERSION_RESUME, &sections->cold);
    open_function(&writer, sections, format_text(&writer, "static %s", resumer(&writer, "resume")));
    VEC_EACH (variable, inner.declared)
        write_line(&writer, "%s %s = 0;", c_type((*variable)->type),
                   expression(&writer, *variable));
    declare_hole(&writer);
    listing_append(emitter->arena, writer.out, statements);
    close_function(&writer);
}

static void emit_begin(Emitter *emitter, FunctionPlan *plan, Sections *sections) {
    const IrFunction *function = plan->function;
    Writer writer = new_writer(emitter, plan, VERSION_RESUME, &sections->cold);
    Text args = {.arena = emitter->arena};
    for (size_t i = 0; i < function->params.count; i++)
        text_format(&args, "%s%s", i ? ", " : "",
                    from_word(&writer, function->params.items[i]->type,
                              format_text(&writer, "frame->slots[%zu]", i)));
    const char *call = format_text(&writer, "%s(%s)", level_name(&writer, 0), text_string(&args));
    open_entry(&writer, sections, resumer(&writer, "begin"));
    if (function->results.count)
        write_line(&writer, "values[0] = %s;", to_word(&writer, function->results.items[0], call));
    else
        write_line(&writer, "%s;", call);
    close_function(&writer);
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

static void emit_points(Emitter *emitter, FunctionPlan *plan, Listing *out) {
    Writer writer = new_writer(emitter, plan, VERSION_RESUME, out);
    write_line(&writer, "static const SeaxPoint %s_points[] = {", plan->stem);
    for (size_t number = 0; number < plan->points.count; number++) {
        const Point *point = plan->points.items[number];
        const IrTerm *term = point->term;
        bool delays = term->kind == IR_DELAY;
        const IrType *future = delays || term->kind == IR_FORK ? term->defs.items[0]->type : NULL;
        const char *process = (delays ? term->callee : plan->function)->name;
        emitter->uses_collector |= future && !future->linear;
        write_line(&writer, "    {%s_%s, %zu, %zu, SEAX_%s, %s, %s},",
                   delays ? emitter->functions[term->callee->id].stem : plan->stem,
                   delays ? "begin" : "resume", number, point->slots.count,
                   point_kind(term->kind, future), future ? owner_of(future) : "0",
                   c_string_literal(emitter->arena, process, strlen(process)));
    }
    write_line(&writer, "};");
}

void emit_function(Emitter *emitter, FunctionPlan *plan, Sections *sections) {
    emit_fast(emitter, plan, sections);
    for (uint32_t level = 1; level <= plan->function->unroll; level++)
        emit_inner_level(emitter, plan, sections, level);
    if (plan->function->guarded)
        emit_guard(emitter, plan, sections);
    if (plan->resumable)
        emit_resume(emitter, plan, sections);
    if (plan->started_as_task)
        emit_begin(emitter, plan, sections);
    if (plan->points.count)
        emit_points(emitter, plan, &sections->points);
}
