// Every arm ends by leaving, so one arm of a branch needs no braces. That is its largest, which
// keeps the nesting logarithmic however long the chain of tests.
#include "emit/body.h"

#include <inttypes.h>

#include "emit/block.h"
#include "emit/control.h"
#include "emit/operand.h"
#include "ir/walk.h"

// More arms than this make a switch.
enum { MOST_IF_ARMS = 3 };

static void write_arm(Writer *writer, const IrTerm *branch, const IrArm *arm) {
    if (writer->reachable)
        write_loads(writer, branch->args.items[0], arm);
    write_chain(writer, arm->body);
}

static void write_arm_in_braces(Writer *writer, const char *head, const IrTerm *branch,
                                const IrArm *arm) {
    open_brace(writer, head);
    write_arm(writer, branch, arm);
    close_brace(writer);
}

static const IrArm *largest_arm(const IrTerm *branch) {
    const IrArm *largest = branch->arms.items;
    VEC_EACH (arm, branch->arms)
        if (plan_of(arm->body)->size >= plan_of(largest->body)->size)
            largest = arm;
    return largest;
}

static const char *arm_test(Writer *writer, const IrTerm *branch, const IrArm *arm) {
    IrValue *subject = branch->args.items[0];
    if (branch->kind == IR_IF)
        return arm == branch->arms.items ? expression(writer, subject)
                                         : format_text(writer, "!%s", operand(writer, subject));
    // Of two arms, the one with no variant, or with a block, is more cheaply told by the other.
    const IrArm *other = arm == branch->arms.items ? arm + 1 : branch->arms.items;
    if (branch->arms.count == 2 && other->variant &&
        (!arm->variant || !other->variant->layout.words))
        return variant_test(writer, subject, other->variant, true);
    return variant_test(writer, subject, arm->variant, false);
}

static void write_ifs(Writer *writer, const IrTerm *branch, const IrArm *last) {
    if (branch->arms.count == 1)
        write_line(writer, "(void)%s;", operand(writer, branch->args.items[0]));
    VEC_EACH (arm, branch->arms)
        if (arm != last)
            write_arm_in_braces(
                writer, format_text(writer, "if (%s)", arm_test(writer, branch, arm)), branch, arm);
}

static const char *case_head(const Writer *writer, const IrArm *arm) {
    if (!arm->variant)
        return "default:";
    return format_text(writer, "case %" PRIu32 ": /* '%s */", arm->variant->layout.number,
                       arm->variant->name);
}

static void write_switch(Writer *writer, const IrTerm *match, const IrArm *last) {
    const IrFamily *family = match->arms.items[0].variant->layout.family;
    write_line(writer, "switch (%s) {", case_number(writer, match->args.items[0], family));
    VEC_EACH (arm, match->arms)
        if (arm != last)
            write_arm_in_braces(writer, case_head(writer, arm), match, arm);
    write_line(writer, "%s break;", case_head(writer, last));
    write_line(writer, "}");
}

static void write_branch(Writer *writer, const IrTerm *branch) {
    if (!branch->arms.count) {
        write_line(writer, "(void)%s;", operand(writer, branch->args.items[0]));
        write_line(writer, "__builtin_unreachable();");
        return;
    }
    if (!writer->reachable) {
        VEC_EACH (arm, branch->arms)
            write_chain(writer, arm->body);
        return;
    }
    const IrArm *last = largest_arm(branch);
    const IrArm *final = &branch->arms.items[branch->arms.count - 1];
    bool inner_default = branch->kind == IR_MATCH && !final->variant && final != last;
    if (branch->arms.count > (inner_default ? 2 : MOST_IF_ARMS))
        write_switch(writer, branch, last);
    else
        write_ifs(writer, branch, last);
    write_arm(writer, branch, last);
}

static void write_join(Writer *writer, const IrTerm *join) {
    const IrArm *arm = &join->arms.items[0];
    if (writer->version == VERSION_FAST)
        VEC_EACH (param, arm->defs)
            if ((*param)->uses)
                write_definition(writer, *param, NULL);
    plan_of(join)->jumped_to = false;
    write_chain(writer, join->next);
    if (plan_of(join)->jumped_to)
        write_label(writer, plan_of(join)->label);
    write_chain(writer, arm->body);
}

static void write_jump(Writer *writer, const IrTerm *jump) {
    IrValues params = jump->target->arms.items[0].defs;
    for (size_t i = 0; i < params.count; i++) {
        IrValue *param = params.items[i];
        if (!param->uses)
            write_line(writer, "(void)%s;", operand(writer, jump->args.items[i]));
        else if (writer->version == VERSION_RESUME)
            write_definition(writer, param, expression(writer, jump->args.items[i]));
        else
            write_line(writer, "%s = %s;", expression(writer, param),
                       expression(writer, jump->args.items[i]));
    }
    write_line(writer, "goto %s;", plan_of(jump->target)->label);
    plan_of(jump->target)->jumped_to |= writer->reachable;
}

static void write_op(Writer *writer, const IrTerm *op) {
    IrValue *result = op->defs.count ? op->defs.items[0] : NULL;
    if (!result || !result->uses)
        write_line(writer, "%s%s;", result && op->variant ? "(void)" : "",
                   op_expression(writer, op));
    else if (!writer->emitter->values[result->id].folded)
        write_definition(writer, result, op_expression(writer, op));
}

// Returns whether the rest of the chain has been written too.
static bool write_term(Writer *writer, const IrTerm *term) {
    switch (term->kind) {
    case IR_OP:
        write_op(writer, term);
        break;
    case IR_CONSTRUCT:
    case IR_REUSE:
        write_construct(writer, term);
        break;
    case IR_FREE:
        write_free(writer, term);
        break;
    case IR_WRAP:
        write_definition(
            writer, term->defs.items[0],
            wrapped_bits(writer, term->defs.items[0]->type, word_of(writer, term->args.items[0])));
        break;
    case IR_STORE:
        write_store(writer, term);
        break;
    case IR_LOAD:
        write_load(writer, term);
        break;
    case IR_LINK:
        write_link(writer, term);
        break;
    case IR_CHECK:
        write_check(writer, term);
        break;
    case IR_AWAIT:
        write_await(writer, term);
        break;
    case IR_INPUT:
        write_input(writer, term);
        break;
    case IR_POLL:
        write_poll(writer, term);
        break;
    case IR_CALL:
        return write_call(writer, term);
    case IR_FORK:
        write_fork(writer, term);
        break;
    case IR_DELAY:
        write_delay(writer, term);
        break;
    case IR_JOIN:
        write_join(writer, term);
        return true;
    case IR_IF:
    case IR_MATCH:
        write_branch(writer, term);
        break;
    case IR_JUMP:
        write_jump(writer, term);
        break;
    case IR_RETURN:
        write_return(writer, term->args);
        break;
    case IR_FAIL:
        write_fail(writer, term);
        break;
    case IR_PACK: // values are words by now
    case IR_UNPACK:
    case IR_INVOKE:
        break;
    }
    return false;
}

// A guard goes as far as it can without changing anything, so that the fast version can start over.
static bool write_guard_term(Writer *writer, const IrTerm *term) {
    if (term->kind == IR_AWAIT) {
        IrValue *future = term->args.items[0];
        const char *word = expression(writer, future);
        bool number = ir_is_number(future->type->parts.items[0]);
        const char *is_future =
            format_text(writer, "seax_is_future%s(%s)", number ? "_number" : "", word);
        open_brace(writer,
                   format_text(writer, "if (%s)", unless_immediate(writer, term, is_future)));
        write_fallback(writer);
        close_brace(writer);
        if (number)
            write_definition(writer, term->defs.items[0],
                             from_word(writer, term->defs.items[0]->type,
                                       format_text(writer, "(%s ^ SEAX_SCRAMBLE)", word)));
        return false;
    }
    if (ir_is_base_step(term))
        return write_term(writer, term);
    write_fallback(writer);
    return true;
}

void write_chain(Writer *writer, const IrTerm *term) {
    const IrTerm *outer = writer->term;
    for (bool done = false; term && !done; term = term->next) {
        writer->term = term;
        done = writer->version == VERSION_GUARD ? write_guard_term(writer, term)
                                                : write_term(writer, term);
    }
    writer->term = outer;
    writer->reachable = false;
}
