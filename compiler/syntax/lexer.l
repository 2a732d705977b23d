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
// An open `\(` of a string.
typedef struct {
    Span text; // the part of the string that ends in it
    size_t open_parentheses;
} Hole;

struct Lexer {
    Arena *arena;
    yyscan_t scanner;
    Table *texts;
    Token token;
    Span comment; // where the outermost open comment starts
    size_t comment_depth;
    Comments *comments;
    VEC(Hole) holes; // innermost last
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

static int character_token(Lexer *lexer) {
    Token *token = &lexer->token;
    bool valid = read_character(lexer->arena, token->span, &token->literal, &token->problem);
    return valid ? TOKEN_LITERAL : TOKEN_INVALID;
}

// The token starts with a quote or the `)` of a hole, and ends in a quote or a `\(`.
static int string_token(Lexer *lexer, int kind) {
    Token *token = &lexer->token;
    bool opens_hole = kind == TOKEN_TEXT_START || kind == TOKEN_TEXT_MIDDLE;
    Span inside = {token->span.source, token->span.start + 1, token->span.end - 1 - opens_hole};
    if (opens_hole)
        VEC_PUSH(lexer->arena, lexer->holes, (Hole){token->span, 0});
    bool valid = read_string(lexer->arena, lexer->texts, inside, &token->literal, &token->problem);
    return valid ? kind : TOKEN_INVALID;
}

static int open_string_token(Lexer *lexer) {
    TokenProblem problem = {lexer->token.span, "this string is not closed on its line",
                            "write a line end in a string as `\\n`"};
    if (lexer->holes.count > 0) {
        Span text = lexer->holes.items[lexer->holes.count - 1].text;
        problem = (TokenProblem){{text.source, text.end - 2, text.end},
                                 "this `\\(` is not closed on its line",
                                 "a value goes into a string as in `\"\\(n) items\"`"};
    }
    lexer->holes.count = 0;
    return invalid_token(lexer, problem);
}

static int open_token(Lexer *lexer) {
    if (lexer->holes.count > 0)
        lexer->holes.items[lexer->holes.count - 1].open_parentheses++;
    return TOKEN_OPEN;
}

// Takes note of a `)`, and returns whether the string around it goes on.
static bool closes_hole(Lexer *lexer) {
    if (lexer->holes.count == 0)
        return false;
    if (lexer->holes.items[lexer->holes.count - 1].open_parentheses-- > 0)
        return false;
    lexer->holes.count--;
    return true;
}

static void keep_comment(Lexer *lexer, uint32_t start) {
    if (!lexer->comments)
        lexer->comments = NEW_ARRAY(lexer->arena, Comments, 1);
    Span span = {lexer->token.span.source, start, lexer->token.span.end};
    VEC_PUSH(lexer->arena, *lexer->comments, span);
}

static int open_comment_token(Lexer *lexer) {
    lexer->token.span.start = lexer->comment.start;
    lexer->token.problem = (TokenProblem){lexer->comment, "this comment is never closed",
                                          "comments nest, so each `/*` needs its own `*/`"};
    return TOKEN_OPEN_COMMENT;
}
%}

%x FIRST_LINE COMMENT AFTER_HOLE

LETTER    [A-Za-z_\xf8]
WORD      [A-Za-z_\xf80-9\xf9]
DIGITS    [0-9][0-9_]*
EXPONENT  [eE][-+]?{DIGITS}
NAME      {LETTER}{WORD}*'*
IN_STRING [^"\\\n]|\\[^(\n]
CHARACTER [^'\\\n]|[ \x80-\xff]{2,4}|\\.|\\u\{[^'\n]*

%%

<FIRST_LINE>{
"#!".*          keep_comment(lexer, 0); BEGIN(INITIAL);
.|\n            KEEP(0); BEGIN(INITIAL);
}

[ \t\r\f\v]+    ;
\n              if (lexer->holes.count > 0) return open_string_token(lexer);
"//".*          keep_comment(lexer, lexer->token.span.start);
"/*"            lexer->comment = lexer->token.span; lexer->comment_depth = 1; BEGIN(COMMENT);

<COMMENT>{
"/*"            lexer->comment_depth++;
"*/"            {
    if (--lexer->comment_depth == 0) {
        keep_comment(lexer, lexer->comment.start);
        BEGIN(INITIAL);
    }
}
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

{NAME}                              return text_token(lexer, TOKEN_NAME, 0);
'{WORD}+                            return text_token(lexer, TOKEN_LABEL, 1);
'\{{NAME}(,{NAME})*\}               return text_token(lexer, TOKEN_RECORD_LABEL, 1);
'{CHARACTER}'                       return character_token(lexer);

"1"                                 return integer_token(lexer, TOKEN_ONE);
{DIGITS}|0x[0-9a-fA-F][0-9a-fA-F_]* return integer_token(lexer, TOKEN_LITERAL);

{DIGITS}("."{DIGITS}{EXPONENT}?|{EXPONENT}) {
    return literal_token(lexer, TOKEN_LITERAL, read_float(lexer->arena, lexer->token.span));
}

\"{IN_STRING}*\"                    return string_token(lexer, TOKEN_LITERAL);
\"{IN_STRING}*"\\("                 return string_token(lexer, TOKEN_TEXT_START);
\"{IN_STRING}*                      return open_string_token(lexer);

<AFTER_HOLE>{
\){IN_STRING}*\"                    BEGIN(INITIAL); return string_token(lexer, TOKEN_TEXT_END);
\){IN_STRING}*"\\("                 BEGIN(INITIAL); return string_token(lexer, TOKEN_TEXT_MIDDLE);
(.|\n){IN_STRING}*                  BEGIN(INITIAL); return open_string_token(lexer);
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
"|||"           return TOKEN_BIT_OR;
"^^^"           return TOKEN_BIT_XOR;
"&&&"           return TOKEN_BIT_AND;
"<<"            return TOKEN_SHIFT_LEFT;
">>"            return TOKEN_SHIFT_RIGHT;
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
".."            return TOKEN_RANGE;
"?"             return TOKEN_TRY;
"("             return open_token(lexer);
")"             if (!closes_hole(lexer)) return TOKEN_CLOSE; KEEP(0); BEGIN(AFTER_HOLE);
"⟨"             return TOKEN_OPEN;
"⟩"             return TOKEN_CLOSE;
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
    lexer->comments = NULL;
    lexer->token.kind = ended ? TOKEN_END : scan(lexer, lexer->scanner);
    lexer->token.comments = lexer->comments;
    if (lexer->token.kind == TOKEN_END)
        lexer->token.span.start = lexer->token.span.end;
    return &lexer->token;
}
