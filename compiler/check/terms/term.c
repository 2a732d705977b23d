// The top of elaboration: sends each form of term to the file for it, and itself handles those that
// work at any type, which are cuts, the identity, `if` and `case`. A nested term is given a cut of
// its own, as in A-normal form: `f(g(x))` becomes `t := g(x); f(t)`.
#include "check/terms/elaborate.h"

#include "check/declare/resolve.h"
#include "check/match/match.h"

static Type *written_type(Elaborator *elaborator, const AstType *type) {
    return resolve_in_proc(elaborator->checker, elaborator->proc, type);
}

Operand elaborate_writer(Elaborator *elaborator, const AstTerm *term, Expectation expected,
                         CutKind kind, const char *name) {
    Destination *destination = destination_new(elaborator, expected);
    size_t mark = scope_mark(&elaborator->scope);
    if (name)
        bind_destination(elaborator, name, destination);
    foresee_mode(elaborator, term, destination);
    log_writer(&elaborator->usage, &destination->type, kind, term->span);
    CoreTerm *writer = elaborate(elaborator, term, destination);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
    Type *type = destination_finish(elaborator, destination, term->span);
    return (Operand){new_var(elaborator, NULL, type), type, writer, kind, term->span};
}

// The variable that the term is, perhaps under ascriptions; or NULL. One that has to be wrapped in
// a new function does not count, since that function needs a cell.
static const Binding *bare_variable(Elaborator *elaborator, const AstTerm *term, Type *expected) {
    const AstType *innermost = NULL;
    for (; term->kind == AST_ASCRIPTION; term = term->ascription.inner)
        innermost = term->ascription.type;
    const Binding *binding =
        term->kind == AST_NAME ? find_variable(elaborator, term->name.text) : NULL;
    if (binding && innermost)
        expected = written_type(elaborator, innermost);
    return binding && !needs_wrapping(elaborator, binding->var->type, expected) ? binding : NULL;
}

// Returns the type that the variable has under its ascriptions.
static Type *use_variable(Elaborator *elaborator, const AstTerm *term, const Binding *binding) {
    if (term->kind == AST_NAME) {
        log_use(&elaborator->usage, binding->resource, term->span);
        return binding->var->type;
    }
    const AstTerm *inner = term->ascription.inner;
    Type *type = written_type(elaborator, term->ascription.type);
    require_fit(elaborator, use_variable(elaborator, inner, binding), type, inner->span);
    return type;
}

Operand elaborate_operand(Elaborator *elaborator, const AstTerm *term, Expectation expected) {
    const Operand *early = table_get(&elaborator->early_operands, &term, sizeof term);
    const Binding *binding = early ? NULL : bare_variable(elaborator, term, expected.type);
    if (!early && !binding)
        return elaborate_writer(elaborator, term, expected, CUT_SEQUENTIAL, NULL);
    Operand operand = early ? *early
                            : (Operand){.var = binding->var,
                                        .type = use_variable(elaborator, term, binding),
                                        .span = term->span};
    if (type_is_complete(expected.type)) {
        require_fit(elaborator, operand.type, expected.type, term->span);
        operand.type = expected.type;
    }
    return operand;
}

// The rule id.
static CoreTerm *elaborate_name(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination) {
    const Binding *binding = find_variable(elaborator, term->name.text);
    if (!binding)
        return elaborate_process_name(elaborator, term, destination);
    if (needs_wrapping(elaborator, binding->var->type, destination->expected.type))
        return elaborate_wrapped(elaborator, term, binding->var->type, destination);
    deliver(elaborator, destination, use_variable(elaborator, term, binding), term->span);
    return EMIT(elaborator, destination, term->span, .kind = CORE_ID, .one.subject = binding->var);
}

static void report_concurrent_cut(Elaborator *elaborator, const AstTerm *term, const Mode *mode) {
    Diagnostic *error =
        diagnose(elaborator->checker->diagnostics, ERROR_MODE, term->cut.pattern->span,
                 "the mode `%s` is sequential, so it has no concurrent cut", mode->name);
    error->hint = "write `:=`, or use a parallel pair or `future`";
}

static Operand elaborate_cut_writer(Elaborator *elaborator, const AstTerm *term,
                                    const Destination *outer) {
    static const CutKind kinds[] = {[AST_CONCURRENT] = CUT_CONCURRENT,
                                    [AST_SEQUENTIAL] = CUT_SEQUENTIAL,
                                    [AST_BY_NAME] = CUT_BY_NAME};
    const AstPattern *pattern = term->cut.pattern;
    bool named = pattern->kind == PATTERN_NAME && !find_variable(elaborator, pattern->name.text);
    Expectation expected =
        term->cut.type ? expect_exactly(elaborator, written_type(elaborator, term->cut.type))
                       : expect_any(elaborator, destination_mode(elaborator, outer));
    Operand cell = elaborate_writer(elaborator, term->cut.writer, expected, kinds[term->cut.kind],
                                    named ? pattern->name.text : NULL);
    if (cell.kind == CUT_CONCURRENT && cell.type->mode && cell.type->mode->sequential)
        report_concurrent_cut(elaborator, term, cell.type->mode);
    return cell;
}

// The rules cut and seqcut, and the by-name cut.
static CoreTerm *elaborate_cut(Elaborator *elaborator, const AstTerm *term,
                               Destination *destination) {
    Operand cell = elaborate_cut_writer(elaborator, term, destination);
    size_t mark = scope_mark(&elaborator->scope);
    Match *match = open_pattern(elaborator, destination, term->cut.pattern, cell.var);
    CoreTerm *reader = close_pattern(match, elaborate(elaborator, term->cut.reader, destination));
    scope_restore(&elaborator->scope, mark);
    return after(elaborator, destination, cell, reader);
}

typedef struct {
    Elaborator *elaborator;
    Destination *destination;
    Match *match; // NULL if no patterns bind variables
    size_t index;
    const AstTerm *term;
    CoreTerm *body;
} Branch;

static void elaborate_branch(Checker *checker, void *subject) {
    (void)checker;
    Branch *branch = subject;
    log_branch(&branch->elaborator->usage, branch->term->span);
    if (branch->match)
        bind_arm(branch->match, branch->index);
    branch->body = elaborate(branch->elaborator, branch->term, branch->destination);
    log_end(&branch->elaborator->usage);
}

// Elaborates alternatives, with the variables of their arms if `match` is given. If their type is
// known, none depends on another, so an error in one hides none in the rest.
static CoreTerm **elaborate_branches(Elaborator *elaborator, const AstArm *arms, size_t count,
                                     Match *match, Destination *destination) {
    CoreTerm **bodies = NEW_ARRAY(elaborator->scratch, CoreTerm *, count);
    Rank *ranks = NEW_ARRAY(elaborator->scratch, Rank, count);
    for (size_t i = 0; i < count && count > 1 && !destination->type; i++)
        ranks[i] = rank_of(elaborator, arms[i].body);
    log_choice(&elaborator->usage, count);
    bool sound = true;
    for (Rank rank = RANK_OWN; rank <= RANK_CHECKED; rank++) {
        for (size_t i = 0; i < count; i++) {
            if (ranks[i] != rank || (!sound && !destination->type))
                continue;
            size_t mark = scope_mark(&elaborator->scope);
            Branch branch = {elaborator, destination, match, i, arms[i].body, NULL};
            sound &= attempt(elaborator->checker, elaborate_branch, &branch);
            bodies[i] = branch.body;
            scope_restore(&elaborator->scope, mark);
        }
    }
    if (!sound)
        abandon(elaborator->checker);
    return bodies;
}

static CoreTerm *elaborate_if(Elaborator *elaborator, const AstTerm *term,
                              Destination *destination) {
    Operand condition = elaborate_operand(elaborator, term->branch.condition,
                                          expect_exactly(elaborator, elaborator->store->boolean));
    AstArm arms[] = {{.body = term->branch.then}, {.body = term->branch.otherwise}};
    CoreTerm **bodies = elaborate_branches(elaborator, arms, 2, NULL, destination);
    return after(elaborator, destination, condition,
                 EMIT(elaborator, destination, term->span, .kind = CORE_IF,
                      .branch = {condition.var, bodies[0], bodies[1]}));
}

static CoreTerm *elaborate_case(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination) {
    if (names_destination(elaborator, term->match.subject, destination))
        return elaborate_continuation(elaborator, term, destination);
    Operand subject =
        elaborate_operand(elaborator, term->match.subject,
                          expect_any(elaborator, destination_mode(elaborator, destination)));
    AstArms arms = term->match.arms;
    Span head = {term->span.source, term->span.start, subject.span.end};
    Match *match = open_match(elaborator, destination, subject, arms, head);
    CoreTerm **bodies = elaborate_branches(elaborator, arms.items, arms.count, match, destination);
    return after(elaborator, destination, subject, close_match(match, bodies));
}

CoreTerm *elaborate(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    switch (term->kind) {
    case AST_NAME:
        return elaborate_name(elaborator, term, destination);
    case AST_LITERAL:
        return elaborate_literal(elaborator, term->literal, term->span, destination);
    case AST_UNIT:
    case AST_LABEL:
    case AST_SHIFT:
    case AST_FUTURE:
    case AST_PAIR:
    case AST_PARALLEL:
        return elaborate_value(elaborator, term, destination);
    case AST_TOUCH:
        return elaborate_touch(elaborator, term, destination);
    case AST_CONTINUATION:
        return elaborate_continuation(elaborator, term, destination);
    case AST_CASE:
        return elaborate_case(elaborator, term, destination);
    case AST_IF:
        return elaborate_if(elaborator, term, destination);
    case AST_CUT:
        return elaborate_cut(elaborator, term, destination);
    case AST_WRITE:
        require_destination(elaborator, term->one.name, destination);
        return elaborate(elaborator, term->one.inner, destination);
    case AST_CALL:
        return elaborate_call(elaborator, term, destination);
    case AST_READ:
        return elaborate_read(elaborator, term, destination);
    case AST_OPERATION:
        return elaborate_operation(elaborator, term, destination);
    case AST_ASCRIPTION:
        return elaborate_as(elaborator, term->ascription.inner, destination,
                            written_type(elaborator, term->ascription.type));
    case AST_ERROR:
        abandon(elaborator->checker);
    case AST_SHOW:
        return elaborate_show(elaborator, term, destination);
    case AST_RECORD:
    case AST_FIELD:
    case AST_INDEX:
    case AST_STORE:
    case AST_TRY:
    case AST_LOOP:
    case AST_LOCAL:
        reject(elaborator->checker, ERROR_SYNTAX, term->span, NULL, "this is not supported yet");
    case AST_WILDCARD:
        break;
    }
    reject(elaborator->checker, ERROR_SYNTAX, term->span, NULL,
           "`_` can stand only in a pattern, not for a value");
}

void elaborate_proc(Elaborator *elaborator) {
    DeclaredProc *proc = elaborator->proc;
    const AstDecl *decl = proc->declared.decl;
    size_t earlier_errors = elaborator->checker->diagnostics->error_count;
    Destination *result =
        destination_new(elaborator, expect_exactly(elaborator, proc->core.result));
    log_writer(&elaborator->usage, &result->type, CUT_SEQUENTIAL, decl->proc.result.type->span);
    if (decl->proc.result.name.text)
        bind_destination(elaborator, decl->proc.result.name.text, result);
    for (size_t i = 0; i < decl->proc.params.count; i++)
        bind_variable(elaborator, decl->proc.params.items[i].name, proc->core.params.items[i]);
    proc->core.body = elaborate(elaborator, decl->proc.body, result);
    log_end(&elaborator->usage);
    if (elaborator->checker->diagnostics->error_count == earlier_errors)
        judge_usage(&elaborator->usage);
}
