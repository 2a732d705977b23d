// Feeds the lexer's tokens to the parser, and gets it going again after an error.
#include "syntax/parse.h"

#include <ctype.h>
#include <string.h>

#include "syntax/expected.h"
#include "syntax/lexer.h"
#include "syntax/parser.h"
#include "syntax/slips.h"

enum { MAX_QUOTED_BYTES = 40 };

struct TokenStream {
    Lexer *lexer;
    Token previous, current, next;
    Span last_import; // the keyword
    bool repeat;      // whether the parser is to get `current` again
};

static void advance(TokenStream *tokens) {
    if (tokens->current.kind == TOKEN_IMPORT)
        tokens->last_import = tokens->current.span;
    tokens->previous = tokens->current;
    tokens->current = tokens->next;
    tokens->next = *lexer_next(tokens->lexer);
}

static bool is_reserved_word(const Token *token) {
    return token->kind != TOKEN_NAME &&
           islower((unsigned char)token->span.source->text[token->span.start]);
}

static bool at_declaration(const TokenStream *tokens) {
    int kind = tokens->current.kind;
    if (kind == TOKEN_EXTERN)
        return tokens->next.kind == TOKEN_PROC;
    return (kind == TOKEN_PROC || kind == TOKEN_TYPE || kind == TOKEN_MODE ||
            kind == TOKEN_DEFAULT || kind == TOKEN_IMPORT) &&
           tokens->next.kind == TOKEN_NAME;
}

int seax_lex(SEAX_STYPE *value, Span *span, TokenStream *tokens) {
    if (!tokens->repeat)
        advance(tokens);
    tokens->repeat = false;
    const Token *token = &tokens->current;
    *span = token->span;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_LABEL)
        value->TOKEN_NAME = (AstName){token->text, token->span};
    else if (token->kind == TOKEN_LITERAL || token->kind == TOKEN_ONE)
        value->TOKEN_LITERAL = token->literal;
    return token->kind;
}

static const char *quote(Arena *arena, const Token *token) {
    int length = (int)(token->span.end - token->span.start);
    if (length > MAX_QUOTED_BYTES)
        return token->kind == TOKEN_LITERAL ? "a literal" : "a name";
    return arena_format(arena, "`%.*s`", length, token->span.source->text + token->span.start);
}

static const char *hint_for(Arena *arena, const TokenStream *tokens, const char *wanted) {
    const Token *token = &tokens->current;
    const char *hint = hint_for_slip(&tokens->previous, token, wanted);
    if (hint || strstr(wanted, "an operator"))
        return hint;
    if (is_reserved_word(token) && !at_declaration(tokens))
        return arena_format(arena, "%s is a reserved word", quote(arena, token));
    return NULL;
}

void report_unexpected(TokenStream *tokens, Builder *builder, const char **expected, size_t count) {
    Arena *arena = builder->arena;
    const Token *token = &tokens->current;
    const char *wanted = describe_expected(arena, expected, count);
    TokenProblem name = problem_in_module_name(tokens->last_import, token);
    if (name.message) {
        builder_error(builder, ERROR_SYNTAX, name.span, name.message, name.hint);
    } else if (token->kind == TOKEN_INVALID || token->kind == TOKEN_OPEN_COMMENT) {
        builder_error(builder, ERROR_SYNTAX, token->problem.span, token->problem.message,
                      token->problem.hint);
    } else if (token->kind == TOKEN_END) {
        builder_error(builder, ERROR_SYNTAX, tokens->previous.span,
                      arena_format(arena, "expected %s after this, but the file ends", wanted),
                      NULL);
    } else {
        builder_error(builder, ERROR_SYNTAX, token->span,
                      arena_format(arena, "expected %s, found %s", wanted, quote(arena, token)),
                      hint_for(arena, tokens, wanted));
    }
}

static bool starts_line(Span span) {
    return span.start == 0 || span.source->text[span.start - 1] == '\n';
}

// Two names at the start of a line are most likely a declaration with a misspelt keyword.
static bool may_hide_declaration(const TokenStream *tokens) {
    int kind = tokens->current.kind;
    return kind == TOKEN_OPEN_COMMENT || kind == TOKEN_IMPORT ||
           tokens->previous.kind == TOKEN_EXTERN ||
           (kind == TOKEN_NAME && tokens->previous.kind == TOKEN_NAME &&
            starts_line(tokens->previous.span));
}

// Starts from the token at fault, which may begin the next declaration. Returns false at the end of
// the file.
static bool skip_to_declaration(TokenStream *tokens, AstProgram *program) {
    while (!at_declaration(tokens)) {
        if (tokens->current.kind == TOKEN_END)
            return false;
        program->lost_names |= may_hide_declaration(tokens);
        advance(tokens);
    }
    tokens->repeat = true;
    return true;
}

AstProgram *parse_module(Arena *arena, const Source *source, Table *texts,
                         Diagnostics *diagnostics) {
    AstProgram *program = NEW(arena, AstProgram, .source = source);
    TokenStream tokens = {.lexer = lexer_new(arena, source, texts)};
    tokens.next = *lexer_next(tokens.lexer);
    for (;;) {
        Builder builder = {
            .arena = arena, .diagnostics = diagnostics, .program = program, .texts = texts};
        seax_parse(&tokens, &builder);
        if (!skip_to_declaration(&tokens, program))
            return program;
    }
}

AstProgram *parse_program(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    return parse_module(arena, source, &(Table){0}, diagnostics);
}
