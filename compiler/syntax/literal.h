// The parts of lexing that a regular expression does badly: Unicode, and the values of literals.
#ifndef SEAX_SYNTAX_LITERAL_H
#define SEAX_SYNTAX_LITERAL_H

#include "support/table.h"
#include "syntax/ast.h"

// Why some text is no token.
typedef struct {
    Span span;
    const char *message, *hint;
} TokenProblem;

// Bytes that UTF-8 never holds.
enum { CLASS_LETTER = 0xf8, CLASS_DIGIT = 0xf9, CLASS_INVALID = 0xff };

// Returns the text that the lexer scans, as long as the source and ended by two zeros. Each byte of
// a letter, digit or space beyond ASCII is replaced by its class, so the rules need no tables.
char *classify_source(Arena *arena, const Source *source);

// Returns the one copy of these bytes, ended by a zero.
const char *intern(Arena *arena, Table *texts, const char *bytes, size_t length);

// These read the literal at `span`. They return false, and fill in `problem`, if it has no value.
// The span of a string leaves out its quotes.
bool read_integer(Span span, AstLiteral *literal, TokenProblem *problem);
bool read_character(Arena *arena, Span span, AstLiteral *literal, TokenProblem *problem);
bool read_string(Arena *arena, Table *texts, Span span, AstLiteral *literal, TokenProblem *problem);
AstLiteral read_float(Arena *arena, Span span);

// Explains the character at the start of `span`, with which no token begins.
TokenProblem stray_character(Arena *arena, Span span);

#endif
