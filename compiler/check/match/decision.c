// Compiles a match to a decision tree: nested one-level `case`s that read no cell twice.
//
//     case (a, b) { ('o, _) => P | (_, 'o) => Q | _ => R }
//
//     case a { 'o => P | _ => case b { 'o => Q | _ => R } }
//
// The usual algorithm is free to choose which cell to test next. This one is not, because reading a
// cell waits for it, and the cell may fail or never be written. The tree must read exactly the
// cells that trying the arms in order would read. So the next test is always that of the first arm
// still in the running, even if a later test of that arm is already known to fail.
//
// A guard is one more test at a leaf. No cell is written again or freed before it has passed, so if
// it fails, the tree just goes on with the later arms.
//
// A tree repeats the tests of later arms under each way in which an earlier one can fail, so it can
// double with every arm. It is given up as soon as it outgrows a multiple of the patterns' size.
#include "check/match/pattern.h"

#include <assert.h>

// An arm that is still in the running, as its next test.
typedef Test *Row;

typedef VEC(Row) Rows;

typedef struct {
    Alternative *alternative;
    Rows rows; // those whose next test looks for it
    CoreVar *payload;
    CoreTerm *body;
} Branch;

typedef struct {
    Cell *cell;
    size_t listing;
    VEC(Branch) branches;
    Rows others; // as they go on if none of those is found
} Split;

static CoreTerm *decide(Match *match, Row *rows, size_t count);

// Gives up the tree if nothing is left of the allowance.
static void spend(Match *match, size_t *allowance) {
    if (*allowance == 0)
        longjmp(match->too_large, 1);
    --*allowance;
}

static void spend_step(Match *match) {
    spend(match, &match->steps_left);
}

// Goes past the tests whose outcome is known. Returns NULL if the arm fails there.
static Row advance(Row row) {
    while (row && row->cell && row->cell->state != CELL_UNREAD)
        row = row->wanted == row->cell->found ? row->passed : row->failed;
    return row;
}

static CoreVar *fresh_var(const Match *match, Cell *cell) {
    return cell ? cell->var = new_var(match->elaborator, NULL, cell->type) : NULL;
}

// Leaves

typedef VEC(Operand) Operands;

// A variable for the cell, for a name that binds it. Reading a linear cell uses it up, so if the
// tests have opened this one, `cuts` gains the cuts that write it again from its parts.
static CoreVar *reassemble(Match *match, const Cell *cell, Operands *cuts) {
    Elaborator *elaborator = match->elaborator;
    spend_step(match);
    if (cell->state != CELL_OPENED || survives_reading(cell->type))
        return cell->var;
    CoreTerm *write = NEW(elaborator->arena, CoreTerm, .kind = CORE_WRITE_UNIT, .span = match->span,
                          .type = cell->type);
    if (cell->found) {
        write->kind = CORE_WRITE_LABEL;
        write->one.subject = reassemble(match, cell->found->payload, cuts);
        write->one.label = cell->found->pattern->name.text;
    } else if (cell->second) {
        write->kind = CORE_WRITE_PAIR;
        write->two.first = reassemble(match, cell->first, cuts);
        write->two.second = reassemble(match, cell->second, cuts);
    } else if (cell->first) {
        write->kind = CORE_WRITE_SHIFT;
        write->one.subject = reassemble(match, cell->first, cuts);
    }
    CoreVar *var = new_var(elaborator, NULL, cell->type);
    VEC_PUSH(elaborator->scratch, *cuts,
             (Operand){var, cell->type, write, CUT_SEQUENTIAL, match->span});
    return var;
}

// Compares the pattern with what is known, to learn which side of each `|` has matched, and notes
// the cell of each name. The right side of a `|` overwrites whatever the left has noted.
static bool locate_names(const Pattern *pattern, const Cell **cells) {
    if (!pattern)
        return true;
    if (pattern->kind == PATTERN_EITHER)
        return locate_names(pattern->left, cells) || locate_names(pattern->right, cells);
    if (pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_AS)
        cells[pattern->slot] = pattern->cell;
    if (pattern->wanted && pattern->wanted != pattern->cell->found)
        return false;
    return locate_names(pattern->left, cells) && locate_names(pattern->right, cells);
}

static CoreTerm *enter_arm(Match *match, Arm *arm, const Cell **cells) {
    Elaborator *elaborator = match->elaborator;
    Operands cuts = {0};
    CoreVars args = {0};
    for (size_t i = 0; i < arm->names.count; i++) {
        CoreVar *var = reassemble(match, cells[i], &cuts);
        VEC_PUSH(elaborator->arena, args, var);
    }
    CoreTerm *term = add_leaf(match, arm, args);
    arm->reachable = true;
    for (size_t i = cuts.count; i-- > 0;)
        term = after(elaborator, match->destination, cuts.items[i], term);
    return term;
}

// The pattern of the first row has matched.
static CoreTerm *choose_arm(Match *match, Row *rows, size_t count) {
    Elaborator *elaborator = match->elaborator;
    Arm *arm = &match->arms.items[rows[0]->arm];
    const Cell **cells = NEW_ARRAY(elaborator->scratch, const Cell *, arm->names.count);
    if (arm->names.count)
        locate_names(arm->pattern, cells);
    CoreTerm *body = enter_arm(match, arm, cells);
    if (!arm->guard)
        return body;
    if (arm->guard->placed && !arm->guard->is_copyable)
        longjmp(match->too_large, 1);
    CoreVar **vars = NEW_ARRAY(elaborator->scratch, CoreVar *, arm->names.count);
    for (size_t i = 0; i < arm->names.count; i++)
        vars[i] = cells[i]->var;
    Operand verdict = run_guard(match, arm, vars);
    CoreTerm *otherwise = decide(match, rows + 1, count - 1);
    return after(elaborator, match->destination, verdict,
                 EMIT(elaborator, match->destination, verdict.span, .kind = CORE_IF,
                      .branch = {verdict.var, body, otherwise}));
}

// The rules ⊗L, 1L and ↓L.
static CoreTerm *open_cell(Match *match, Cell *cell, Row *rows, size_t count) {
    CoreKind kind = cell->second ? CORE_CASE_PAIR : cell->first ? CORE_CASE_SHIFT : CORE_CASE_UNIT;
    CoreTerm *term = EMIT(match->elaborator, match->destination, match->span, .kind = kind,
                          .split.subject = cell->var);
    term->split.first = fresh_var(match, cell->first);
    term->split.second = fresh_var(match, cell->second);
    cell->state = CELL_OPENED;
    term->split.body = decide(match, rows, count);
    cell->state = CELL_UNREAD;
    return term;
}

// Tests that can fail

// The number of the cell's tests that belong to the arms before this one.
static size_t tests_before(const Cell *cell, size_t arm) {
    size_t low = 0, high = cell->tests.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (cell->tests.items[middle]->arm < arm)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_branch(Match *match, Split *split, Alternative *wanted) {
    if (wanted->listing == split->listing)
        return;
    wanted->listing = split->listing;
    wanted->position = split->branches.count;
    VEC_PUSH(match->elaborator->scratch, split->branches, (Branch){.alternative = wanted});
}

// Follows every way in which the row may go on. In `(0, 0) | (1, 1) | (2, 2)`, once the first part
// is known, that leaves one branch for the second and not three.
static void add_branches_ahead(Match *match, Split *split, Row row) {
    Rows pending = {0};
    VEC_PUSH(match->elaborator->scratch, pending, row);
    while (pending.count) {
        Row test = pending.items[--pending.count];
        for (; test && test->cell && test->listing != split->listing; spend_step(match)) {
            test->listing = split->listing;
            bool is_known = test->cell->state != CELL_UNREAD;
            if (test->cell == split->cell)
                add_branch(match, split, test->wanted);
            if (!is_known && test->wanted && test->failed)
                VEC_PUSH(match->elaborator->scratch, pending, test->failed);
            test = is_known && test->wanted != test->cell->found ? test->failed : test->passed;
        }
    }
}

// Gives a branch to all that the row looks for in the cell, now or later.
static void add_branches(Match *match, Split *split, Row row) {
    size_t first = tests_before(split->cell, row->arm);
    size_t count = tests_before(split->cell, row->arm + 1) - first;
    if (count == 1)
        add_branch(match, split, split->cell->tests.items[first]->wanted);
    else if (count > 1)
        add_branches_ahead(match, split, row);
}

// An arm with a `|` may go into several branches, and among the others too.
static void sort_row(Match *match, Split *split, Row row) {
    Arena *arena = match->elaborator->scratch;
    add_branches(match, split, row);
    for (; row && row->cell == split->cell; row = advance(row->failed)) {
        assert(row->wanted->position < split->branches.count);
        Rows *rows = &split->branches.items[row->wanted->position].rows;
        if (rows->count == 0 || rows->items[rows->count - 1]->arm != row->arm)
            VEC_PUSH(arena, *rows, row->passed);
    }
    if (row)
        VEC_PUSH(arena, split->others, row);
}

static Split split_rows(Match *match, Cell *cell, Row *rows, size_t count) {
    Split split = {.cell = cell, .listing = ++match->listings};
    for (size_t i = 0; i < count; i++) {
        spend_step(match);
        Row row = advance(rows[i]);
        if (!row)
            continue;
        sort_row(match, &split, row);
        if (row->is_sure)
            break;
    }
    return split;
}

// Goes on with the rows of both lists, in the order of their arms. For an arm that is in both, the
// row in `own` holds.
static CoreTerm *decide_merged(Match *match, Rows own, Rows others) {
    Rows merged = {0};
    for (size_t i = 0, j = 0; i < own.count || j < others.count;) {
        bool from_own =
            j == others.count || (i < own.count && own.items[i]->arm <= others.items[j]->arm);
        Row row = from_own ? own.items[i++] : others.items[j];
        if (j < others.count && others.items[j]->arm == row->arm)
            j++;
        spend_step(match);
        VEC_PUSH(match->elaborator->scratch, merged, row);
        if (row->is_sure)
            break;
    }
    return decide(match, merged.items, merged.count);
}

// The rule ⊕L.
static CoreTerm *case_on_label(Match *match, const Split *split, CoreTerm *otherwise) {
    CoreBranches branches = {0};
    VEC_EACH (branch, split->branches)
        VEC_PUSH(
            match->elaborator->arena, branches,
            (CoreBranch){branch->alternative->pattern->name.text, branch->payload, branch->body});
    return EMIT(match->elaborator, match->destination, match->span, .kind = CORE_CASE_LABEL,
                .cases = {split->cell->var, branches, otherwise});
}

static CoreTerm *case_on_bool(Match *match, const Split *split, CoreTerm *otherwise) {
    CoreTerm *bodies[] = {otherwise, otherwise};
    VEC_EACH (branch, split->branches)
        bodies[branch->alternative->pattern->literal.boolean] = branch->body;
    return EMIT(match->elaborator, match->destination, match->span, .kind = CORE_IF,
                .branch = {split->cell->var, bodies[true], bodies[false]});
}

static CoreTerm *test_cell(Match *match, Cell *cell, Row *rows, size_t count) {
    Type *shape = type_unfold(cell->type);
    Split split = split_rows(match, cell, rows, count);
    cell->state = CELL_OPENED;
    VEC_EACH (branch, split.branches) {
        cell->found = branch->alternative;
        branch->payload = fresh_var(match, branch->alternative->payload);
        branch->body = decide_merged(match, branch->rows, split.others);
    }
    cell->state = CELL_OTHER;
    cell->found = NULL;
    cell->listing = split.listing;
    bool exhaustive = is_exhausted(cell, split.branches.count);
    CoreTerm *rest = exhaustive ? NULL : decide(match, split.others.items, split.others.count);
    cell->state = CELL_UNREAD;

    if (shape->kind == TYPE_SUM)
        return case_on_label(match, &split, rest);
    if (shape->kind == TYPE_BOOL)
        return case_on_bool(match, &split, rest);
    for (size_t i = split.branches.count; i-- > 0;) {
        const Branch *branch = &split.branches.items[i];
        rest = compare_literal(match, match->destination, cell->var, branch->alternative->pattern,
                               branch->body, rest);
    }
    return rest;
}

// Builds the tree for the arms that are still in the running, and may change `rows` as it does so.
// If no arm is left, it notes the missing value and returns NULL.
static CoreTerm *decide(Match *match, Row *rows, size_t count) {
    spend(match, &match->nodes_left);
    for (size_t i = 0; i < count; i++) {
        Row next = advance(rows[i]);
        if (!next)
            continue;
        rows[i] = next;
        if (!next->cell)
            return choose_arm(match, rows + i, count - i);
        return (next->wanted ? test_cell : open_cell)(match, next->cell, rows + i, count - i);
    }
    note_missing(match);
    return NULL;
}

static void discard_tree(Match *match) {
    match->missing.count = 0;
    VEC_EACH (arm, match->arms) {
        arm->leaves.count = 0;
        arm->reachable = false;
        if (arm->guard)
            arm->guard->placed = false;
        VEC_EACH (test, arm->tests)
            if ((*test)->cell)
                forget_contents((*test)->cell);
    }
}

static CoreTerm *decide_among_all(Match *match) {
    Row *rows = NEW_ARRAY(match->elaborator->scratch, Row, match->arms.count);
    for (size_t i = 0; i < match->arms.count; i++)
        rows[i] = first_test(&match->arms.items[i]);
    return decide(match, rows, match->arms.count);
}

bool build_decision_tree(Match *match) {
    const uint32_t var_count = match->elaborator->proc->core.var_count;
    match->nodes_left = TREE_NODES_PER_NODE * match->size;
    match->steps_left = TREE_STEPS_PER_NODE * match->size;
    if (setjmp(match->too_large)) {
        discard_tree(match);
        match->elaborator->proc->core.var_count = var_count;
        return false;
    }
    match->tree = decide_among_all(match);
    return true;
}
