#include "syntax/desugar/forms.h"

void desugar_import(Desugarer *desugarer, const Syntax *import) {
    AstName as = name_in(desugarer, part(import, 2));
    AstName qualifier = name_in(desugarer, part(import, 3));
    AstImport result = {0};
    if (as.text && (strcmp(as.text, "as") != 0 || !qualifier.text)) {
        syntax_error(desugarer, as.span,
                     "expected a declaration, or `as` and a qualifier, after this import",
                     "an import is written `import std.list`, or `import std.list as l`");
        desugarer->builder.failed = false;
    } else {
        result.name = name_in(desugarer, part(import, 1));
        result.qualifier = as.text ? qualifier.text : last_part(result.name.text);
        *table_name_slot(desugarer->arena, &desugarer->qualifiers, result.qualifier) = desugarer;
    }
    VEC_PUSH(desugarer->arena, desugarer->builder.program->imports, result);
}

static AstGenerics desugar_generics(Desugarer *desugarer, const Syntax *items) {
    AstGenerics generics = {0};
    SyntaxParts nodes = syntax_items(desugarer->arena, items);
    VEC_EACH (node, nodes) {
        AstGeneric generic = {.name = name_in(desugarer, part(*node, 1)),
                              .is_mode = part(*node, 0) != NULL,
                              .rules = name_in(desugarer, clause_content(part(*node, 2))),
                              .above = name_in(desugarer, clause_content(part(*node, 3)))};
        VEC_PUSH(desugarer->arena, generics, generic);
    }
    return generics;
}

static AstParam desugar_result(Desugarer *desugarer, const Syntax *clause) {
    if (is_mark(part(clause, 0), TOKEN_COLON))
        return (AstParam){.type = desugar_type(desugarer, part(clause, 1))};
    const Syntax *typed = grouped_item(part(clause, 1));
    return (AstParam){name_in(desugarer, part(typed, 0)), desugar_type(desugarer, part(typed, 2))};
}

static void desugar_signature(Desugarer *desugarer, const Syntax *signature, AstDecl *decl) {
    SyntaxParts nodes = syntax_items(desugarer->arena, part(signature, 3));
    decl->generics = desugar_generics(desugarer, part(signature, 2));
    VEC_EACH (node, nodes) {
        AstParam param = {parameter_name(desugarer, part(*node, 0)),
                          desugar_type(desugarer, part(*node, 2))};
        VEC_PUSH(desugarer->arena, decl->proc.params, param);
    }
    decl->proc.result = desugar_result(desugarer, part(signature, 4));
}

static void desugar_body(Desugarer *desugarer, const Syntax *proc, AstDecl *decl) {
    SyntaxParts nodes = syntax_items(desugarer->arena, part(part(proc, 0), 3));
    AstTerm *body = desugar_term(desugarer, part(proc, 2));
    for (size_t i = nodes.count; i-- > 0;)
        body = open_parameter(desugarer, part(nodes.items[i], 0), decl->proc.params.items[i].name,
                              body);
    decl->proc.body = body;
}

AstDecl *desugar_local_proc(Desugarer *desugarer, const Syntax *proc) {
    const Syntax *signature = part(proc, 0);
    AstDecl *decl = NEW(desugarer->arena, AstDecl, .kind = DECL_PROC,
                        .name = name_in(desugarer, part(signature, 1)), .complete = true);
    if (part(signature, 2))
        syntax_error(desugarer, part(signature, 2)->span,
                     "a local process has no type or mode parameters of its own",
                     "it sees those of the process around it; or move it to the top of the file");
    desugar_signature(desugarer, signature, decl);
    desugar_body(desugarer, proc, decl);
    return decl;
}

// Returns whether the signature is sound. If not, the declaration has only its name.
static bool begin_proc(Desugarer *desugarer, const Syntax *signature) {
    Builder *builder = &desugarer->builder;
    AstDecl read = {0};
    begin_decl(builder, DECL_PROC, name_in(desugarer, part(signature, 1)));
    desugar_signature(desugarer, signature, &read);
    set_signature(builder, read.generics, read.proc.params, read.proc.result);
    return !builder->failed;
}

static void desugar_extern(Desugarer *desugarer, const Syntax *node) {
    begin_proc(desugarer, part(node, 1));
    AstDecl *decl = desugarer->builder.decl;
    decl->proc.symbol = decl->name;
    SyntaxParts params = syntax_items(desugarer->arena, part(part(node, 1), 3));
    VEC_EACH (param, params)
        if (part(*param, 0)->kind != SYNTAX_NAME)
            syntax_error(desugarer, part(*param, 0)->span,
                         "expected a name, since an extern has no body to use a pattern in", NULL);
    const Syntax *symbol = clause_content(part(node, 2));
    if (!symbol)
        return;
    AstLiteral text = symbol->token.literal;
    if (text.kind == LITERAL_STRING && strlen(text.string.bytes) == text.string.length)
        decl->proc.symbol = (AstName){text.string.bytes, symbol->span};
    else
        syntax_error(desugarer, symbol->span, "expected the name of a C function, in quotes", NULL);
}

static void desugar_mode(Desugarer *desugarer, const Syntax *node) {
    begin_decl(&desugarer->builder, DECL_MODE, name_in(desugarer, part(node, 1)));
    AstDecl *decl = desugarer->builder.decl;
    SyntaxParts below = syntax_items(desugarer->arena, clause_content(part(node, 5)));
    decl->mode.rules = name_in(desugarer, part(node, 3));
    decl->mode.sequential = part(node, 4) != NULL;
    VEC_EACH (mode, below)
        VEC_PUSH(desugarer->arena, decl->mode.above, name_in(desugarer, *mode));
}

static void desugar_type_definition(Desugarer *desugarer, const Syntax *node) {
    begin_decl(&desugarer->builder, DECL_TYPE, name_in(desugarer, part(node, 1)));
    AstDecl *decl = desugarer->builder.decl;
    decl->generics = desugar_generics(desugarer, part(node, 2));
    decl->type.mode = name_in(desugarer, clause_content(part(node, 3)));
    decl->type.body = desugar_type(desugarer, part(node, 5));
}

// Declarations with errors

// Two names at the start of a line are most likely a declaration with a misspelt keyword.
static bool may_hide_declaration(const Syntax *error) {
    for (size_t i = 0; i < error->parts.count; i++) {
        const Syntax *leaf = part(error, i);
        const Syntax *next = i + 1 < error->parts.count ? part(error, i + 1) : NULL;
        if (is_mark(leaf, TOKEN_OPEN_COMMENT) || (i > 0 && is_mark(leaf, TOKEN_IMPORT)) ||
            (is_mark(leaf, TOKEN_EXTERN) && !is_mark(next, TOKEN_PROC)) ||
            (next && leaf->kind == SYNTAX_NAME && next->kind == SYNTAX_NAME &&
             starts_line(leaf->span)))
            return true;
    }
    return false;
}

// Its name is still declared, so that its uses draw no false errors.
static void declare_broken(Desugarer *desugarer, const Syntax *error) {
    static const struct {
        int keyword;
        DeclKind kind;
    } kinds[] = {{TOKEN_PROC, DECL_PROC},
                 {TOKEN_TYPE, DECL_TYPE},
                 {TOKEN_MODE, DECL_MODE},
                 {TOKEN_DEFAULT, DECL_DEFAULT}};
    Builder *builder = &desugarer->builder;
    size_t keyword = is_mark(part(error, 0), TOKEN_EXTERN);
    if (is_mark(part(error, 0), TOKEN_IMPORT))
        VEC_PUSH(desugarer->arena, builder->program->imports, (AstImport){0});
    if (keyword + 1 >= error->parts.count || part(error, keyword + 1)->kind != SYNTAX_NAME)
        return;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (is_mark(part(error, keyword), kinds[i].keyword))
            begin_decl(builder, kinds[i].kind, name_in(desugarer, part(error, keyword + 1)));
}

void desugar_declaration(Desugarer *desugarer, const Syntax *node) {
    Builder *builder = &desugarer->builder;
    if (node->kind == SYNTAX_ERROR) {
        report_error_node(desugarer, node);
        builder->program->lost_names |= may_hide_declaration(node);
        declare_broken(desugarer, node);
        builder->failed = false;
        return;
    }
    if (node->kind == SYNTAX_DEFAULT) {
        begin_decl(builder, DECL_DEFAULT, name_in(desugarer, part(node, 1)));
    } else if (node->kind == SYNTAX_MODE) {
        desugar_mode(desugarer, node);
    } else if (node->kind == SYNTAX_TYPE) {
        desugar_type_definition(desugarer, node);
    } else if (node->kind == SYNTAX_EXTERN) {
        desugar_extern(desugarer, node);
    } else if (begin_proc(desugarer, part(node, 0))) {
        desugar_body(desugarer, node, builder->decl);
        if (part(node, 2)->kind == SYNTAX_ERROR)
            builder->program->lost_names |= may_hide_declaration(part(node, 2));
    }
    end_decl(builder);
}
