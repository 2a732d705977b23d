#include "syntax/builder.h"

#include "syntax/parts.h"

void builder_error(Builder *builder, DiagnosticKind kind, Span span, const char *message,
                   const char *hint) {
    if (!builder->failed)
        diagnose(builder->diagnostics, kind, span, "%s", message)->hint = hint;
    builder->failed = true;
}

void builder_too_deep(Builder *builder, Span span) {
    if (builder->failed)
        return;
    span.end = span.start + 1;
    builder_error(builder, ERROR_LIMIT, span,
                  arena_format(builder->arena, "this nests more than %d levels deep", MAX_NESTING),
                  "split it into several definitions");
}

void begin_decl(Builder *builder, DeclKind kind, AstName name) {
    builder->decl = NEW_ARRAY(builder->arena, AstDecl, 1);
    builder->decl->kind = kind;
    builder->decl->name = name;
    VEC_PUSH(builder->arena, builder->program->decls, builder->decl);
}

void set_signature(Builder *builder, AstGenerics generics, AstParams params, AstParam result) {
    if (builder->failed)
        return;
    builder->decl->generics = generics;
    builder->decl->proc.params = params;
    builder->decl->proc.result = result;
}

void end_decl(Builder *builder) {
    builder->decl->complete = !builder->failed;
    builder->failed = false;
}

// Depth

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

#define DEPTH(node) ((node) ? (size_t)(node)->depth : 0)

static size_t arguments_depth(const AstArguments *arguments) {
    size_t depth = 0;
    VEC_EACH (argument, *arguments)
        depth = larger(depth, DEPTH(argument->type));
    return depth;
}

static size_t type_parts_depth(const AstType *type) {
    size_t depth = 0;
    switch (type->kind) {
    case AST_TYPE_NAME:
        return arguments_depth(&type->named.arguments);
    case AST_TYPE_SUM:
    case AST_TYPE_WITH:
    case AST_TYPE_RECORD:
        VEC_EACH (choice, type->choices)
            depth = larger(depth, choice->type->depth);
        return depth + (type->kind == AST_TYPE_RECORD ? type->choices.count : 0);
    case AST_TYPE_PAIR:
    case AST_TYPE_FUNCTION:
        return larger(type->two.left->depth, type->two.right->depth);
    case AST_TYPE_DOWN:
    case AST_TYPE_UP:
        return type->shift.inner->depth;
    case AST_TYPE_AT:
        return type->at.inner->depth;
    case AST_TYPE_REUSABLE:
        return type->reusable.function->depth;
    case AST_TYPE_UNIT:
        break;
    }
    return depth;
}

static size_t terms_depth(AstTerms terms) {
    size_t depth = 0;
    VEC_EACH (term, terms)
        depth = larger(depth, (*term)->depth);
    return depth + terms.count;
}

static size_t arms_depth(AstArms arms) {
    size_t depth = 0;
    VEC_EACH (arm, arms)
        depth = larger(depth, arm->pattern->depth + larger(arm->body->depth, DEPTH(arm->guard)));
    return depth + arms.count - 1;
}

static size_t fields_depth(AstFields fields) {
    size_t depth = 0;
    VEC_EACH (field, fields)
        depth = larger(depth, field->value->depth);
    return depth + fields.count;
}

static size_t procs_depth(AstDecls procs) {
    size_t depth = 0;
    VEC_EACH (proc, procs)
        depth = larger(depth, (*proc)->proc.body->depth);
    return depth;
}

static size_t pattern_parts_depth(const AstPattern *pattern) {
    if (pattern->kind == PATTERN_LITERAL)
        return 0;
    size_t depth = larger(DEPTH(pattern->left), DEPTH(pattern->right));
    VEC_EACH (field, pattern->fields)
        depth = larger(depth, field->pattern->depth);
    return depth + pattern->fields.count;
}

static size_t term_parts_depth(const AstTerm *term) {
    switch (term->kind) {
    case AST_NAME:
    case AST_WILDCARD:
    case AST_LITERAL:
    case AST_UNIT:
    case AST_ERROR:
        break;
    case AST_LABEL:
    case AST_SHIFT:
    case AST_FUTURE:
    case AST_TOUCH:
    case AST_WRITE:
    case AST_SHOW:
    case AST_FIELD:
    case AST_TRY:
        return term->one.inner->depth;
    case AST_PAIR:
    case AST_PARALLEL:
        return larger(term->two.left->depth, term->two.right->depth);
    case AST_CONTINUATION:
    case AST_CASE:
        return larger(DEPTH(term->match.subject), arms_depth(term->match.arms));
    case AST_IF:
        return larger(term->branch.condition->depth,
                      larger(term->branch.then->depth, term->branch.otherwise->depth));
    case AST_CUT:
        return larger(term->cut.writer->depth,
                      (size_t)term->cut.pattern->depth - 1 + term->cut.reader->depth);
    case AST_CALL:
        return terms_depth(term->call.arguments);
    case AST_READ:
        return larger(term->read.subject->depth, terms_depth(term->read.message.items)) +
               (term->read.message.items.count ? 0 : DEPTH(term->read.message.whole));
    case AST_OPERATION:
        return larger(term->operation.left->depth, DEPTH(term->operation.right));
    case AST_ASCRIPTION:
        return term->ascription.inner->depth;
    case AST_RECORD:
        return larger(DEPTH(term->record.base), fields_depth(term->record.fields));
    case AST_INDEX:
    case AST_STORE:
        return larger(larger(term->element.array->depth, term->element.index->depth),
                      larger(DEPTH(term->element.value), DEPTH(term->element.rest)));
    case AST_LOOP:
        return larger(larger(term->loop.source->depth, DEPTH(term->loop.limit)),
                      larger(term->loop.start->depth, term->loop.body->depth)) +
               term->loop.item->depth + term->loop.state->depth;
    case AST_LOCAL:
        return larger(procs_depth(term->local.procs), term->local.reader->depth);
    }
    return 0;
}

static uint32_t depth_above(Builder *builder, Span span, size_t parts_depth) {
    if (parts_depth < MAX_NESTING)
        return (uint32_t)parts_depth + 1;
    builder_too_deep(builder, span);
    return MAX_NESTING;
}

AstType *build_type(Builder *builder, Span span, const AstType *type) {
    AstType *copy = arena_copy(builder->arena, type, sizeof *type);
    copy->span = span;
    copy->depth = depth_above(builder, span, type_parts_depth(type));
    return copy;
}

AstPattern *build_pattern(Builder *builder, Span span, const AstPattern *pattern) {
    AstPattern *copy = arena_copy(builder->arena, pattern, sizeof *pattern);
    copy->span = span;
    copy->depth = depth_above(builder, span, pattern_parts_depth(pattern));
    return copy;
}

AstTerm *build_term(Builder *builder, Span span, const AstTerm *term) {
    AstTerm *copy = arena_copy(builder->arena, term, sizeof *term);
    copy->span = span;
    copy->depth = depth_above(builder, span, term_parts_depth(term));
    copy->forms = forms_in(term);
    return copy;
}
