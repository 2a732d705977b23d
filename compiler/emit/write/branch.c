// An arm that ends by leaving needs no `else`, so one arm of a branch can do without braces. That
// is its largest, which keeps the nesting logarithmic however long the chain of tests. Arms that
// meet again do need an `else`, or, where that would nest too deeply, a `goto`.
#include "emit/write/branch.h"

#include "emit/plan/nesting.h"
#include "emit/write/block.h"
#include "emit/write/body.h"
#include "emit/write/expression.h"
#include "emit/write/labels.h"
#include "emit/write/storage.h"

enum {
    MOST_IF_ARMS = 3,  // more make a switch
    DEEPEST_ELSE = 10, // in braces
};

static void write_arm(Writer *writer, const IrTerm *branch, const IrArm *arm) {
    if (writer->reachable)
        write_loads(writer, branch->args.items[0], arm);
    write_chain(writer, arm->body);
}

static bool any_used(IrValues variables) {
    VEC_EACH (variable, variables)
        if ((*variable)->uses)
            return true;
    return false;
}

static bool falls(const Writer *writer, const IrArm *arm) {
    return writer->falls_to && plan_of(arm->body)->falls;
}

// The arm that needs no test: one with nothing to do, or else the largest.
static const IrArm *last_arm(const Writer *writer, const IrTerm *branch) {
    const IrArm *largest = branch->arms.items;
    VEC_EACH (arm, branch->arms) {
        if (falls(writer, arm) && arm->body->kind == IR_JUMP && !arm->body->args.count)
            return arm;
        if (plan_of(arm->body)->size >= plan_of(largest->body)->size)
            largest = arm;
    }
    return largest;
}

static const char *arm_test(Writer *writer, const IrTerm *branch, const IrArm *arm) {
    IrValue *subject = branch->args.items[0];
    if (branch->kind == IR_IF)
        return arm == branch->arms.items ? expression(writer, subject) : negation(writer, subject);
    // Of two arms, the one with no variant, or with a block, is more cheaply told by the other.
    const IrArm *other = arm == branch->arms.items ? arm + 1 : branch->arms.items;
    if (branch->arms.count == 2 && other->variant &&
        (!arm->variant || (arm->variant->layout.words && !other->variant->layout.words)))
        return variant_test(writer, subject, other->variant, true);
    return variant_test(writer, subject, arm->variant, false);
}

static const char *if_head(Writer *writer, const IrTerm *branch, const IrArm *arm) {
    return format_text(writer, "if (%s)", arm_test(writer, branch, arm));
}

// Writes all arms but the last. `open` says whether an `if` is open that needs an `else`, and so
// does the result.
static bool write_tested_arms(Writer *writer, const IrTerm *branch, const IrArm *last, bool open) {
    VEC_EACH (arm, branch->arms) {
        if (arm == last)
            continue;
        (open ? open_else : open_brace)(writer, if_head(writer, branch, arm));
        write_arm(writer, branch, arm);
        open |= falls(writer, arm);
        if (!open)
            close_brace(writer);
    }
    return open;
}

static void write_ifs(Writer *writer, const IrTerm *branch) {
    const IrArm *last = last_arm(writer, branch);
    bool open = write_tested_arms(writer, branch, last, false);
    if (!open) {
        write_arm(writer, branch, last);
        return;
    }
    for (const IrTerm *next; !any_used(last->defs) &&
                             (next = after_nested(writer->emitter, last->body))->kind == IR_IF;) {
        writer->term = branch = next;
        writer->reachable = true;
        last = last_arm(writer, branch);
        write_tested_arms(writer, branch, last, true);
    }
    open_else(writer, "");
    write_arm(writer, branch, last);
    close_brace(writer);
}

static const char *case_head(const Writer *writer, const IrArm *arm, bool is_default) {
    if (!arm->variant)
        return "default:";
    return format_text(writer, is_default ? "default: /* %s */" : "case %s:",
                       label_constant(writer->emitter, arm->variant));
}

// `outside` is the arm that is left to follow the switch, or NULL.
static void write_switch(Writer *writer, const IrTerm *match, const IrArm *outside) {
    const IrFamily *family = match->arms.items[0].variant->layout.family;
    write_line(writer, "switch (%s) {", case_number(writer, match->args.items[0], family));
    VEC_EACH (arm, match->arms) {
        if (arm == outside)
            continue;
        open_brace(writer, case_head(writer, arm, !outside && arm + 1 == arm_end));
        write_arm(writer, match, arm);
        writer->reachable = falls(writer, arm);
        write_line(writer, "break;");
        close_brace(writer);
    }
    if (outside)
        write_line(writer, "%s break;", case_head(writer, outside, false));
    write_line(writer, "}");
}

static bool needs_switch(const IrTerm *branch, const IrArm *last) {
    const IrArm *final = &branch->arms.items[branch->arms.count - 1];
    bool inner_default = branch->kind == IR_MATCH && !final->variant && final != last;
    return branch->arms.count > (inner_default ? 2 : MOST_IF_ARMS);
}

// With no `else`. Only the resume function has branches that it cannot reach, but can jump into.
static void write_flat(Writer *writer, const IrTerm *branch) {
    const IrTerm *join = writer->falls_to;
    writer->falls_to = NULL;
    const IrArm *last = last_arm(writer, branch);
    if (!writer->reachable) {
        VEC_EACH (arm, branch->arms)
            if (arm != last)
                write_chain(writer, arm->body);
    } else if (needs_switch(branch, last)) {
        write_switch(writer, branch, last);
    } else {
        write_tested_arms(writer, branch, last, false);
    }
    writer->falls_to = join;
    write_arm(writer, branch, last);
}

void write_branch(Writer *writer, const IrTerm *branch) {
    size_t arms = branch->arms.count;
    if (!arms || (arms == 1 && !any_used(branch->arms.items[0].defs)))
        write_line(writer, "(void)%s;", operand(writer, branch->args.items[0]));
    if (!arms)
        write_line(writer, "__builtin_unreachable();");
    else if (!writer->reachable || writer->indent >= DEEPEST_ELSE)
        write_flat(writer, branch);
    else if (needs_switch(branch, last_arm(writer, branch)))
        write_switch(writer, branch, NULL);
    else
        write_ifs(writer, branch);
}

static void write_scope(Writer *writer, const IrTerm *join) {
    TermPlan *plan = plan_of(join);
    if (writer->version != VERSION_RESUME)
        VEC_EACH (param, join->arms.items[0].defs)
            if ((*param)->uses)
                write_definition(writer, *param, NULL);
    const IrTerm *outer = writer->falls_to;
    plan->label = NULL;
    plan->fallen_to = false;
    writer->falls_to = join;
    write_chain(writer, join->next);
    writer->falls_to = outer;
    writer->reachable = plan->fallen_to;
    if (plan->label)
        write_label(writer, plan->label);
}

void write_join(Writer *writer, const IrTerm *join) {
    const IrArm *arm = &join->arms.items[0];
    if (!plan_of(join)->is_choice)
        write_scope(writer, join);
    else if (!is_nested(writer, arm->defs.items[0]))
        write_definition(writer, arm->defs.items[0], choice_expression(writer, join));
    write_chain(writer, arm->body);
}

void write_jump(Writer *writer, const IrTerm *jump) {
    if (!writer->reachable)
        return;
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
    TermPlan *join = plan_of(jump->target);
    if (jump->target == writer->falls_to) {
        join->fallen_to = true;
        return;
    }
    if (!join->label)
        join->label = format_text(writer, "join_%zu", ++writer->labels);
    write_line(writer, "goto %s;", join->label);
}
