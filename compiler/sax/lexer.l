/* The tokens of Sax. The rules see the text as `classify_source` leaves it. */

%option reentrant 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput
%option prefix="sax_scanner_"

%top{
#include "sax/lexer.h"
#include "sax/parser.h"
}

%{
struct SaxLexer {
    Arena *arena;
    yyscan_t scanner;
    Table texts;
    Token token;
    Span comment; // where the outermost open comment starts
    size_t comment_depth;
};

#define YY_DECL static int scan(SaxLexer *lexer, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
    lexer->token.span.start = lexer->token.span.end;                                               \
    lexer->token.span.end += (uint32_t)yyleng;

static int word(SaxLexer *lexer, int kind, const char *text, int length) {
    lexer->token.text = intern(lexer->arena, &lexer->texts, text, (size_t)length);
    return kind;
}

static int invalid(SaxLexer *lexer, const char *message, const char *hint) {
    lexer->token.problem = (TokenProblem){lexer->token.span, message, hint};
    return SAX_INVALID;
}

static int stray(SaxLexer *lexer) {
    lexer->token.problem = stray_character(lexer->arena, lexer->token.span);
    return SAX_INVALID;
}

// For the characters about which Seax's hint would mislead.
static int stray_with_hint(SaxLexer *lexer, const char *hint) {
    int kind = stray(lexer);
    lexer->token.problem.hint = hint;
    return kind;
}
%}

%x COMMENT

WORD     [A-Za-z0-9_$]
NAME     [A-Za-z_]{WORD}*
FOREIGN  [\xf8\xf9]

%%

[ \t\n\r\f\v]+  ;
"//".*          ;
"#!".*          if (lexer->token.span.start > 0) return stray(lexer);
"/*"            lexer->comment = lexer->token.span; lexer->comment_depth = 1; BEGIN(COMMENT);

<COMMENT>{
"/*"            lexer->comment_depth++;
"*/"            if (--lexer->comment_depth == 0) BEGIN(INITIAL);
[^*/]+|.        ;
<<EOF>>         {
    BEGIN(INITIAL);
    lexer->token.problem = (TokenProblem){lexer->comment, "this comment is never closed",
                                          "comments nest, so each `/*` needs its own `*/`"};
    return SAX_OPEN_COMMENT;
}
}

"type"          return SAX_TYPE;
"proc"          return SAX_PROC;
"fail"          return SAX_FAIL;
"read"          return SAX_READ;
"write"         return SAX_WRITE;
"cut"           return SAX_CUT;
"id"            return SAX_ID;
"call"          return SAX_CALL;

{NAME}          return word(lexer, SAX_NAME, yytext, yyleng);
'{WORD}+        return word(lexer, SAX_LABEL, yytext + 1, yyleng - 1);

"1"             return SAX_ONE;
"=>"            return SAX_ARROW;
"="             return SAX_DEFINE;
":"             return SAX_COLON;
","             return SAX_COMMA;
"|"             return SAX_BAR;
"+"             return SAX_PLUS;
"*"             return SAX_STAR;
"("             return SAX_OPEN;
")"             return SAX_CLOSE;
"{"             return SAX_OPEN_BRACE;
"}"             return SAX_CLOSE_BRACE;

[0-9]+          {
    return invalid(lexer, "Sax has no numbers, except for the type `1`",
                   "a label may be made of digits, as `'0` is");
}

'?{WORD}*{FOREIGN}({WORD}|{FOREIGN})* {
    return invalid(lexer, "this has a letter or digit that is not ASCII",
                   "names and labels are made of `A-Z`, `a-z`, `0-9`, `_` and `$`");
}

{NAME}'/[^A-Za-z0-9_$\xf8\xf9] {
    return invalid(lexer, "a name in Sax has no primes", "tell names apart by a digit, as in `x1`");
}

"'"             return stray_with_hint(lexer, "a label is written `'name`");
"‘"|"’"|"‚"|"‛" return stray_with_hint(lexer, "a label starts with the straight quote `'`");
"“"|"”"|"„"|"‟" return stray_with_hint(lexer, NULL);
"‐"|"‑"|"‒"|"–"|"—"|"−" return stray_with_hint(lexer, NULL);
"$"             return stray_with_hint(lexer, "a name starts with a letter or `_`");
";"             return stray_with_hint(lexer, "commands follow one another with nothing between them");
"->"|"→"|"⇒"    return invalid(lexer, "Sax has no such arrow", "the arrow of a branch is `=>`");
"%"             return stray_with_hint(lexer, "a comment starts with `//`");
"*/"/[^*/]      return invalid(lexer, "there is no comment for this to close", NULL);
.               return stray(lexer);

%%

SaxLexer *sax_lexer_new(Arena *arena, const Source *source) {
    SaxLexer *lexer = NEW(arena, SaxLexer, .arena = arena, .token.span.source = source);
    if (yylex_init(&lexer->scanner) != 0)
        yy_fatal_error("out of memory", NULL);
    yy_scan_buffer(classify_source(arena, source), (size_t)source->length + 2, lexer->scanner);
    return lexer;
}

void sax_lexer_free(SaxLexer *lexer) {
    yylex_destroy(lexer->scanner);
}

Token sax_lexer_next(SaxLexer *lexer) {
    bool ended = lexer->token.span.end == lexer->token.span.source->length;
    lexer->token.kind = ended ? SAX_END : scan(lexer, lexer->scanner);
    return lexer->token;
}
