/* The grammar of Sax. Its actions build Seax's tree, as file.h shows. It has no error rules: after
   an error, parse.c finds the next definition and starts the parser again. */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {sax_}
%define api.token.prefix {SAX_}
%define api.value.type union
%define api.location.type {Span}
%define api.header.include {"sax/parser.h"}
%define parse.error custom
/* As in Seax's grammar, these make the expected tokens exact, and a head take effect at once. */
%define lr.type canonical-lr
%define lr.default-reduction consistent
%locations
%param {SaxParser *parser}
%parse-param {Builder *builder}

%code requires {
#include "syntax/builder.h"

typedef struct SaxParser SaxParser;
}

%code provides {
// The parser calls these, which are in parse.c.
int sax_lex(SAX_STYPE *value, Span *span, SaxParser *parser);
void sax_note_fail(SaxParser *parser, Span span);
void sax_begin_definition(SaxParser *parser, DeclKind kind, AstName name);
void sax_report_unexpected(SaxParser *parser, const char **expected, size_t count);
}

%code {
// A level of the tree takes at most this many entries of the parser's stack.
enum { ENTRIES_PER_LEVEL = 8 };
#define YYMAXDEPTH (ENTRIES_PER_LEVEL * MAX_NESTING)

#define YYLLOC_DEFAULT(span, parts, count)                                                         \
    ((span) = YYRHSLOC(parts, count),                                                              \
     (span).start = (count) ? YYRHSLOC(parts, 1).start : (span).end)

#define TYPE(span, ...) build_type(builder, span, &(AstType){__VA_ARGS__})
#define PATTERN(span, ...) build_pattern(builder, span, &(AstPattern){__VA_ARGS__})
#define TERM(span, ...) build_term(builder, span, &(AstTerm){__VA_ARGS__})
#define PUSH(list, ...) VEC_PUSH(builder->arena, list, __VA_ARGS__)

// Syntax errors go another way, so this one is always a full stack.
static void sax_error(const Span *span, SaxParser *parser, Builder *builder, const char *why) {
    (void)parser, (void)why;
    builder_too_deep(builder, *span);
}

// A variable hides no process in Sax. The checker tells variables by address, so it takes a copy of
// a name for none.
static AstTerm *callee(Builder *builder, AstName name) {
    name.text = arena_string(builder->arena, name.text, strlen(name.text));
    return TERM(name.span, .kind = AST_NAME, .name = name);
}
}

%token <AstName> NAME "a name" LABEL "a label"
%token END 0 "end of file" INVALID OPEN_COMMENT
%token COMMA "`,`" CLOSE "`)`" CLOSE_BRACE "`}`" BAR "`|`" COLON "`:`" ARROW "`=>`" STAR "`*`"
%token OPEN "`(`" OPEN_BRACE "`{`" DEFINE "`=`" ONE "`1`" PLUS "`+`"
%token TYPE "`type`" PROC "`proc`" FAIL "`fail`"
%token READ "`read`" WRITE "`write`" CUT "`cut`" ID "`id`" CALL "`call`"

%type <AstParam> param
%type <AstParams> params
%type <AstType *> type factor
%type <AstChoice> choice
%type <AstChoices> choices
%type <AstTerm *> command value variable
%type <AstTerms> variables
%type <AstArms> branches
%type <AstPattern *> pattern binder

%%

file: %empty | file fails definition { end_decl(builder); };

fails: %empty | fails FAIL { sax_note_fail(parser, @FAIL); };

definition
  : type_head DEFINE type { builder->decl->type.body = $type; }
  | signature command     { builder->decl->proc.body = $command; }
  ;

type_head: TYPE NAME { sax_begin_definition(parser, DECL_TYPE, $NAME); };
proc_head: PROC NAME { sax_begin_definition(parser, DECL_PROC, $NAME); };

signature: proc_head param params DEFINE { set_signature(builder, (AstGenerics){0}, $params, $param); };

params: %empty { $$ = (AstParams){0}; } | params param { $$ = $1; PUSH($$, $2); };
param: OPEN NAME COLON type CLOSE { $$ = (AstParam){$NAME, $type}; };

/* Types */

type: factor | factor STAR type { $$ = TYPE(@$, .kind = AST_TYPE_PAIR, .two = {$1, $3}); };

factor
  : ONE                                 { $$ = TYPE(@$, .kind = AST_TYPE_UNIT); }
  | NAME                                { $$ = TYPE(@$, .kind = AST_TYPE_NAME, .named.name = $1); }
  | OPEN type CLOSE                     { $$ = $2; }
  | PLUS OPEN_BRACE choices CLOSE_BRACE { $$ = TYPE(@$, .kind = AST_TYPE_SUM, .choices = $3); }
  ;

choices
  : choice               { $$ = (AstChoices){0}; PUSH($$, $1); }
  | choices COMMA choice { $$ = $1; PUSH($$, $3); }
  ;

choice: LABEL COLON type { $$ = (AstChoice){$1, $3}; };

/* Commands */

command
  : WRITE NAME value { $$ = TERM(@$, .kind = AST_WRITE, .one = {$NAME, $value, false}); }
  | ID NAME variable { $$ = TERM(@$, .kind = AST_WRITE, .one = {$NAME, $variable, false}); }
  | CALL NAME NAME variables {
        AstTerm *call = TERM(@$, .kind = AST_CALL, .call = {callee(builder, $2), NULL, $variables});
        $$ = TERM(@$, .kind = AST_WRITE, .one = {$3, call, false});
    }
  | READ variable pattern command {
        AstArms only = {0};
        PUSH(only, (AstArm){$pattern, $4, NULL});
        $$ = TERM(@$, .kind = AST_CASE, .match = {$variable, only});
    }
  | READ variable OPEN_BRACE branches CLOSE_BRACE {
        $$ = TERM(@$, .kind = AST_CASE, .match = {$variable, $branches});
    }
  | CUT binder COLON type command command {
        $$ = TERM(@$, .kind = AST_CUT, .cut = {AST_CONCURRENT, $binder, $type, $5, $6});
    }
  | OPEN_BRACE command CLOSE_BRACE { $$ = $2; }
  ;

branches
  : BAR pattern ARROW command          { $$ = (AstArms){0}; PUSH($$, (AstArm){$2, $4, NULL}); }
  | branches BAR pattern ARROW command { $$ = $1; PUSH($$, (AstArm){$3, $5, NULL}); }
  ;

value
  : OPEN CLOSE                         { $$ = TERM(@$, .kind = AST_UNIT); }
  | OPEN variable COMMA variable CLOSE { $$ = TERM(@$, .kind = AST_PAIR, .two = {$2, $4}); }
  | LABEL OPEN variable CLOSE          { $$ = TERM(@$, .kind = AST_LABEL, .one = {$1, $3, false}); }
  ;

pattern
  : OPEN CLOSE                     { $$ = PATTERN(@$, .kind = PATTERN_UNIT); }
  | OPEN binder COMMA binder CLOSE { $$ = PATTERN(@$, .kind = PATTERN_PAIR, .left = $2, .right = $4); }
  | LABEL OPEN binder CLOSE        { $$ = PATTERN(@$, .kind = PATTERN_LABEL, .name = $1, .right = $3); }
  ;

variables: %empty { $$ = (AstTerms){0}; } | variables variable { $$ = $1; PUSH($$, $2); };
variable: NAME { $$ = TERM(@$, .kind = AST_NAME, .name = $1); };
binder: NAME { $$ = PATTERN(@$, .kind = PATTERN_NAME, .name = $1); };

%%

// Tokens that are better named together. A group applies if its witness is expected.
enum { MOST_MEMBERS = 6 };
static const struct {
    const char *description;
    size_t count;
    yysymbol_kind_t members[MOST_MEMBERS]; // the witness first
} groups[] = {
    {"a type", 4, {YYSYMBOL_ONE, YYSYMBOL_NAME, YYSYMBOL_OPEN, YYSYMBOL_PLUS}},
    {"a command", 6, {YYSYMBOL_WRITE, YYSYMBOL_READ, YYSYMBOL_CUT, YYSYMBOL_ID, YYSYMBOL_CALL,
                      YYSYMBOL_OPEN_BRACE}},
    {"a definition", 4, {YYSYMBOL_PROC, YYSYMBOL_TYPE, YYSYMBOL_FAIL, YYSYMBOL_YYEOF}},
};

static int yyreport_syntax_error(const yypcontext_t *context, SaxParser *parser, Builder *builder) {
    (void)builder;
    yysymbol_kind_t kinds[YYNTOKENS];
    const char *names[YYNTOKENS] = {0};
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        names[kinds[i]] = yysymbol_name(kinds[i]);
    for (size_t group = 0; group < sizeof groups / sizeof *groups; group++) {
        const yysymbol_kind_t *members = groups[group].members;
        if (!names[members[0]])
            continue;
        for (size_t i = 0; i < groups[group].count; i++)
            names[members[i]] = i == 0 ? groups[group].description : NULL;
    }
    sax_report_unexpected(parser, names, YYNTOKENS);
    return 0;
}
