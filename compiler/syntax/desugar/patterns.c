#include "syntax/desugar/forms.h"

AstPattern *nameless(Desugarer *desugarer, Span span) {
    return PATTERN(span, .kind = PATTERN_WILDCARD, .name = {0});
}

bool is_number(AstLiteral literal) {
    return literal.kind == LITERAL_INT || literal.kind == LITERAL_FLOAT;
}

AstLiteral negated(AstLiteral number) {
    if (number.kind == LITERAL_FLOAT)
        number.real = -number.real;
    else if (number.integer != INT64_MIN)
        number.integer = -number.integer;
    return number;
}

static AstPattern *two_patterns(Desugarer *desugarer, PatternKind kind, Span span,
                                const Syntax *left, const Syntax *right) {
    AstPattern *first = desugar_pattern(desugarer, left);
    return PATTERN(span, .kind = kind, .left = first, .right = desugar_pattern(desugarer, right));
}

static AstPatterns item_patterns(Desugarer *desugarer, const Syntax *node) {
    AstPatterns items = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, node);
    VEC_EACH (item, nodes)
        VEC_PUSH(desugarer->arena, items, desugar_pattern(desugarer, *item));
    return items;
}

// No items make the unit, one stands for itself, and more nest to the right.
static AstPattern *tuple_pattern(Desugarer *desugarer, Span span, const Syntax *node) {
    AstPatterns items = item_patterns(desugarer, node);
    if (items.count == 0)
        return PATTERN(span, .kind = PATTERN_UNIT, .name = {0});
    AstPattern *tuple = items.items[items.count - 1];
    for (size_t i = items.count - 1; i-- > 0;)
        tuple = PATTERN(i == 0 ? span : span_through(items.items[i]->span, tuple->span),
                        .kind = PATTERN_PAIR, .left = items.items[i], .right = tuple);
    return tuple;
}

static AstPattern *cons_pattern(Desugarer *desugarer, Span span, AstPattern *head,
                                AstPattern *tail) {
    return PATTERN(span, .kind = PATTERN_LABEL, .name = interned_name(desugarer, "cons", span),
                   .right = PATTERN(span, .kind = PATTERN_PAIR, .left = head, .right = tail),
                   .is_list = true);
}

static AstPattern *list_pattern(Desugarer *desugarer, const Syntax *node) {
    AstPatterns items = item_patterns(desugarer, node);
    Span span = node->span;
    AstPattern *list =
        PATTERN(span, .kind = PATTERN_LABEL, .name = interned_name(desugarer, "nil", span),
                .right = tuple_pattern(desugarer, span, NULL), .is_list = true);
    for (size_t i = items.count; i-- > 0;)
        list = cons_pattern(desugarer, span, items.items[i], list);
    return list;
}

static AstPattern *record_pattern(Desugarer *desugarer, const Syntax *node) {
    AstFieldPatterns fields = {0};
    Table seen = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, node);
    VEC_EACH (item, nodes) {
        AstName name = field_name(desugarer, *item, &seen);
        VEC_PUSH(desugarer->arena, fields,
                 (AstFieldPattern){name, desugar_pattern(desugarer, field_content(*item))});
    }
    return PATTERN(node->span, .kind = PATTERN_RECORD, .fields = fields);
}

static AstPattern *selection_pattern(Desugarer *desugarer, const Syntax *node) {
    const Syntax *head = part(node, 0), *items = part(node, 1);
    AstPattern *payload = tuple_pattern(desugarer, (items ? items : node)->span, items);
    if (head->kind != SYNTAX_LABEL)
        return PATTERN(node->span, .kind = PATTERN_SHIFT, .right = payload);
    return PATTERN(node->span, .kind = PATTERN_LABEL, .name = name_in(desugarer, head),
                   .right = payload);
}

static bool is_alternative(const Syntax *node) {
    return node->kind == SYNTAX_INFIX && is_mark(part(node, 1), TOKEN_BAR);
}

static AstPattern *parenthesised_pattern(Desugarer *desugarer, const Syntax *node) {
    const Syntax *item = grouped_item(node);
    if (item && is_alternative(item) && !is_alternative(part(item, 2)))
        return two_patterns(desugarer, PATTERN_BARRED, node->span, part(item, 0), part(item, 2));
    return tuple_pattern(desugarer, node->span, node);
}

static AstPattern *infix_pattern(Desugarer *desugarer, const Syntax *node) {
    int mark = part(node, 1)->token.kind;
    if (mark == TOKEN_BAR)
        return two_patterns(desugarer, PATTERN_EITHER, node->span, part(node, 0), part(node, 2));
    if (mark != TOKEN_AS && mark != TOKEN_WEDGE && mark != TOKEN_DOUBLE_COLON)
        return NULL;
    AstPattern *left = desugar_pattern(desugarer, part(node, 0));
    if (mark == TOKEN_AS)
        return PATTERN(node->span, .kind = PATTERN_AS, .name = name_in(desugarer, part(node, 2)),
                       .right = left);
    AstPattern *right = desugar_pattern(desugarer, part(node, 2));
    if (mark == TOKEN_DOUBLE_COLON)
        return cons_pattern(desugarer, node->span, left, right);
    return PATTERN(node->span, .kind = PATTERN_PAIR, .right = right,
                   .left = PATTERN(left->span, .kind = PATTERN_SHIFT, .right = left));
}

// As a term, a number may be negated in parentheses, and more than once.
static AstPattern *negative_pattern(Desugarer *desugarer, const Syntax *node) {
    AstPattern *operand = desugar_pattern(desugarer, part(node, 1));
    if (operand->kind != PATTERN_LITERAL)
        return NULL;
    if (!is_number(operand->literal)) {
        syntax_error(desugarer, node->span, "only a number can be negative", NULL);
        return operand;
    }
    return PATTERN(node->span, .kind = PATTERN_LITERAL, .literal = negated(operand->literal));
}

// Returns NULL for a term that is no pattern.
static AstPattern *pattern_of_node(Desugarer *desugarer, const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_NAME:
        return PATTERN(node->span, .kind = PATTERN_NAME, .name = name_in(desugarer, node));
    case SYNTAX_ERROR:
        report_error_node(desugarer, node);
        return nameless(desugarer, node->span);
    case SYNTAX_WILDCARD:
        return nameless(desugarer, node->span);
    case SYNTAX_LITERAL:
        return PATTERN(node->span, .kind = PATTERN_LITERAL, .literal = node->token.literal);
    case SYNTAX_PREFIX:
        return is_mark(part(node, 0), TOKEN_MINUS) ? negative_pattern(desugarer, node) : NULL;
    case SYNTAX_INFIX:
        return infix_pattern(desugarer, node);
    case SYNTAX_SELECTION:
        return selection_pattern(desugarer, node);
    case SYNTAX_PARENTHESES:
        return parenthesised_pattern(desugarer, node);
    case SYNTAX_PARALLEL:
        return two_patterns(desugarer, PATTERN_BARRED, node->span, part(node, 1), part(node, 3));
    case SYNTAX_LIST:
        return list_pattern(desugarer, node);
    case SYNTAX_RECORD:
        return record_pattern(desugarer, node);
    case SYNTAX_BRACES:
        return part(node, 1)->kind == SYNTAX_NAME ? record_pattern(desugarer, node) : NULL;
    default:
        return NULL;
    }
}

AstPattern *desugar_pattern(Desugarer *desugarer, const Syntax *node) {
    if (!descend(desugarer, node))
        return nameless(desugarer, node->span);
    AstPattern *pattern = pattern_of_node(desugarer, node);
    desugarer->depth--;
    if (pattern)
        return pattern;
    syntax_error(desugarer, node->span, "expected a name or a pattern on the left of this cut",
                 node->kind == SYNTAX_DOT ? "a field is changed as in `p := {p with x = 1}; ...`"
                                          : NULL);
    return nameless(desugarer, node->span);
}

// Names are compared by address, so a copy differs from every name of the program.
AstName parameter_name(Desugarer *desugarer, const Syntax *pattern) {
    if (pattern->kind == SYNTAX_NAME)
        return name_in(desugarer, pattern);
    return (AstName){arena_format(desugarer->arena, "argument"), pattern->span};
}

AstTerm *open_parameter(Desugarer *desugarer, const Syntax *pattern, AstName name, AstTerm *body) {
    if (pattern->kind == SYNTAX_NAME)
        return body;
    AstArms arms = {0};
    VEC_PUSH(desugarer->arena, arms, (AstArm){desugar_pattern(desugarer, pattern), body, NULL});
    return TERM(pattern->span, .kind = AST_CASE,
                .match = {TERM(name.span, .kind = AST_NAME, .name = name), arms});
}
