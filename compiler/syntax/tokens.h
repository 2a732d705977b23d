// All the tokens of a file, and one try at parsing a declaration from them.
#ifndef SEAX_SYNTAX_TOKENS_H
#define SEAX_SYNTAX_TOKENS_H

#include "syntax/parser.h"

typedef struct {
    Arena *arena;
    SyntaxParts leaves; // the last is the end token
    size_t *partners;   // of each bracket, the index of the other; else the token's own
} Tokens;

Tokens read_tokens(Arena *arena, const Source *source, Table *texts);

static inline int kind_at(const Tokens *tokens, size_t index) {
    return index < tokens->leaves.count ? tokens->leaves.items[index]->token.kind : TOKEN_END;
}

bool opens_bracket(int token);
bool closes_bracket(int token);

// Whether a keyword and a name stand here, as at the start of a declaration or of a local process.
bool at_declaration(const Tokens *tokens, size_t index);

// The parser gets the tokens from `start` up to `end` as one, whose value is `error`.
typedef struct {
    size_t start, end;
    Syntax *error;
} Gap;

typedef VEC(Gap) Gaps; // in order

typedef struct {
    Parsed parsed;
    size_t end; // the token after the declaration, or the one at fault
} Attempt;

// Parses the declaration at `start`, which may not reach as far as the token at `limit`.
Attempt attempt_declaration(const Tokens *tokens, size_t start, size_t limit, Gaps gaps);

#endif
