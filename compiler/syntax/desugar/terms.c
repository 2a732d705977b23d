#include "syntax/desugar/forms.h"

static AstTerms item_terms(Desugarer *desugarer, const Syntax *node) {
    AstTerms items = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, node);
    VEC_EACH (item, nodes)
        VEC_PUSH(desugarer->arena, items, desugar_term(desugarer, *item));
    return items;
}

// Values

// No items make the unit, one stands for itself, and more nest to the right.
static AstTerm *tuple_of(Desugarer *desugarer, Span span, AstTerms items) {
    if (items.count == 0)
        return TERM(span, .kind = AST_UNIT);
    AstTerm *tuple = items.items[items.count - 1];
    for (size_t i = items.count - 1; i-- > 0;)
        tuple = TERM(i == 0 ? span : span_through(items.items[i]->span, tuple->span),
                     .kind = AST_PAIR, .two = {items.items[i], tuple});
    return tuple;
}

// A label, or `shift` if `label` has no text.
static AstMessage selection(Desugarer *desugarer, Span span, AstName label, AstTerms items) {
    AstTerm *whole = TERM(span, .kind = label.text ? AST_LABEL : AST_SHIFT,
                          .one = {label, tuple_of(desugarer, span, items), false});
    return (AstMessage){whole, items, true};
}

AstTerm *forced(Desugarer *desugarer, AstTerm *subject) {
    Span span = subject->span;
    return TERM(
        span, .kind = AST_READ,
        .read = {subject, selection(desugarer, span, (AstName){NULL, span}, (AstTerms){0})});
}

static AstMessage desugar_message(Desugarer *desugarer, const Syntax *node) {
    if (node->kind == SYNTAX_PARENTHESES) {
        AstTerms items = item_terms(desugarer, node);
        return (AstMessage){tuple_of(desugarer, node->span, items), items, false};
    }
    if (node->kind != SYNTAX_SELECTION)
        return (AstMessage){.whole = desugar_term(desugarer, node)};
    const Syntax *head = part(node, 0);
    AstName label = {head->kind == SYNTAX_LABEL ? head->token.text : NULL, head->span};
    return selection(desugarer, node->span, label, item_terms(desugarer, part(node, 1)));
}

static AstTerm *list_cell(Desugarer *desugarer, Span span, const char *label, AstTerm *payload) {
    need_library(desugarer, span);
    return TERM(span, .kind = AST_LABEL,
                .one = {interned_name(desugarer, label, span), payload, true});
}

static AstTerm *cons(Desugarer *desugarer, Span span, AstTerm *head, AstTerm *tail) {
    return list_cell(desugarer, span, "cons", TERM(span, .kind = AST_PAIR, .two = {head, tail}));
}

static AstTerm *desugar_list(Desugarer *desugarer, const Syntax *node) {
    AstTerms items = item_terms(desugarer, node);
    AstTerm *list = list_cell(desugarer, node->span, "nil", TERM(node->span, .kind = AST_UNIT));
    for (size_t i = items.count; i-- > 0;)
        list = cons(desugarer, node->span, items.items[i], list);
    return list;
}

static AstTerm *desugar_record(Desugarer *desugarer, Span span, AstTerm *base,
                               const Syntax *items) {
    AstFields fields = {0};
    Table seen = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, items);
    VEC_EACH (item, nodes) {
        AstName name = field_name(desugarer, *item, &seen);
        VEC_PUSH(desugarer->arena, fields,
                 (AstField){name, desugar_term(desugarer, field_content(*item))});
    }
    return TERM(span, .kind = AST_RECORD, .record = {base, fields});
}

// The pieces are joined from the left, so that each extends the text so far in place.
static AstTerm *desugar_text(Desugarer *desugarer, const Syntax *node) {
    AstTerm *text = NULL;
    need_library(desugarer, node->span);
    for (size_t i = 0; i < node->parts.count; i++) {
        AstTerm *piece = desugar_term(desugarer, part(node, i));
        if (i % 2 == 1)
            piece = TERM(piece->span, .kind = AST_SHOW, .one.inner = piece);
        else if (piece->kind == AST_LITERAL && piece->literal.string.length == 0)
            continue;
        text = text ? TERM(node->span, .kind = AST_OPERATION,
                           .operation = {OPERATOR_CONCAT, piece->span, text, piece})
                    : piece;
    }
    return text;
}

// Continuations

static AstTerm *single_continuation(Desugarer *desugarer, Span span, AstPattern *pattern,
                                    AstTerm *body) {
    AstArms arms = {0};
    VEC_PUSH(desugarer->arena, arms, (AstArm){pattern, body, NULL});
    return TERM(span, .kind = AST_CONTINUATION, .match = {NULL, arms});
}

static AstTerm *desugar_suspension(Desugarer *desugarer, const Syntax *node) {
    AstPattern *force = PATTERN(node->span, .kind = PATTERN_SHIFT, .name = {NULL, node->span},
                                .right = nameless(desugarer, node->span));
    return single_continuation(desugarer, node->span, force,
                               desugar_term(desugarer, part(node, 1)));
}

static AstTerm *desugar_function(Desugarer *desugarer, const Syntax *node) {
    SyntaxParts params = part(node, 1)->parts;
    AstTerm *body = desugar_term(desugarer, part(node, 3));
    for (size_t i = params.count; i-- > 0;) {
        const Syntax *typed = grouped_item(params.items[i]);
        Span span = params.items[i]->span;
        AstPattern *param = NULL;
        if (typed && typed->kind == SYNTAX_TYPED) {
            AstName name = parameter_name(desugarer, part(typed, 0));
            param = PATTERN(span, .kind = PATTERN_NAME, .name = name,
                            .type = desugar_type(desugarer, part(typed, 2)));
            body = open_parameter(desugarer, part(typed, 0), name, body);
        } else {
            param = desugar_pattern(desugarer, params.items[i]);
        }
        Span whole = i == 0 ? node->span : span_through(param->span, node->span);
        body = single_continuation(desugarer, whole,
                                   PATTERN(whole, .kind = PATTERN_PAIR, .left = param,
                                           .right = nameless(desugarer, param->span)),
                                   body);
    }
    return body;
}

static AstArms desugar_arms(Desugarer *desugarer, const Syntax *items) {
    AstArms arms = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, items);
    VEC_EACH (node, nodes) {
        const Syntax *head = part(*node, 0), *guard = clause_content(part(*node, 1));
        AstArm arm = {.pattern = head->kind == SYNTAX_LABEL
                                     ? PATTERN(head->span, .kind = PATTERN_LABEL,
                                               .name = name_in(desugarer, head),
                                               .right = nameless(desugarer, head->span))
                                     : desugar_pattern(desugarer, head)};
        arm.guard = guard ? desugar_term(desugarer, guard) : NULL;
        arm.body = desugar_term(desugarer, part(*node, 3));
        VEC_PUSH(desugarer->arena, arms, arm);
    }
    return arms;
}

// Operators

static const struct {
    int token;
    Operator op;
} binary_operators[] = {
    {TOKEN_OR, OPERATOR_OR},
    {TOKEN_AND, OPERATOR_AND},
    {TOKEN_EQUAL, OPERATOR_EQUAL},
    {TOKEN_NOT_EQUAL, OPERATOR_NOT_EQUAL},
    {TOKEN_LESS, OPERATOR_LESS},
    {TOKEN_LESS_EQUAL, OPERATOR_LESS_EQUAL},
    {TOKEN_GREATER, OPERATOR_GREATER},
    {TOKEN_GREATER_EQUAL, OPERATOR_GREATER_EQUAL},
    {TOKEN_CONCAT, OPERATOR_CONCAT},
    {TOKEN_PLUS, OPERATOR_ADD},
    {TOKEN_MINUS, OPERATOR_SUBTRACT},
    {TOKEN_STAR, OPERATOR_MULTIPLY},
    {TOKEN_SLASH, OPERATOR_DIVIDE},
    {TOKEN_PERCENT, OPERATOR_REMAINDER},
    {TOKEN_BIT_AND, OPERATOR_BIT_AND},
    {TOKEN_BIT_OR, OPERATOR_BIT_OR},
    {TOKEN_BIT_XOR, OPERATOR_BIT_XOR},
    {TOKEN_SHIFT_LEFT, OPERATOR_SHIFT_LEFT},
    {TOKEN_SHIFT_RIGHT, OPERATOR_SHIFT_RIGHT},
};

static AstTerm *desugar_infix(Desugarer *desugarer, const Syntax *node) {
    const Syntax *sign = part(node, 1);
    AstTerm *left = desugar_term(desugarer, part(node, 0));
    AstTerm *right = desugar_term(desugarer, part(node, 2));
    for (size_t i = 0; i < sizeof binary_operators / sizeof *binary_operators; i++)
        if (is_mark(sign, binary_operators[i].token))
            return TERM(node->span, .kind = AST_OPERATION,
                        .operation = {binary_operators[i].op, sign->span, left, right});
    if (is_mark(sign, TOKEN_DOUBLE_COLON))
        return cons(desugarer, node->span, left, right);
    return TERM(node->span, .kind = AST_PAIR,
                .two = {TERM(left->span, .kind = AST_SHIFT, .one.inner = left), right});
}

static AstTerm *desugar_prefix(Desugarer *desugarer, const Syntax *node) {
    const Syntax *sign = part(node, 0);
    AstTerm *operand = desugar_term(desugarer, part(node, 1));
    if (is_mark(sign, TOKEN_FUTURE) || is_mark(sign, TOKEN_TOUCH))
        return TERM(node->span, .kind = is_mark(sign, TOKEN_FUTURE) ? AST_FUTURE : AST_TOUCH,
                    .one.inner = operand);
    bool negates = is_mark(sign, TOKEN_MINUS);
    if (negates && operand->kind == AST_LITERAL && is_number(operand->literal))
        return TERM(node->span, .kind = AST_LITERAL, .literal = negated(operand->literal));
    return TERM(node->span, .kind = AST_OPERATION,
                .operation = {negates ? OPERATOR_NEGATE : OPERATOR_NOT, sign->span, operand, NULL});
}

// Names, calls and reads

static bool is_dotted_name(const Syntax *node) {
    return node->kind == SYNTAX_DOT && part(node, 0)->kind == SYNTAX_NAME &&
           part(node, 2)->kind == SYNTAX_NAME;
}

static AstTerm *desugar_dot(Desugarer *desugarer, const Syntax *node) {
    if (is_dotted_name(node) && table_get_name(&desugarer->qualifiers, part(node, 0)->token.text))
        return TERM(node->span, .kind = AST_NAME, .name = name_in(desugarer, node));
    AstTerm *subject = desugar_term(desugarer, part(node, 0));
    if (part(node, 2)->kind == SYNTAX_NAME)
        return TERM(node->span, .kind = AST_FIELD,
                    .one = {name_in(desugarer, part(node, 2)), subject, false});
    return TERM(node->span, .kind = AST_READ,
                .read = {subject, desugar_message(desugarer, part(node, 2))});
}

// A call if the function is a name without parentheses around it, and else an application.
static AstTerm *desugar_call(Desugarer *desugarer, const Syntax *node) {
    const Syntax *head = part(node, 0);
    AstTerm *function = part(node, 1) && is_dotted_name(head)
                            ? TERM(head->span, .kind = AST_NAME, .name = name_in(desugarer, head))
                            : desugar_term(desugarer, head);
    AstArguments *generics = NULL;
    if (part(node, 1)) {
        AstArguments arguments = desugar_arguments(desugarer, part(node, 1));
        generics = arena_copy(desugarer->arena, &arguments, sizeof arguments);
    }
    AstTerms arguments = item_terms(desugarer, part(node, 2));
    if (function->kind == AST_NAME && head->kind != SYNTAX_PARENTHESES)
        return TERM(node->span, .kind = AST_CALL, .call = {function, generics, arguments});
    if (generics)
        syntax_error(desugarer, head->span, "a name has at most one qualifier",
                     "after `import a.b`, write `b.name`");
    return TERM(node->span, .kind = AST_READ, .read = {function, {.items = arguments}});
}

static AstTerm *term_of_node(Desugarer *desugarer, const Syntax *node) {
    Span span = node->span;
    // C leaves the order of initialisers open, and errors are reported in the order of the text.
    AstTerm *first = NULL, *second = NULL;
    switch (node->kind) {
    case SYNTAX_NAME:
        return TERM(span, .kind = AST_NAME, .name = name_in(desugarer, node));
    case SYNTAX_WILDCARD:
        return TERM(span, .kind = AST_WILDCARD);
    case SYNTAX_LITERAL:
        return TERM(span, .kind = AST_LITERAL, .literal = node->token.literal);
    case SYNTAX_TEXT:
        return desugar_text(desugarer, node);
    case SYNTAX_PARENTHESES:
        if (grouped_item(node) && grouped_item(node)->kind == SYNTAX_TYPED) {
            first = desugar_term(desugarer, part(part(node, 1), 0));
            return TERM(span, .kind = AST_ASCRIPTION,
                        .ascription = {first, desugar_type(desugarer, part(part(node, 1), 2))});
        }
        return desugar_message(desugarer, node).whole;
    case SYNTAX_SELECTION:
        return desugar_message(desugarer, node).whole;
    case SYNTAX_PARALLEL:
        first = desugar_term(desugarer, part(node, 1));
        return TERM(span, .kind = AST_PARALLEL,
                    .two = {first, desugar_term(desugarer, part(node, 3))});
    case SYNTAX_LIST:
        return desugar_list(desugarer, node);
    case SYNTAX_RECORD:
        return desugar_record(desugarer, span, NULL, node);
    case SYNTAX_UPDATE:
        first = desugar_term(desugarer, part(node, 1));
        return desugar_record(desugarer, span, first, part(node, 3));
    case SYNTAX_BRACES:
        return desugar_suspension(desugarer, node);
    case SYNTAX_FUN:
        return desugar_function(desugarer, node);
    case SYNTAX_OFFER:
        return TERM(span, .kind = AST_CONTINUATION,
                    .match = {NULL, desugar_arms(desugarer, part(node, 1))});
    case SYNTAX_CASE:
        first = desugar_term(desugarer, part(node, 1));
        return TERM(span, .kind = AST_CASE,
                    .match = {first, desugar_arms(desugarer, part(node, 2))});
    case SYNTAX_IF:
        first = desugar_term(desugarer, part(node, 1));
        second = desugar_term(desugarer, part(node, 3));
        return TERM(span, .kind = AST_IF,
                    .branch = {first, second, desugar_term(desugarer, part(node, 5))});
    case SYNTAX_PREFIX:
        return desugar_prefix(desugarer, node);
    case SYNTAX_INFIX:
        return desugar_infix(desugarer, node);
    case SYNTAX_DOT:
        return desugar_dot(desugarer, node);
    case SYNTAX_CALL:
        return desugar_call(desugarer, node);
    case SYNTAX_INDEX:
        need_library(desugarer, span);
        first = desugar_term(desugarer, part(node, 0));
        return TERM(span, .kind = AST_INDEX,
                    .element = {first, desugar_term(desugarer, part(node, 2)), NULL, NULL});
    case SYNTAX_TRY:
        return TERM(
            span, .kind = AST_TRY,
            .one = {{NULL, part(node, 1)->span}, desugar_term(desugarer, part(node, 0)), false});
    case SYNTAX_CUT:
        return desugar_cut(desugarer, node);
    case SYNTAX_FOR:
        return desugar_loop(desugarer, node);
    case SYNTAX_LOCAL:
        return desugar_locals(desugarer, node);
    default:
        report_error_node(desugarer, node);
        return TERM(span, .kind = AST_ERROR);
    }
}

AstTerm *desugar_term(Desugarer *desugarer, const Syntax *node) {
    if (!descend(desugarer, node))
        return TERM(node->span, .kind = AST_ERROR);
    AstTerm *term = term_of_node(desugarer, node);
    desugarer->depth--;
    return term;
}
