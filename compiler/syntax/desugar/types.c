#include "syntax/desugar/forms.h"

static AstType *shift_type(Desugarer *desugarer, Span span, AstTypeKind kind, AstType *inner,
                           InnerMode mode) {
    return TYPE(span, .kind = kind, .shift = {inner, mode, false});
}

AstArguments desugar_arguments(Desugarer *desugarer, const Syntax *items) {
    AstArguments arguments = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, items);
    VEC_EACH (node, nodes) {
        AstArgument argument = {0};
        if ((*node)->kind == SYNTAX_CLAUSE)
            argument.mode = name_in(desugarer, clause_content(*node));
        else
            argument.type = desugar_type(desugarer, *node);
        VEC_PUSH(desugarer->arena, arguments, argument);
    }
    return arguments;
}

static AstType *desugar_choices(Desugarer *desugarer, const Syntax *node, AstTypeKind kind) {
    AstChoices choices = {0};
    Table fields = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, part(node, 1));
    VEC_EACH (item, nodes) {
        bool is_bare = is_leaf(*item);
        AstChoice choice = {kind == AST_TYPE_RECORD
                                ? field_name(desugarer, *item, &fields)
                                : name_in(desugarer, is_bare ? *item : part(*item, 0)),
                            is_bare ? TYPE((*item)->span, .kind = AST_TYPE_UNIT)
                                    : desugar_type(desugarer, part(*item, 2))};
        VEC_PUSH(desugarer->arena, choices, choice);
    }
    return TYPE(node->span, .kind = kind, .choices = choices);
}

static AstType *desugar_prefix(Desugarer *desugarer, const Syntax *node) {
    int mark = part(node, 0)->token.kind;
    if (mark == TOKEN_PLUS)
        return desugar_choices(desugarer, node, AST_TYPE_SUM);
    if (mark == TOKEN_AMPERSAND)
        return desugar_choices(desugarer, node, AST_TYPE_WITH);
    if (mark == TOKEN_STAR)
        return desugar_choices(desugarer, node, AST_TYPE_RECORD);
    AstType *inner = desugar_type(desugarer, part(node, 1));
    if (mark == TOKEN_FUT)
        inner = shift_type(desugarer, node->span, AST_TYPE_DOWN, inner, INNER_SAME);
    return shift_type(desugarer, node->span, mark == TOKEN_UP ? AST_TYPE_UP : AST_TYPE_DOWN, inner,
                      INNER_SAME);
}

static AstType *desugar_infix(Desugarer *desugarer, const Syntax *node) {
    int mark = part(node, 1)->token.kind;
    AstType *left = desugar_type(desugarer, part(node, 0));
    if (mark == TOKEN_AT)
        return TYPE(node->span, .kind = AST_TYPE_AT,
                    .at = {left, name_in(desugarer, part(node, 2))});
    if (mark == TOKEN_WEDGE || mark == TOKEN_DOUBLE_ARROW)
        left = shift_type(desugarer, left->span, AST_TYPE_DOWN, left, INNER_UNRESTRICTED);
    bool is_pair = mark == TOKEN_STAR || mark == TOKEN_OR || mark == TOKEN_WEDGE;
    return TYPE(node->span, .kind = is_pair ? AST_TYPE_PAIR : AST_TYPE_FUNCTION,
                .two = {left, desugar_type(desugarer, part(node, 2))});
}

static AstType *desugar_reusable(Desugarer *desugarer, const Syntax *node) {
    AstTypes params = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, part(node, 1));
    VEC_EACH (param, nodes)
        VEC_PUSH(desugarer->arena, params, desugar_type(desugarer, *param));
    if (params.count == 0)
        VEC_PUSH(desugarer->arena, params, TYPE(node->span, .kind = AST_TYPE_UNIT));
    AstType *result = desugar_type(desugarer, part(node, 3));
    if (result->kind == AST_TYPE_UP)
        result->shift.ends_reusable = true;
    for (size_t i = params.count; i-- > 0;)
        result = TYPE(span_through(params.items[i]->span, result->span), .kind = AST_TYPE_FUNCTION,
                      .two = {params.items[i], result});
    return TYPE(node->span, .kind = AST_TYPE_REUSABLE,
                .reusable = {result, (uint32_t)params.count});
}

static AstType *type_of_node(Desugarer *desugarer, const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_LITERAL:
        return TYPE(node->span, .kind = AST_TYPE_UNIT);
    case SYNTAX_PARENTHESES:
        return desugar_type(desugarer, part(node, 1));
    case SYNTAX_BRACES:
        return shift_type(desugarer, node->span, AST_TYPE_UP,
                          desugar_type(desugarer, part(node, 1)), INNER_LINEAR);
    case SYNTAX_PREFIX:
        return desugar_prefix(desugarer, node);
    case SYNTAX_INFIX:
        return desugar_infix(desugarer, node);
    case SYNTAX_REUSABLE:
        return desugar_reusable(desugarer, node);
    case SYNTAX_INSTANCE:
        return TYPE(node->span, .kind = AST_TYPE_NAME,
                    .named = {name_in(desugarer, part(node, 0)),
                              desugar_arguments(desugarer, part(node, 1))});
    default:
        return TYPE(node->span, .kind = AST_TYPE_NAME, .named.name = name_in(desugarer, node));
    }
}

AstType *desugar_type(Desugarer *desugarer, const Syntax *node) {
    if (!descend(desugarer, node))
        return TYPE(node->span, .kind = AST_TYPE_UNIT);
    AstType *type = type_of_node(desugarer, node);
    desugarer->depth--;
    return type;
}
