// From Sax source text to tokens. Its rules are in lexer.l.
#ifndef SEAX_SAX_LEXER_H
#define SEAX_SAX_LEXER_H

#include "syntax/lexer.h"

typedef struct SaxLexer SaxLexer;

SaxLexer *sax_lexer_new(Arena *arena, const Source *source);
void sax_lexer_free(SaxLexer *lexer);

// At the end of the text, it returns the end token again and again.
Token sax_lexer_next(SaxLexer *lexer);

#endif
