// Turns a pattern into a chain of tests. The chain is built from its end, so that each test knows
// where to go next. Both sides of a `|` lead to the same rest, which is therefore made only once:
//
//     ('a | 'b, 0)        pair ──> 'a? ── no ──> 'b? ── no ──> the arm fails
//                                   └──── yes ────┴──> 0? ── yes ──> the end
#include "check/match/pattern.h"

typedef struct {
    Arena *arena;
    Arm *arm;
    size_t index; // of the arm
} Chain;

static Test *add_test(const Chain *chain, Test test) {
    Test *added = arena_copy(chain->arena, &test, sizeof test);
    added->arm = chain->index;
    VEC_PUSH(chain->arena, chain->arm->tests, added);
    if (test.wanted)
        VEC_PUSH(chain->arena, test.cell->tests, added);
    return added;
}

// Returns the first test of the pattern, or `passed` if it needs none.
static Test *add_tests(const Chain *chain, const Pattern *pattern, Test *passed, Test *failed) {
    if (!pattern || !pattern->compares)
        return passed;
    if (pattern->kind == PATTERN_EITHER)
        return add_tests(chain, pattern->left, passed,
                         add_tests(chain, pattern->right, passed, failed));
    passed = add_tests(chain, pattern->right, passed, failed);
    passed = add_tests(chain, pattern->left, passed, failed);
    if (pattern->kind == PATTERN_AS)
        return passed;
    bool is_sure = passed->is_sure && (!pattern->wanted || (failed && failed->is_sure));
    return add_test(chain, (Test){.cell = pattern->cell,
                                  .wanted = pattern->wanted,
                                  .passed = passed,
                                  .failed = failed,
                                  .is_sure = is_sure});
}

void chain_tests(Match *match, size_t index) {
    Chain chain = {match->elaborator->scratch, &match->arms.items[index], index};
    Test *end = add_test(&chain, (Test){.is_sure = !chain.arm->guard});
    add_tests(&chain, chain.arm->pattern, end, NULL);
}
