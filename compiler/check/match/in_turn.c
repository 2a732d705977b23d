// Compiles a match by trying its arms in turn. This is slower than a decision tree, since it may
// read a cell once for each arm, but its size is always linear in the size of the patterns.
//
// Each arm takes two passes over the subject. The first only compares. The second, which runs if
// the arm matches, takes the subject apart to bind the names:
//
//     case x { 'a(0, y) => P | ... }
//
//     ok := case x { 'a(t) => case t { (n, _) => n == 0 } | _ => false };
//     if ok then case x { 'a(t) => case t { (_, y) => P } | _ => abort(...) } else ...
//
// Reading a linear cell uses it up, yet a failed comparison must leave the subject whole for the
// next arm. So the comparison of such a cell writes a pair: its verdict, and a new cell with the
// same contents. Each level of the pattern rebuilds only its own cell, which keeps the size linear.
//
// A guard belongs to the first pass. It needs the names, so the subject is taken apart for it too,
// and put together again before it runs.
#include "check/match/pattern.h"

#include <string.h>

static Destination *destination_of(const Match *match, Type *type) {
    return destination_new(match->elaborator, expect_exactly(match->elaborator, type));
}

static Operand cut_of(const Match *match, Type *type, CoreTerm *writer) {
    return (Operand){new_var(match->elaborator, NULL, type), type, writer, CUT_SEQUENTIAL,
                     match->span};
}

static Operand constant(const Match *match, AstLiteral literal) {
    Type *type = literal_type(match->elaborator->store, literal);
    return cut_of(
        match, type,
        elaborate_literal(match->elaborator, literal, match->span, destination_of(match, type)));
}

static Operand truth(const Match *match, bool value) {
    return constant(match, (AstLiteral){.kind = LITERAL_BOOL, .boolean = value});
}

// Opening one cell

// A cell that a label, a pair, a shift or a unit is matched against, and variables for its parts.
// They go with the `left` and `right` of the pattern, and are NULL where there is no such part.
typedef struct {
    const Pattern *pattern;
    CoreVar *whole, *left, *right;
} Opening;

static CoreVar *var_for(const Match *match, const Pattern *part) {
    return part ? new_var(match->elaborator, NULL, part->cell->type) : NULL;
}

static Opening opening_of(const Match *match, const Pattern *pattern, CoreVar *whole) {
    CoreVar *left = var_for(match, pattern->left);
    return (Opening){pattern, whole, left, var_for(match, pattern->right)};
}

static const char *label_of(Opening opening) {
    return opening.pattern->wanted->pattern->name.text;
}

static bool may_hold_another_label(Opening opening) {
    return type_unfold(opening.whole->type)->choices.count > 1;
}

// Reads the cell and goes on with `body`; or with `otherwise`, if the cell holds another label.
static CoreTerm *read_cell(const Match *match, Destination *destination, Opening opening,
                           CoreTerm *body, CoreTerm *otherwise) {
    Elaborator *elaborator = match->elaborator;
    if (opening.pattern->kind == PATTERN_LABEL) {
        CoreBranches branches = {0};
        VEC_PUSH(elaborator->arena, branches, (CoreBranch){label_of(opening), opening.right, body});
        return EMIT(elaborator, destination, match->span, .kind = CORE_CASE_LABEL,
                    .cases = {opening.whole, branches, otherwise});
    }
    if (opening.left)
        return EMIT(elaborator, destination, match->span, .kind = CORE_CASE_PAIR,
                    .split = {opening.whole, opening.left, opening.right, body});
    return EMIT(elaborator, destination, match->span,
                .kind = opening.right ? CORE_CASE_SHIFT : CORE_CASE_UNIT,
                .split = {opening.whole, opening.right, NULL, body});
}

// The converse: a cut that writes the parts into a new cell.
static Operand rewrite_cell(const Match *match, Opening opening) {
    Type *type = opening.whole->type;
    CoreTerm *write = NEW(match->elaborator->arena, CoreTerm, .kind = CORE_WRITE_UNIT,
                          .span = match->span, .type = type);
    if (opening.left) {
        write->kind = CORE_WRITE_PAIR;
        write->two.first = opening.left;
        write->two.second = opening.right;
    } else if (opening.right) {
        bool labelled = opening.pattern->kind == PATTERN_LABEL;
        write->kind = labelled ? CORE_WRITE_LABEL : CORE_WRITE_SHIFT;
        write->one.label = labelled ? label_of(opening) : NULL;
        write->one.subject = opening.right;
    }
    return cut_of(match, type, write);
}

// The first pass: comparing

typedef struct {
    Operand cut;      // has no writer if the pattern compares nothing
    CoreVar *verdict; // likewise NULL
    CoreVar *subject; // what stands for the compared cell from here on
} Comparison;

static Comparison compare(const Match *match, const Pattern *pattern, CoreVar *subject);

// Where a comparison of the subject writes: a `bool`, or that and the subject if reading uses it
// up.
static Destination *outcome_for(const Match *match, const CoreVar *subject) {
    TypeStore *store = match->elaborator->store;
    Type *type = subject->type;
    return destination_of(match, survives_reading(type) ? store->boolean
                                                        : type_binary(store, TYPE_PAIR, type->mode,
                                                                      store->boolean, type));
}

static CoreTerm *write_outcome(const Match *match, Destination *outcome, Operand verdict,
                               Operand cell) {
    Elaborator *elaborator = match->elaborator;
    if (survives_reading(cell.var->type))
        return verdict.writer;
    CoreTerm *pair = EMIT(elaborator, outcome, match->span, .kind = CORE_WRITE_PAIR,
                          .two = {verdict.var, cell.var});
    return after(elaborator, outcome, verdict, after(elaborator, outcome, cell, pair));
}

static CoreTerm *write_verdict(const Match *match, Destination *outcome, bool verdict,
                               CoreVar *subject) {
    return write_outcome(match, outcome, truth(match, verdict), (Operand){.var = subject});
}

static Comparison comparison_of(const Match *match, CoreVar *subject, CoreTerm *writer) {
    Elaborator *elaborator = match->elaborator;
    Operand cut = cut_of(match, writer->type, writer);
    if (survives_reading(subject->type))
        return (Comparison){cut, cut.var, subject};
    CoreVar *verdict = new_var(elaborator, NULL, elaborator->store->boolean);
    return (Comparison){cut, verdict, new_var(elaborator, NULL, subject->type)};
}

static CoreTerm *after_comparison(const Match *match, Destination *destination,
                                  Comparison comparison, CoreTerm *rest) {
    if (comparison.verdict != comparison.cut.var)
        rest = EMIT(match->elaborator, destination, match->span, .kind = CORE_CASE_PAIR,
                    .split = {comparison.cut.var, comparison.verdict, comparison.subject, rest});
    return after(match->elaborator, destination, comparison.cut, rest);
}

static CoreTerm *branch_on(const Match *match, Destination *destination, Comparison comparison,
                           CoreTerm *matched, CoreTerm *failed) {
    if (!comparison.verdict)
        return matched;
    return after_comparison(match, destination, comparison,
                            EMIT(match->elaborator, destination, match->span, .kind = CORE_IF,
                                 .branch = {comparison.verdict, matched, failed}));
}

// For a cell that reading leaves in place. Goes on with `then` if it matches, or writes `false`.
static CoreTerm *inspect(const Match *match, Destination *verdict, const Pattern *pattern,
                         CoreVar *subject, CoreTerm *then) {
    if (!pattern->compares)
        return then;
    if (pattern->kind == PATTERN_AS)
        return inspect(match, verdict, pattern->right, subject, then);
    if (pattern->kind == PATTERN_EITHER) {
        Comparison either = compare(match, pattern, subject);
        return branch_on(match, verdict, either, then, truth(match, false).writer);
    }
    if (pattern->kind == PATTERN_LITERAL)
        return compare_literal(match, verdict, subject, pattern->wanted->pattern, then,
                               truth(match, false).writer);
    Opening opening = opening_of(match, pattern, subject);
    if (opening.right)
        then = inspect(match, verdict, pattern->right, opening.right, then);
    if (opening.left)
        then = inspect(match, verdict, pattern->left, opening.left, then);
    return read_cell(match, verdict, opening, then,
                     may_hold_another_label(opening) ? truth(match, false).writer : NULL);
}

// All that comes before the cell's last part has matched, so that part gives the verdict.
static CoreTerm *compare_last_part(const Match *match, Destination *outcome, Opening opening) {
    Comparison last = {0};
    if (opening.right)
        last = compare(match, opening.pattern->right, opening.right);
    opening.right = last.subject;
    Operand verdict = last.verdict ? (Operand){.var = last.verdict} : truth(match, true);
    return after_comparison(match, outcome, last,
                            write_outcome(match, outcome, verdict, rewrite_cell(match, opening)));
}

static CoreTerm *compare_parts(const Match *match, Destination *outcome, Opening opening) {
    if (!opening.left || !opening.pattern->left->compares)
        return compare_last_part(match, outcome, opening);
    Comparison first = compare(match, opening.pattern->left, opening.left);
    opening.left = first.subject;
    CoreTerm *matched = compare_last_part(match, outcome, opening);
    CoreTerm *failed =
        write_outcome(match, outcome, truth(match, false), rewrite_cell(match, opening));
    return branch_on(match, outcome, first, matched, failed);
}

// For a cell that reading uses up.
static CoreTerm *compare_and_restore(const Match *match, Destination *outcome,
                                     const Pattern *pattern, CoreVar *subject) {
    Opening opening = opening_of(match, pattern, subject);
    CoreTerm *otherwise =
        may_hold_another_label(opening) ? write_verdict(match, outcome, false, subject) : NULL;
    return read_cell(match, outcome, opening, compare_parts(match, outcome, opening), otherwise);
}

static CoreTerm *compare_either(const Match *match, Destination *outcome, const Pattern *pattern,
                                CoreVar *subject) {
    Comparison left = compare(match, pattern->left, subject);
    CoreTerm *right = compare(match, pattern->right, left.subject).cut.writer;
    CoreTerm *matched = write_verdict(match, outcome, true, left.subject);
    return branch_on(match, outcome, left, matched,
                     right ? right : write_verdict(match, outcome, true, left.subject));
}

static Comparison compare(const Match *match, const Pattern *pattern, CoreVar *subject) {
    if (!pattern->compares)
        return (Comparison){.subject = subject};
    if (pattern->kind == PATTERN_AS)
        return compare(match, pattern->right, subject);
    Destination *outcome = outcome_for(match, subject);
    CoreTerm *writer = NULL;
    if (pattern->kind == PATTERN_EITHER)
        writer = compare_either(match, outcome, pattern, subject);
    else if (survives_reading(subject->type))
        writer = inspect(match, outcome, pattern, subject, truth(match, true).writer);
    else
        writer = compare_and_restore(match, outcome, pattern, subject);
    return comparison_of(match, subject, writer);
}

// The second pass: binding

// This pass builds its terms from the outside in.
typedef struct {
    const Match *match;
    Destination *destination;
    bool for_guard;  // then only the names that are free are needed
    CoreVar **vars;  // of the names, by slot
    CoreTerm **hole; // where the next term goes
    size_t nesting;  // how many `|`s have the present pattern on their left
} Binder;

static CoreVar *take_apart(Binder *binder, const Pattern *pattern, CoreVar *subject, bool keep);

// The core has no `case` that leaves labels out, so those that the first pass has ruled out need a
// branch. It is never run.
static CoreTerm *ruled_out(const Match *match, Destination *destination) {
    static const char text[] = "the pattern has matched";
    Elaborator *elaborator = match->elaborator;
    Operand message =
        constant(match, (AstLiteral){.kind = LITERAL_STRING, .string = {text, strlen(text)}});
    CoreTerm *stop = EMIT(elaborator, destination, match->span, .kind = CORE_PRIMITIVE,
                          .primitive.op = PRIM_ABORT);
    VEC_PUSH(elaborator->arena, stop->primitive.args, message.var);
    return after(elaborator, destination, message, stop);
}

static CoreVar *take_cell_apart(Binder *binder, const Pattern *pattern, CoreVar *subject,
                                bool keep) {
    const Match *match = binder->match;
    Destination *destination = binder->destination;
    Opening opening = opening_of(match, pattern, subject);
    CoreTerm *read =
        read_cell(match, destination, opening, NULL,
                  may_hold_another_label(opening) ? ruled_out(match, destination) : NULL);
    *binder->hole = read;
    binder->hole =
        read->kind == CORE_CASE_LABEL ? &read->cases.branches.items[0].body : &read->split.body;
    if (opening.left)
        opening.left = take_apart(binder, pattern->left, opening.left, keep);
    if (opening.right)
        opening.right = take_apart(binder, pattern->right, opening.right, keep);
    if (!keep || survives_reading(subject->type))
        return subject;
    Operand whole = rewrite_cell(match, opening);
    CoreTerm *cut = after(match->elaborator, destination, whole, NULL);
    *binder->hole = cut;
    binder->hole = &cut->cut.reader;
    return whole.var;
}

static bool is_needed(const Binder *binder, const Pattern *name) {
    return !binder->for_guard || type_is_free(name->cell->type);
}

// The variables of the names in the alternatives, and then `whole` unless that is NULL.
static CoreVars vars_of_either(const Binder *binder, const Pattern *either, CoreVar *whole) {
    Arena *arena = binder->match->elaborator->arena;
    CoreVars vars = {0};
    VEC_EACH (name, either->names)
        if (is_needed(binder, *name))
            VEC_PUSH(arena, vars, binder->vars[(*name)->slot]);
    if (whole)
        VEC_PUSH(arena, vars, whole);
    return vars;
}

static CoreTerm *take_side_apart(Binder binder, const Pattern *either, const Pattern *side,
                                 CoreVar *subject, bool restores, CoreJoin *join) {
    const Match *match = binder.match;
    CoreTerm *term = NULL;
    binder.hole = &term;
    binder.nesting += side == either->left;
    if (binder.nesting > MAX_NESTED_ALTERNATIVES)
        reject(match->elaborator->checker, ERROR_LIMIT, side->span,
               "write them in a row, as in `a | b | c`, or as arms of their own",
               "these alternatives are nested more than %d deep", MAX_NESTED_ALTERNATIVES);
    CoreVar *whole = take_apart(&binder, side, subject, restores);
    *binder.hole = EMIT(match->elaborator, binder.destination, side->span, .kind = CORE_JUMP,
                        .jump = {join, vars_of_either(&binder, either, restores ? whole : NULL)});
    return term;
}

// The first pass has not told which side matched, so the left one is compared again.
static CoreVar *take_either_apart(Binder *binder, const Pattern *either, CoreVar *subject,
                                  bool keep) {
    const Match *match = binder->match;
    bool restores = keep && !survives_reading(subject->type);
    CoreJoin *join = new_join(match, (CoreVars){0}, NULL);
    Comparison again = compare(match, either->left, subject);
    CoreTerm *left = take_side_apart(*binder, either, either->left, again.subject, restores, join);
    CoreTerm *right =
        take_side_apart(*binder, either, either->right, again.subject, restores, join);
    *binder->hole = EMIT(match->elaborator, binder->destination, either->span, .kind = CORE_JOIN,
                         .join = {join, branch_on(match, binder->destination, again, left, right)});
    binder->hole = &join->body;
    VEC_EACH (name, either->names)
        binder->vars[(*name)->slot] = var_for(match, *name);
    CoreVar *whole = restores ? var_for(match, either) : NULL;
    join->params = vars_of_either(binder, either, whole);
    return restores ? whole : subject;
}

// Opens the cells that hold names, and those that must be used. If the subject is to be kept, it
// writes again those that this uses up, and returns what stands for the subject from here on.
static CoreVar *take_apart(Binder *binder, const Pattern *pattern, CoreVar *subject, bool keep) {
    if (pattern->kind == PATTERN_AS)
        subject = take_apart(binder, pattern->right, subject, true);
    if (pattern->kind == PATTERN_AS || pattern->kind == PATTERN_NAME)
        return binder->vars[pattern->slot] = subject;
    if (pattern->kind == PATTERN_WILDCARD ||
        (!pattern->binds && (keep || type_may_be_dropped(subject->type))))
        return subject;
    if (pattern->kind != PATTERN_EITHER)
        return take_cell_apart(binder, pattern, subject, keep);
    return pattern->compares ? take_either_apart(binder, pattern, subject, keep)
                             : take_apart(binder, pattern->left, subject, keep);
}

static Comparison compare_with_guard(const Match *match, const Arm *arm, CoreVar *subject) {
    Destination *outcome = outcome_for(match, subject);
    Comparison pattern = compare(match, arm->pattern, subject);
    CoreTerm *matched = NULL;
    Binder binder = {.match = match,
                     .destination = outcome,
                     .for_guard = true,
                     .vars = NEW_ARRAY(match->elaborator->scratch, CoreVar *, arm->names.count),
                     .hole = &matched};
    CoreVar *whole = take_apart(&binder, arm->pattern, pattern.subject, true);
    *binder.hole =
        write_outcome(match, outcome, run_guard(match, arm, binder.vars), (Operand){.var = whole});
    CoreTerm *failed = write_verdict(match, outcome, false, pattern.subject);
    return comparison_of(match, subject, branch_on(match, outcome, pattern, matched, failed));
}

static CoreTerm *enter_arm(const Match *match, Arm *arm, CoreVar *subject) {
    size_t count = arm->names.count;
    CoreTerm *term = NULL;
    Binder binder = {.match = match,
                     .destination = match->destination,
                     .vars = NEW_ARRAY(match->elaborator->arena, CoreVar *, count),
                     .hole = &term};
    take_apart(&binder, arm->pattern, subject, false);
    *binder.hole = add_leaf(match, arm, (CoreVars){binder.vars, count, count});
    return term;
}

// An arm that can never match is compared all the same, because the comparison waits for cells.
// The last one that can match needs no `if`, because the arms without guards cover the type.
CoreTerm *try_arms_in_turn(Match *match) {
    Arm *arms = match->arms.items;
    size_t count = match->arms.count;
    while (!arms[count - 1].reachable || arms[count - 1].guard)
        count--;
    Comparison *comparisons = NEW_ARRAY(match->elaborator->scratch, Comparison, count);
    for (size_t i = 0; i < count; i++) {
        CoreVar *subject = i ? comparisons[i - 1].subject : match->root->var;
        comparisons[i] = arms[i].guard ? compare_with_guard(match, &arms[i], subject)
                                       : compare(match, arms[i].pattern, subject);
    }
    CoreTerm *rest = NULL;
    for (size_t i = count; i-- > 0;) {
        Comparison comparison = comparisons[i];
        CoreTerm *chosen =
            arms[i].reachable ? enter_arm(match, &arms[i], comparison.subject) : rest;
        rest = arms[i].reachable && rest
                   ? branch_on(match, match->destination, comparison, chosen, rest)
                   : after_comparison(match, match->destination, comparison, chosen);
    }
    return rest;
}
