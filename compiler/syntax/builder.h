// What the grammar's actions call to build the tree.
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
void set_symbol(Builder *builder, Span span, AstLiteral symbol);
void end_decl(Builder *builder);

// An import is in the program from its keyword on, likewise. `word` should be `as`; neither it nor
// the qualifier has a text if they are left out.
void begin_import(Builder *builder);
void end_import(Builder *builder, AstNames path, AstName word, AstName qualifier);

// `qualifier.name`. In a term, the qualifier is read as a term, since only the name tells it apart.
AstName build_qualified(Builder *builder, AstName qualifier, AstName name);
AstTerm *build_qualified_term(Builder *builder, Span span, const AstTerm *qualifier, AstName name);

// These copy a node into the arena, and check its depth.
AstType *build_type(Builder *builder, Span span, const AstType *type);
AstPattern *build_pattern(Builder *builder, Span span, const AstPattern *pattern);
AstTerm *build_term(Builder *builder, Span span, const AstTerm *term);

AstType *build_shift_type(Builder *builder, Span span, AstTypeKind kind, AstType *inner,
                          InnerMode mode);

// `A /\ B` as a pair, or `A => B` as a function.
AstType *build_sending_type(Builder *builder, Span span, AstTypeKind kind, AstType *left,
                            AstType *right);

AstType *build_reusable_type(Builder *builder, Span span, AstTypes params, AstType *result);

// No items make the unit, one stands for itself, and more nest to the right.
AstPattern *build_tuple_pattern(Builder *builder, Span span, AstPatterns items);
AstTerm *build_tuple(Builder *builder, Span span, AstTerms items);

// `left /\ right`
AstPattern *build_sending_pattern(Builder *builder, Span span, AstPattern *left, AstPattern *right);
AstTerm *build_sending(Builder *builder, Span span, AstTerm *left, AstTerm *right);

// A label, or `shift` if `label` has no text.
AstMessage build_selection(Builder *builder, Span span, AstName label, AstTerms items);

// An arm of an `offer`, or the arm of `{ body }` if `label` has no text.
AstArm build_offer_arm(Builder *builder, AstName label, AstTerm *body);
AstTerm *build_suspension(Builder *builder, Span span, AstTerm *body);
AstTerm *build_function(Builder *builder, Span span, AstPatterns params, AstTerm *body);

// A call if `function` is a name without parentheses around it.
AstTerm *build_application(Builder *builder, Span span, AstTerm *function, AstTerms arguments);

AstLiteral negate_literal(Builder *builder, Span span, AstLiteral literal);
AstTerm *build_negation(Builder *builder, Span span, Span sign, AstTerm *operand);

// The left side of a cut or of a write is read as a term, since only the arrow tells them apart.
AstTerm *build_cut(Builder *builder, AstTerm *left, AstType *type, AstCutKind kind, AstTerm *writer,
                   AstTerm *reader);
AstTerm *build_write(Builder *builder, Span span, AstTerm *left, AstTerm *writer);

#endif
