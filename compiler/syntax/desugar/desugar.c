#include "syntax/desugar/desugar.h"

#include "syntax/desugar/forms.h"

void syntax_error(Desugarer *desugarer, Span span, const char *message, const char *hint) {
    builder_error(&desugarer->builder, ERROR_SYNTAX, span, message, hint);
}

// The parser has made sure that each error node stands for a slip of its own.
void report_error_node(Desugarer *desugarer, const Syntax *error) {
    const TokenProblem *problem = error->problem;
    desugarer->builder.failed = false;
    if (problem->message)
        syntax_error(desugarer, problem->span, problem->message, problem->hint);
    else
        builder_too_deep(&desugarer->builder, problem->span);
}

void need_library(Desugarer *desugarer, Span form) {
    if (!desugarer->builder.program->needs_library.source)
        desugarer->builder.program->needs_library = form;
}

bool descend(Desugarer *desugarer, const Syntax *node) {
    if (desugarer->depth > MAX_NESTING) {
        builder_too_deep(&desugarer->builder, node->span);
        return false;
    }
    desugarer->depth++;
    return true;
}

AstName interned_name(Desugarer *desugarer, const char *text, Span span) {
    return (AstName){intern(desugarer->arena, desugarer->builder.texts, text, strlen(text)), span};
}

AstName name_in(Desugarer *desugarer, const Syntax *node) {
    if (!node)
        return (AstName){0};
    if (is_leaf(node))
        return (AstName){node->token.text, node->span};
    Text text = {.arena = desugarer->arena};
    VEC_EACH (leaf, node->parts)
        text_format(&text, "%s", (*leaf)->kind == SYNTAX_NAME ? (*leaf)->token.text : ".");
    return interned_name(desugarer, text_string(&text), node->span);
}

const Syntax *clause_content(const Syntax *clause) {
    return clause ? part(clause, 1) : NULL;
}

AstName field_name(Desugarer *desugarer, const Syntax *field, Table *seen) {
    AstName name = name_in(desugarer, is_leaf(field) ? field : part(field, 0));
    void **slot = table_name_slot(desugarer->arena, seen, name.text);
    if (*slot)
        syntax_error(desugarer, name.span,
                     arena_format(desugarer->arena, "the field `%s` is named twice", name.text),
                     NULL);
    *slot = seen;
    return name;
}

const Syntax *field_content(const Syntax *field) {
    return is_leaf(field) ? field : part(field, 2);
}

const Syntax *grouped_item(const Syntax *node) {
    if (node->kind != SYNTAX_PARENTHESES || node->parts.count < 3 || node->parts.count > 4)
        return NULL;
    return part(node, 1);
}

AstProgram *desugar_file(Arena *arena, const Syntax *file, Table *texts, Diagnostics *diagnostics) {
    AstProgram *program = NEW(arena, AstProgram, .source = file->span.source);
    Desugarer desugarer = {
        .arena = arena,
        .builder = {
            .arena = arena, .diagnostics = diagnostics, .program = program, .texts = texts}};
    SyntaxParts declarations = syntax_items(arena, file);
    // An import may stand below the code that uses it.
    VEC_EACH (declaration, declarations)
        if ((*declaration)->kind == SYNTAX_IMPORT)
            desugar_import(&desugarer, *declaration);
    VEC_EACH (declaration, declarations)
        if ((*declaration)->kind != SYNTAX_IMPORT)
            desugar_declaration(&desugarer, *declaration);
    return program;
}
