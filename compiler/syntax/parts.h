// One view of every kind of term, for walks that treat most kinds alike.
#ifndef SEAX_SYNTAX_PARTS_H
#define SEAX_SYNTAX_PARTS_H

#include "syntax/ast.h"

// When a part of a term runs.
typedef enum {
    PART_OPERAND,   // first, and the term waits for it
    PART_SOMETIMES, // in the course of the term, but perhaps never or many times
    PART_LAST,      // last: it writes the term's own destination
    PART_ALONGSIDE, // as a process of its own, which the term starts
    PART_LATER,     // when something else asks for it
} PartRole;

typedef struct {
    const AstTerm *term;
    PartRole role;
    const AstPattern *patterns[2]; // whose names it sees; each may be NULL
    const AstDecl *proc;           // whose parameters it sees; may be NULL
    AstDecls locals;               // the local processes that it sees
} AstPart;

typedef void PartVisitor(void *context, AstPart part);
typedef void NameVisitor(void *context, const char *name);

// In the order of the text.
void visit_parts(const AstTerm *term, PartVisitor *visit, void *context);

// The names that come into scope for the part.
void visit_bound_names(AstPart part, NameVisitor *visit, void *context);

// What to put in the term's `forms`, given those of its parts.
unsigned forms_in(const AstTerm *term);

#endif
