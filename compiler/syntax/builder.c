#include "syntax/builder.h"

#include "syntax/token.h"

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

void set_symbol(Builder *builder, Span span, AstLiteral symbol) {
    if (symbol.kind == LITERAL_STRING && strlen(symbol.string.bytes) == symbol.string.length)
        builder->decl->proc.symbol = (AstName){symbol.string.bytes, span};
    else
        builder_error(builder, ERROR_SYNTAX, span, "expected the name of a C function, in quotes",
                      NULL);
}

void end_decl(Builder *builder) {
    builder->decl->complete = !builder->failed;
    builder->failed = false;
}

// Modules

static Span span_through(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

static AstName join_names(Builder *builder, const AstName *parts, size_t count) {
    Text text = {.arena = builder->arena};
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%s%s", i ? "." : "", parts[i].text);
    return (AstName){intern(builder->arena, builder->texts, text.bytes, text.length),
                     span_through(parts[0].span, parts[count - 1].span)};
}

void begin_import(Builder *builder) {
    VEC_PUSH(builder->arena, builder->program->imports, (AstImport){0});
}

void end_import(Builder *builder, AstNames path, AstName word, AstName qualifier) {
    AstImport *import = &builder->program->imports.items[builder->program->imports.count - 1];
    if (word.text && (strcmp(word.text, "as") != 0 || !qualifier.text)) {
        builder_error(builder, ERROR_SYNTAX, word.span,
                      "expected a declaration, or `as` and a qualifier, after this import",
                      "an import is written `import std.list`, or `import std.list as l`");
        builder->failed = false;
        return;
    }
    import->name = join_names(builder, path.items, path.count);
    import->qualifier = word.text ? qualifier.text : last_part(import->name.text);
}

AstName build_qualified(Builder *builder, AstName qualifier, AstName name) {
    return join_names(builder, (AstName[]){qualifier, name}, 2);
}

AstTerm *build_qualified_term(Builder *builder, Span span, const AstTerm *qualifier, AstName name) {
    if (qualifier->kind != AST_NAME || qualifier->span.start != span.start)
        builder_error(builder, ERROR_SYNTAX, name.span, "expected a label or a value after the dot",
                      "a label starts with a quote, as in `'name`");
    else if (is_qualified(qualifier->name))
        builder_error(builder, ERROR_SYNTAX, span, "a name has at most one qualifier",
                      "after `import a.b`, write `b.name`");
    else
        name = build_qualified(builder, qualifier->name, name);
    return build_term(builder, span, &(AstTerm){.kind = AST_NAME, .name = name});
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
        VEC_EACH (choice, type->choices)
            depth = larger(depth, choice->type->depth);
        break;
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
        depth = larger(depth, (size_t)arm->pattern->depth + arm->body->depth);
    return depth + arms.count - 1;
}

static size_t term_parts_depth(const AstTerm *term) {
    switch (term->kind) {
    case AST_NAME:
    case AST_WILDCARD:
    case AST_LITERAL:
    case AST_UNIT:
        break;
    case AST_LABEL:
    case AST_SHIFT:
    case AST_FUTURE:
    case AST_TOUCH:
    case AST_WRITE:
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
    bool is_leaf = pattern->kind == PATTERN_LITERAL;
    copy->span = span;
    copy->depth = depth_above(builder, span,
                              is_leaf ? 0 : larger(DEPTH(pattern->left), DEPTH(pattern->right)));
    return copy;
}

AstTerm *build_term(Builder *builder, Span span, const AstTerm *term) {
    AstTerm *copy = arena_copy(builder->arena, term, sizeof *term);
    copy->span = span;
    copy->depth = depth_above(builder, span, term_parts_depth(term));
    return copy;
}

// Notation

AstType *build_shift_type(Builder *builder, Span span, AstTypeKind kind, AstType *inner,
                          InnerMode mode) {
    return build_type(builder, span, &(AstType){.kind = kind, .shift = {inner, mode, false}});
}

AstType *build_sending_type(Builder *builder, Span span, AstTypeKind kind, AstType *left,
                            AstType *right) {
    left = build_shift_type(builder, left->span, AST_TYPE_DOWN, left, INNER_UNRESTRICTED);
    return build_type(builder, span, &(AstType){.kind = kind, .two = {left, right}});
}

AstType *build_reusable_type(Builder *builder, Span span, AstTypes params, AstType *result) {
    if (result->kind == AST_TYPE_UP)
        result->shift.ends_reusable = true;
    if (params.count == 0)
        VEC_PUSH(builder->arena, params,
                 build_type(builder, span, &(AstType){.kind = AST_TYPE_UNIT}));
    for (size_t i = params.count; i-- > 0;)
        result =
            build_type(builder, span_through(params.items[i]->span, result->span),
                       &(AstType){.kind = AST_TYPE_FUNCTION, .two = {params.items[i], result}});
    AstType type = {.kind = AST_TYPE_REUSABLE, .reusable = {result, (uint32_t)params.count}};
    return build_type(builder, span, &type);
}

static AstPattern *pair_pattern(Builder *builder, Span span, AstPattern *left, AstPattern *right) {
    return build_pattern(builder, span,
                         &(AstPattern){.kind = PATTERN_PAIR, .left = left, .right = right});
}

AstPattern *build_tuple_pattern(Builder *builder, Span span, AstPatterns items) {
    if (items.count == 0)
        return build_pattern(builder, span, &(AstPattern){.kind = PATTERN_UNIT});
    AstPattern *tuple = items.items[items.count - 1];
    for (size_t i = items.count - 1; i-- > 0;) {
        Span whole = i == 0 ? span : span_through(items.items[i]->span, tuple->span);
        tuple = pair_pattern(builder, whole, items.items[i], tuple);
    }
    return tuple;
}

AstTerm *build_tuple(Builder *builder, Span span, AstTerms items) {
    if (items.count == 0)
        return build_term(builder, span, &(AstTerm){.kind = AST_UNIT});
    AstTerm *tuple = items.items[items.count - 1];
    for (size_t i = items.count - 1; i-- > 0;) {
        Span whole = i == 0 ? span : span_through(items.items[i]->span, tuple->span);
        tuple = build_term(builder, whole,
                           &(AstTerm){.kind = AST_PAIR, .two = {items.items[i], tuple}});
    }
    return tuple;
}

AstPattern *build_sending_pattern(Builder *builder, Span span, AstPattern *left,
                                  AstPattern *right) {
    left = build_pattern(builder, left->span, &(AstPattern){.kind = PATTERN_SHIFT, .right = left});
    return pair_pattern(builder, span, left, right);
}

AstTerm *build_sending(Builder *builder, Span span, AstTerm *left, AstTerm *right) {
    left = build_term(builder, left->span, &(AstTerm){.kind = AST_SHIFT, .one.inner = left});
    return build_term(builder, span, &(AstTerm){.kind = AST_PAIR, .two = {left, right}});
}

AstMessage build_selection(Builder *builder, Span span, AstName label, AstTerms items) {
    AstTerm value = {.kind = label.text ? AST_LABEL : AST_SHIFT,
                     .one = {label, build_tuple(builder, span, items)}};
    return (AstMessage){build_term(builder, span, &value), items, true};
}

static AstPattern *nameless(Builder *builder, Span span) {
    return build_pattern(builder, span, &(AstPattern){.kind = PATTERN_WILDCARD});
}

AstArm build_offer_arm(Builder *builder, AstName label, AstTerm *body) {
    AstPattern pattern = {.kind = label.text ? PATTERN_LABEL : PATTERN_SHIFT,
                          .name = label,
                          .right = nameless(builder, label.span)};
    return (AstArm){build_pattern(builder, label.span, &pattern), body};
}

static AstTerm *single_continuation(Builder *builder, Span span, AstArm arm) {
    AstTerm term = {.kind = AST_CONTINUATION, .match.arms = {0}};
    VEC_PUSH(builder->arena, term.match.arms, arm);
    return build_term(builder, span, &term);
}

AstTerm *build_suspension(Builder *builder, Span span, AstTerm *body) {
    return single_continuation(builder, span,
                               build_offer_arm(builder, (AstName){NULL, span}, body));
}

AstTerm *build_function(Builder *builder, Span span, AstPatterns params, AstTerm *body) {
    for (size_t i = params.count; i-- > 0;) {
        AstPattern *param = params.items[i];
        Span whole = i == 0 ? span : span_through(param->span, span);
        AstPattern *pattern = pair_pattern(builder, whole, param, nameless(builder, param->span));
        body = single_continuation(builder, whole, (AstArm){pattern, body});
    }
    return body;
}

AstTerm *build_application(Builder *builder, Span span, AstTerm *function, AstTerms arguments) {
    if (function->kind == AST_NAME && function->span.start == span.start)
        return build_term(builder, span,
                          &(AstTerm){.kind = AST_CALL, .call = {function, NULL, arguments}});
    return build_term(builder, span,
                      &(AstTerm){.kind = AST_READ, .read = {function, {.items = arguments}}});
}

static bool is_number(AstLiteral literal) {
    return literal.kind == LITERAL_INT || literal.kind == LITERAL_FLOAT;
}

AstLiteral negate_literal(Builder *builder, Span span, AstLiteral literal) {
    if (!is_number(literal))
        builder_error(builder, ERROR_SYNTAX, span, "only a number can be negative", NULL);
    else if (literal.kind == LITERAL_FLOAT)
        literal.real = -literal.real;
    else if (literal.integer != INT64_MIN)
        literal.integer = -literal.integer;
    return literal;
}

AstTerm *build_negation(Builder *builder, Span span, Span sign, AstTerm *operand) {
    if (operand->kind == AST_LITERAL && is_number(operand->literal)) {
        AstLiteral negative = negate_literal(builder, span, operand->literal);
        return build_term(builder, span, &(AstTerm){.kind = AST_LITERAL, .literal = negative});
    }
    return build_term(
        builder, span,
        &(AstTerm){.kind = AST_OPERATION, .operation = {OPERATOR_NEGATE, sign, operand, NULL}});
}

// The left sides of arrows

static bool is_plain_name(const AstTerm *term) {
    return term->kind == AST_NAME && !is_qualified(term->name);
}

static AstPattern *as_pattern(Builder *builder, const AstTerm *term) {
    AstPattern pattern = {.kind = PATTERN_WILDCARD, .name = {0}};
    if (builder->failed || term->kind == AST_WILDCARD)
        return nameless(builder, term->span);
    if (is_plain_name(term)) {
        pattern.kind = PATTERN_NAME;
        pattern.name = term->name;
    } else if (term->kind == AST_LITERAL) {
        pattern.kind = PATTERN_LITERAL;
        pattern.literal = term->literal;
    } else if (term->kind == AST_UNIT) {
        pattern.kind = PATTERN_UNIT;
    } else if (term->kind == AST_LABEL || term->kind == AST_SHIFT) {
        pattern.kind = term->kind == AST_LABEL ? PATTERN_LABEL : PATTERN_SHIFT;
        pattern.name = term->one.name;
        pattern.right = as_pattern(builder, term->one.inner);
    } else if (term->kind == AST_PAIR || term->kind == AST_PARALLEL) {
        pattern.kind = PATTERN_PAIR;
        pattern.left = as_pattern(builder, term->two.left);
        pattern.right = as_pattern(builder, term->two.right);
    } else {
        builder_error(builder, ERROR_SYNTAX, term->span,
                      "expected a name or a pattern on the left of this cut", NULL);
    }
    return build_pattern(builder, term->span, &pattern);
}

// Turns `{c} <- Q` into `c <- Q.shift`.
static void expand_bind(Builder *builder, AstTerm **left, AstTerm **writer) {
    if ((*left)->kind != AST_CONTINUATION)
        return;
    AstArm arm = (*left)->match.arms.items[0];
    if (arm.pattern->kind != PATTERN_SHIFT || arm.body->kind != AST_NAME)
        return;
    Span span = (*writer)->span;
    AstMessage force = build_selection(builder, span, (AstName){NULL, span}, (AstTerms){0});
    *left = arm.body;
    *writer = build_term(builder, span, &(AstTerm){.kind = AST_READ, .read = {*writer, force}});
}

AstTerm *build_cut(Builder *builder, AstTerm *left, AstType *type, AstCutKind kind, AstTerm *writer,
                   AstTerm *reader) {
    Span span = span_through(left->span, reader->span);
    if (kind == AST_CONCURRENT && !type)
        expand_bind(builder, &left, &writer);
    AstTerm cut = {.kind = AST_CUT, .cut = {kind, as_pattern(builder, left), type, writer, reader}};
    return build_term(builder, span, &cut);
}

AstTerm *build_write(Builder *builder, Span span, AstTerm *left, AstTerm *writer) {
    expand_bind(builder, &left, &writer);
    if (is_plain_name(left))
        return build_term(builder, span,
                          &(AstTerm){.kind = AST_WRITE, .one = {left->name, writer}});
    builder_error(builder, ERROR_SYNTAX, span, "expected `;` and a further step after this cut",
                  "only `name <- ...`, which writes the destination, can be the last step");
    return writer;
}
