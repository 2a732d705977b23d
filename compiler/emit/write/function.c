#include "emit/write/function.h"

#include <inttypes.h>

#include "emit/write/body.h"
#include "emit/write/control.h"
#include "emit/write/storage.h"
#include "ir/walk.h"

// A prototype leaves out the names of the parameters.
static const char *head_of(Writer *writer, const FunctionPlan *plan, uint32_t level, bool named) {
    const IrFunction *function = plan->function;
    Text params = {.arena = writer->emitter->arena};
    VEC_EACH (param, function->params) {
        text_format(&params, "%s%s%s", params.length ? ", " : "",
                    named && !(*param)->uses ? "SEAX_UNUSED " : "", c_type((*param)->type));
        if (named)
            text_format(&params, " %s", variable_name(writer, *param));
    }
    // A recursive one is unrolled as far as pays already.
    bool apart = function->kept_apart || function->unroll || function->guarded;
    const char *qualifiers = level                   ? "SEAX_INLINE "
                             : function->runs_seldom ? "SEAX_SELDOM "
                             : apart                 ? "SEAX_NOINLINE "
                                                     : "";
    return format_text(writer, "%s%s%s %s(%s)", level || plan->exported ? "" : "static ",
                       qualifiers, c_result_type(writer->emitter, function->results),
                       plan->levels.items[level], params.length ? params.bytes : "void");
}

static void declare(Writer *writer, Listing *out, const FunctionPlan *plan, uint32_t level) {
    listing_add_text(writer->emitter->arena, out,
                     format_text(writer, "%s;", head_of(writer, plan, level, false)));
}

// Only what the fast version mentions ahead of its definition.
static void write_declarations(Writer *writer, Chapter *chapter) {
    FunctionPlan *plan = writer->plan;
    plan->declared = true;
    if (plan->exported)
        text_format(&writer->emitter->exports, "%s;\n", head_of(writer, plan, 0, false));
    IR_EACH_TERM (term, plan->function->body) {
        FunctionPlan *callee = term->callee ? &writer->emitter->functions[term->callee->id] : NULL;
        if (!callee || callee->declared || callee->exported || term->kind == IR_DELAY)
            continue;
        callee->declared = true;
        declare(writer, &chapter->prototypes, callee, 0);
    }
    if (plan->levels.count > 1)
        declare(writer, &chapter->prototypes, plan, 1);
    Text points = {.arena = writer->emitter->arena};
    VEC_EACH (point, plan->points) {
        const IrTerm *term = (*point)->term;
        if (term->kind != IR_AWAIT || !is_held_written(writer, term->args.items[0]))
            text_format(&points, "%s%s", points.length ? ", " : "", (*point)->name);
    }
    if (points.length)
        listing_add_text(points.arena, &chapter->points,
                         format_text(writer, "static const SeaxPoint %s;", points.bytes));
}

static void write_comment(Writer *writer) {
    const FunctionPlan *plan = writer->plan;
    const IrFunction *function = plan->function;
    Arena *arena = writer->emitter->arena;
    if (function->signature)
        write_line(writer, "// %s", c_comment_text(arena, function->signature));
    else if (function->span.source)
        write_line(writer, "// Part of a process, from line %" PRIu32 ".",
                   span_position(function->span).line);
    VEC_EACH (param, function->params)
        if ((*param)->borrowed)
            write_line(writer, "// This version only borrows %s.", variable_name(writer, *param));
    if (plan->levels.count > 1)
        write_line(writer, "// It calls itself as %s, a copy that is compiled in line.",
                   plan->levels.items[1]);
}

static void write_fast_body(Writer *writer) {
    const IrFunction *function = writer->plan->function;
    open_brace(writer, head_of(writer, writer->plan, writer->level, true));
    if (function->unroll || function->guarded)
        write_line(writer, "seax_assume_running();");
    write_hole_variables(writer);
    if (function->loops)
        open_brace(writer, "for (;;)");
    write_chain(writer, function->body);
    if (function->loops)
        close_brace(writer);
    write_hole_exit(writer);
    close_function(writer);
}

static void emit_copy(Emitter *emitter, FunctionPlan *plan, Listing *out, uint32_t level) {
    bool is_guard = level > plan->function->unroll;
    Writer writer = new_writer(emitter, plan, is_guard ? VERSION_GUARD : VERSION_FAST, out);
    writer.level = level;
    if (!is_guard) {
        write_line(&writer, "// As %s, without its poll.", plan->levels.items[0]);
        write_fast_body(&writer);
        return;
    }
    write_line(&writer, "// The base cases of %s.", plan->levels.items[0]);
    open_brace(&writer, head_of(&writer, plan, level, true));
    write_chain(&writer, plan->function->body);
    close_function(&writer);
}

void emit_function(Emitter *emitter, FunctionPlan *plan, Chapter *chapter, Listing *copies) {
    Writer writer = new_writer(emitter, plan, VERSION_FAST, &chapter->functions);
    write_declarations(&writer, chapter);
    write_comment(&writer);
    write_fast_body(&writer);
    for (uint32_t level = (uint32_t)plan->levels.count; --level;) // callees first
        emit_copy(emitter, plan, copies, level);
}
