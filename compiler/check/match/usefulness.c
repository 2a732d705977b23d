// Coverage and unreachable arms, for a match that has no decision tree to read them from.
//
// Both ask what is usually called usefulness: is there a value that a pattern matches and none of
// the arms before it does? That is a problem of satisfiability, in which each cell is a variable
// and each arm must be made to fail one of its tests. So this is the search of Davis, Putnam,
// Logemann and Loveland (DPLL), with backjumping. It is quick where the tree is not, because it
// stops at the first such value, and may look at the cells in any order.
#include "check/match/pattern.h"

typedef struct {
    const Arm *arm;
    Tests tests; // those that can fail
} Row;

typedef VEC(Row) Rows;

typedef enum { ALL_MATCHED, VALUE_FOUND, OUT_OF_STEPS } Answer;

typedef struct {
    Match *match;
    size_t *steps_left;
    VEC(Cell *) decided; // in order, so that choices can be taken back
} Search;

static void decide(Search *search, Cell *cell, Alternative *found) {
    cell->state = found ? CELL_OPENED : CELL_OTHER;
    cell->found = found;
    VEC_PUSH(search->match->elaborator->scratch, search->decided, cell);
}

static void take_back(Search *search, size_t mark) {
    while (search->decided.count > mark)
        forget_contents(search->decided.items[--search->decided.count]);
}

static const size_t FAILED = SIZE_MAX;

static size_t distance_from(const Test *test) {
    return test ? test->distance : FAILED;
}

// The fewest tests of undecided cells that the row has yet to pass, or FAILED.
static size_t measure(const Row *row) {
    VEC_EACH (each, row->arm->tests) {
        Test *test = *each;
        size_t passed = distance_from(test->passed), failed = distance_from(test->failed);
        if (!test->wanted)
            test->distance = test->cell ? passed : 0;
        else if (test->cell->state == CELL_UNREAD)
            test->distance = passed < failed ? passed + 1 : failed;
        else
            test->distance = test->cell->found == test->wanted ? passed : failed;
    }
    return first_test(row->arm)->distance;
}

// The first undecided cell that the row would test. It must have neither matched nor failed.
static Cell *next_cell(const Row *row) {
    const Test *test = first_test(row->arm);
    while (!test->wanted || test->cell->state != CELL_UNREAD)
        test = !test->wanted || test->cell->found == test->wanted ? test->passed : test->failed;
    return test->cell;
}

// The rows that can still match.
typedef struct {
    size_t count;
    const Row *closest; // the one with the fewest tests still to pass
    size_t tests_left;  // and their number
} Running;

// Moves those rows to the front. The others stay in the array, for when a choice is taken back.
static Running keep_running(Search *search, Row *rows, size_t count) {
    Running running = {.tests_left = SIZE_MAX};
    for (size_t i = 0; i < count; i++) {
        Row row = rows[i];
        size_t left = measure(&row), steps = 1 + row.tests.count;
        *search->steps_left -= steps < *search->steps_left ? steps : *search->steps_left;
        if (left == FAILED)
            continue;
        rows[i] = rows[running.count];
        rows[running.count] = row;
        if (left < running.tests_left)
            running = (Running){running.count, &rows[running.count], left};
        running.count++;
    }
    return running;
}

// If a cell can hold something that no row looks for, that is the best choice for it: every row
// that tests the cell then fails. Makes all such choices, and returns whether there were any.
static bool choose_unmentioned(Search *search, const Row *rows, size_t count) {
    size_t listing = ++search->match->listings, mark = search->decided.count;
    for (size_t i = 0; i < count; i++) {
        VEC_EACH (each, rows[i].tests) {
            const Test *test = *each;
            Cell *cell = test->cell;
            if (cell->state != CELL_UNREAD || test->wanted->listing == listing)
                continue;
            cell->mentioned = cell->listing == listing ? cell->mentioned + 1 : 1;
            cell->listing = test->wanted->listing = listing;
        }
    }
    for (size_t i = 0; i < count; i++)
        VEC_EACH (test, rows[i].tests) {
            Cell *cell = (*test)->cell;
            if (cell->state == CELL_UNREAD && !is_exhausted(cell, cell->mentioned))
                decide(search, cell, NULL);
        }
    return search->decided.count > mark;
}

static Answer find_unmatched(Search *search, Row *rows, size_t count);

// Tries each label in the cell. If the rows that rule out one label do not test the cell at all,
// they rule out the other labels too, so those are skipped. That is backjumping.
static Answer try_each_alternative(Search *search, Cell *cell, Row *rows, size_t count) {
    size_t mark = search->decided.count;
    VEC_EACH (alternative, cell->listed) {
        cell->blamed = false;
        decide(search, cell, *alternative);
        Answer answer = find_unmatched(search, rows, count);
        if (answer != ALL_MATCHED || !cell->blamed)
            return answer;
        take_back(search, mark);
    }
    return ALL_MATCHED;
}

// Looks for contents of the undecided cells that make every row fail, and leaves them in the cells.
static Answer find_unmatched(Search *search, Row *rows, size_t count) {
    Running running = {.count = count};
    do {
        running = keep_running(search, rows, running.count);
        if (running.count == 0)
            return VALUE_FOUND;
        if (running.tests_left == 0) {
            VEC_EACH (test, running.closest->tests)
                (*test)->cell->blamed = true;
            return ALL_MATCHED;
        }
        if (*search->steps_left == 0)
            return OUT_OF_STEPS;
    } while (choose_unmentioned(search, rows, running.count));
    return try_each_alternative(search, next_cell(running.closest), rows, running.count);
}

// An arm with a guard rules out no value, so it gets no row.
static void add_row(const Match *match, Rows *rows, const Arm *arm) {
    if (arm->guard)
        return;
    Row row = {.arm = arm};
    for (size_t i = arm->tests.count; i-- > 0;)
        if (arm->tests.items[i]->wanted)
            VEC_PUSH(match->elaborator->scratch, row.tests, arm->tests.items[i]);
    VEC_PUSH(match->elaborator->scratch, *rows, row);
}

// An example is printed from the subject inwards, so the cells around the decided ones must be too.
static void decide_enclosing_cells(Search *search) {
    for (size_t i = 0; i < search->decided.count; i++) {
        const Cell *cell = search->decided.items[i];
        if (cell->parent && cell->parent->state == CELL_UNREAD) {
            decide(search, cell->parent, cell->under);
            cell->parent->state = CELL_OPENED;
        }
    }
}

void search_for_missing(Match *match) {
    Checker *checker = match->elaborator->checker;
    Search search = {.match = match, .steps_left = &checker->coverage_steps_left};
    checker->coverage_steps_left += SEARCH_STEPS_PER_NODE * match->size;
    Rows rows = {0};
    VEC_EACH (arm, match->arms)
        add_row(match, &rows, arm);
    Answer answer = find_unmatched(&search, rows.items, rows.count);
    if (answer == OUT_OF_STEPS)
        reject(checker, ERROR_LIMIT, match->span,
               "end it with an arm that matches every value, or split it into several `case`s",
               "it takes too long to find out whether these patterns cover every value");
    if (answer == VALUE_FOUND) {
        decide_enclosing_cells(&search);
        note_missing(match);
    }
    take_back(&search, 0);
}

// Decides the cells as the pattern needs them. What stands under a `|` is left open, so an arm may
// count as reachable when it is not.
static void assume_matched(Search *search, const Pattern *pattern) {
    if (!pattern || pattern->kind == PATTERN_EITHER)
        return;
    if (pattern->wanted)
        decide(search, pattern->cell, pattern->wanted);
    assume_matched(search, pattern->left);
    assume_matched(search, pattern->right);
}

// Once the steps run out, the remaining arms count as reachable. That can only cost a warning.
void search_for_reachable(Match *match) {
    Checker *checker = match->elaborator->checker;
    Search search = {.match = match, .steps_left = &checker->reachability_steps_left};
    checker->reachability_steps_left += SEARCH_STEPS_PER_NODE * match->size;
    Rows earlier = {0};
    VEC_EACH (arm, match->arms) {
        assume_matched(&search, arm->pattern);
        arm->reachable = *search.steps_left == 0 ||
                         find_unmatched(&search, earlier.items, earlier.count) != ALL_MATCHED;
        take_back(&search, 0);
        add_row(match, &earlier, arm);
    }
}
