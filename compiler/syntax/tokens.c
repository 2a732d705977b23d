#include "syntax/tokens.h"

static int closer_of(int token) {
    switch (token) {
    case TOKEN_OPEN:
        return TOKEN_CLOSE;
    case TOKEN_OPEN_BRACKET:
    case TOKEN_OPEN_INSTANCE:
        return TOKEN_CLOSE_BRACKET;
    case TOKEN_OPEN_BRACE:
        return TOKEN_CLOSE_BRACE;
    case TOKEN_TEXT_START:
        return TOKEN_TEXT_END;
    default:
        return TOKEN_END;
    }
}

bool opens_bracket(int token) {
    return closer_of(token) != TOKEN_END;
}

bool closes_bracket(int token) {
    return token == TOKEN_CLOSE || token == TOKEN_CLOSE_BRACKET || token == TOKEN_CLOSE_BRACE ||
           token == TOKEN_TEXT_END;
}

static void pair_brackets(Tokens *tokens) {
    VEC(size_t) open = {0};
    tokens->partners = NEW_ARRAY(tokens->arena, size_t, tokens->leaves.count);
    for (size_t i = 0; i < tokens->leaves.count; i++) {
        int kind = kind_at(tokens, i);
        tokens->partners[i] = i;
        if (opens_bracket(kind)) {
            VEC_PUSH(tokens->arena, open, i);
        } else if (closes_bracket(kind) && open.count > 0) {
            size_t opener = open.items[--open.count];
            if (closer_of(kind_at(tokens, opener)) == kind) {
                tokens->partners[opener] = i;
                tokens->partners[i] = opener;
            }
        }
    }
}

Tokens read_tokens(Arena *arena, const Source *source, Table *texts) {
    Tokens tokens = {.arena = arena};
    Lexer *lexer = lexer_new(arena, source, texts);
    const Token *token = NULL;
    do {
        token = lexer_next(lexer);
        VEC_PUSH(arena, tokens.leaves, syntax_leaf(arena, token));
    } while (token->kind != TOKEN_END);
    pair_brackets(&tokens);
    return tokens;
}

static bool is_declaration_keyword(int kind) {
    return kind == TOKEN_PROC || kind == TOKEN_TYPE || kind == TOKEN_MODE ||
           kind == TOKEN_DEFAULT || kind == TOKEN_IMPORT || kind == TOKEN_EXTERN;
}

bool at_declaration(const Tokens *tokens, size_t index) {
    int kind = kind_at(tokens, index);
    return is_declaration_keyword(kind) &&
           kind_at(tokens, index + 1) == (kind == TOKEN_EXTERN ? TOKEN_PROC : TOKEN_NAME);
}

// Tokens whose kind depends on where they stand

static bool is_word(const Tokens *tokens, size_t index, const char *word) {
    return kind_at(tokens, index) == TOKEN_NAME &&
           strcmp(tokens->leaves.items[index]->token.text, word) == 0;
}

// No name, `_`, label or `shift` may follow a variable, and no name may follow its arguments.
static bool starts_loop(const Tokens *tokens, size_t index) {
    int next = kind_at(tokens, index + 1);
    return next == TOKEN_NAME || next == TOKEN_WILDCARD || next == TOKEN_LABEL ||
           next == TOKEN_RECORD_LABEL || next == TOKEN_SHIFT ||
           (opens_bracket(next) && is_word(tokens, tokens->partners[index + 1] + 1, "in"));
}

static int kind_in_context(const Tokens *tokens, size_t index, seax_pstate *state) {
    static const struct {
        const char *word;
        int kind;
    } joining[] = {{"in", TOKEN_IN}, {"with", TOKEN_WITH}, {"as", TOKEN_AS}};
    int kind = kind_at(tokens, index);
    if (kind == TOKEN_OPEN_BRACKET && kind_at(tokens, tokens->partners[index] + 1) == TOKEN_OPEN &&
        parser_accepts(state, TOKEN_OPEN_INSTANCE))
        return TOKEN_OPEN_INSTANCE;
    if (is_word(tokens, index, "for") && starts_loop(tokens, index) &&
        parser_accepts(state, TOKEN_FOR))
        return TOKEN_FOR;
    for (size_t i = 0; i < sizeof joining / sizeof *joining; i++)
        if (is_word(tokens, index, joining[i].word) && parser_accepts(state, joining[i].kind))
            return joining[i].kind;
    return kind;
}

static int push_token(const Tokens *tokens, size_t index, seax_pstate *state, Parsed *parsed) {
    Syntax *leaf = tokens->leaves.items[index];
    int kind = kind_in_context(tokens, index, state);
    if (kind != leaf->token.kind) {
        leaf->kind = SYNTAX_MARK;
        leaf->token.kind = kind;
    }
    return seax_push_parse(state, kind, &leaf, parsed);
}

Attempt attempt_declaration(const Tokens *tokens, size_t start, size_t limit, Gaps gaps) {
    Attempt attempt = {.parsed.arena = tokens->arena, .end = start};
    Parsed *parsed = &attempt.parsed;
    seax_pstate *state = seax_pstate_new();
    if (!state)
        exit_out_of_memory();
    int status = YYPUSH_MORE;
    for (size_t gap = 0; status == YYPUSH_MORE;) {
        size_t next = attempt.end + 1;
        if (gap < gaps.count && gaps.items[gap].start == attempt.end) {
            status = seax_push_parse(state, TOKEN_UNPARSED, &gaps.items[gap].error, parsed);
            next = gaps.items[gap++].end;
        } else if (attempt.end == limit || (is_declaration_keyword(kind_at(tokens, attempt.end)) &&
                                            parser_accepts(state, TOKEN_END))) {
            status = seax_push_parse(state, TOKEN_END, &(Syntax *){NULL}, parsed);
        } else {
            status = push_token(tokens, attempt.end, state, parsed);
        }
        if (status == YYPUSH_MORE)
            attempt.end = next;
    }
    seax_pstate_delete(state);
    if (status != 0)
        parsed->declaration = NULL;
    return attempt;
}
