// The forms that bind names for further steps: cuts, stores, loops and local processes.
#include "syntax/desugar/forms.h"

static const Syntax *without_parentheses(const Syntax *node) {
    while (grouped_item(node))
        node = grouped_item(node);
    return node;
}

// Stores

// As a last step, a store gives the variable that it has stored into.
static AstTerm *desugar_store(Desugarer *desugarer, const Syntax *cut) {
    AstTerm *element = desugar_term(desugarer, part(cut, 0));
    AstTerm *value = desugar_term(desugarer, part(cut, 2));
    if (element->kind != AST_INDEX)
        return element;
    AstTerm *place = element->element.array, *root = place;
    while (root->kind == AST_FIELD)
        root = root->one.inner;
    if (root->kind != AST_NAME || is_qualified(root->name)) {
        syntax_error(desugarer, place->span,
                     "expected a variable, or a field of one, to store into",
                     place->kind == AST_INDEX
                         ? "an array cannot hold arrays; keep a grid in one, as `a[y * width + x]`"
                         : NULL);
        return TERM(cut->span, .kind = AST_ERROR);
    }
    AstTerm *rest = part(cut, 4) ? desugar_term(desugarer, part(cut, 4))
                                 : TERM(root->span, .kind = AST_NAME, .name = root->name);
    return TERM(cut->span, .kind = AST_STORE,
                .element = {place, element->element.index, value, rest});
}

// Cuts

static AstTerm *desugar_last_step(Desugarer *desugarer, const Syntax *cut, const Syntax *left,
                                  AstTerm *writer) {
    bool is_concurrent = is_mark(part(cut, 1), TOKEN_CONCURRENT_CUT);
    if (is_concurrent && left->kind == SYNTAX_NAME)
        return TERM(cut->span, .kind = AST_WRITE, .one = {name_in(desugarer, left), writer, false});
    syntax_error(desugarer, cut->span, "expected `;` and a further step after this cut",
                 "the last step of a process is its result, as in `x := f(1); x + 1`");
    return TERM(cut->span, .kind = AST_ERROR);
}

AstTerm *desugar_cut(Desugarer *desugarer, const Syntax *cut) {
    const Syntax *left = part(cut, 0), *arrow = part(cut, 1);
    AstCutKind kind = is_mark(arrow, TOKEN_CONCURRENT_CUT)   ? AST_CONCURRENT
                      : is_mark(arrow, TOKEN_SEQUENTIAL_CUT) ? AST_SEQUENTIAL
                                                             : AST_BY_NAME;
    if (left->kind == SYNTAX_INDEX && kind == AST_SEQUENTIAL)
        return desugar_store(desugarer, cut);

    const Syntax *type = left->kind == SYNTAX_TYPED ? part(left, 2) : NULL;
    left = without_parentheses(type ? part(left, 0) : left);
    // `{c} <- Q` is `c <- Q.shift`.
    bool binds = kind == AST_CONCURRENT && !type && left->kind == SYNTAX_BRACES &&
                 without_parentheses(part(left, 1))->kind == SYNTAX_NAME;
    if (binds)
        left = without_parentheses(part(left, 1));
    AstTerm term = {.kind = AST_CUT, .cut.kind = kind};
    term.cut.pattern = part(cut, 4) ? desugar_pattern(desugarer, left) : NULL;
    term.cut.type = type ? desugar_type(desugarer, type) : NULL;
    term.cut.writer = desugar_term(desugarer, part(cut, 2));
    if (binds)
        term.cut.writer = forced(desugarer, term.cut.writer);
    if (!part(cut, 4))
        return desugar_last_step(desugarer, cut, left, term.cut.writer);
    term.cut.reader = desugar_term(desugarer, part(cut, 4));
    return build_term(&desugarer->builder, cut->span, &term);
}

// Loops

static bool has_infix(const Syntax *node, int mark) {
    return node->kind == SYNTAX_INFIX && is_mark(part(node, 1), mark);
}

// `with s` is `with s = s`.
AstTerm *desugar_loop(Desugarer *desugarer, const Syntax *loop) {
    const Syntax *source = part(loop, 3), *state = part(loop, 5), *start = state;
    AstTerm term = {.kind = AST_LOOP, .loop.item = desugar_pattern(desugarer, part(loop, 1))};
    bool is_range = has_infix(source, TOKEN_RANGE);
    if (!is_range)
        need_library(desugarer, source->span);
    term.loop.source = desugar_term(desugarer, is_range ? part(source, 0) : source);
    term.loop.limit = is_range ? desugar_term(desugarer, part(source, 2)) : NULL;
    if (has_infix(state, TOKEN_DEFINE)) {
        start = part(state, 2);
        state = part(state, 0);
    }
    bool is_typed = state->kind == SYNTAX_TYPED;
    term.loop.state = desugar_pattern(desugarer, is_typed ? part(state, 0) : state);
    term.loop.type = is_typed ? desugar_type(desugarer, part(state, 2)) : NULL;
    term.loop.start = desugar_term(desugarer, start);
    term.loop.body = desugar_term(desugarer, part(part(loop, 6), 1));
    return build_term(&desugarer->builder, loop->span, &term);
}

// Local processes that follow one another form one group.
AstTerm *desugar_locals(Desugarer *desugarer, const Syntax *local) {
    Span span = local->span;
    AstDecls procs = {0};
    for (; local->kind == SYNTAX_LOCAL; local = part(local, 2))
        VEC_PUSH(desugarer->arena, procs, desugar_local_proc(desugarer, part(local, 0)));
    return TERM(span, .kind = AST_LOCAL, .local = {procs, desugar_term(desugarer, local)});
}
