// Builds the abstract tree, for Seax and for Sax, and keeps its depth within the limit.
#ifndef SEAX_SYNTAX_BUILDER_H
#define SEAX_SYNTAX_BUILDER_H

#include "syntax/ast.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    AstProgram *program;
    Table *texts;
    AstDecl *decl; // the one being read
    bool failed;   // whether it has had an error
} Builder;

// Reports an error, unless the declaration already has one.
void builder_error(Builder *builder, DiagnosticKind kind, Span span, const char *message,
                   const char *hint);
void builder_too_deep(Builder *builder, Span span);

// A declaration is in the program from its name on, so that its uses draw no false errors.
void begin_decl(Builder *builder, DeclKind kind, AstName name);
void set_signature(Builder *builder, AstGenerics generics, AstParams params, AstParam result);
void end_decl(Builder *builder);

// These copy a node into the arena, and check its depth.
AstType *build_type(Builder *builder, Span span, const AstType *type);
AstPattern *build_pattern(Builder *builder, Span span, const AstPattern *pattern);
AstTerm *build_term(Builder *builder, Span span, const AstTerm *term);

#endif
