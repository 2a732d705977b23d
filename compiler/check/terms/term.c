// The top of elaboration: sends each form of term to the file for it, and itself handles those that
// work at any type, which are cuts, the identity, `if` and `case`. A nested term is given a cut of
// its own, as in A-normal form: `f(g(x))` becomes `t := g(x); f(t)`.
#include "check/terms/elaborate.h"

#include "check/declare/resolve.h"
#include "check/forms/forms.h"
#include "check/match/match.h"

static Type *written_type(Elaborator *elaborator, const AstType *type) {
    return resolve_in_proc(elaborator->checker, elaborator->proc, type);
}

Operand elaborate_writer(Elaborator *elaborator, const AstTerm *term, Expectation expected,
                         CutKind kind, const char *name) {
    Destination *destination = destination_new(elaborator, expected);
    size_t mark = scope_mark(&elaborator->scope);
    if (name)
        bind_destination(elaborator, name, destination)->names_cut = true;
    foresee_mode(elaborator, term, destination);
    log_writer(&elaborator->usage, &destination->type, kind, term->span);
    CoreTerm *writer = elaborate_or_stand_in(elaborator, term, destination);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
    Type *type = destination_finish(elaborator, destination, term->span);
    return (Operand){new_var(elaborator, NULL, type), type, writer, kind, term->span};
}

// The variable that the term is, perhaps under ascriptions; or NULL. One that has to be wrapped in
// a new function does not count, since that function needs a cell.
static const Binding *bare_variable(Elaborator *elaborator, const AstTerm *term, Type *expected) {
    const AstType *innermost = NULL;
    for (; term->kind == AST_ASCRIPTION && !variable_at(elaborator, term);
         term = term->ascription.inner)
        innermost = term->ascription.type;
    const Binding *binding = variable_at(elaborator, term);
    if (binding && binding->fields.count)
        return NULL;
    if (binding && innermost)
        expected = written_type(elaborator, innermost);
    return binding && !needs_wrapping(elaborator, binding->var->type, expected) ? binding : NULL;
}

// Returns the type that the variable has under its ascriptions.
static Type *use_variable(Elaborator *elaborator, const AstTerm *term, const Binding *binding) {
    if (variable_at(elaborator, term)) {
        log_use(&elaborator->usage, binding->resource, term->span);
        return binding->var->type;
    }
    const AstTerm *inner = term->ascription.inner;
    Type *type = written_type(elaborator, term->ascription.type);
    require_fit(elaborator, use_variable(elaborator, inner, binding), type, inner->span);
    return type;
}

Operand elaborate_operand(Elaborator *elaborator, const AstTerm *term, Expectation expected) {
    const Operand *early = noted_about(&elaborator->early_operands, term);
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
    if (type_is_gap(operand.type))
        abandon(elaborator->checker);
    return operand;
}

Operand elaborate_subject(Elaborator *elaborator, const AstTerm *term,
                          const Destination *destination) {
    return elaborate_operand(elaborator, term,
                             expect_any(elaborator, destination_mode(elaborator, destination)));
}

Operand elaborate_early(Elaborator *elaborator, const AstTerm *term, Expectation expected) {
    Operand operand = elaborate_operand(elaborator, term, expected);
    note_about(elaborator, &elaborator->early_operands, term,
               arena_copy(elaborator->scratch, &operand, sizeof operand));
    return operand;
}

// The rule id.
static CoreTerm *elaborate_variable(Elaborator *elaborator, const Binding *binding, Span span,
                                    Destination *destination) {
    if (type_is_gap(binding->var->type) && !destination->type)
        abandon(elaborator->checker);
    if (binding->fields.count)
        return elaborate_closed(elaborator, binding, span, destination);
    if (needs_wrapping(elaborator, binding->var->type, destination->expected.type))
        return elaborate_wrapped(
            elaborator,
            MADE_TERM(elaborator, .kind = AST_NAME, .span = span, .name = {binding->name, span}),
            binding->var->type, destination);
    log_use(&elaborator->usage, binding->resource, span);
    deliver(elaborator, destination, binding->var->type, span);
    return EMIT(elaborator, destination, span, .kind = CORE_ID, .one.subject = binding->var);
}

static void report_concurrent_cut(Elaborator *elaborator, const AstTerm *term, const Mode *mode) {
    Diagnostic *error =
        diagnose(elaborator->checker->diagnostics, ERROR_MODE, term->cut.pattern->span,
                 "the mode `%s` is sequential, so it has no concurrent cut", mode->name);
    error->hint = "write `:=`, or use a parallel pair or `future`";
}

const char *cell_name(const Elaborator *elaborator, const AstPattern *pattern) {
    if (pattern->kind != PATTERN_NAME)
        return NULL;
    // The writer may still use a variable or a local process of that name.
    const Binding *earlier = scope_find(&elaborator->scope, pattern->name.text);
    bool is_taken = find_variable(elaborator, pattern->name.text) || (earlier && earlier->process);
    return is_taken ? NULL : pattern->name.text;
}

static Operand elaborate_cut_writer(Elaborator *elaborator, const AstTerm *term,
                                    const Destination *outer) {
    static const CutKind kinds[] = {[AST_CONCURRENT] = CUT_CONCURRENT,
                                    [AST_SEQUENTIAL] = CUT_SEQUENTIAL,
                                    [AST_BY_NAME] = CUT_BY_NAME};
    const AstPattern *pattern = term->cut.pattern;
    Expectation expected =
        term->cut.type ? expect_exactly(elaborator, written_type(elaborator, term->cut.type))
                       : expect_any(elaborator, destination_mode(elaborator, outer));
    Operand cell = elaborate_writer(elaborator, term->cut.writer, expected, kinds[term->cut.kind],
                                    cell_name(elaborator, pattern));
    if (cell.kind == CUT_CONCURRENT && cell.type->mode && cell.type->mode->sequential)
        report_concurrent_cut(elaborator, term, cell.type->mode);
    return cell;
}

static const Mode *lowest_mode(const Elaborator *elaborator, const Destination *destination) {
    const Mode *mode = destination->expected.type->mode;
    return mode && mode->name ? mode : &elaborator->store->linear;
}

// For the variables that have been bound since the mark.
static void note_origin(Elaborator *elaborator, size_t mark, Origin origin) {
    const Origin *kept = arena_copy(elaborator->scratch, &origin, sizeof origin);
    for (size_t i = mark; i < elaborator->scope.stack.count; i++)
        elaborator->scope.stack.items[i]->origin = kept;
}

// The rules cut and seqcut, and the by-name cut.
static CoreTerm *elaborate_cut(Elaborator *elaborator, const AstTerm *term,
                               Destination *destination) {
    Operand cell = elaborate_cut_writer(elaborator, term, destination);
    size_t mark = scope_mark(&elaborator->scope);
    Match *match = open_pattern(elaborator, destination, term->cut.pattern, cell.var);
    if (!term->cut.type)
        note_origin(
            elaborator, mark,
            (Origin){term->cut.pattern->span, cell.writer, lowest_mode(elaborator, destination)});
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

// Elaborates alternatives, with the variables of their arms if `match` is given. An error in one
// hides none in the rest, unless those need its type.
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
            if (ranks[i] != rank)
                continue;
            size_t mark = scope_mark(&elaborator->scope);
            Branch branch = {elaborator, destination, match, i, arms[i].body, NULL};
            if (sound || rank != RANK_CHECKED)
                sound &= try_part(elaborator, elaborate_branch, &branch);
            bodies[i] = branch.body
                            ? branch.body
                            : stand_in_for_error(elaborator, destination, arms[i].body->span);
            scope_restore(&elaborator->scope, mark);
        }
    }
    if (!sound && !destination->type &&
        !(elaborator->trials.is_sketch && destination_guess(destination)))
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
    Operand subject = elaborate_subject(elaborator, term->match.subject, destination);
    AstArms arms = term->match.arms;
    Span head = {term->span.source, term->span.start, subject.span.end};
    Match *match = open_match(elaborator, destination, subject, arms, head);
    CoreTerm **bodies = elaborate_branches(elaborator, arms.items, arms.count, match, destination);
    return after(elaborator, destination, subject, close_match(match, bodies));
}

CoreTerm *elaborate_prepared(Elaborator *elaborator, const AstTerm *term,
                             Destination *destination) {
    const Binding *variable = variable_at(elaborator, term);
    if (variable)
        return elaborate_variable(elaborator, variable, term->span, destination);
    switch (term->kind) {
    case AST_NAME:
        return elaborate_process_name(elaborator, term, destination);
    case AST_LABEL:
        if (term->one.is_list && !destination->type)
            return infer_list(elaborator, term, destination);
        return elaborate_value(elaborator, term, destination);
    case AST_LITERAL:
        return elaborate_literal(elaborator, term->literal, term->span, destination);
    case AST_UNIT:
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
        return elaborate_record(elaborator, term, destination);
    case AST_FIELD:
        return elaborate_field(elaborator, term, destination);
    case AST_INDEX:
        return elaborate_index(elaborator, term, destination);
    case AST_STORE:
        return elaborate_store(elaborator, term, destination);
    case AST_TRY:
        return elaborate_failure(elaborator, term, destination);
    case AST_LOOP:
        return elaborate_loop(elaborator, term, destination);
    case AST_LOCAL:
        return elaborate_locals(elaborator, term, destination);
    case AST_WILDCARD:
        break;
    }
    reject(elaborator->checker, ERROR_SYNTAX, term->span, NULL,
           "`_` can stand only in a pattern, not for a value");
}

// Whether the term is the last step of a block, and has no last step of its own.
static bool ends_block(const Elaborator *elaborator, const AstTerm *term,
                       const Destination *destination) {
    if (!destination->block || term->kind == AST_WRITE)
        return false;
    return !has_steps(term) || (term->kind == AST_CASE &&
                                names_destination(elaborator, term->match.subject, destination));
}

static CoreTerm *elaborate_step(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination) {
    size_t mark = scope_mark(&elaborator->scope);
    Prefix front = prepare_step(elaborator, term, destination);
    CoreTerm *step = ends_block(elaborator, term, destination)
                         ? exit_block(elaborator, term, destination)
                         : elaborate_prepared(elaborator, term, destination);
    scope_restore(&elaborator->scope, mark);
    return prefix_end(front, step);
}

CoreTerm *elaborate(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    return elaborate_and_recover(elaborator, term, destination, elaborate_step);
}

void elaborate_body(Elaborator *elaborator, DeclaredProc *proc) {
    const AstDecl *decl = proc->declared.decl;
    size_t mark = scope_mark(&elaborator->scope);
    Destination *result =
        destination_new(elaborator, expect_exactly(elaborator, proc->core.result));
    result->ends_process = true;
    log_writer(&elaborator->usage, &result->type, CUT_SEQUENTIAL, decl->proc.result.type->span);
    if (decl->proc.result.name.text)
        bind_destination(elaborator, decl->proc.result.name.text, result);
    for (size_t i = 0; i < decl->proc.params.count; i++)
        bind_variable(elaborator, decl->proc.params.items[i].name, proc->core.params.items[i]);
    proc->core.body = elaborate(elaborator, decl->proc.body, result);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
}

void elaborate_proc(Elaborator *elaborator) {
    size_t earlier_errors = elaborator->checker->diagnostics->error_count;
    elaborate_body(elaborator, elaborator->proc);
    if (elaborator->has_failed || elaborator->checker->diagnostics->error_count > earlier_errors)
        return;
    judge_usage(&elaborator->usage, elaborator->proc->has_lower_parameter);
    graft_rests(elaborator);
    if (elaborator->has_inner_procs)
        lift_inner_procs(elaborator);
}
