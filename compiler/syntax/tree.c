#include "syntax/tree.h"

#include "syntax/parser.h"

static SyntaxKind kind_of_leaf(int token) {
    switch (token) {
    case TOKEN_NAME:
        return SYNTAX_NAME;
    case TOKEN_LABEL:
    case TOKEN_RECORD_LABEL:
        return SYNTAX_LABEL;
    case TOKEN_LITERAL:
    case TOKEN_ONE:
    case TOKEN_TEXT_START:
    case TOKEN_TEXT_MIDDLE:
    case TOKEN_TEXT_END:
        return SYNTAX_LITERAL;
    case TOKEN_WILDCARD:
        return SYNTAX_WILDCARD;
    default:
        return SYNTAX_MARK;
    }
}

Syntax *syntax_leaf(Arena *arena, const Token *token) {
    return NEW(arena, Syntax, .kind = kind_of_leaf(token->kind), .span = token->span,
               .token = *token);
}

static void cover(Syntax *node, const Syntax *last) {
    if (!last)
        return;
    if (!node->span.source)
        node->span = last->span;
    node->span.end = last->span.end;
}

Syntax *syntax_node(Arena *arena, SyntaxKind kind, Syntax *const *parts, size_t count) {
    Syntax *node = NEW(arena, Syntax, .kind = kind, .parts = {0});
    if (count > 0)
        node->parts =
            (SyntaxParts){arena_copy(arena, parts, count * sizeof(Syntax *)), count, count};
    for (size_t i = 0; i < count; i++)
        cover(node, parts[i]);
    return node;
}

Syntax *syntax_append(Arena *arena, Syntax *node, Syntax *last) {
    if (last)
        VEC_PUSH(arena, node->parts, last);
    cover(node, last);
    return node;
}

Syntax *syntax_enclose(Arena *arena, SyntaxKind kind, Syntax *open, const Syntax *items,
                       Syntax *trailing, Syntax *close) {
    Syntax *node = syntax_node(arena, kind, &open, 1);
    VEC_EACH (item, items->parts)
        syntax_append(arena, node, *item);
    return syntax_append(arena, syntax_append(arena, node, trailing), close);
}

SyntaxParts syntax_items(Arena *arena, const Syntax *node) {
    SyntaxParts items = {0};
    for (size_t i = 0; node && i < node->parts.count; i++)
        if (part(node, i) && part(node, i)->kind != SYNTAX_MARK)
            VEC_PUSH(arena, items, part(node, i));
    return items;
}
