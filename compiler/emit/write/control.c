#include "emit/write/control.h"

#include <inttypes.h>
#include <string.h>

#include "emit/write/block.h"
#include "emit/write/expression.h"
#include "emit/write/loop.h"
#include "emit/write/storage.h"
#include "ir/walk.h"

static IrFunction *current(const Writer *writer) {
    return writer->plan->function;
}

static bool has_hole(const Writer *writer) {
    return current(writer)->hole && writer->version != VERSION_GUARD;
}

static void mark_point(Writer *writer, const IrTerm *term) {
    if (writer->version == VERSION_RESUME && plan_of(term)->point)
        write_label(writer, plan_of(term)->point->label);
}

static const char *point_call(Writer *writer, const char *function, const Point *point) {
    return format_text(writer, "%s(&%s%s%s)", function, point->name, point->slots.count ? ", " : "",
                       word_list(writer, point->slots));
}

static const char *relation_to_failure(IrKind kind) {
    if (kind == IR_CHECK || kind == IR_FAIL)
        return "in";
    return kind == IR_AWAIT ? "read in" : "called from";
}

const char *callers_literal(const Writer *writer, const IrTerm *term) {
    if (!term->callers.count)
        return "NULL";
    Text text = {.arena = writer->emitter->arena};
    for (size_t i = 0; i < term->callers.count; i++) {
        IrCaller caller = term->callers.items[i];
        text_format(&text, "  %s %s at %s:%" PRIu32 "\n",
                    relation_to_failure(i == 0 ? term->kind : IR_CALL), caller.process,
                    caller.span.source->path, span_position(caller.span).line);
    }
    return c_string_literal(text.arena, text.bytes, text.length);
}

static bool returns_one_value(const Writer *writer) {
    return writer->version != VERSION_RESUME && current(writer)->results.count == 1;
}

// `action` starts or continues the unwinding, and gives a dummy word.
static void write_exit(Writer *writer, const char *action) {
    IrTypes results = current(writer)->results;
    if (returns_one_value(writer)) {
        write_line(writer, "return %s;", action);
        return;
    }
    write_line(writer, "%s;", action);
    if (writer->version == VERSION_RESUME || !results.count)
        write_line(writer, "return;");
    else
        write_line(writer, "return (%s){0};", c_result_type(writer->emitter, results));
}

static void write_stop(Writer *writer, const char *action) {
    if (!has_hole(writer)) {
        write_exit(writer, action);
        return;
    }
    if (action)
        write_line(writer, "%s;", action);
    write_line(writer, "goto unwind;");
    writer->unwinds_hole |= writer->reachable;
}

static void write_stop_if(Writer *writer, const char *condition, const char *action) {
    if (!writer->reachable)
        return;
    open_brace(writer, format_text(writer, "if (%s)", condition));
    write_stop(writer, action);
    close_brace(writer);
}

static void write_save_if(Writer *writer, const char *condition, const IrTerm *term) {
    if (writer->reachable && plan_of(term)->point)
        write_stop_if(writer, condition, point_call(writer, "seax_save", plan_of(term)->point));
}

void write_hole_variables(Writer *writer) {
    if (!current(writer)->hole)
        return;
    write_line(writer, "SeaxWord head = 0, *hole = &head;");
    write_line(writer, "size_t links = 0;");
}

void write_hole_exit(Writer *writer) {
    if (!writer->unwinds_hole)
        return;
    const IrFunction *function = current(writer);
    bool linear = function->results.items[0]->linear;
    const char *kind = function->hole == IR_SEQUENTIAL_HOLE ? "SEQUENTIAL"
                       : !linear                            ? "SHARED"
                       : function->does_io                  ? "IO"
                                                            : "LINEAR";
    write_label(writer, "unwind");
    write_exit(writer,
               format_text(writer, "seax_save_hole(SEAX_HOLE_%s, head, hole, links)", kind));
}

void write_return(Writer *writer, IrValues results) {
    if (has_hole(writer)) {
        write_line(writer, "*hole = %s;", expression(writer, results.items[0]));
        write_line(writer, "%s head;",
                   writer->version == VERSION_RESUME ? "values[0] =" : "return");
    } else if (writer->version == VERSION_RESUME) {
        for (size_t i = 0; i < results.count; i++)
            write_line(writer, "values[%zu] = %s;", i, word_of(writer, results.items[i]));
    } else if (results.count > 1) {
        write_line(writer, "return (%s){%s};",
                   c_result_type(writer->emitter, current(writer)->results),
                   expression_list(writer, results));
    } else if (results.count) {
        write_line(writer, "return %s;", expression(writer, results.items[0]));
    }
    if (writer->version == VERSION_RESUME || !results.count)
        write_line(writer, "return;");
}

static const char *callee_name(Writer *writer, const IrFunction *callee) {
    const FunctionPlan *plan = &writer->emitter->functions[callee->id];
    bool recurs = plan == writer->plan && writer->version == VERSION_FAST;
    return plan->levels.items[recurs ? (writer->level + 1) % plan->levels.count : 0];
}

static const char *call_expression(Writer *writer, const IrFunction *callee, IrValues args) {
    const char *name = callee_name(writer, callee);
    return format_text(writer, "%s(%s)", name, expression_list(writer, args));
}

static void write_tail_call(Writer *writer, const IrFunction *callee, IrValues args) {
    write_line(writer, "%s%s;", callee->results.count ? "return " : "",
               call_expression(writer, callee, args));
    if (!callee->results.count)
        write_line(writer, "return;");
}

void write_fallback(Writer *writer) {
    write_tail_call(writer, current(writer), current(writer)->params);
}

static void write_results(Writer *writer, IrValues defs, IrTypes types, const char *call) {
    bool used = false;
    VEC_EACH (def, defs)
        used |= (*def)->uses > 0;
    if (!used) {
        write_line(writer, "%s;", call);
    } else if (defs.count == 1) {
        write_definition(writer, defs.items[0], call);
    } else {
        const char *results = local_name(&writer->locals, "results");
        write_line(writer, "%s %s = %s;", c_result_type(writer->emitter, types), results, call);
        for (size_t i = 0; i < defs.count; i++)
            if (defs.items[i]->uses)
                write_definition(writer, defs.items[i], format_text(writer, "%s.r%zu", results, i));
    }
}

bool write_call(Writer *writer, const IrTerm *call) {
    const IrFunction *callee = call->callee;
    bool tail = ir_is_tail_call(call);
    if (tail && writer->version == VERSION_FAST && callee == current(writer) && callee->loops) {
        write_next_round(writer, call);
        return true;
    }
    bool names_callers = tail && call->callers.count && callee->may_stop;
    if (tail && writer->version == VERSION_FAST && !has_hole(writer) && !names_callers) {
        write_tail_call(writer, callee, call->args);
        return true;
    }
    if (writer->reachable)
        write_results(writer, call->defs, callee->results,
                      call_expression(writer, callee, call->args));
    if (names_callers)
        write_stop_if(writer, "seax_unwinding()",
                      format_text(writer, "seax_save_callers(%s)", callers_literal(writer, call)));
    else if (tail && has_hole(writer) && callee->may_stop)
        write_stop_if(writer, "seax_unwinding()", NULL);
    write_save_if(writer, "seax_unwinding()", call);
    mark_point(writer, call);
    return false;
}

void write_fork(Writer *writer, const IrTerm *fork) {
    IrValue *future = fork->defs.items[0];
    const char *call = call_expression(writer, fork->callee, fork->args);
    bool has_result = future->uses && fork->callee->results.count;
    bool resuming = writer->version == VERSION_RESUME;
    if (!has_result)
        write_line(writer, "%s;", call);
    else if (resuming)
        write_definition(writer, future, to_word(writer, future->type->parts.items[0], call));
    else
        write_definition(writer, future, call);
    write_save_if(writer, "seax_unwinding()", fork);

    const IrType *written = future->type->parts.items[0];
    if (resuming && future->uses && written->kind == IR_TUPLE) {
        write_definition(writer, future, "SEAX_UNIT");
    } else if (resuming && future->uses && ir_is_number(written)) {
        write_definition(writer, future,
                         wrapped_bits(writer, future->type, expression(writer, future)));
    }
    mark_point(writer, fork);
}

void write_delay(Writer *writer, const IrTerm *delay) {
    const char *call = point_call(writer, "seax_delay", plan_of(delay)->point);
    write_results(writer, delay->defs, (IrTypes){0}, call);
}

void write_await(Writer *writer, const IrTerm *await) {
    IrValue *future = await->args.items[0];
    IrValue *result = await->defs.count && await->defs.items[0]->uses ? await->defs.items[0] : NULL;
    if (is_held_written(writer, future)) {
        if (await->defs.count && !result)
            write_line(writer, "(void)%s;", expression(writer, await->defs.items[0]));
        return;
    }
    const char *suffix = ir_is_number(future->type->parts.items[0]) ? "_number" : "";
    mark_point(writer, await);
    const char *word = expression(writer, future);
    const char *must_wait = format_text(writer, "seax_must_wait%s(%s)", suffix, word);
    write_save_if(writer, unless_immediate(writer, await, must_wait), await);
    const char *read =
        format_text(writer, "seax_read%s(%s, %s)", suffix, word, owner_of(future->type));
    if (result && *suffix)
        write_definition(writer, result, from_word(writer, result->type, read));
    else if (result)
        write_line(writer, "%s = %s;", word, read);
    else if (future->type->linear)
        write_line(writer, "%s;", read);
}

void write_input(Writer *writer, const IrTerm *input) {
    mark_point(writer, input);
    write_save_if(writer,
                  format_text(writer, "!seax_file_ready(%s)", expression_list(writer, input->args)),
                  input);
}

// The inner levels of an unrolled function rely on the outermost's poll.
void write_poll(Writer *writer, const IrTerm *poll) {
    bool chunks = current(writer)->hole == IR_CONCURRENT_HOLE;
    if (!writer->level)
        write_save_if(writer, chunks ? "seax_chunk_full(links) || seax_poll()" : "seax_poll()",
                      poll);
    mark_point(writer, poll);
}

static const char *failure(Writer *writer, const IrTerm *term, const char *message) {
    Position position = span_position(term->span);
    const char *place = format_text(writer, "%s:%" PRIu32 ":%" PRIu32, term->span.source->path,
                                    position.line, position.column);
    place = c_string_literal(writer->emitter->arena, place, strlen(place));
    if (!term->callers.count)
        return format_text(writer, "seax_fail(%s, %s)", place, message);
    return format_text(writer, "seax_fail_with_callers(%s, %s, %s)", place, message,
                       callers_literal(writer, term));
}

static const char *check_message(Writer *writer, const IrTerm *check) {
    const char *message = expression(writer, check->args.items[1]);
    IrValues details = {.items = check->args.items + 2, .count = check->args.count - 2};
    if (!details.count)
        return message;
    writer->emitter->uses_collector = true;
    return format_text(writer, "seax_describe(%s, %s)", message, word_list(writer, details));
}

void write_check(Writer *writer, const IrTerm *check) {
    write_stop_if(writer, negation(writer, check->args.items[0]),
                  failure(writer, check, check_message(writer, check)));
}

void write_fail(Writer *writer, const IrTerm *fail) {
    write_stop(writer, failure(writer, fail, expression(writer, fail->args.items[0])));
}
