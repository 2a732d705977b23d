#include "emit/write/body.h"

#include "emit/write/block.h"
#include "emit/write/branch.h"
#include "emit/write/control.h"
#include "emit/write/expression.h"
#include "emit/write/owner.h"
#include "emit/write/storage.h"

static void write_op(Writer *writer, const IrTerm *op) {
    IrValue *result = op->defs.count ? op->defs.items[0] : NULL;
    if (!result || !result->uses)
        write_line(writer, "%s%s;", result && op->variant ? "(void)" : "",
                   op_expression(writer, op));
    else if (!is_nested(writer, result))
        write_definition(writer, result, op_expression(writer, op));
}

// No point lies in or before it, so the resume version never gets here.
static void write_rounds(Writer *writer, const IrTerm *rounds) {
    if (!writer->reachable)
        return;
    write_line(writer, "// As below, but these rounds need no poll and keep within the arrays.");
    if (rounds->independent)
        write_line(writer, "SEAX_INDEPENDENT");
    open_brace(writer,
               format_text(writer, "while (%s-- > 0)", expression(writer, rounds->args.items[0])));
    write_chain(writer, rounds->arms.items[0].body);
    close_brace(writer);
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
    case IR_ROUNDS:
        write_rounds(writer, term);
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
    case IR_TAKE:
        write_take(writer, term);
        break;
    case IR_SHARE:
        write_share(writer, term);
        break;
    case IR_RECALL:
        write_recall(writer, term);
        break;
    case IR_UNSHARE:
        write_unshare(writer, term);
        break;
    case IR_DROP:
        write_drop(writer, term);
        break;
        IR_EARLY_KINDS(IR_CASE)
        break;
    }
    return false;
}

// A guard goes as far as it can without changing anything, so that the fast version can start over.
static bool write_guard_term(Writer *writer, const IrTerm *term) {
    if (!plan_of(term)->has_base_case) {
        write_fallback(writer);
        return true;
    }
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
                                       format_text(writer, "%s ^ SEAX_SCRAMBLE", word)));
        return false;
    }
    return write_term(writer, term);
}

void write_chain(Writer *writer, const IrTerm *term) {
    const IrTerm *outer = writer->term;
    for (bool done = false; term && !done; term = term->next) {
        writer->term = term;
        writer->nested.count = 0;
        done = writer->version == VERSION_GUARD ? write_guard_term(writer, term)
                                                : write_term(writer, term);
    }
    writer->term = outer;
    writer->reachable = false;
}
