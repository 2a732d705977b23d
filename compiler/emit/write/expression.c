#include "emit/write/expression.h"

#include <string.h>

#include "emit/plan/nesting.h"
#include "emit/write/buffer.h"
#include "emit/write/constant.h"
#include "emit/write/foreign.h"
#include "emit/write/owner.h"
#include "emit/write/storage.h"
#include "ir/walk.h"

// How tightly an expression holds together. `!` ranks as a comparison, since C compilers want it in
// parentheses beside one.
typedef enum { CONDITIONAL, EITHER, BOTH, BITS, COMPARISON, SUM, PRODUCT, PREFIX, PRIMARY } Rank;

typedef struct {
    const char *text;
    Rank rank;
} Phrase;

// How an operation is written: with its symbol between its operands, or in front of its only one;
// or as a call. One that has both is a call for ints, which C would not let wrap around.
typedef struct {
    const char *symbol, *opposite, *function;
    Rank rank;
} Spelling;

static const Spelling SPELLINGS[] = {
    [OP_ADD] = {.symbol = "+", .rank = SUM, .function = "seax_add"},
    [OP_SUBTRACT] = {.symbol = "-", .rank = SUM, .function = "seax_subtract"},
    [OP_MULTIPLY] = {.symbol = "*", .rank = PRODUCT, .function = "seax_multiply"},
    [OP_DIVIDE] = {.symbol = "/", .rank = PRODUCT, .function = "seax_divide"},
    [OP_NEGATE] = {.symbol = "-", .rank = PREFIX, .function = "seax_negate"},
    [OP_REMAINDER] = {.function = "seax_remainder"},
    [OP_EQUAL] = {.symbol = "==", .rank = COMPARISON, .opposite = "!="},
    [OP_NOT_EQUAL] = {.symbol = "!=", .rank = COMPARISON, .opposite = "=="},
    [OP_LESS] = {.symbol = "<", .rank = COMPARISON, .opposite = ">="},
    [OP_LESS_EQUAL] = {.symbol = "<=", .rank = COMPARISON, .opposite = ">"},
    [OP_GREATER] = {.symbol = ">", .rank = COMPARISON, .opposite = "<="},
    [OP_GREATER_EQUAL] = {.symbol = ">=", .rank = COMPARISON, .opposite = "<"},
    [OP_NOT] = {.symbol = "!", .rank = COMPARISON},
    [OP_BIT_AND] = {.symbol = "&", .rank = BITS},
    [OP_BIT_OR] = {.symbol = "|", .rank = BITS},
    [OP_BIT_XOR] = {.symbol = "^", .rank = BITS},
    [OP_SHIFT_LEFT] = {.function = "seax_shift_left"},
    [OP_SHIFT_RIGHT] = {.function = "seax_shift_right"},
    [OP_TO_FLOAT] = {.symbol = "(double)", .rank = PREFIX},
    [OP_FITS_INT] = {.function = "seax_fits_int"},
    [OP_TO_INT] = {.symbol = "(int64_t)", .rank = PREFIX},
    [OP_TO_BYTE] = {.function = "seax_to_byte"},
    [OP_TO_INT32] = {.function = "seax_to_int32"},
    [OP_TO_FLOAT32] = {.function = "seax_to_float32"},
    [OP_SQRT] = {.function = "__builtin_sqrt"},
    [OP_CONCAT] = {.function = "seax_concat"},
    [OP_SHOW_INT] = {.function = "seax_show_int"},
    [OP_SHOW_FLOAT] = {.function = "seax_show_float"},
    [OP_PRINT] = {.function = "seax_print"},
    [OP_PRINTLN] = {.function = "seax_println"},
    [OP_EPRINTLN] = {.function = "seax_eprintln"},
    [OP_PRINT_INT] = {.function = "seax_print_int"},
    [OP_PRINT_FLOAT] = {.function = "seax_print_float"},
    [OP_PRINT_QUOTED] = {.function = "seax_print_quoted"},
    [OP_PRINT_CLOSERS] = {.function = "seax_print_closers"},
    [OP_FREEZE] = {.function = "seax_freeze"},
    [OP_NOTE_SPLIT] = {.function = "seax_note_split"},
    [OP_UNOWNED] = {.function = "seax_shared"},
    [OP_BELOW] = {.function = "seax_below"},
    [OP_AT_MOST] = {.function = "seax_at_most"},
    [OP_ROUNDS_WITHIN] = {.function = "seax_rounds_within"},
    [OP_STRIDES_WITHIN] = {.function = "seax_strides_within"},
    [OP_ROUNDS_UNTIL] = {.function = "seax_rounds_until"},
    [OP_SAME_BUFFER] = {.symbol = "==", .rank = COMPARISON, .opposite = "!="},
};

static Phrase phrase_of(Writer *writer, IrValue *value);

static const char *at_rank(const Writer *writer, Phrase phrase, Rank least) {
    return phrase.rank < least ? format_text(writer, "(%s)", phrase.text) : phrase.text;
}

static const char *ranked(Writer *writer, IrValue *value, Rank least) {
    return at_rank(writer, phrase_of(writer, value), least);
}

static bool is_made_by(const IrValue *value, Rank rank) {
    const IrTerm *op = value->definition;
    return op && op->kind == IR_OP && op->op < sizeof SPELLINGS / sizeof *SPELLINGS &&
           SPELLINGS[op->op].rank == rank;
}

// Whether a C compiler might think the operation a slip, as it does `x == x` and `2 ^ 8`.
static bool looks_mistaken(const IrTerm *op, const char *left, const char *right) {
    IrValue *const *args = op->args.items;
    if (SPELLINGS[op->op].rank == BITS)
        return args[0]->kind == IR_LITERAL && args[1]->kind == IR_LITERAL;
    return SPELLINGS[op->op].rank == COMPARISON &&
           (strcmp(left, right) == 0 || args[0]->type->kind == IR_BOOL ||
            is_made_by(args[0], BITS) || is_made_by(args[1], BITS));
}

static Phrase infix(Writer *writer, const IrTerm *op, const char *symbol) {
    Rank rank = SPELLINGS[op->op].rank;
    IrValue *const *args = op->args.items;
    if (args[0]->type->kind == IR_STRING && (op->op == OP_EQUAL || op->op == OP_NOT_EQUAL))
        return (Phrase){format_text(writer, "%sseax_same_string(%s)", *symbol == '!' ? "!" : "",
                                    expression_list(writer, op->args)),
                        rank};
    if (args[0]->type->kind == IR_STRING)
        return (Phrase){format_text(writer, "seax_compare_strings(%s) %s 0",
                                    expression_list(writer, op->args), symbol),
                        rank};
    Rank tighter = rank == BITS ? PREFIX : rank + 1;
    const char *left = ranked(writer, args[0], rank >= SUM ? rank : tighter);
    const char *right = ranked(writer, args[1], tighter);
    writer->emitter->may_have_tautologies |= looks_mistaken(op, left, right);
    return (Phrase){format_text(writer, "%s %s %s", left, symbol, right), rank};
}

static Phrase prefix(const Writer *writer, const char *symbol, Phrase phrase, Rank rank) {
    return (Phrase){format_text(writer, "%s%s", symbol, at_rank(writer, phrase, PRIMARY)), rank};
}

static void note_nested(Writer *writer, const IrTerm *term) {
    if (term != writer->term)
        VEC_PUSH(writer->emitter->arena, writer->nested, term);
}

static Phrase negated(Writer *writer, IrValue *value) {
    const IrTerm *op = value->definition;
    if (is_nested(writer, value) && is_made_by(value, COMPARISON)) {
        note_nested(writer, op);
        if (op->op == OP_NOT)
            return phrase_of(writer, op->args.items[0]);
        if (op->args.items[0]->type->kind != IR_FLOAT) // a NaN is neither less nor not
            return infix(writer, op, SPELLINGS[op->op].opposite);
    }
    return prefix(writer, "!", phrase_of(writer, value), COMPARISON);
}

static Phrase op_phrase(Writer *writer, const IrTerm *op) {
    writer->emitter->uses_collector |= ir_allocates(op);
    if (op->symbol)
        return (Phrase){foreign_call(writer, op), PRIMARY};
    if (op->variant)
        return (Phrase){buffer_expression(writer, op), PRIMARY};
    if (op->op == OP_NOT)
        return negated(writer, op->args.items[0]);
    if (op->op == OP_WAS_STOPPED)
        return (Phrase){writer->version == VERSION_RESUME ? "true" : "false", PRIMARY};
    Spelling spelling = SPELLINGS[op->op];
    bool may_wrap =
        spelling.function && op->args.items[0]->type->kind == IR_INT && !op->never_wraps;
    if (!spelling.symbol || may_wrap)
        return (Phrase){
            format_text(writer, "%s(%s)", spelling.function, expression_list(writer, op->args)),
            PRIMARY};
    if (op->args.count == 1)
        return prefix(writer, spelling.symbol, phrase_of(writer, op->args.items[0]), spelling.rank);
    Phrase phrase = infix(writer, op, spelling.symbol);
    if (op->op == OP_MULTIPLY && op->args.items[0]->type->kind == IR_FLOAT)
        return (Phrase){format_text(writer, "seax_rounded(%s)", phrase.text), PRIMARY};
    return phrase;
}

// C compilers want `&&` in parentheses within `||`, and may find that two tests overlap.
static Phrase logical(const Writer *writer, Phrase left, Rank rank, Phrase right) {
    writer->emitter->may_have_tautologies = true;
    return (Phrase){format_text(writer, "%s %s %s",
                                at_rank(writer, left, left.rank == rank ? rank : COMPARISON),
                                rank == BOTH ? "&&" : "||",
                                at_rank(writer, right, right.rank == rank ? rank : COMPARISON)),
                    rank};
}

static bool is_text(Phrase phrase, const char *text) {
    return strcmp(phrase.text, text) == 0;
}

// The value that the chain jumps to its join with.
static Phrase chosen(Writer *writer, const IrTerm *term) {
    term = after_nested(writer->emitter, term);
    note_nested(writer, term);
    IrValue *test = term->args.items[0];
    if (term->kind == IR_JUMP)
        return phrase_of(writer, test);
    Phrase yes = chosen(writer, term->arms.items[0].body);
    Phrase no = chosen(writer, term->arms.items[1].body);
    if (is_text(yes, "true"))
        return logical(writer, phrase_of(writer, test), EITHER, no);
    if (is_text(no, "false"))
        return logical(writer, phrase_of(writer, test), BOTH, yes);
    if (is_text(yes, "false"))
        return logical(writer, negated(writer, test), BOTH, no);
    if (is_text(no, "true"))
        return logical(writer, negated(writer, test), EITHER, yes);
    return (Phrase){format_text(writer, "%s ? %s : %s", ranked(writer, test, EITHER),
                                at_rank(writer, yes, EITHER), no.text),
                    CONDITIONAL};
}

static const char *as_future(Writer *writer, const IrType *future, const char *text) {
    const IrType *written = future->parts.items[0];
    if (!ir_is_number(written))
        return written->kind == IR_TUPLE ? "SEAX_UNIT" : text;
    return wrapped_bits(writer, future, to_word(writer, written, text));
}

static Phrase phrase_of(Writer *writer, IrValue *value) {
    if (value->kind != IR_VARIABLE) {
        const char *text = constant_expression(writer->emitter, value);
        return (Phrase){text, *text == '-' ? PREFIX : PRIMARY};
    }
    if (is_nested(writer, value)) {
        const IrTerm *term = value->definition;
        note_nested(writer, term);
        return term->kind == IR_JOIN ? chosen(writer, term->next) : op_phrase(writer, term);
    }
    const char *name = variable_name(writer, storage_of(writer, value));
    return (Phrase){is_held_written(writer, value) ? as_future(writer, value->type, name) : name,
                    PRIMARY};
}

const char *expression(Writer *writer, IrValue *value) {
    return phrase_of(writer, value).text;
}

const char *operand(Writer *writer, IrValue *value) {
    return ranked(writer, value, PRIMARY);
}

const char *negation(Writer *writer, IrValue *value) {
    return negated(writer, value).text;
}

const char *op_expression(Writer *writer, const IrTerm *op) {
    return op_phrase(writer, op).text;
}

const char *choice_expression(Writer *writer, const IrTerm *join) {
    return chosen(writer, join->next).text;
}

const char *word_of(Writer *writer, IrValue *value) {
    return to_word(writer, value->type, expression(writer, value));
}

const char *expression_list(Writer *writer, IrValues values) {
    Text list = {.arena = writer->emitter->arena};
    VEC_EACH (value, values)
        text_format(&list, "%s%s", list.length ? ", " : "", expression(writer, *value));
    return text_string(&list);
}

// Whether its C type is sure to fill a word, as that of a small constant or a bool is not.
static bool is_wide(const Writer *writer, const IrValue *value) {
    IrTypeKind kind = stored_type(writer, value)->kind;
    return value->type->kind == IR_FLOAT ||
           (value->kind == IR_VARIABLE && !is_nested(writer, value) &&
            value->type->kind != IR_BOOL && kind != IR_TUPLE);
}

const char *word_list(Writer *writer, IrValues values) {
    Text list = {.arena = writer->emitter->arena};
    VEC_EACH (value, values) {
        text_add(&list, list.length ? ", " : "");
        if (is_wide(writer, *value))
            text_add(&list, lasting_word(writer, *value));
        else
            text_format(&list, "(SeaxWord)%s", operand(writer, *value));
    }
    return text_string(&list);
}
