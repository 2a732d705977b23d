// Elaborates literals, operators and the values in text. An operator becomes a primitive whose
// operands are computed by sequential cuts, except that `&&` and `||` become an `if`.
#include "check/terms/elaborate.h"

#include "check/derived/demands.h"
#include "check/terms/hints.h"
#include "check/types/subtype.h"

enum {
    INTS = 1 << TYPE_INT,
    NUMBERS = INTS | 1 << TYPE_FLOAT,
    BOOLS = 1 << TYPE_BOOL,
    STRINGS = 1 << TYPE_STRING,
    SCALARS = NUMBERS | BOOLS | STRINGS,
};

typedef struct {
    const char *sign;
    Primitive primitive;
    unsigned operands; // a bit for each kind of type that it takes
} Signature;

static const Signature signatures[] = {
    [OPERATOR_EQUAL] = {"==", PRIM_EQUAL, SCALARS},
    [OPERATOR_NOT_EQUAL] = {"!=", PRIM_NOT_EQUAL, SCALARS},
    [OPERATOR_LESS] = {"<", PRIM_LESS, SCALARS},
    [OPERATOR_LESS_EQUAL] = {"<=", PRIM_LESS_EQUAL, SCALARS},
    [OPERATOR_GREATER] = {">", PRIM_GREATER, SCALARS},
    [OPERATOR_GREATER_EQUAL] = {">=", PRIM_GREATER_EQUAL, SCALARS},
    [OPERATOR_CONCAT] = {"++", PRIM_CONCAT, STRINGS},
    [OPERATOR_ADD] = {"+", PRIM_ADD, NUMBERS},
    [OPERATOR_SUBTRACT] = {"-", PRIM_SUBTRACT, NUMBERS},
    [OPERATOR_MULTIPLY] = {"*", PRIM_MULTIPLY, NUMBERS},
    [OPERATOR_DIVIDE] = {"/", PRIM_DIVIDE, NUMBERS},
    [OPERATOR_REMAINDER] = {"%", PRIM_REMAINDER, INTS},
    [OPERATOR_BIT_AND] = {"&&&", PRIM_BIT_AND, INTS},
    [OPERATOR_BIT_OR] = {"|||", PRIM_BIT_OR, INTS},
    [OPERATOR_BIT_XOR] = {"^^^", PRIM_BIT_XOR, INTS},
    [OPERATOR_SHIFT_LEFT] = {"<<", PRIM_SHIFT_LEFT, INTS},
    [OPERATOR_SHIFT_RIGHT] = {">>", PRIM_SHIFT_RIGHT, INTS},
    [OPERATOR_NEGATE] = {"-", PRIM_NEGATE, NUMBERS},
    [OPERATOR_NOT] = {"!", PRIM_NOT, BOOLS},
};

Type *literal_type(const TypeStore *store, AstLiteral literal) {
    Type *types[] = {[LITERAL_INT] = store->integer,
                     [LITERAL_FLOAT] = store->real,
                     [LITERAL_BOOL] = store->boolean,
                     [LITERAL_STRING] = store->string};
    return types[literal.kind];
}

CoreTerm *elaborate_literal(Elaborator *elaborator, AstLiteral literal, Span span,
                            Destination *destination) {
    CoreTerm term = {.kind = CORE_LITERAL, .literal.string = {0}};
    switch (literal.kind) {
    case LITERAL_INT:
        term.literal.integer = literal.integer;
        break;
    case LITERAL_FLOAT:
        term.literal.real = literal.real;
        break;
    case LITERAL_BOOL:
        term.literal.boolean = literal.boolean;
        break;
    case LITERAL_STRING:
        term.literal.string.bytes = literal.string.bytes;
        term.literal.string.length = literal.string.length;
        break;
    }
    deliver(elaborator, destination, literal_type(elaborator->store, literal), span);
    return emit(elaborator, destination, span, &term);
}

// `a && b` is `if a then b else false`, and `a || b` is `if a then true else b`.
static CoreTerm *elaborate_logic(Elaborator *elaborator, const AstTerm *term,
                                 Destination *destination) {
    Expectation boolean = expect_exactly(elaborator, elaborator->store->boolean);
    bool is_or = term->operation.op == OPERATOR_OR;
    Operand left = elaborate_operand(elaborator, term->operation.left, boolean);
    Destination *result = destination_new(elaborator, boolean);
    AstLiteral early = {.kind = LITERAL_BOOL, .boolean = is_or};
    CoreTerm *stop = elaborate_literal(elaborator, early, term->operation.sign, result);

    log_choice(&elaborator->usage, 2);
    log_branch(&elaborator->usage, term->operation.sign);
    log_end(&elaborator->usage);
    log_branch(&elaborator->usage, term->operation.right->span);
    CoreTerm *go_on = elaborate(elaborator, term->operation.right, result);
    log_end(&elaborator->usage);

    deliver(elaborator, destination, boolean.type, term->span);
    return after(elaborator, destination, left,
                 EMIT(elaborator, destination, term->operation.sign, .kind = CORE_IF,
                      .branch = {left.var, is_or ? stop : go_on, is_or ? go_on : stop}));
}

static _Noreturn void reject_operand(Elaborator *elaborator, const Signature *signature,
                                     Operand operand) {
    const char *takes =
        signature->operands == SCALARS
            ? (type_is_scalar(operand.type) ? "scalars other than arrays" : "scalars")
        : signature->operands == NUMBERS ? "`int` or `float`"
        : signature->operands == INTS    ? "`int`"
        : signature->operands == BOOLS   ? "`bool`"
                                         : "`string`";
    const char *hint = hint_for_wrapped(operand.type);
    if (signature->primitive == PRIM_ADD && operand.type->kind == TYPE_STRING)
        hint = "`++` joins strings";
    else if (!hint && signature->operands == SCALARS)
        hint = "`compare(a, b)` orders data of any type, and gives -1, 0 or 1";
    reject(elaborator->checker, ERROR_TYPE, operand.span, hint,
           "`%s` takes %s, but this has type `%s`", signature->sign, takes,
           shown(elaborator->checker, operand.type));
}

static _Noreturn void reject_two_types(Elaborator *elaborator, const AstTerm *term, Type *left,
                                       Type *right) {
    const char *hint = type_is_plain_scalar(left) && type_is_plain_scalar(right)
                           ? "nothing converts by itself: see `to_float`, `to_int` and `show_int`"
                           : hint_for_wrapped(type_is_plain_scalar(left) ? right : left);
    reject(elaborator->checker, ERROR_TYPE, term->operation.sign, hint,
           "the operands of `%s` must have one type, but are `%s` and `%s`",
           signatures[term->operation.op].sign, shown(elaborator->checker, left),
           shown(elaborator->checker, right));
}

// The type that an operand probably has, judging by the operator and its destination; or NULL.
static Type *likely_type(const TypeStore *store, const Signature *signature,
                         const Destination *destination) {
    if (signature->operands == INTS)
        return store->integer;
    if (signature->operands == BOOLS)
        return store->boolean;
    if (signature->operands == STRINGS)
        return store->string;
    bool scalar_result = destination->type && type_is_scalar(destination->type);
    return signature->operands == NUMBERS && scalar_result ? type_widened(store, destination->type)
                                                           : NULL;
}

static Operand elaborate_scalar(Elaborator *elaborator, const AstTerm *term,
                                const Signature *signature, Type *likely) {
    Expectation expected = expect_any(elaborator, elaborator->proc->default_mode);
    expected.fallback = likely;
    if (likely && rank_of(elaborator, term) == RANK_CHECKED)
        expected.type = likely;
    Operand operand = elaborate_operand(elaborator, term, expected);
    if (!(signature->operands >> operand.type->kind & 1))
        reject_operand(elaborator, signature, operand);
    operand.type = type_widened(elaborator->store, operand.type);
    return operand;
}

static CoreTerm *emit_operation(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination, const Operand operands[2], Type *data) {
    CoreVars args = {0};
    VEC_PUSH(elaborator->arena, args, operands[0].var);
    if (operands[1].var)
        VEC_PUSH(elaborator->arena, args, operands[1].var);
    Primitive op = signatures[term->operation.op].primitive;
    CoreTerm *result = EMIT(elaborator, destination, term->operation.sign, .kind = CORE_PRIMITIVE,
                            .primitive = {.op = op, .args = args, .operand = data});
    return after(elaborator, destination, operands[0],
                 after(elaborator, destination, operands[1], result));
}

// Equality

// `other` is the type of the operand that went first, or NULL. A new value is checked against a
// type that has a name, which catches a misspelt label. One that was inferred may be too narrow for
// that, as in `x := 'some(1); x == 'none`.
static Operand elaborate_compared(Elaborator *elaborator, const AstTerm *term, Type *other) {
    Rank rank = rank_of(elaborator, term);
    other = other ? type_widened(elaborator->store, other) : NULL;
    const Mode *hint = other && other->mode ? other->mode
                       : rank == RANK_VALUE ? &elaborator->store->unrestricted
                                            : elaborator->proc->default_mode;
    Expectation expected = expect_any(elaborator, hint);
    expected.fallback = other;
    if (other && (rank == RANK_CHECKED || (rank == RANK_VALUE && other->kind == TYPE_NAME)))
        expected.type = other;
    return elaborate_operand(elaborator, term, expected);
}

// The type at which both operands are read.
static Type *common_type(Elaborator *elaborator, const AstTerm *term, const Operand operands[2]) {
    Checker *checker = elaborator->checker;
    const char *sign = signatures[term->operation.op].sign;
    for (size_t i = 0; i < 2; i++)
        if (!type_is_free(operands[i].type))
            reject(checker, ERROR_MODE, operands[i].span,
                   "a comparison may leave parts unread; take the value apart with `case` instead",
                   "`%s` takes data of mode `unr`, but this has type `%s`", sign,
                   shown(checker, operands[i].type));
    Type *common = type_join(elaborator->store, (Type *[]){operands[0].type, operands[1].type}, 2);
    if (!common)
        reject_two_types(elaborator, term, operands[0].type, operands[1].type);
    require_data(checker, common, DATA_COMPARED, term->operation.sign);
    return common;
}

static CoreTerm *elaborate_equality(Elaborator *elaborator, const AstTerm *term,
                                    Destination *destination) {
    const AstTerm *terms[] = {term->operation.left, term->operation.right};
    Rank left = rank_of(elaborator, terms[0]);
    size_t leading =
        left == RANK_CHECKED || (left == RANK_VALUE && rank_of(elaborator, terms[1]) < left);
    Operand operands[2];
    operands[leading] = elaborate_compared(elaborator, terms[leading], NULL);
    operands[!leading] = elaborate_compared(elaborator, terms[!leading], operands[leading].type);
    Type *common = common_type(elaborator, term, operands);
    deliver(elaborator, destination, elaborator->store->boolean, term->span);
    return emit_operation(elaborator, term, destination, operands,
                          type_is_plain_scalar(common) ? NULL : common);
}

CoreTerm *elaborate_operation(Elaborator *elaborator, const AstTerm *term,
                              Destination *destination) {
    if (is_logic(term))
        return elaborate_logic(elaborator, term, destination);
    if (term->operation.op == OPERATOR_EQUAL || term->operation.op == OPERATOR_NOT_EQUAL)
        return elaborate_equality(elaborator, term, destination);
    const Signature *signature = &signatures[term->operation.op];
    const AstTerm *terms[] = {term->operation.left, term->operation.right};
    size_t leading = terms[1] && rank_of(elaborator, terms[0]) == RANK_CHECKED;
    Operand operands[2] = {0};
    operands[leading] = elaborate_scalar(elaborator, terms[leading], signature,
                                         likely_type(elaborator->store, signature, destination));
    Type *type = operands[leading].type;
    if (terms[1]) {
        operands[!leading] = elaborate_scalar(elaborator, terms[!leading], signature, type);
        if (operands[0].type != operands[1].type)
            reject_two_types(elaborator, term, operands[0].type, operands[1].type);
    }
    deliver(elaborator, destination,
            signature->operands == SCALARS ? elaborator->store->boolean : type, term->span);
    return emit_operation(elaborator, term, destination, operands, NULL);
}

// `"\(inner)"`
CoreTerm *elaborate_show(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Operand value = elaborate_operand(elaborator, term->one.inner,
                                      expect_any(elaborator, elaborator->proc->default_mode));
    require_data(elaborator->checker, value.type, DATA_SHOWN, term->one.inner->span);
    CoreVars args = {0};
    VEC_PUSH(elaborator->arena, args, value.var);
    deliver(elaborator, destination, elaborator->store->string, term->span);
    return after(elaborator, destination, value,
                 EMIT(elaborator, destination, term->span, .kind = CORE_PRIMITIVE,
                      .primitive = {.op = PRIM_SHOW, .args = args, .operand = value.var->type}));
}
