// A Sax file, as Seax's syntax tree. A definition's right side uses only these forms:
//
//     write d V           d <- V
//     id d x              d <- x
//     call p d x y        d <- p(x, y)
//     read x { ... }      case x { ... }
//     cut x : A P Q       x : A <- P; Q
#ifndef SEAX_SAX_FILE_H
#define SEAX_SAX_FILE_H

#include "syntax/ast.h"

typedef struct {
    AstDecl *decl;
    size_t fail_count; // of the `fail`s before it
    Span first_fail;
} SaxDefinition;

typedef struct {
    const Source *source;
    VEC(SaxDefinition) definitions; // in source order
    bool lost_names;                // as in AstProgram
} SaxFile;

// Always returns a file: after a syntax error, parsing goes on at the next definition.
SaxFile *parse_sax(Arena *arena, const Source *source, Diagnostics *diagnostics);

// What the checker is to be given: a program of mode `lin`, as yet without definitions.
AstProgram *empty_sax_program(Arena *arena, const SaxFile *file);

#endif
