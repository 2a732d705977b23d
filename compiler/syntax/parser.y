/* The grammar of Seax. It has no error rules: after an error, parse.c finds the next declaration
   and starts the parser again. */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {seax_}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define api.header.include {"syntax/parser.h"}
%define parse.error custom
/* The grammar is LALR(1). These larger tables make each list of expected tokens exact. */
%define lr.type canonical-lr
/* A declaration's head takes effect even if the token after it is wrong. */
%define lr.default-reduction consistent
%locations
%param {TokenStream *tokens}
%parse-param {Builder *builder}

%code requires {
#include "syntax/builder.h"

typedef struct TokenStream TokenStream;
}

%code provides {
// The parser calls these, which are in parse.c.
int seax_lex(SEAX_STYPE *value, Span *span, TokenStream *tokens);
void report_unexpected(TokenStream *tokens, Builder *builder, const char **expected, size_t count);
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
#define OPERATION(span, op, sign, left, right)                                                     \
    TERM(span, .kind = AST_OPERATION, .operation = {OPERATOR_##op, sign, left, right})
#define PUSH(list, ...) VEC_PUSH(builder->arena, list, __VA_ARGS__)

// Syntax errors go another way, so this one is always a full stack.
static void seax_error(const Span *span, TokenStream *tokens, Builder *builder, const char *why) {
    (void)tokens, (void)why;
    builder_too_deep(builder, *span);
}
}

%token <AstName> NAME "a name" LABEL "a label"
%token <AstLiteral> LITERAL "a literal" ONE "`1`"
%token END 0 "end of file" INVALID OPEN_COMMENT

%token CASE "`case`" DEFAULT "`default`" DOWN "`down`" ELSE "`else`" EXTERN "`extern`" FUN "`fun`"
%token FUT "`fut`" FUTURE "`future`" IF "`if`" IMPORT "`import`" MODE "`mode`" OFFER "`offer`"
%token PROC "`proc`" SEQUENTIAL "`sequential`" SHIFT "`shift`" THEN "`then`" TOUCH "`touch`"
%token TYPE "`type`" UP "`up`" WILDCARD "`_`"

%token SEMICOLON "`;`" COMMA "`,`" CLOSE "`)`" CLOSE_BRACKET "`]`" CLOSE_BRACE "`}`" BAR "`|`"
%token DEFINE "`=`" COLON "`:`" DOUBLE_COLON "`::`" DOUBLE_ARROW "`=>`"
%token OPEN "`(`" OPEN_BRACKET "`[`" OPEN_BRACE "`{`" DOT "`.`" AT "`@`"
%token CONCURRENT_CUT "`<-`" SEQUENTIAL_CUT "`:=`" BY_NAME_CUT "`<~`"
%token ARROW "`->`" LOLLIPOP "`-o`" WEDGE "`/\\`" AMPERSAND "`&`" OR "`||`" AND "`&&`" BANG "`!`"
%token EQUAL "`==`" NOT_EQUAL "`!=`" LESS "`<`" LESS_EQUAL "`<=`" GREATER "`>`" GREATER_EQUAL "`>=`"
%token CONCAT "`++`" PLUS "`+`" MINUS "`-`" STAR "`*`" SLASH "`/`" PERCENT "`%`"

%right WEDGE
%left OR
%left AND
%nonassoc EQUAL NOT_EQUAL LESS LESS_EQUAL GREATER GREATER_EQUAL
%right CONCAT
%left PLUS MINUS
%left STAR SLASH PERCENT
%precedence BANG

/* A parenthesis after a label or `shift` belongs to it. */
%precedence LABEL SHIFT
%precedence OPEN

%type <bool> sequential
%type <AstName> reference optional_name at_mode rules_bound order_bound
%type <AstNames> modes_below names path
%type <AstGeneric *> generic
%type <AstGenerics> generics generic_list
%type <AstParam> param result
%type <AstParams> params param_list
%type <AstType *> type arrow product prefix
%type <AstTypes> types type_list
%type <AstChoice> choice
%type <AstChoices> choices choice_list
%type <AstArgument> argument
%type <AstArguments> arguments argument_list
%type <AstTerm *> term rhs expr postfix atom name
%type <AstTerms> terms term_list
%type <AstMessage> value
%type <AstCutKind> cut waiting_cut
%type <AstArms> arms offers
%type <AstLiteral> literal
%type <AstPattern *> pattern fun_param
%type <AstPatterns> patterns pattern_list fun_params

%%

program: %empty | program import | program decl { end_decl(builder); };

comma: %empty | COMMA;
bar: %empty | BAR;

/* A name that another module may define. */
reference: NAME | NAME DOT NAME { $$ = build_qualified(builder, $1, $3); };

/* Declarations */

import
  : import_head path                    { end_import(builder, $2, (AstName){0}, (AstName){0}); }
  | import_head path NAME optional_name { end_import(builder, $2, $3, $4); }
  ;

import_head: IMPORT { begin_import(builder); };
optional_name: %empty { $$ = (AstName){0}; } | NAME;

path
  : NAME          { $$ = (AstNames){0}; PUSH($$, $1); }
  | path DOT NAME { $$ = $1; PUSH($$, $3); }
  ;

decl
  : default_head
  | default_head DOT NAME {
        builder->decl->name = build_qualified(builder, builder->decl->name, $NAME);
    }
  | mode_head COLON reference sequential modes_below {
        builder->decl->mode.rules = $reference;
        builder->decl->mode.sequential = $sequential;
        builder->decl->mode.above = $modes_below;
    }
  | type_head generics at_mode DEFINE type {
        builder->decl->generics = $generics;
        builder->decl->type.mode = $at_mode;
        builder->decl->type.body = $type;
    }
  | signature term { builder->decl->proc.body = $term; }
  | extern_signature
  | extern_signature DEFINE LITERAL { set_symbol(builder, @LITERAL, $LITERAL); }
  ;

default_head: DEFAULT NAME { begin_decl(builder, DECL_DEFAULT, $NAME); };
mode_head: MODE NAME { begin_decl(builder, DECL_MODE, $NAME); };
type_head: TYPE NAME { begin_decl(builder, DECL_TYPE, $NAME); };
proc_head: PROC NAME { begin_decl(builder, DECL_PROC, $NAME); };

signature
  : proc_head generics params result DEFINE { set_signature(builder, $generics, $params, $result); }
  ;

extern_signature
  : EXTERN proc_head generics params result {
        set_signature(builder, $generics, $params, $result);
        builder->decl->proc.symbol = builder->decl->name;
    }
  ;

sequential: %empty { $$ = false; } | SEQUENTIAL { $$ = true; };
modes_below: %empty { $$ = (AstNames){0}; } | GREATER_EQUAL names comma { $$ = $names; };
at_mode: %empty { $$ = (AstName){0}; } | AT reference { $$ = $2; };

names
  : reference             { $$ = (AstNames){0}; PUSH($$, $1); }
  | names COMMA reference { $$ = $1; PUSH($$, $3); }
  ;

generics
  : %empty                                        { $$ = (AstGenerics){0}; }
  | OPEN_BRACKET generic_list comma CLOSE_BRACKET { $$ = $2; }
  ;

generic_list
  : generic                    { $$ = (AstGenerics){0}; PUSH($$, *$1); }
  | generic_list COMMA generic { $$ = $1; PUSH($$, *$3); }
  ;

generic
  : NAME rules_bound                { $$ = NEW(builder->arena, AstGeneric, .name = $1, .rules = $2); }
  | AT NAME rules_bound order_bound { $$ = NEW(builder->arena, AstGeneric, $2, true, $3, $4); }
  ;

rules_bound: %empty { $$ = (AstName){0}; } | COLON reference { $$ = $2; };
order_bound: %empty { $$ = (AstName){0}; } | GREATER_EQUAL reference { $$ = $2; };

params: OPEN CLOSE { $$ = (AstParams){0}; } | OPEN param_list comma CLOSE { $$ = $2; };

param_list
  : param                  { $$ = (AstParams){0}; PUSH($$, $1); }
  | param_list COMMA param { $$ = $1; PUSH($$, $3); }
  ;

param: NAME COLON type { $$ = (AstParam){$NAME, $type}; };

result
  : COLON type                    { $$ = (AstParam){.type = $type}; }
  | DOUBLE_COLON OPEN param CLOSE { $$ = $param; }
  ;

/* Types */

type: arrow | arrow AT reference { $$ = TYPE(@$, .kind = AST_TYPE_AT, .at = {$1, $3}); };

arrow
  : product
  | product LOLLIPOP arrow     { $$ = TYPE(@$, .kind = AST_TYPE_FUNCTION, .two = {$1, $3}); }
  | product ARROW arrow        { $$ = TYPE(@$, .kind = AST_TYPE_FUNCTION, .two = {$1, $3}); }
  | product DOUBLE_ARROW arrow { $$ = build_sending_type(builder, @$, AST_TYPE_FUNCTION, $1, $3); }
  | FUN types ARROW arrow      { $$ = build_reusable_type(builder, @$, $2, $4); }
  ;

types: OPEN CLOSE { $$ = (AstTypes){0}; } | OPEN type_list comma CLOSE { $$ = $2; };

type_list
  : type                 { $$ = (AstTypes){0}; PUSH($$, $1); }
  | type_list COMMA type { $$ = $1; PUSH($$, $3); }
  ;

product
  : prefix
  | prefix STAR product  { $$ = TYPE(@$, .kind = AST_TYPE_PAIR, .two = {$1, $3}); }
  | prefix OR product    { $$ = TYPE(@$, .kind = AST_TYPE_PAIR, .two = {$1, $3}); }
  | prefix WEDGE product { $$ = build_sending_type(builder, @$, AST_TYPE_PAIR, $1, $3); }
  ;

prefix
  : UP prefix         { $$ = build_shift_type(builder, @$, AST_TYPE_UP, $2, INNER_SAME); }
  | DOWN prefix       { $$ = build_shift_type(builder, @$, AST_TYPE_DOWN, $2, INNER_SAME); }
  | FUT prefix {
        AstType *promise = build_shift_type(builder, @$, AST_TYPE_DOWN, $2, INNER_SAME);
        $$ = build_shift_type(builder, @$, AST_TYPE_DOWN, promise, INNER_SAME);
    }
  | ONE               { $$ = TYPE(@$, .kind = AST_TYPE_UNIT); }
  | reference         { $$ = TYPE(@$, .kind = AST_TYPE_NAME, .named.name = $1); }
  | reference arguments { $$ = TYPE(@$, .kind = AST_TYPE_NAME, .named = {$1, $2}); }
  | OPEN type CLOSE   { $$ = $2; }
  | PLUS choices      { $$ = TYPE(@$, .kind = AST_TYPE_SUM, .choices = $2); }
  | AMPERSAND choices { $$ = TYPE(@$, .kind = AST_TYPE_WITH, .choices = $2); }
  | OPEN_BRACE type CLOSE_BRACE {
        $$ = build_shift_type(builder, @$, AST_TYPE_UP, $2, INNER_LINEAR);
    }
  ;

choices: OPEN_BRACE choice_list comma CLOSE_BRACE { $$ = $2; };

choice_list
  : choice                   { $$ = (AstChoices){0}; PUSH($$, $1); }
  | choice_list COMMA choice { $$ = $1; PUSH($$, $3); }
  ;

choice
  : LABEL            { $$ = (AstChoice){$1, TYPE(@$, .kind = AST_TYPE_UNIT)}; }
  | LABEL COLON type { $$ = (AstChoice){$1, $3}; }
  ;

arguments: OPEN_BRACKET argument_list comma CLOSE_BRACKET { $$ = $2; };

argument_list
  : argument                     { $$ = (AstArguments){0}; PUSH($$, $1); }
  | argument_list COMMA argument { $$ = $1; PUSH($$, $3); }
  ;

argument
  : type         { $$ = (AstArgument){.type = $1}; }
  | AT reference { $$ = (AstArgument){.mode = $2}; }
  ;

/* Terms */

term
  : expr CONCURRENT_CUT rhs { $$ = build_write(builder, @$, $1, $3); }
  | expr CONCURRENT_CUT rhs SEMICOLON term {
        $$ = build_cut(builder, $1, NULL, AST_CONCURRENT, $3, $5);
    }
  | expr waiting_cut rhs SEMICOLON term    { $$ = build_cut(builder, $1, NULL, $2, $3, $5); }
  | expr COLON type cut rhs SEMICOLON term { $$ = build_cut(builder, $1, $3, $4, $5, $7); }
  | IF expr THEN term ELSE term            { $$ = TERM(@$, .kind = AST_IF, .branch = {$2, $4, $6}); }
  | FUN fun_params DOUBLE_ARROW term       { $$ = build_function(builder, @$, $2, $4); }
  | expr
  ;

cut: CONCURRENT_CUT { $$ = AST_CONCURRENT; } | waiting_cut;
waiting_cut: SEQUENTIAL_CUT { $$ = AST_SEQUENTIAL; } | BY_NAME_CUT { $$ = AST_BY_NAME; };

rhs
  : IF expr THEN rhs ELSE rhs       { $$ = TERM(@$, .kind = AST_IF, .branch = {$2, $4, $6}); }
  | FUN fun_params DOUBLE_ARROW rhs { $$ = build_function(builder, @$, $2, $4); }
  | expr
  ;

fun_params
  : fun_param            { $$ = (AstPatterns){0}; PUSH($$, $1); }
  | fun_params fun_param { $$ = $1; PUSH($$, $2); }
  ;

fun_param
  : NAME                       { $$ = PATTERN(@$, .kind = PATTERN_NAME, .name = $1); }
  | WILDCARD                   { $$ = PATTERN(@$, .kind = PATTERN_WILDCARD, .name = {0}); }
  | OPEN NAME COLON type CLOSE { $$ = PATTERN(@$, .kind = PATTERN_NAME, .name = $2, .type = $4); }
  | patterns                   { $$ = build_tuple_pattern(builder, @$, $1); }
  ;

expr
  : expr WEDGE expr         { $$ = build_sending(builder, @$, $1, $3); }
  | expr OR expr            { $$ = OPERATION(@$, OR, @2, $1, $3); }
  | expr AND expr           { $$ = OPERATION(@$, AND, @2, $1, $3); }
  | expr EQUAL expr         { $$ = OPERATION(@$, EQUAL, @2, $1, $3); }
  | expr NOT_EQUAL expr     { $$ = OPERATION(@$, NOT_EQUAL, @2, $1, $3); }
  | expr LESS expr          { $$ = OPERATION(@$, LESS, @2, $1, $3); }
  | expr LESS_EQUAL expr    { $$ = OPERATION(@$, LESS_EQUAL, @2, $1, $3); }
  | expr GREATER expr       { $$ = OPERATION(@$, GREATER, @2, $1, $3); }
  | expr GREATER_EQUAL expr { $$ = OPERATION(@$, GREATER_EQUAL, @2, $1, $3); }
  | expr CONCAT expr        { $$ = OPERATION(@$, CONCAT, @2, $1, $3); }
  | expr PLUS expr          { $$ = OPERATION(@$, ADD, @2, $1, $3); }
  | expr MINUS expr         { $$ = OPERATION(@$, SUBTRACT, @2, $1, $3); }
  | expr STAR expr          { $$ = OPERATION(@$, MULTIPLY, @2, $1, $3); }
  | expr SLASH expr         { $$ = OPERATION(@$, DIVIDE, @2, $1, $3); }
  | expr PERCENT expr       { $$ = OPERATION(@$, REMAINDER, @2, $1, $3); }
  | BANG expr               { $$ = OPERATION(@$, NOT, @1, $2, NULL); }
  | MINUS expr %prec BANG   { $$ = build_negation(builder, @$, @1, $2); }
  | postfix
  ;

postfix
  : atom
  | postfix terms     { $$ = build_application(builder, @$, $1, $2); }
  | postfix DOT value { $$ = TERM(@$, .kind = AST_READ, .read = {$1, $3}); }
  | name arguments terms {
        AstArguments *generics = arena_copy(builder->arena, &$2, sizeof $2);
        $$ = TERM(@$, .kind = AST_CALL, .call = {$1, generics, $3});
    }
  ;

name
  : NAME             { $$ = TERM(@$, .kind = AST_NAME, .name = $1); }
  | postfix DOT NAME { $$ = build_qualified_term(builder, @$, $1, $3); }
  ;

value
  : LABEL          { $$ = build_selection(builder, @$, $1, (AstTerms){0}); }
  | SHIFT          { $$ = build_selection(builder, @$, (AstName){NULL, @1}, (AstTerms){0}); }
  | LABEL terms    { $$ = build_selection(builder, @$, $1, $2); }
  | SHIFT terms    { $$ = build_selection(builder, @$, (AstName){NULL, @1}, $2); }
  | terms          { $$ = (AstMessage){build_tuple(builder, @$, $1), $1, false}; }
  | OPEN term BAR term CLOSE {
        $$ = (AstMessage){.whole = TERM(@$, .kind = AST_PARALLEL, .two = {$2, $4})};
    }
  | OPEN_BRACE term CLOSE_BRACE { $$ = (AstMessage){.whole = build_suspension(builder, @$, $2)}; }
  | FUTURE OPEN term CLOSE {
        $$ = (AstMessage){.whole = TERM(@$, .kind = AST_FUTURE, .one.inner = $3)};
    }
  ;

atom
  : value                      { $$ = $1.whole; }
  | name
  | WILDCARD                   { $$ = TERM(@$, .kind = AST_WILDCARD); }
  | literal                    { $$ = TERM(@$, .kind = AST_LITERAL, .literal = $1); }
  | OPEN expr COLON type CLOSE { $$ = TERM(@$, .kind = AST_ASCRIPTION, .ascription = {$2, $4}); }
  | TOUCH OPEN term CLOSE      { $$ = TERM(@$, .kind = AST_TOUCH, .one.inner = $3); }
  | CASE expr OPEN_BRACE bar arms CLOSE_BRACE { $$ = TERM(@$, .kind = AST_CASE, .match = {$2, $5}); }
  | OFFER OPEN_BRACE bar offers CLOSE_BRACE {
        $$ = TERM(@$, .kind = AST_CONTINUATION, .match = {NULL, $4});
    }
  ;

literal: LITERAL | ONE;

terms: OPEN CLOSE { $$ = (AstTerms){0}; } | OPEN term_list comma CLOSE { $$ = $2; };

term_list
  : term                 { $$ = (AstTerms){0}; PUSH($$, $1); }
  | term_list COMMA term { $$ = $1; PUSH($$, $3); }
  ;

arms
  : pattern DOUBLE_ARROW term          { $$ = (AstArms){0}; PUSH($$, (AstArm){$1, $3}); }
  | arms BAR pattern DOUBLE_ARROW term { $$ = $1; PUSH($$, (AstArm){$3, $5}); }
  ;

offers
  : LABEL DOUBLE_ARROW term { $$ = (AstArms){0}; PUSH($$, build_offer_arm(builder, $1, $3)); }
  | offers BAR LABEL DOUBLE_ARROW term { $$ = $1; PUSH($$, build_offer_arm(builder, $3, $5)); }
  ;

/* Patterns */

pattern
  : NAME     { $$ = PATTERN(@$, .kind = PATTERN_NAME, .name = $1); }
  | WILDCARD { $$ = PATTERN(@$, .kind = PATTERN_WILDCARD, .name = {0}); }
  | literal  { $$ = PATTERN(@$, .kind = PATTERN_LITERAL, .literal = $1); }
  | MINUS literal {
        $$ = PATTERN(@$, .kind = PATTERN_LITERAL, .literal = negate_literal(builder, @$, $2));
    }
  | LABEL {
        AstPattern *unit = build_tuple_pattern(builder, @$, (AstPatterns){0});
        $$ = PATTERN(@$, .kind = PATTERN_LABEL, .name = $1, .right = unit);
    }
  | LABEL patterns {
        AstPattern *payload = build_tuple_pattern(builder, @2, $2);
        $$ = PATTERN(@$, .kind = PATTERN_LABEL, .name = $1, .right = payload);
    }
  | SHIFT patterns {
        $$ = PATTERN(@$, .kind = PATTERN_SHIFT, .right = build_tuple_pattern(builder, @2, $2));
    }
  | patterns              { $$ = build_tuple_pattern(builder, @$, $1); }
  | pattern WEDGE pattern { $$ = build_sending_pattern(builder, @$, $1, $3); }
  | OPEN pattern BAR pattern CLOSE {
        $$ = PATTERN(@$, .kind = PATTERN_PAIR, .left = $2, .right = $4);
    }
  ;

patterns: OPEN CLOSE { $$ = (AstPatterns){0}; } | OPEN pattern_list comma CLOSE { $$ = $2; };

pattern_list
  : pattern                    { $$ = (AstPatterns){0}; PUSH($$, $1); }
  | pattern_list COMMA pattern { $$ = $1; PUSH($$, $3); }
  ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, TokenStream *tokens,
                                 Builder *builder) {
    yysymbol_kind_t kinds[YYNTOKENS];
    const char *names[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        names[i] = yysymbol_name(kinds[i]);
    report_unexpected(tokens, builder, names, count > 0 ? (size_t)count : 0);
    return 0;
}
