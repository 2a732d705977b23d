// Desugaring: from the faithful tree to the abstract one. It spells out the forms that need no
// types:
//
//     [a, b]                 'cons(a, 'cons(b, 'nil))
//     "\(n) items"           show(n) ++ " items"
//     a[i] := v; rest        a := store(a, i, v); rest
//
// It also reports the syntax errors, in the order of the text.
#ifndef SEAX_SYNTAX_DESUGAR_DESUGAR_H
#define SEAX_SYNTAX_DESUGAR_DESUGAR_H

#include "syntax/tree.h"

AstProgram *desugar_file(Arena *arena, const Syntax *file, Table *texts, Diagnostics *diagnostics);

#endif
