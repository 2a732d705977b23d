// Sax's rules for names, and those others that are stricter than Seax's. Types and the use of
// variables are left to the checker.
#ifndef SEAX_SAX_NAMES_H
#define SEAX_SAX_NAMES_H

#include "sax/file.h"

typedef struct SaxNames SaxNames;

// Finds out what the file's types and processes are called.
SaxNames *collect_sax_names(Arena *arena, const SaxFile *file);

// Reports what the definition does against the rules. If anything, it then looks as after a syntax
// error, so that the checker passes over the part at fault.
void check_sax_names(SaxNames *names, AstDecl *decl, Diagnostics *diagnostics);

// Whether an ordinary definition of the same sort has its name.
bool has_ordinary_name(SaxNames *names, const AstDecl *decl);

#endif
