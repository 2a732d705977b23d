// What the files of this folder share.
#ifndef SEAX_SYNTAX_DESUGAR_FORMS_H
#define SEAX_SYNTAX_DESUGAR_FORMS_H

#include "syntax/builder.h"
#include "syntax/parser.h"

typedef struct {
    Builder builder;
    Arena *arena;
    Table qualifiers; // of the file's imports
    size_t depth;     // how many nodes are being desugared
} Desugarer;

#define TYPE(span, ...) build_type(&desugarer->builder, span, &(AstType){__VA_ARGS__})
#define PATTERN(span, ...) build_pattern(&desugarer->builder, span, &(AstPattern){__VA_ARGS__})
#define TERM(span, ...) build_term(&desugarer->builder, span, &(AstTerm){__VA_ARGS__})

static inline Span span_through(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

// desugar.c

void syntax_error(Desugarer *desugarer, Span span, const char *message, const char *hint);
void report_error_node(Desugarer *desugarer, const Syntax *error);

void need_library(Desugarer *desugarer, Span form);

// Returns false, having reported it, if the node lies too deep. Else the caller takes one from
// `depth` when it is done.
bool descend(Desugarer *desugarer, const Syntax *node);

// A name, a label, or names with dots between them. It has no text if `node` is NULL.
AstName name_in(Desugarer *desugarer, const Syntax *node);
AstName interned_name(Desugarer *desugarer, const char *text, Span span);

// What a clause introduces, or NULL if it is left out.
const Syntax *clause_content(const Syntax *clause);

// The name of an item of a record, which must differ from those in `seen`.
AstName field_name(Desugarer *desugarer, const Syntax *field, Table *seen);

// What stands after the `=` of such an item, or else its name.
const Syntax *field_content(const Syntax *field);

// The one item between parentheses that only group it, or else NULL.
const Syntax *grouped_item(const Syntax *node);

// declarations.c

void desugar_import(Desugarer *desugarer, const Syntax *import);
void desugar_declaration(Desugarer *desugarer, const Syntax *node);
AstDecl *desugar_local_proc(Desugarer *desugarer, const Syntax *proc);

// types.c

AstType *desugar_type(Desugarer *desugarer, const Syntax *node);
AstArguments desugar_arguments(Desugarer *desugarer, const Syntax *items);

// patterns.c

// `node` may have been parsed as a term.
AstPattern *desugar_pattern(Desugarer *desugarer, const Syntax *node);
AstPattern *nameless(Desugarer *desugarer, Span span);
AstLiteral negated(AstLiteral number);
bool is_number(AstLiteral literal);

// A parameter is a name. For any other pattern, this makes one up.
AstName parameter_name(Desugarer *desugarer, const Syntax *pattern);

// `body`, inside a `case` that matches such a made-up name against its pattern.
AstTerm *open_parameter(Desugarer *desugarer, const Syntax *pattern, AstName name, AstTerm *body);

// terms.c

AstTerm *desugar_term(Desugarer *desugarer, const Syntax *node);

// `subject.shift`
AstTerm *forced(Desugarer *desugarer, AstTerm *subject);

// steps.c

AstTerm *desugar_cut(Desugarer *desugarer, const Syntax *cut);
AstTerm *desugar_loop(Desugarer *desugarer, const Syntax *loop);
AstTerm *desugar_locals(Desugarer *desugarer, const Syntax *local);

#endif
