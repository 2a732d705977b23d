/* The tokens of Seax. The rules see the text as `classify_source` leaves it, so a token's own text
   is taken from the source. */

%option reentrant 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree
%option prefix="seax_scanner_" extra-type="Lexer *"

%top{
#include "syntax/lexer.h"
#include "syntax/parser.h"
}

%{
struct Lexer {
    Arena *arena;
    yyscan_t scanner;
    Table *texts;
    Token token;
    Span comment; // where the outermost open comment starts
    size_t comment_depth;
};

#define YY_DECL static int scan(Lexer *lexer, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
    lexer->token.span.start = lexer->token.span.end;                                               \
    lexer->token.span.end += (uint32_t)yyleng;

// Hands back all but the first `length` bytes of the match.
#define KEEP(length)                                                                               \
    do {                                                                                           \
        yyless(length);                                                                            \
        lexer->token.span.end = lexer->token.span.start + (length);                                \
    } while (0)

static int text_token(Lexer *lexer, int kind, uint32_t skipped) {
    Span span = lexer->token.span;
    lexer->token.text = intern(lexer->arena, lexer->texts, span.source->text + span.start + skipped,
                               span.end - span.start - skipped);
    return kind;
}

static int literal_token(Lexer *lexer, int kind, AstLiteral literal) {
    lexer->token.literal = literal;
    return kind;
}

static int invalid_token(Lexer *lexer, TokenProblem problem) {
    lexer->token.problem = problem;
    return TOKEN_INVALID;
}

static int integer_token(Lexer *lexer, int kind) {
    Token *token = &lexer->token;
    return read_integer(token->span, &token->literal, &token->problem) ? kind : TOKEN_INVALID;
}

static int string_token(Lexer *lexer) {
    Token *token = &lexer->token;
    return read_string(lexer->arena, lexer->texts, token->span, &token->literal, &token->problem)
               ? TOKEN_LITERAL
               : TOKEN_INVALID;
}

static int open_comment_token(Lexer *lexer) {
    lexer->token.problem = (TokenProblem){lexer->comment, "this comment is never closed",
                                          "comments nest, so each `/*` needs its own `*/`"};
    return TOKEN_OPEN_COMMENT;
}
%}

%x FIRST_LINE COMMENT

LETTER    [A-Za-z_\xf8]
WORD      [A-Za-z_\xf80-9\xf9]
DIGITS    [0-9][0-9_]*
EXPONENT  [eE][-+]?{DIGITS}
IN_STRING [^"\\\n]|\\.

%%

<FIRST_LINE>{
"#!".*          BEGIN(INITIAL);
.|\n            KEEP(0); BEGIN(INITIAL);
}

[ \t\n\r\f\v]+  ;
"//".*          ;
"/*"            lexer->comment = lexer->token.span; lexer->comment_depth = 1; BEGIN(COMMENT);

<COMMENT>{
"/*"            lexer->comment_depth++;
"*/"            if (--lexer->comment_depth == 0) BEGIN(INITIAL);
[^*/]+|.        ;
<<EOF>>         BEGIN(INITIAL); return open_comment_token(lexer);
}

"case"          return TOKEN_CASE;
"default"       return TOKEN_DEFAULT;
"down"|"↓"      return TOKEN_DOWN;
"else"          return TOKEN_ELSE;
"extern"        return TOKEN_EXTERN;
"fun"           return TOKEN_FUN;
"fut"           return TOKEN_FUT;
"future"        return TOKEN_FUTURE;
"if"            return TOKEN_IF;
"import"        return TOKEN_IMPORT;
"mode"          return TOKEN_MODE;
"offer"         return TOKEN_OFFER;
"proc"          return TOKEN_PROC;
"sequential"    return TOKEN_SEQUENTIAL;
"shift"         return TOKEN_SHIFT;
"then"          return TOKEN_THEN;
"touch"         return TOKEN_TOUCH;
"type"          return TOKEN_TYPE;
"up"|"↑"        return TOKEN_UP;
"_"             return TOKEN_WILDCARD;

"true"|"false"  {
    AstLiteral literal = {.kind = LITERAL_BOOL, .boolean = *yytext == 't'};
    return literal_token(lexer, TOKEN_LITERAL, literal);
}

{LETTER}{WORD}*'*                   return text_token(lexer, TOKEN_NAME, 0);
'{WORD}+                            return text_token(lexer, TOKEN_LABEL, 1);

"1"                                 return integer_token(lexer, TOKEN_ONE);
{DIGITS}|0x[0-9a-fA-F][0-9a-fA-F_]* return integer_token(lexer, TOKEN_LITERAL);

{DIGITS}("."{DIGITS}{EXPONENT}?|{EXPONENT}) {
    return literal_token(lexer, TOKEN_LITERAL, read_float(lexer->arena, lexer->token.span));
}

\"{IN_STRING}*\"                    return string_token(lexer);
\"{IN_STRING}*                      {
    return invalid_token(lexer, (TokenProblem){lexer->token.span,
                                               "this string is not closed on its line",
                                               "write a line end in a string as `\\n`"});
}

"<-"|"←"        return TOKEN_CONCURRENT_CUT;
":="|"⇐"        return TOKEN_SEQUENTIAL_CUT;
"<~"            return TOKEN_BY_NAME_CUT;
"=>"|"⇒"|"⊃"    return TOKEN_DOUBLE_ARROW;
"->"|"→"        return TOKEN_ARROW;
"-o"|"⊸"        return TOKEN_LOLLIPOP;
"-o"({WORD}|')  KEEP(1); return TOKEN_MINUS;
"/\\"|"∧"       return TOKEN_WEDGE;
"||"|"‖"        return TOKEN_OR;
"&&"            return TOKEN_AND;
"=="            return TOKEN_EQUAL;
"!="            return TOKEN_NOT_EQUAL;
"<"             return TOKEN_LESS;
"<="            return TOKEN_LESS_EQUAL;
">"             return TOKEN_GREATER;
">="|"≥"        return TOKEN_GREATER_EQUAL;
"++"            return TOKEN_CONCAT;
"+"|"⊕"         return TOKEN_PLUS;
"-"             return TOKEN_MINUS;
"*"|"⊗"         return TOKEN_STAR;
"/"             return TOKEN_SLASH;
"%"             return TOKEN_PERCENT;
"!"             return TOKEN_BANG;
"&"             return TOKEN_AMPERSAND;
"|"             return TOKEN_BAR;
"@"             return TOKEN_AT;
"="             return TOKEN_DEFINE;
"::"            return TOKEN_DOUBLE_COLON;
":"             return TOKEN_COLON;
";"             return TOKEN_SEMICOLON;
","             return TOKEN_COMMA;
"."             return TOKEN_DOT;
"("|"⟨"         return TOKEN_OPEN;
")"|"⟩"         return TOKEN_CLOSE;
"["             return TOKEN_OPEN_BRACKET;
"]"             return TOKEN_CLOSE_BRACKET;
"{"             return TOKEN_OPEN_BRACE;
"}"             return TOKEN_CLOSE_BRACE;

.               return invalid_token(lexer, stray_character(lexer->arena, lexer->token.span));

%%

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    return arena_alloc(yyget_extra(scanner)->arena, size);
}

// The scanner has one buffer, which holds the whole text, so nothing of it ever grows.
void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    return NULL;
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}

Lexer *lexer_new(Arena *arena, const Source *source, Table *texts) {
    Lexer *lexer = NEW(arena, Lexer, .arena = arena, .texts = texts, .token.span.source = source);
    yylex_init_extra(lexer, &lexer->scanner);
    yy_scan_buffer(classify_source(arena, source), (size_t)source->length + 2, lexer->scanner);
    struct yyguts_t *yyg = lexer->scanner; // for BEGIN
    BEGIN(FIRST_LINE);
    return lexer;
}

const Token *lexer_next(Lexer *lexer) {
    bool ended = lexer->token.span.end == lexer->token.span.source->length;
    lexer->token.kind = ended ? TOKEN_END : scan(lexer, lexer->scanner);
    return &lexer->token;
}
