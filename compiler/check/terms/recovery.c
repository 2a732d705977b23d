// Going on after an error. A part that is given up leaves a stand-in, if its type is known from
// outside. The variables that it would have bound get the gap for a type: that fits any type that
// is expected, and a step that needs to know more is given up in silence. So each error is reported
// once, and what does not depend on it is still checked.
#include "check/terms/elaborate.h"

#include "syntax/parts.h"

bool try_part(Elaborator *elaborator, CheckStep *step, void *subject) {
    size_t mark = scope_mark(&elaborator->scope);
    if (attempt(elaborator->checker, step, subject))
        return true;
    scope_restore(&elaborator->scope, mark);
    elaborator->has_failed = true;
    return false;
}

CoreTerm *stand_in_for_error(Elaborator *elaborator, Destination *destination, Span span) {
    return EMIT(elaborator, destination, span, .kind = CORE_WRITE_UNIT);
}

typedef struct {
    Elaborator *elaborator;
    const AstTerm *term;
    Destination *destination;
    Elaboration *elaboration;
    CoreTerm *core;
} Attempt;

static void run(Checker *checker, void *subject) {
    (void)checker;
    Attempt *attempt = subject;
    attempt->core = attempt->elaboration(attempt->elaborator, attempt->term, attempt->destination);
}

static CoreTerm *core_or_null(Attempt attempt) {
    return try_part(attempt.elaborator, run, &attempt) ? attempt.core : NULL;
}

CoreTerm *elaborate_or_stand_in(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination) {
    if (!destination->type)
        return elaborate(elaborator, term, destination);
    CoreTerm *core = core_or_null((Attempt){elaborator, term, destination, elaborate, NULL});
    return core ? core : stand_in_for_error(elaborator, destination, term->span);
}

static void bind_gap(void *context, const char *name) {
    Elaborator *elaborator = context;
    Type *gap = type_gap(elaborator->store, &elaborator->store->unrestricted);
    bind_variable(elaborator, (AstName){.text = name}, new_var(elaborator, NULL, gap));
}

// A branch that cannot tell its own type may have needed one that failed.
static void check_last_part(void *context, AstPart part) {
    Attempt *whole = context;
    Elaborator *elaborator = whole->elaborator;
    bool is_branch = whole->term->kind == AST_IF || whole->term->kind == AST_CASE;
    if (part.role != PART_LAST ||
        (is_branch && !whole->destination->type && rank_of(elaborator, part.term) == RANK_CHECKED))
        return;
    size_t mark = scope_mark(&elaborator->scope);
    visit_bound_names(part, bind_gap, elaborator);
    CoreTerm *core =
        core_or_null((Attempt){elaborator, part.term, whole->destination, elaborate, NULL});
    whole->core = is_branch && !elaborator->trials.is_sketch ? NULL : core;
    scope_restore(&elaborator->scope, mark);
}

static bool has_last_parts(const Elaborator *elaborator, const AstTerm *term,
                           const Destination *destination) {
    if (term->kind == AST_CASE)
        return !names_destination(elaborator, term->match.subject, destination);
    return term->kind == AST_CUT || term->kind == AST_IF || term->kind == AST_STORE;
}

CoreTerm *elaborate_and_recover(Elaborator *elaborator, const AstTerm *term,
                                Destination *destination, Elaboration *elaboration) {
    size_t begun = ++destination->steps_begun;
    if (!has_last_parts(elaborator, term, destination))
        return elaboration(elaborator, term, destination);
    Attempt whole = {elaborator, term, destination, elaboration, NULL};
    whole.core = core_or_null(whole);
    // The last parts write the same destination, so this tells that none of them was reached.
    if (!whole.core && destination->steps_begun == begun)
        visit_parts(term, check_last_part, &whole);
    if (!whole.core)
        abandon(elaborator->checker);
    return whole.core;
}
