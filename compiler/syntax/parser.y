/* The grammar of one declaration. Its actions only build the faithful tree of tree.h.

   It has no error rules: after an error, recover.c hides some tokens behind one `UNPARSED`, and the
   declaration is parsed again. `for`, `in`, `with` and `as` are not reserved: tokens.c passes them
   as keywords only where a name would be an error. */

%require "3.7"
%expect 0
%define api.pure full
%define api.push-pull push
%define api.prefix {seax_}
%define api.token.prefix {TOKEN_}
%define api.value.type {Syntax *}
%define api.header.include {"syntax/parser.h"}
%define parse.error custom
/* The grammar is LALR(1). These larger tables make each list of expected tokens exact. */
%define lr.type canonical-lr
%define lr.default-reduction consistent
%parse-param {Parsed *parsed}

%code requires {
#include "syntax/tree.h"

typedef struct {
    Arena *arena;
    Syntax *declaration; // NULL after an error
    bool too_deep;
    VEC(const char *) expected; // the tokens that would have been no error
} Parsed;
}

%code provides {
// Whether this token may come next.
bool parser_accepts(seax_pstate *state, int token);
}

%code {
// A level of nesting takes at most this many entries of the parser's stack.
enum { ENTRIES_PER_LEVEL = 8 };
#define YYMAXDEPTH (ENTRIES_PER_LEVEL * MAX_NESTING)

#define NODE(kind, ...)                                                                            \
    syntax_node(parsed->arena, SYNTAX_##kind, (Syntax *[]){__VA_ARGS__},                           \
                sizeof((Syntax *[]){__VA_ARGS__}) / sizeof(Syntax *))
#define ADD(items, separator, item)                                                                \
    syntax_append(parsed->arena, syntax_append(parsed->arena, items, separator), item)
#define ENCLOSE(kind, ...) syntax_enclose(parsed->arena, SYNTAX_##kind, __VA_ARGS__)

// Syntax errors go another way, so this one is always a full stack.
static void seax_error(Parsed *parsed, const char *why) {
    (void)why;
    parsed->too_deep = true;
}
}

%token NAME "a name" LABEL "a label" LITERAL "a literal" ONE "`1`" RECORD_LABEL "a record's label"
%token TEXT_START "a string" TEXT_MIDDLE "the rest of the string" TEXT_END "the end of the string"
%token END 0 "end of file" INVALID OPEN_COMMENT UNPARSED

%token CASE "`case`" DEFAULT "`default`" DOWN "`down`" ELSE "`else`" EXTERN "`extern`" FUN "`fun`"
%token FUT "`fut`" FUTURE "`future`" IF "`if`" IMPORT "`import`" MODE "`mode`" OFFER "`offer`"
%token PROC "`proc`" SEQUENTIAL "`sequential`" SHIFT "`shift`" THEN "`then`" TOUCH "`touch`"
%token TYPE "`type`" UP "`up`" WILDCARD "`_`"
%token FOR "`for`" IN "`in`" WITH "`with`" AS "`as`"

%token SEMICOLON "`;`" COMMA "`,`" CLOSE "`)`" CLOSE_BRACKET "`]`" CLOSE_BRACE "`}`" BAR "`|`"
%token DEFINE "`=`" COLON "`:`" DOUBLE_COLON "`::`" DOUBLE_ARROW "`=>`"
%token OPEN "`(`" OPEN_BRACKET "`[`" OPEN_BRACE "`{`" DOT "`.`" RANGE "`..`" AT "`@`" TRY "`?`"
/* The `[` of `f[int](x)`, which only the `(` after the `]` tells from that of `a[i]`. */
%token OPEN_INSTANCE
%token CONCURRENT_CUT "`<-`" SEQUENTIAL_CUT "`:=`" BY_NAME_CUT "`<~`"
%token ARROW "`->`" LOLLIPOP "`-o`" WEDGE "`/\\`" AMPERSAND "`&`" OR "`||`" AND "`&&`" BANG "`!`"
%token EQUAL "`==`" NOT_EQUAL "`!=`" LESS "`<`" LESS_EQUAL "`<=`" GREATER "`>`" GREATER_EQUAL "`>=`"
%token CONCAT "`++`" PLUS "`+`" MINUS "`-`" STAR "`*`" SLASH "`/`" PERCENT "`%`"
%token BIT_OR "`|||`" BIT_XOR "`^^^`" BIT_AND "`&&&`" SHIFT_LEFT "`<<`" SHIFT_RIGHT "`>>`"

%right WEDGE
%left OR
%left AND
%nonassoc EQUAL NOT_EQUAL LESS LESS_EQUAL GREATER GREATER_EQUAL
%right DOUBLE_COLON
%right CONCAT
%left BIT_OR
%left BIT_XOR
%left BIT_AND
%left SHIFT_LEFT SHIFT_RIGHT
%left PLUS MINUS
%left STAR SLASH PERCENT
%precedence BANG

/* A parenthesis after a label or `shift` belongs to it. */
%precedence LABEL SHIFT
%precedence OPEN

%%

start: declaration { parsed->declaration = $1; };

comma: %empty { $$ = NULL; } | COMMA;

/* A name that another module may define. */
reference: NAME | NAME DOT NAME { $$ = NODE(DOT, $1, $2, $3); };

/* Declarations */

declaration
  : IMPORT path                    { $$ = NODE(IMPORT, $1, $2, NULL, NULL); }
  | IMPORT path NAME optional_name { $$ = NODE(IMPORT, $1, $2, $3, $4); }
  | DEFAULT reference              { $$ = NODE(DEFAULT, $1, $2); }
  | MODE NAME COLON reference sequential modes_below { $$ = NODE(MODE, $1, $2, $3, $4, $5, $6); }
  | TYPE NAME generics at_mode DEFINE type           { $$ = NODE(TYPE, $1, $2, $3, $4, $5, $6); }
  | signature DEFINE term           { $$ = NODE(PROC, $1, $2, $3); }
  | EXTERN signature                { $$ = NODE(EXTERN, $1, $2, NULL); }
  | EXTERN signature DEFINE LITERAL { Syntax *symbol = NODE(CLAUSE, $3, $4);
                                      $$ = NODE(EXTERN, $1, $2, symbol); }
  ;

optional_name: %empty { $$ = NULL; } | NAME;
path: NAME { $$ = NODE(ITEMS, $1); } | path DOT NAME { $$ = ADD($1, $2, $3); };

sequential: %empty { $$ = NULL; } | SEQUENTIAL;
at_mode: %empty { $$ = NULL; } | AT reference { $$ = NODE(CLAUSE, $1, $2); };

modes_below
  : %empty                    { $$ = NULL; }
  | GREATER_EQUAL names comma { $$ = NODE(CLAUSE, $1, ADD($2, $3, NULL)); }
  ;

names: reference { $$ = NODE(ITEMS, $1); } | names COMMA reference { $$ = ADD($1, $2, $3); };

signature: PROC NAME generics params result { $$ = NODE(SIGNATURE, $1, $2, $3, $4, $5); };

generics
  : %empty                                        { $$ = NULL; }
  | OPEN_BRACKET generic_list comma CLOSE_BRACKET { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); }
  ;

generic_list
  : generic                    { $$ = NODE(ITEMS, $1); }
  | generic_list COMMA generic { $$ = ADD($1, $2, $3); }
  ;

generic
  : NAME rules_bound                { $$ = NODE(GENERIC, NULL, $1, $2, NULL); }
  | AT NAME rules_bound order_bound { $$ = NODE(GENERIC, $1, $2, $3, $4); }
  ;

rules_bound: %empty { $$ = NULL; } | COLON reference { $$ = NODE(CLAUSE, $1, $2); };
order_bound: %empty { $$ = NULL; } | GREATER_EQUAL reference { $$ = NODE(CLAUSE, $1, $2); };

params
  : OPEN CLOSE                  { $$ = NODE(ITEMS, $1, $2); }
  | OPEN param_list comma CLOSE { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); }
  ;

param_list: param { $$ = NODE(ITEMS, $1); } | param_list COMMA param { $$ = ADD($1, $2, $3); };
param: whole_pattern COLON type { $$ = NODE(TYPED, $1, $2, $3); };

result
  : COLON type               { $$ = NODE(CLAUSE, $1, $2); }
  | DOUBLE_COLON destination { $$ = NODE(CLAUSE, $1, $2); }
  ;

destination: OPEN named_type CLOSE { $$ = NODE(PARENTHESES, $1, $2, $3); };
named_type: NAME COLON type { $$ = NODE(TYPED, $1, $2, $3); };

/* Types */

type: arrow | arrow AT reference { $$ = NODE(INFIX, $1, $2, $3); };

arrow
  : product
  | product LOLLIPOP arrow     { $$ = NODE(INFIX, $1, $2, $3); }
  | product ARROW arrow        { $$ = NODE(INFIX, $1, $2, $3); }
  | product DOUBLE_ARROW arrow { $$ = NODE(INFIX, $1, $2, $3); }
  | FUN types ARROW arrow      { $$ = NODE(REUSABLE, $1, $2, $3, $4); }
  ;

types
  : OPEN CLOSE                 { $$ = NODE(ITEMS, $1, $2); }
  | OPEN type_list comma CLOSE { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); }
  ;

type_list: type { $$ = NODE(ITEMS, $1); } | type_list COMMA type { $$ = ADD($1, $2, $3); };

product
  : prefix
  | prefix STAR product  { $$ = NODE(INFIX, $1, $2, $3); }
  | prefix OR product    { $$ = NODE(INFIX, $1, $2, $3); }
  | prefix WEDGE product { $$ = NODE(INFIX, $1, $2, $3); }
  ;

prefix
  : UP prefix                   { $$ = NODE(PREFIX, $1, $2); }
  | DOWN prefix                 { $$ = NODE(PREFIX, $1, $2); }
  | FUT prefix                  { $$ = NODE(PREFIX, $1, $2); }
  | PLUS choices                { $$ = NODE(PREFIX, $1, $2); }
  | AMPERSAND choices           { $$ = NODE(PREFIX, $1, $2); }
  | STAR field_types            { $$ = NODE(PREFIX, $1, $2); }
  | ONE
  | reference
  | reference arguments         { $$ = NODE(INSTANCE, $1, $2); }
  | OPEN type CLOSE             { $$ = NODE(PARENTHESES, $1, $2, $3); }
  | OPEN_BRACE type CLOSE_BRACE { $$ = NODE(BRACES, $1, $2, $3); }
  ;

choices: OPEN_BRACE choice_list comma CLOSE_BRACE { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); };
choice_list: choice { $$ = NODE(ITEMS, $1); } | choice_list COMMA choice { $$ = ADD($1, $2, $3); };
choice: LABEL | LABEL COLON type { $$ = NODE(TYPED, $1, $2, $3); };

field_types: OPEN_BRACE field_type_list comma CLOSE_BRACE { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); };

field_type_list
  : named_type                       { $$ = NODE(ITEMS, $1); }
  | field_type_list COMMA named_type { $$ = ADD($1, $2, $3); }
  ;

arguments: OPEN_BRACKET argument_list comma CLOSE_BRACKET { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); };
instance: OPEN_INSTANCE argument_list comma CLOSE_BRACKET { $$ = ENCLOSE(ITEMS, $1, $2, $3, $4); };

argument_list
  : argument                     { $$ = NODE(ITEMS, $1); }
  | argument_list COMMA argument { $$ = ADD($1, $2, $3); }
  ;

argument: type | AT reference { $$ = NODE(CLAUSE, $1, $2); };

/* Terms */

term
  : expr CONCURRENT_CUT rhs                { $$ = NODE(CUT, $1, $2, $3, NULL, NULL); }
  | expr SEQUENTIAL_CUT rhs                { $$ = NODE(CUT, $1, $2, $3, NULL, NULL); }
  | expr CONCURRENT_CUT rhs SEMICOLON term { $$ = NODE(CUT, $1, $2, $3, $4, $5); }
  | expr SEQUENTIAL_CUT rhs SEMICOLON term { $$ = NODE(CUT, $1, $2, $3, $4, $5); }
  | expr BY_NAME_CUT rhs SEMICOLON term    { $$ = NODE(CUT, $1, $2, $3, $4, $5); }
  | typed cut rhs SEMICOLON term           { $$ = NODE(CUT, $1, $2, $3, $4, $5); }
  | local SEMICOLON term                   { $$ = NODE(LOCAL, $1, $2, $3); }
  | IF expr THEN term ELSE term            { $$ = NODE(IF, $1, $2, $3, $4, $5, $6); }
  | FUN fun_params DOUBLE_ARROW term       { $$ = NODE(FUN, $1, $2, $3, $4); }
  | expr
  ;

typed: expr COLON type { $$ = NODE(TYPED, $1, $2, $3); };
cut: CONCURRENT_CUT | SEQUENTIAL_CUT | BY_NAME_CUT;
local: signature DEFINE rhs { $$ = NODE(PROC, $1, $2, $3); };

rhs
  : IF expr THEN rhs ELSE rhs       { $$ = NODE(IF, $1, $2, $3, $4, $5, $6); }
  | FUN fun_params DOUBLE_ARROW rhs { $$ = NODE(FUN, $1, $2, $3, $4); }
  | expr
  ;

fun_params: fun_param { $$ = NODE(ITEMS, $1); } | fun_params fun_param { $$ = ADD($1, NULL, $2); };

fun_param
  : NAME
  | WILDCARD
  | patterns
  | record_pattern
  | OPEN param CLOSE { $$ = NODE(PARENTHESES, $1, $2, $3); }
  ;

expr
  : expr WEDGE expr         { $$ = NODE(INFIX, $1, $2, $3); }
  | expr OR expr            { $$ = NODE(INFIX, $1, $2, $3); }
  | expr AND expr           { $$ = NODE(INFIX, $1, $2, $3); }
  | expr EQUAL expr         { $$ = NODE(INFIX, $1, $2, $3); }
  | expr NOT_EQUAL expr     { $$ = NODE(INFIX, $1, $2, $3); }
  | expr LESS expr          { $$ = NODE(INFIX, $1, $2, $3); }
  | expr LESS_EQUAL expr    { $$ = NODE(INFIX, $1, $2, $3); }
  | expr GREATER expr       { $$ = NODE(INFIX, $1, $2, $3); }
  | expr GREATER_EQUAL expr { $$ = NODE(INFIX, $1, $2, $3); }
  | expr DOUBLE_COLON expr  { $$ = NODE(INFIX, $1, $2, $3); }
  | expr CONCAT expr        { $$ = NODE(INFIX, $1, $2, $3); }
  | expr BIT_OR expr        { $$ = NODE(INFIX, $1, $2, $3); }
  | expr BIT_XOR expr       { $$ = NODE(INFIX, $1, $2, $3); }
  | expr BIT_AND expr       { $$ = NODE(INFIX, $1, $2, $3); }
  | expr SHIFT_LEFT expr    { $$ = NODE(INFIX, $1, $2, $3); }
  | expr SHIFT_RIGHT expr   { $$ = NODE(INFIX, $1, $2, $3); }
  | expr PLUS expr          { $$ = NODE(INFIX, $1, $2, $3); }
  | expr MINUS expr         { $$ = NODE(INFIX, $1, $2, $3); }
  | expr STAR expr          { $$ = NODE(INFIX, $1, $2, $3); }
  | expr SLASH expr         { $$ = NODE(INFIX, $1, $2, $3); }
  | expr PERCENT expr       { $$ = NODE(INFIX, $1, $2, $3); }
  | BANG expr               { $$ = NODE(PREFIX, $1, $2); }
  | MINUS expr %prec BANG   { $$ = NODE(PREFIX, $1, $2); }
  | postfix
  ;

postfix
  : atom
  | postfix terms                           { $$ = NODE(CALL, $1, NULL, $2); }
  | name instance terms                     { $$ = NODE(CALL, $1, $2, $3); }
  | postfix DOT value                       { $$ = NODE(DOT, $1, $2, $3); }
  | postfix OPEN_BRACKET term CLOSE_BRACKET { $$ = NODE(INDEX, $1, $2, $3, $4); }
  | postfix TRY                             { $$ = NODE(TRY, $1, $2); }
  ;

name: NAME | postfix DOT NAME { $$ = NODE(DOT, $1, $2, $3); };

value
  : LABEL                       { $$ = NODE(SELECTION, $1, NULL); }
  | SHIFT                       { $$ = NODE(SELECTION, $1, NULL); }
  | LABEL terms                 { $$ = NODE(SELECTION, $1, $2); }
  | SHIFT terms                 { $$ = NODE(SELECTION, $1, $2); }
  | RECORD_LABEL terms          { $$ = NODE(SELECTION, $1, $2); }
  | terms
  | OPEN term BAR term CLOSE    { $$ = NODE(PARALLEL, $1, $2, $3, $4, $5); }
  | braces
  | FUTURE one_term             { $$ = NODE(PREFIX, $1, $2); }
  ;

atom
  : value
  | name
  | WILDCARD
  | literal
  | UNPARSED
  | text TEXT_END                              { $$ = ADD($1, NULL, $2); }
  | OPEN typed CLOSE                           { $$ = NODE(PARENTHESES, $1, $2, $3); }
  | OPEN_BRACKET CLOSE_BRACKET                 { $$ = NODE(LIST, $1, $2); }
  | OPEN_BRACKET term_list comma CLOSE_BRACKET { $$ = ENCLOSE(LIST, $1, $2, $3, $4); }
  | OPEN_BRACE record_fields CLOSE_BRACE       { $$ = ENCLOSE(RECORD, $1, $2, NULL, $3); }
  | OPEN_BRACE expr WITH fields comma CLOSE_BRACE {
        Syntax *fields = ADD($4, $5, NULL);
        $$ = NODE(UPDATE, $1, $2, $3, fields, $6);
    }
  | TOUCH one_term                             { $$ = NODE(PREFIX, $1, $2); }
  | CASE expr arms                             { $$ = NODE(CASE, $1, $2, $3); }
  | OFFER offers                               { $$ = NODE(OFFER, $1, $2); }
  | FOR pattern IN source WITH state braces    { $$ = NODE(FOR, $1, $2, $3, $4, $5, $6, $7); }
  ;

literal: LITERAL | ONE;
braces: OPEN_BRACE term CLOSE_BRACE { $$ = NODE(BRACES, $1, $2, $3); };
one_term: OPEN term CLOSE { $$ = NODE(PARENTHESES, $1, $2, $3); };
text: TEXT_START term { $$ = NODE(TEXT, $1, $2); } | text TEXT_MIDDLE term { $$ = ADD($1, $2, $3); };

terms
  : OPEN CLOSE                 { $$ = NODE(PARENTHESES, $1, $2); }
  | OPEN term_list comma CLOSE { $$ = ENCLOSE(PARENTHESES, $1, $2, $3, $4); }
  ;

term_list: term { $$ = NODE(ITEMS, $1); } | term_list COMMA term { $$ = ADD($1, $2, $3); };

/* A lone name in braces is a suspended process, so it needs a comma to be a record. */
record_fields
  : given_field         { $$ = NODE(ITEMS, $1); }
  | more_fields
  | more_fields field   { $$ = ADD($1, NULL, $2); }
  ;

more_fields
  : field COMMA             { $$ = NODE(ITEMS, $1, $2); }
  | more_fields field COMMA { $$ = ADD($1, $2, $3); }
  ;

fields: field { $$ = NODE(ITEMS, $1); } | fields COMMA field { $$ = ADD($1, $2, $3); };
field: NAME | given_field;
given_field: NAME DEFINE term { $$ = NODE(INFIX, $1, $2, $3); };

source: expr | expr RANGE expr { $$ = NODE(INFIX, $1, $2, $3); };

state
  : expr
  | expr DEFINE expr  { $$ = NODE(INFIX, $1, $2, $3); }
  | typed DEFINE expr { $$ = NODE(INFIX, $1, $2, $3); }
  ;

arms: OPEN_BRACE arm_list CLOSE_BRACE { $$ = ENCLOSE(ITEMS, $1, $2, NULL, $3); };

arm_list
  : arm              { $$ = NODE(ITEMS, $1); }
  | BAR arm          { $$ = NODE(ITEMS, $1, $2); }
  | arm_list BAR arm { $$ = ADD($1, $2, $3); }
  ;

arm: whole_pattern guard DOUBLE_ARROW term { $$ = NODE(ARM, $1, $2, $3, $4); };
guard: %empty { $$ = NULL; } | IF expr { $$ = NODE(CLAUSE, $1, $2); };

offers: OPEN_BRACE offer_list CLOSE_BRACE { $$ = ENCLOSE(ITEMS, $1, $2, NULL, $3); };

offer_list
  : offer                { $$ = NODE(ITEMS, $1); }
  | BAR offer            { $$ = NODE(ITEMS, $1, $2); }
  | offer_list BAR offer { $$ = ADD($1, $2, $3); }
  ;

offer: LABEL guard DOUBLE_ARROW term { $$ = NODE(ARM, $1, $2, $3, $4); };

/* Patterns. The parallel pair `(a | b)` is parsed as alternatives in parentheses. */

whole_pattern: alternatives | whole_pattern AS NAME { $$ = NODE(INFIX, $1, $2, $3); };
alternatives: pattern | pattern BAR alternatives { $$ = NODE(INFIX, $1, $2, $3); };

pattern
  : NAME
  | WILDCARD
  | literal
  | MINUS literal                { $$ = NODE(PREFIX, $1, $2); }
  | LABEL                        { $$ = NODE(SELECTION, $1, NULL); }
  | LABEL patterns               { $$ = NODE(SELECTION, $1, $2); }
  | SHIFT patterns               { $$ = NODE(SELECTION, $1, $2); }
  | RECORD_LABEL patterns        { $$ = NODE(SELECTION, $1, $2); }
  | patterns
  | record_pattern
  | pattern WEDGE pattern        { $$ = NODE(INFIX, $1, $2, $3); }
  | pattern DOUBLE_COLON pattern { $$ = NODE(INFIX, $1, $2, $3); }
  | OPEN_BRACKET CLOSE_BRACKET   { $$ = NODE(LIST, $1, $2); }
  | OPEN_BRACKET pattern_list comma CLOSE_BRACKET { $$ = ENCLOSE(LIST, $1, $2, $3, $4); }
  ;

patterns
  : OPEN CLOSE                    { $$ = NODE(PARENTHESES, $1, $2); }
  | OPEN pattern_list comma CLOSE { $$ = ENCLOSE(PARENTHESES, $1, $2, $3, $4); }
  ;

pattern_list
  : whole_pattern                    { $$ = NODE(ITEMS, $1); }
  | pattern_list COMMA whole_pattern { $$ = ADD($1, $2, $3); }
  ;

record_pattern
  : OPEN_BRACE field_patterns comma CLOSE_BRACE { $$ = ENCLOSE(RECORD, $1, $2, $3, $4); }
  ;

field_patterns
  : field_pattern                      { $$ = NODE(ITEMS, $1); }
  | field_patterns COMMA field_pattern { $$ = ADD($1, $2, $3); }
  ;

field_pattern: NAME | NAME DEFINE whole_pattern { $$ = NODE(INFIX, $1, $2, $3); };

%%

bool parser_accepts(seax_pstate *state, int token) {
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypstate_expected_tokens(state, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        if (kinds[i] == YYTRANSLATE(token))
            return true;
    return false;
}

// Users never write these, or know them by another token's name.
static bool goes_unmentioned(yysymbol_kind_t kind) {
    return kind == YYSYMBOL_UNPARSED || kind == YYSYMBOL_OPEN_INSTANCE ||
           kind == YYSYMBOL_RECORD_LABEL || kind == YYSYMBOL_TEXT_START ||
           kind == YYSYMBOL_TEXT_MIDDLE;
}

static int yyreport_syntax_error(const yypcontext_t *context, Parsed *parsed) {
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        if (!goes_unmentioned(kinds[i]))
            VEC_PUSH(parsed->arena, parsed->expected,
                     kinds[i] == YYSYMBOL_TEXT_END ? "`)`" : yysymbol_name(kinds[i]));
    return 0;
}
