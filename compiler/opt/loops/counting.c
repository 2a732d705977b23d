// Loop versioning, with index set splitting and unswitching. A loop that counts through arrays can
// tell beforehand for how many rounds it will not end, its indices will be in range, and its tests
// of the counter will go the same way. It gets a second body for those rounds, without the tests
// and the poll, which the C compiler can vectorise.
//
//     loop:                                        loop:
//       if i >= n then return                        if i < n && i != 0 then
//       poll; check(i < length)      becomes           repeat min(n - i, length - i, 4096) times:
//       if i != 0 then sum += a[i]                       sum += a[i]; i += 1
//       i += 1                                       ... one round as before ...
//
// The first body takes each round that follows them, and so still polls, ends and fails. It also
// takes the edges of a stencil. Where a test may go either way for long, each way gets a version.
#include "opt/loops/trends.h"
#include "opt/passes.h"

enum {
    LARGEST_LOOP = 400, // terms, with all that follows its end
    TERMS_PER_TEST = 8, // in a longer round, the tests cost too little to be worth a second body
    MOST_ROUNDS = 4096, // between polls
    MOST_STRESSED_ROUNDS = 3,
    MOST_VERSIONS = 4,
    WIDEST_EDGE = 8, // an index that is compared with a constant up to this is mostly beyond it
};

typedef enum { KEPT, HOLDS, FAILS } Outcome;

typedef struct {
    Trends trends;
    VEC(Preamble) others;    // of the versions that branch off from this one
    size_t room;             // for others
    size_t dropped;          // tests
    bool has_end, has_check; // among those
} Version;

// ---- Checks

static bool settle_check(Version *version, const IrTerm *check) {
    Trends *trends = &version->trends;
    IrValue *condition = check->args.items[0];
    if (is_fixed(trends, condition)) {
        preamble_require(&trends->preamble, condition, true);
        return true;
    }
    const IrTerm *test = condition->definition;
    const Trend *index = ir_is_op(test, OP_BELOW) ? trend_of(trends, test->args.items[0]) : NULL;
    if (!index || !is_fixed(trends, test->args.items[1])) {
        trends->has_unchecked |= index && is_int(index->step, 0);
        return false;
    }
    IrValues args = IR_VALUES(trends->program, index->first, test->args.items[1]);
    bool rises = is_int(index->step, 1);
    if (!rises)
        VEC_PUSH(trends->program->arena, args, index->step);
    preamble_limit(&trends->preamble, rises ? OP_ROUNDS_WITHIN : OP_STRIDES_WITHIN, args);
    version->has_check = true;
    return true;
}

// ---- Branches

// A comparison of an index that moves by one with a fixed limit.
typedef struct {
    const IrValue *index;
    IrValue *first, *limit;
    bool rises;
    unsigned holds_if; // of the index to the limit
} Crossing;

static bool find_crossing(Trends *trends, const IrTerm *test, Crossing *crossing) {
    unsigned holds_if = ir_holds_if(test);
    if (!holds_if)
        return false;
    bool swapped = is_fixed(trends, test->args.items[0]);
    IrValue *index = test->args.items[swapped], *limit = test->args.items[!swapped];
    const Trend *trend = trend_of(trends, index);
    if (!trend || !(is_int(trend->step, 1) || is_int(trend->step, -1)) || !is_fixed(trends, limit))
        return false;
    if (swapped && !(holds_if & IR_LESS) != !(holds_if & IR_MORE))
        holds_if ^= IR_LESS | IR_MORE;
    *crossing = (Crossing){index, trend->first, limit, is_int(trend->step, 1), holds_if};
    return true;
}

static bool is_near_zero(const IrValue *value) {
    return value->kind == IR_LITERAL && value->literal.integer >= -WIDEST_EDGE &&
           value->literal.integer <= WIDEST_EDGE;
}

static bool is_offset(const IrValue *value, IrOp op) {
    return ir_is_op(value->definition, op) && is_near_zero(value->definition->args.items[1]);
}

static Outcome outcome_of(bool holds) {
    return holds ? HOLDS : FAILS;
}

// The outcome inside the edges, for a test such as `x == n`, `x > 0`, `x < n - 1` or `x + 1 < n`.
static Outcome usual_outcome(Crossing crossing) {
    bool if_less = crossing.holds_if & IR_LESS, if_more = crossing.holds_if & IR_MORE;
    if (if_less == if_more || is_near_zero(crossing.limit))
        return outcome_of(if_more);
    if (is_offset(crossing.limit, OP_SUBTRACT) || is_offset(crossing.index, OP_ADD))
        return outcome_of(if_less);
    return KEPT;
}

// Ends the run before the index can get to where the outcome differs, or wrap around.
static void limit_to_outcome(Trends *trends, Crossing crossing, bool holds) {
    IrProgram *program = trends->program;
    Preamble *preamble = &trends->preamble;
    unsigned cases = holds ? crossing.holds_if : ~crossing.holds_if;
    IrValue *end = crossing.limit;
    if ((cases & (crossing.rises ? IR_MORE : IR_LESS)) &&
        !(cases & (crossing.rises ? IR_LESS : IR_MORE)))
        end = ir_int(program, crossing.rises ? INT64_MAX : INT64_MIN);
    else if (cases & IR_SAME)
        end = preamble_compute(preamble, crossing.rises ? OP_ADD : OP_SUBTRACT, end,
                               ir_int(program, 1));
    preamble_limit(preamble, OP_ROUNDS_UNTIL,
                   crossing.rises ? IR_VALUES(program, crossing.first, end)
                                  : IR_VALUES(program, end, crossing.first));
}

static bool leaves_loop(const Version *version, IrTerm *body) {
    IR_EACH_TERM (term, body)
        if (term->kind == IR_JUMP || ir_is_tail_call_of(version->trends.function, term))
            return false;
    return true;
}

static Outcome outcome_that_goes_on(const Version *version, const IrTerm *branch, bool negated) {
    if (leaves_loop(version, branch->arms.items[0].body))
        return outcome_of(negated);
    return leaves_loop(version, branch->arms.items[1].body) ? outcome_of(!negated) : KEPT;
}

// The outcome of a fixed test, or of a crossing's in the first round. If none is expected, and
// there is room, each gets a version.
static Outcome settle_outcome(Version *version, IrValue *test, Outcome expected) {
    Preamble *preamble = &version->trends.preamble;
    if (preamble_has_required(preamble, test, true))
        return HOLDS;
    if (preamble_has_required(preamble, test, false))
        return FAILS;
    if (expected != KEPT) {
        preamble_require(preamble, test, expected == HOLDS);
        return expected;
    }
    if (version->others.count == version->room)
        return KEPT;
    bool holds = !ir_is_op(test->definition, OP_EQUAL); // the likelier gets the room that is left
    Preamble other = preamble_divide(preamble, test, holds);
    VEC_PUSH(version->trends.program->arena, version->others, other);
    return outcome_of(holds);
}

// Returns the arm that all the rounds take, or NULL.
static IrTerm *settle_branch(Version *version, const IrTerm *branch) {
    Trends *trends = &version->trends;
    IrValue *condition = branch->args.items[0];
    bool negated = ir_is_op(condition->definition, OP_NOT);
    condition = negated ? condition->definition->args.items[0] : condition;
    const IrTerm *test = condition->definition;
    Outcome outcome = outcome_that_goes_on(version, branch, negated);
    Crossing crossing;
    if (is_fixed(trends, condition)) {
        outcome = settle_outcome(version, condition, outcome);
    } else if (find_crossing(trends, test, &crossing)) {
        IrValue *at_first = preamble_compute(&trends->preamble, test->op,
                                             trend_of(trends, test->args.items[0])->first,
                                             trend_of(trends, test->args.items[1])->first);
        outcome =
            settle_outcome(version, at_first, outcome == KEPT ? usual_outcome(crossing) : outcome);
        if (outcome != KEPT)
            limit_to_outcome(trends, crossing, outcome == HOLDS);
        version->has_end |= outcome != KEPT;
    } else {
        return NULL;
    }
    return outcome == KEPT ? NULL : branch->arms.items[(outcome == HOLDS) == negated].body;
}

// ---- A round

static void drop_tests(Version *version, IrTerm **link);

// Counts the jumps to the join, and sets `last` to the place of one.
static size_t find_jumps(IrTerm **link, const IrTerm *join, IrTerm ***last) {
    size_t count = 0;
    for (; *link; link = &(*link)->next) {
        if ((*link)->kind == IR_JUMP && (*link)->target == join) {
            *last = link;
            count++;
        }
        VEC_EACH (arm, (*link)->arms)
            count += find_jumps(&arm->body, join, last);
    }
    return count;
}

// What follows may share or take the join's parameter, which only a variable allows.
static bool passes_constant_pointer(const IrTerm *jump) {
    IrValues params = jump->target->arms.items[0].defs;
    for (size_t i = 0; i < params.count; i++)
        if (jump->args.items[i]->kind != IR_VARIABLE && ir_may_be_sole(params.items[i]->type))
            return true;
    return false;
}

// A join that is left with one jump goes, so that an index keeps its trend through it.
static void drop_from_join(Version *version, IrTerm **link) {
    IrTerm *join = *link;
    IrArm *arm = join->arms.items;
    drop_tests(version, &join->next);
    IrTerm **jump = NULL;
    size_t jumps = find_jumps(&join->next, join, &jump);
    if (jumps > 1 || (jump && passes_constant_pointer(*jump))) {
        drop_tests(version, &arm->body);
        return;
    }
    if (jump) {
        for (size_t i = 0; i < arm->defs.count; i++)
            arm->defs.items[i]->replacement = (*jump)->args.items[i];
        *jump = arm->body;
        drop_tests(version, jump);
    }
    *link = join->next;
}

// Returns what takes the term's place, or NULL to keep it.
static IrTerm *without_term(Version *version, IrTerm *term) {
    if (term->kind == IR_OP)
        return follow_op(&version->trends, term) ? term->next : NULL;
    if (term->kind == IR_JOIN)
        return hoist_choice(&version->trends, term);
    IrTerm *rest = term->kind == IR_IF ? settle_branch(version, term) : NULL;
    if (term->kind == IR_POLL || (term->kind == IR_CHECK && settle_check(version, term)))
        rest = term->next;
    version->dropped += rest != NULL;
    return rest;
}

static void resolve_all(IrTerm *body) {
    IR_EACH_TERM (term, body)
        ir_resolve_args(term);
}

static void drop_tests(Version *version, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        ir_resolve_args(term);
        IrTerm *rest = without_term(version, term);
        if (rest) {
            *link = rest;
            continue;
        }
        if (term->kind == IR_JOIN) {
            drop_from_join(version, link);
            return;
        }
        VEC_EACH (arm, term->arms) {
            if (leaves_loop(version, arm->body))
                resolve_all(arm->body);
            else
                drop_tests(version, &arm->body);
        }
        link = &term->next;
    }
}

// The rounds must take a moment, and none can be resumed in the middle. Rounds with no check left
// may become vector code, and so are worth a body whatever their size.
static bool pays(const Version *version, IrTerm *round) {
    bool goes_on = false, checks = false;
    IR_EACH_TERM (term, round) {
        if (ir_is_tail_call_of(version->trends.function, term))
            goes_on = true;
        else if (term->kind == IR_OP ? !ir_takes_constant_time(term)
                                     : !ir_kind_info(term->kind).brief)
            return false;
        checks |= term->kind == IR_CHECK;
    }
    return goes_on && version->has_end && version->has_check &&
           (!checks || ir_size(round) <= TERMS_PER_TEST * version->dropped);
}

static IrTerm *copy_of_body(IrProgram *program, const IrFunction *function) {
    IrFunction copy = {.params = function->params,
                       .body = ir_clone(program, function->body, IR_NONE, IR_NONE)};
    ir_census(&copy);
    uint32_t joins = 0;
    IR_EACH_TERM (term, copy.body)
        if (term->kind == IR_JOIN)
            term->field = joins++;
    return copy.body;
}

// Makes a version at the end of the preamble, and then those that branch off from it, while `room`
// lasts. Returns whether any of them pays.
static bool make_version(IrFunction *function, Preamble preamble, size_t *room) {
    IrProgram *program = preamble.at.program;
    Version version = {.trends = {.program = program, .function = function, .preamble = preamble},
                       .room = *room};
    if (!note_parameters(&version.trends))
        return false;
    IrTerm *round = copy_of_body(program, function);
    drop_tests(&version, &round);
    *room -= version.others.count;
    bool any_pays = pays(&version, round);
    if (any_pays)
        preamble_finish(&version.trends.preamble, round)->independent =
            are_rounds_independent(&version.trends, round);
    else
        preamble_abandon(&version.trends.preamble);
    VEC_EACH (other, version.others)
        any_pays |= make_version(function, *other, room);
    if (!any_pays)
        preamble_abandon(&preamble);
    return any_pays;
}

static void count_loop(IrProgram *program, IrFunction *function) {
    program->span = function->body->span;
    ir_census(function);
    IrTerm *start = NULL;
    IrBuilder at = {program, &start};
    IrTerm *after = ir_append(&at, IR_JOIN, IR_NONE, IR_NONE);
    *ir_add_arm(program, after, NULL, IR_NONE).end = function->body;
    IrValue *rounds = ir_int(program, program->stressed ? MOST_STRESSED_ROUNDS : MOST_ROUNDS);
    size_t room = MOST_VERSIONS - 1;
    if (!make_version(function, (Preamble){.at = at, .after = after, .rounds = rounds}, &room))
        return;
    function->body = after;
    prune(function);
}

void count_loops(IrProgram *program) {
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        if (function->loops && !function->guarded && ir_size(function->body) <= LARGEST_LOOP)
            count_loop(program, function);
    }
}
