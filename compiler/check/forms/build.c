// The pieces from which derived forms are put together.
#include "check/forms/forms.h"

enum { LONGEST_QUOTED = 40 };

void prefix_add(Prefix *prefix, CoreTerm *step, CoreTerm **rest) {
    *(prefix->first ? prefix->rest : &prefix->first) = step;
    prefix->rest = rest;
}

void prefix_append(Prefix *prefix, Prefix more) {
    if (more.first)
        prefix_add(prefix, more.first, more.rest);
}

CoreTerm *prefix_end(Prefix prefix, CoreTerm *last) {
    prefix_add(&prefix, last, NULL);
    return prefix.first;
}

void add_operand(Elaborator *elaborator, Prefix *prefix, Destination *destination,
                 Operand operand) {
    CoreTerm *cut = after(elaborator, destination, operand, NULL);
    if (cut)
        prefix_add(prefix, cut, &cut->cut.reader);
}

CoreVar *add_cut(Elaborator *elaborator, Prefix *prefix, Destination *destination,
                 CoreTerm writer) {
    Operand result = {new_var(elaborator, NULL, writer.type), writer.type,
                      arena_copy(elaborator->arena, &writer, sizeof writer), CUT_SEQUENTIAL,
                      writer.span};
    add_operand(elaborator, prefix, destination, result);
    return result.var;
}

const CoreTerm *add_split(Elaborator *elaborator, Prefix *prefix, Destination *destination,
                          CoreVar *subject, Span span) {
    const Type *shape = type_unfold(subject->type);
    bool is_pair = shape->kind == TYPE_PAIR;
    CoreVar *first = new_var(elaborator, NULL, is_pair ? shape->left : shape->right);
    CoreVar *second = is_pair ? new_var(elaborator, NULL, shape->right) : NULL;
    CoreTerm *split =
        EMIT(elaborator, destination, span, .kind = is_pair ? CORE_CASE_PAIR : CORE_CASE_SHIFT,
             .split = {subject, first, second, NULL});
    prefix_add(prefix, split, &split->split.body);
    return split;
}

// Scopes compare names by address, so a fresh copy of a text is a name of its own.
static AstTerm *fresh_name(Elaborator *elaborator, const char *text, Span span) {
    return MADE_TERM(elaborator, .kind = AST_NAME, .span = span,
                     .name = {arena_string(elaborator->arena, text, strlen(text)), span});
}

AstTerm *bind_hidden(Elaborator *elaborator, const char *text, CoreVar *var, Span span) {
    AstTerm *name = fresh_name(elaborator, text, span);
    const char *own_name = var->name;
    bind_variable(elaborator, name->name, var)->is_hidden = true;
    var->name = own_name;
    return name;
}

const char *text_of(Elaborator *elaborator, Span span) {
    const char *text = span.source->text + span.start;
    size_t length = span.end - span.start;
    return length > LONGEST_QUOTED || memchr(text, '\n', length)
               ? "(...)"
               : arena_string(elaborator->arena, text, length);
}

AstTerm *library_call(Elaborator *elaborator, const char *module, const char *name, Span span,
                      size_t count, const AstTerm *const *arguments) {
    Checker *checker = elaborator->checker;
    AstTerm *callee = fresh_name(elaborator, name, span);
    Declared *declared = library_definition(checker, &checker->procs, module, name, span);
    scope_bind(&elaborator->scope,
               (Binding){.name = callee->name.text, .process = declared, .is_hidden = true});
    AstTerms copies = {arena_copy(elaborator->scratch, arguments, count * sizeof(AstTerm *)), count,
                       count};
    return MADE_TERM(elaborator, .kind = AST_CALL, .span = span, .call = {callee, NULL, copies});
}
