#include "syntax/parts.h"

typedef struct {
    PartVisitor *visit;
    void *context;
} Walk;

static void part(Walk walk, PartRole role, const AstTerm *term) {
    if (term)
        walk.visit(walk.context, (AstPart){.term = term, .role = role});
}

static void part_under(Walk walk, PartRole role, const AstTerm *term, const AstPattern *first,
                       const AstPattern *second) {
    if (term)
        walk.visit(walk.context, (AstPart){term, role, .patterns = {first, second}});
}

static void operands(Walk walk, AstTerms terms) {
    VEC_EACH (term, terms)
        part(walk, PART_OPERAND, *term);
}

static void arms(Walk walk, PartRole role, AstArms all) {
    VEC_EACH (arm, all) {
        part_under(walk, PART_LATER, arm->guard, arm->pattern, NULL);
        part_under(walk, role, arm->body, arm->pattern, NULL);
    }
}

static PartRole writer_role(AstCutKind kind) {
    return kind == AST_SEQUENTIAL ? PART_OPERAND
           : kind == AST_BY_NAME  ? PART_LATER
                                  : PART_ALONGSIDE;
}

void visit_parts(const AstTerm *term, PartVisitor *visit, void *context) {
    Walk walk = {visit, context};
    switch (term->kind) {
    case AST_NAME:
    case AST_WILDCARD:
    case AST_LITERAL:
    case AST_UNIT:
    case AST_ERROR:
        break;
    case AST_LABEL:
    case AST_SHIFT:
    case AST_TOUCH:
    case AST_SHOW:
    case AST_FIELD:
    case AST_TRY:
        part(walk, PART_OPERAND, term->one.inner);
        break;
    case AST_FUTURE:
        part(walk, PART_ALONGSIDE, term->one.inner);
        break;
    case AST_WRITE:
        part(walk, PART_LAST, term->one.inner);
        break;
    case AST_PAIR:
    case AST_PARALLEL:
        part(walk, term->kind == AST_PAIR ? PART_OPERAND : PART_ALONGSIDE, term->two.left);
        part(walk, term->kind == AST_PAIR ? PART_OPERAND : PART_ALONGSIDE, term->two.right);
        break;
    case AST_CONTINUATION:
        arms(walk, PART_LATER, term->match.arms);
        break;
    case AST_CASE:
        part(walk, PART_OPERAND, term->match.subject);
        arms(walk, PART_LAST, term->match.arms);
        break;
    case AST_IF:
        part(walk, PART_OPERAND, term->branch.condition);
        part(walk, PART_LAST, term->branch.then);
        part(walk, PART_LAST, term->branch.otherwise);
        break;
    case AST_CUT:
        part(walk, writer_role(term->cut.kind), term->cut.writer);
        part_under(walk, PART_LAST, term->cut.reader, term->cut.pattern, NULL);
        break;
    case AST_CALL:
        part(walk, PART_OPERAND, term->call.callee);
        operands(walk, term->call.arguments);
        break;
    case AST_READ:
        part(walk, PART_OPERAND, term->read.subject);
        if (term->read.message.whole)
            part(walk, PART_OPERAND, term->read.message.whole);
        else
            operands(walk, term->read.message.items);
        break;
    case AST_OPERATION:
        part(walk, PART_OPERAND, term->operation.left);
        part(walk, is_logic(term) ? PART_SOMETIMES : PART_OPERAND, term->operation.right);
        break;
    case AST_ASCRIPTION:
        part(walk, PART_OPERAND, term->ascription.inner);
        break;
    case AST_RECORD:
        part(walk, PART_OPERAND, term->record.base);
        VEC_EACH (field, term->record.fields)
            part(walk, PART_OPERAND, field->value);
        break;
    case AST_INDEX:
    case AST_STORE:
        part(walk, PART_OPERAND, term->element.array);
        part(walk, PART_OPERAND, term->element.index);
        part(walk, PART_OPERAND, term->element.value);
        part(walk, PART_LAST, term->element.rest);
        break;
    case AST_LOOP:
        part(walk, PART_OPERAND, term->loop.source);
        part(walk, PART_OPERAND, term->loop.limit);
        part(walk, PART_OPERAND, term->loop.start);
        part_under(walk, PART_SOMETIMES, term->loop.body, term->loop.item, term->loop.state);
        break;
    case AST_LOCAL:
        VEC_EACH (proc, term->local.procs)
            visit(context, (AstPart){.term = (*proc)->proc.body,
                                     .role = PART_LATER,
                                     .proc = *proc,
                                     .locals = term->local.procs});
        visit(context, (AstPart){term->local.reader, PART_LAST, .locals = term->local.procs});
        break;
    }
}

static void visit_pattern_names(const AstPattern *pattern, NameVisitor *visit, void *context) {
    for (; pattern && pattern->kind != PATTERN_LITERAL; pattern = pattern->right) {
        if (pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_AS)
            visit(context, pattern->name.text);
        visit_pattern_names(pattern->left, visit, context);
        VEC_EACH (field, pattern->fields)
            visit_pattern_names(field->pattern, visit, context);
    }
}

void visit_bound_names(AstPart part, NameVisitor *visit, void *context) {
    visit_pattern_names(part.patterns[0], visit, context);
    visit_pattern_names(part.patterns[1], visit, context);
    VEC_EACH (local, part.locals)
        visit(context, (*local)->name.text);
    if (!part.proc)
        return;
    VEC_EACH (param, part.proc->proc.params)
        visit(context, param->name.text);
    if (part.proc->proc.result.name.text)
        visit(context, part.proc->proc.result.name.text);
}

// A `?` in a process of its own can end only that process.
static void add_forms(void *forms, AstPart part) {
    bool is_apart = part.role == PART_ALONGSIDE || part.role == PART_LATER;
    *(unsigned *)forms |= is_apart ? part.term->forms & ~(unsigned)FORM_TRY : part.term->forms;
}

unsigned forms_in(const AstTerm *term) {
    unsigned forms = 0;
    if (term->kind == AST_FIELD || (term->kind == AST_RECORD && term->record.base))
        forms = FORM_FIELD;
    else if (indexed_by(term))
        forms = FORM_ELEMENT;
    else if (term->kind == AST_TRY)
        forms = FORM_TRY;
    visit_parts(term, add_forms, &forms);
    return forms;
}
