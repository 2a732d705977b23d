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
#include "check/match/pattern.h"

#include <string.h>

static bool is_binder(const AstPattern *pattern) {
    return pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_WILDCARD;
}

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
    const AstPattern *pattern;
    CoreVar *whole, *left, *right;
} Opening;

static Opening opening_of(const Match *match, const AstPattern *pattern, CoreVar *whole) {
    Elaborator *elaborator = match->elaborator;
    Type *shape = type_unfold(whole->type);
    Type *right = pattern->kind == PATTERN_LABEL
                      ? type_choice(elaborator->store, shape, pattern->name.text)
                      : shape->right;
    return (Opening){pattern, whole, shape->left ? new_var(elaborator, NULL, shape->left) : NULL,
                     right ? new_var(elaborator, NULL, right) : NULL};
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
        VEC_PUSH(elaborator->arena, branches,
                 (CoreBranch){opening.pattern->name.text, opening.right, body});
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
        write->one.label = labelled ? opening.pattern->name.text : NULL;
        write->one.subject = opening.right;
    }
    return cut_of(match, type, write);
}

// The first pass: comparing

// For a cell that reading leaves in place. Goes on with `then` if it matches, or writes `false`.
static CoreTerm *inspect(const Match *match, Destination *verdict, const AstPattern *pattern,
                         CoreVar *subject, CoreTerm *then) {
    if (is_binder(pattern))
        return then;
    if (pattern->kind == PATTERN_LITERAL)
        return compare_literal(match, verdict, subject, pattern, then, truth(match, false).writer);
    Opening opening = opening_of(match, pattern, subject);
    if (opening.right)
        then = inspect(match, verdict, pattern->right, opening.right, then);
    if (opening.left)
        then = inspect(match, verdict, pattern->left, opening.left, then);
    return read_cell(match, verdict, opening, then,
                     may_hold_another_label(opening) ? truth(match, false).writer : NULL);
}

typedef struct {
    Operand cut;      // has no writer if the pattern is a name or `_`, which compares nothing
    CoreVar *verdict; // likewise NULL
    CoreVar *subject; // what stands for the compared cell from here on
} Comparison;

static Comparison compare(const Match *match, const AstPattern *pattern, CoreVar *subject);

static CoreTerm *after_comparison(const Match *match, Destination *destination,
                                  Comparison comparison, CoreTerm *rest) {
    if (comparison.verdict != comparison.cut.var)
        rest = EMIT(match->elaborator, destination, match->span, .kind = CORE_CASE_PAIR,
                    .split = {comparison.cut.var, comparison.verdict, comparison.subject, rest});
    return after(match->elaborator, destination, comparison.cut, rest);
}

// `(verdict, cell)`
static CoreTerm *write_outcome(const Match *match, Destination *outcome, Operand verdict,
                               Operand cell) {
    Elaborator *elaborator = match->elaborator;
    CoreTerm *pair = EMIT(elaborator, outcome, match->span, .kind = CORE_WRITE_PAIR,
                          .two = {verdict.var, cell.var});
    return after(elaborator, outcome, verdict, after(elaborator, outcome, cell, pair));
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
    if (!opening.left || is_binder(opening.pattern->left))
        return compare_last_part(match, outcome, opening);
    Comparison first = compare(match, opening.pattern->left, opening.left);
    opening.left = first.subject;
    CoreTerm *matched = compare_last_part(match, outcome, opening);
    CoreTerm *failed =
        write_outcome(match, outcome, truth(match, false), rewrite_cell(match, opening));
    return after_comparison(match, outcome, first,
                            EMIT(match->elaborator, outcome, match->span, .kind = CORE_IF,
                                 .branch = {first.verdict, matched, failed}));
}

// For a cell that reading uses up.
static Comparison compare_and_restore(const Match *match, const AstPattern *pattern,
                                      CoreVar *subject) {
    Elaborator *elaborator = match->elaborator;
    TypeStore *store = elaborator->store;
    Type *both = type_binary(store, TYPE_PAIR, subject->type->mode, store->boolean, subject->type);
    Destination *outcome = destination_of(match, both);
    Opening opening = opening_of(match, pattern, subject);
    CoreTerm *otherwise =
        may_hold_another_label(opening)
            ? write_outcome(match, outcome, truth(match, false), (Operand){.var = subject})
            : NULL;
    CoreTerm *parts = compare_parts(match, outcome, opening);
    Comparison comparison = {
        .cut = cut_of(match, both, read_cell(match, outcome, opening, parts, otherwise))};
    comparison.verdict = new_var(elaborator, NULL, store->boolean);
    comparison.subject = new_var(elaborator, NULL, subject->type);
    return comparison;
}

static Comparison compare(const Match *match, const AstPattern *pattern, CoreVar *subject) {
    if (is_binder(pattern))
        return (Comparison){.subject = subject};
    if (!survives_reading(subject->type))
        return compare_and_restore(match, pattern, subject);
    Type *boolean = match->elaborator->store->boolean;
    CoreTerm *matched = truth(match, true).writer;
    Operand cut = cut_of(match, boolean,
                         inspect(match, destination_of(match, boolean), pattern, subject, matched));
    return (Comparison){cut, cut.var, subject};
}

// The second pass: binding

// The core has no `case` that leaves labels out, so those that the first pass has ruled out need a
// branch. It is never run.
static CoreTerm *ruled_out(const Match *match) {
    static const char text[] = "the pattern has matched";
    Elaborator *elaborator = match->elaborator;
    Operand message =
        constant(match, (AstLiteral){.kind = LITERAL_STRING, .string = {text, strlen(text)}});
    CoreTerm *stop = EMIT(elaborator, match->destination, match->span, .kind = CORE_PRIMITIVE,
                          .primitive.op = PRIM_ABORT);
    VEC_PUSH(elaborator->arena, stop->primitive.args, message.var);
    return after(elaborator, match->destination, message, stop);
}

// Opens the cells that hold names, and those that must be used, and then goes on with `rest`. Terms
// are built from the inside, so the variables of the names are added to `named` from right to left.
static CoreTerm *take_apart(const Match *match, const AstPattern *pattern, CoreVar *subject,
                            CoreVars *named, CoreTerm *rest) {
    if (pattern->kind == PATTERN_NAME)
        VEC_PUSH(match->elaborator->scratch, *named, subject);
    if (is_binder(pattern) || pattern->kind == PATTERN_LITERAL)
        return rest;
    Opening opening = opening_of(match, pattern, subject);
    size_t named_before = named->count;
    if (opening.right)
        rest = take_apart(match, pattern->right, opening.right, named, rest);
    if (opening.left)
        rest = take_apart(match, pattern->left, opening.left, named, rest);
    if (named->count == named_before && subject->type->mode->weakening)
        return rest;
    return read_cell(match, match->destination, opening, rest,
                     may_hold_another_label(opening) ? ruled_out(match) : NULL);
}

static CoreTerm *enter_arm(const Match *match, Arm *arm, CoreVar *subject) {
    CoreTerm *leaf = add_leaf(match, arm, (CoreVars){0});
    CoreVars named = {0};
    CoreTerm *term = take_apart(match, arm->pattern, subject, &named, leaf);
    while (named.count)
        VEC_PUSH(match->elaborator->arena, leaf->jump.args, named.items[--named.count]);
    return term;
}

// An arm that can never match is compared all the same, because the comparison waits for cells.
// The last one that can match needs no `if`, because the arms cover the type.
CoreTerm *try_arms_in_turn(Match *match) {
    Comparison *comparisons = NEW_ARRAY(match->elaborator->scratch, Comparison, match->arms.count);
    size_t count = match->arms.count;
    while (!match->arms.items[count - 1].reachable)
        count--;
    for (size_t i = 0; i < count; i++)
        comparisons[i] = compare(match, match->arms.items[i].pattern,
                                 i ? comparisons[i - 1].subject : match->root->var);
    CoreTerm *rest = NULL;
    for (size_t i = count; i-- > 0;) {
        Arm *arm = &match->arms.items[i];
        CoreTerm *chosen = arm->reachable ? enter_arm(match, arm, comparisons[i].subject) : rest;
        if (arm->reachable && rest && comparisons[i].verdict)
            chosen = EMIT(match->elaborator, match->destination, arm->pattern->span,
                          .kind = CORE_IF, .branch = {comparisons[i].verdict, chosen, rest});
        rest = after_comparison(match, match->destination, comparisons[i], chosen);
    }
    return rest;
}
