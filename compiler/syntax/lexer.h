// From source text to tokens. Its rules are in lexer.l.
#ifndef SEAX_SYNTAX_LEXER_H
#define SEAX_SYNTAX_LEXER_H

#include "syntax/literal.h"

typedef VEC(Span) Comments;

typedef struct {
    int kind; // as the grammar numbers them
    Span span;
    const Comments *comments; // those between the token before and this one; NULL if none
    union {
        const char *text; // of a name or a label
        AstLiteral literal;
        TokenProblem problem; // of an invalid token
    };
} Token;

typedef struct Lexer Lexer;

Lexer *lexer_new(Arena *arena, const Source *source, Table *texts);

// The token holds until the next call. At the end of the text, it is the end token again and again.
const Token *lexer_next(Lexer *lexer);

#endif
