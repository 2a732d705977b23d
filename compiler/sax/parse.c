// Feeds the lexer's tokens to the parser, and gets it going again after an error.
#include "sax/file.h"
#include "sax/lexer.h"
#include "sax/parser.h"
#include "sax/slips.h"
#include "syntax/expected.h"

enum { MAX_QUOTED_BYTES = 40 };

struct SaxParser {
    SaxLexer *lexer;
    Token earlier, previous, current, next;
    bool repeat;  // whether the parser is to get `current` again
    bool in_head; // whether a definition has had its name, but no `=` yet
    Builder builder;
    SaxFile *file;
    SaxDefinition coming; // the `fail`s that have been read for it
};

static void advance(SaxParser *parser) {
    parser->in_head &= parser->current.kind != SAX_DEFINE;
    parser->earlier = parser->previous;
    parser->previous = parser->current;
    parser->current = parser->next;
    parser->next = sax_lexer_next(parser->lexer);
}

int sax_lex(SAX_STYPE *value, Span *span, SaxParser *parser) {
    if (!parser->repeat)
        advance(parser);
    parser->repeat = false;
    const Token *token = &parser->current;
    *span = token->span;
    if (token->kind == SAX_NAME || token->kind == SAX_LABEL)
        value->SAX_NAME = (AstName){token->text, token->span};
    return token->kind;
}

void sax_note_fail(SaxParser *parser, Span span) {
    if (parser->coming.fail_count++ == 0)
        parser->coming.first_fail = span;
}

void sax_begin_definition(SaxParser *parser, DeclKind kind, AstName name) {
    begin_decl(&parser->builder, kind, name);
    parser->coming.decl = parser->builder.decl;
    VEC_PUSH(parser->builder.arena, parser->file->definitions, parser->coming);
    parser->in_head = true;
    parser->coming = (SaxDefinition){0};
}

static bool starts_definition(int kind) {
    return kind == SAX_TYPE || kind == SAX_PROC || kind == SAX_FAIL;
}

static bool at_definition(const SaxParser *parser) {
    int kind = parser->current.kind, next = parser->next.kind;
    return kind == SAX_FAIL ? starts_definition(next) : starts_definition(kind) && next == SAX_NAME;
}

static bool is_reserved_word(int kind) {
    return starts_definition(kind) || sax_starts_command(kind);
}

static const char *quote(Arena *arena, const Token *token) {
    int length = (int)(token->span.end - token->span.start);
    if (length > MAX_QUOTED_BYTES)
        return token->kind == SAX_LABEL ? "a label" : "a name";
    return arena_format(arena, "`%.*s`", length, token->span.source->text + token->span.start);
}

static const char *hint_for(const SaxParser *parser, const char *wanted) {
    Arena *arena = parser->builder.arena;
    const Token *token = &parser->current;
    // Before a name, it more likely starts what follows.
    if (is_reserved_word(token->kind) && strstr(wanted, "a name") && !at_definition(parser) &&
        (parser->next.kind != SAX_NAME || parser->previous.kind == SAX_CALL))
        return arena_format(arena, "%s is a reserved word", quote(arena, token));
    return hint_for_sax_slip((SaxSlip){parser->earlier.kind, parser->previous.kind, token->kind},
                             wanted);
}

void sax_report_unexpected(SaxParser *parser, const char **expected, size_t count) {
    Builder *builder = &parser->builder;
    Arena *arena = builder->arena;
    const Token *token = &parser->current;
    const char *wanted = describe_expected(arena, expected, count);
    // The definition before a stray token may have been meant to go on.
    if (builder->decl && !starts_definition(parser->previous.kind))
        builder->decl->complete = false;
    if (token->kind == SAX_INVALID || token->kind == SAX_OPEN_COMMENT)
        builder_error(builder, ERROR_SYNTAX, token->problem.span, token->problem.message,
                      token->problem.hint);
    else if (token->kind == SAX_END)
        builder_error(builder, ERROR_SYNTAX, parser->previous.span,
                      arena_format(arena, "expected %s after this, but the file ends", wanted),
                      hint_for(parser, wanted));
    else
        builder_error(builder, ERROR_SYNTAX, token->span,
                      arena_format(arena, "expected %s, found %s", wanted, quote(arena, token)),
                      hint_for(parser, wanted));
}

// Starts from the token at fault, which may begin the next definition. Returns false at the end of
// the file.
static bool skip_to_definition(SaxParser *parser) {
    for (; !at_definition(parser); advance(parser)) {
        if (parser->current.kind == SAX_END)
            return false;
        // An `=` that ends no head which was begun belongs to a definition whose name is lost.
        int kind = parser->current.kind;
        parser->file->lost_names |=
            kind == SAX_OPEN_COMMENT || (kind == SAX_DEFINE && !parser->in_head);
    }
    parser->repeat = true;
    return true;
}

SaxFile *parse_sax(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    AstProgram all = {.source = source};
    SaxParser parser = {.lexer = sax_lexer_new(arena, source),
                        .file = NEW(arena, SaxFile, .source = source)};
    parser.next = sax_lexer_next(parser.lexer);
    do {
        parser.builder = (Builder){.arena = arena, .diagnostics = diagnostics, .program = &all};
        parser.coming = (SaxDefinition){0};
        sax_parse(&parser, &parser.builder);
    } while (skip_to_definition(&parser));
    sax_lexer_free(parser.lexer);
    return parser.file;
}

AstProgram *empty_sax_program(Arena *arena, const SaxFile *file) {
    AstProgram *program = NEW(arena, AstProgram, .source = file->source, .is_sax = true);
    AstName linear = {"lin", {file->source, 0, 0}};
    VEC_PUSH(arena, program->decls,
             NEW(arena, AstDecl, .kind = DECL_DEFAULT, .name = linear, .complete = true));
    return program;
}
