// Checks linearity and the other structural rules, by replaying the log that elaboration has left.
//
// Each variable records whether the present path has used it. At a choice, every branch starts from
// the same state: its changes are kept on a trail, as in backtracking, and undone when it ends.
// What the branches did is then merged, so the cost depends on the variables that they touch and
// not on all that are in scope.
#include "check/usage/usage.h"

#include "check/terms/hints.h"
#include "check/usage/events.h"

// What the writer of an enclosing cut asks of the variables that are bound outside it: that their
// mode is at least its own or, for some by-name cuts, that they may be dropped. If several writers
// ask the same, only the innermost is kept in the list, so the list is never longer than the number
// of modes.
typedef struct Demand {
    const Mode *at_least; // NULL if it asks for weakening instead
    Type *destination;
    size_t depth;
    Span span;
    struct Demand *outer;
    struct Demand *hidden, **hidden_from; // the one that it took out of the list, and where
} Demand;

typedef struct {
    Type *type; // of the destination; a scalar counts as `lin`
    size_t depth;
    size_t writer_depth; // less than that inside a loop
} Place;

typedef struct {
    Resource *resource;
    Uses uses;
} Change;

// What one branch did with one variable from outside it.
typedef struct {
    Change change;
    size_t rank; // among the branches that do not abort
    bool aborted;
} Outcome;

typedef struct {
    Checker *checker;
    const Event *next;
    Demand *demands;
    const Event *repeat; // the innermost repeated part, if any
    size_t repeat_depth;
    VEC(Resource *) left_behind;
    Span scalar; // the outermost writer of a scalar inside the innermost demand, if there is one
    VEC(Resource *) in_scope;
    VEC(Change) trail; // the earlier states, to go back to for the next branch
    VEC(Outcome) outcomes;
    VEC(Span) open_branches; // those of the choices in hand that do not abort
    VEC(Change) unused;
    size_t serial;
    bool misused, has_lower_cell;
} Judge;

// How all the paths through a writer or a branch end. If they differ, it is the first that any has.
typedef enum { ENDS_NORMALLY, ENDS_IN_ABORT, ENDS_BY_LEAVING } Ending;

static Ending judge_until_end(Judge *judge, Place place);

static bool is_always_used(Uses uses) {
    return uses.used.source && !uses.skipped.source;
}

static void set_uses(Judge *judge, Resource *resource, Uses uses) {
    VEC_PUSH(judge->checker->scratch, judge->trail, (Change){resource, resource->uses});
    resource->uses = uses;
}

static void spend_steps(Judge *judge, size_t steps, Span span) {
    Checker *checker = judge->checker;
    if (steps > checker->merge_steps_left)
        reject(checker, ERROR_LIMIT, span, "split it into several processes",
               "too many variables are used under too many nested branches");
    checker->merge_steps_left -= steps;
}

static Diagnostic *note_misuse(Judge *judge, Resource *resource, Diagnostic *error) {
    judge->misused = resource->reported = true;
    return error;
}

// The rule is what the mode forbids, as in "may not be dropped".
static const char *explain_rule(const Checker *checker, const Type *type, const char *rule) {
    Arena *arena = checker->arena;
    const char *values =
        type->mode->of_sax ? "in Sax" : arena_format(arena, "of mode `%s`", type->mode->name);
    return arena_format(arena, "it has type `%s`, and a value %s %s", shown(checker, type), values,
                        rule);
}

static void report_reuse(Judge *judge, Resource *resource, Span span) {
    Diagnostics *diagnostics = judge->checker->diagnostics;
    Span first = resource->uses.used.start < span.start ? resource->uses.used : span;
    Span again = resource->uses.used.start < span.start ? span : resource->uses.used;
    Diagnostic *error = note_misuse(
        judge, resource,
        diagnose(diagnostics, ERROR_REUSED, again, "`%s` is used again", resource->name));
    error->label = "used again here";
    diagnostic_remark(diagnostics, error, first, "first used here");
    const char *hint = hint_for_reused(resource->type);
    error->hint =
        hint ? hint : explain_rule(judge->checker, resource->type, "may be used only once");
}

static void report_dependence(Judge *judge, Resource *resource, Span span, const Demand *demand) {
    Diagnostics *diagnostics = judge->checker->diagnostics;
    const char *mode = resource->type->mode->name;
    Diagnostic *error = NULL;
    if (demand->at_least) {
        error = diagnose(diagnostics, ERROR_MODE, span,
                         "`%s` has mode `%s`, so a process that writes a cell of mode `%s` cannot "
                         "use it",
                         resource->name, mode, demand->at_least->name);
        const char *hint = hint_for_dependence(resource->type, demand->destination);
        error->hint =
            hint ? hint
                 : "a process that writes a cell uses only variables of that cell's mode or above";
        diagnostic_remark(diagnostics, error, demand->span, "this has mode `%s`",
                          demand->at_least->name);
        if (judge->scalar.source && !type_unfold(demand->destination)->arity) {
            diagnostic_remark(diagnostics, error, judge->scalar, "this alone may use it");
            error->hint =
                "compute the inner term in an earlier step, as in `y := ...;`, and use `y` here";
        }
    } else {
        error = diagnose(diagnostics, ERROR_MODE, span,
                         "`%s` has mode `%s` and may not be dropped, so this by-name cut cannot "
                         "use it",
                         resource->name, mode);
        error->hint = "a scalar, or a value of a type parameter, may never be read";
        diagnostic_remark(diagnostics, error, demand->span, "this may never run");
    }
    note_misuse(judge, resource, error)->label = "used here";
}

static void report_use_in_guard(Judge *judge, Resource *resource, Span span) {
    Checker *checker = judge->checker;
    Diagnostic *error = diagnose(checker->diagnostics, ERROR_MODE, span,
                                 "`%s` has mode `%s`, so a guard cannot use it", resource->name,
                                 resource->type->mode->name);
    note_misuse(judge, resource, error)->label =
        "a guard may use only what can be copied and dropped";
    error->hint = "match the part that it needs with the pattern, or test it with `if` in the arm";
}

static void report_repetition(Judge *judge, Resource *resource, Span span) {
    Checker *checker = judge->checker;
    if (judge->repeat->repeated == REPEATED_GUARD) {
        report_use_in_guard(judge, resource, span);
        return;
    }
    bool is_loop = judge->repeat->repeated == REPEATED_LOOP;
    Diagnostic *error = diagnose(checker->diagnostics, ERROR_REUSED, span,
                                 "`%s` comes from outside a %s, which may run any number of times",
                                 resource->name, is_loop ? "loop" : "local process");
    note_misuse(judge, resource, error)->label = explain_rule(
        checker, resource->type,
        type_may_be_reused(resource->type) ? "may not be dropped" : "may be used only once");
    diagnostic_remark(checker->diagnostics, error, judge->repeat->span,
                      is_loop ? "make it part of this state" : "make it a parameter of this");
}

static void report_left_behind(Judge *judge, Resource *resource, Span sign) {
    Checker *checker = judge->checker;
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_UNUSED, sign,
                 "`%s` would be dropped if this passed on a failure", resource->name);
    diagnostic_remark(checker->diagnostics, error, resource->span, "%s",
                      explain_rule(checker, resource->type, "may not be dropped"));
    note_misuse(judge, resource, error)->hint =
        "use it up before the `?`, or write a `case` that uses it in every arm";
}

// A variable from outside the writer is at fault only if the writer goes on to use it.
static void judge_exit(Judge *judge, Place place, Span sign) {
    VEC_EACH (each, judge->in_scope) {
        Resource *resource = *each;
        if (!resource->name || resource->reported || resource->left_behind.source ||
            is_always_used(resource->uses) || type_may_be_dropped(resource->type))
            continue;
        if (resource->depth >= place.writer_depth) {
            report_left_behind(judge, resource, sign);
        } else {
            resource->left_behind = sign;
            VEC_PUSH(judge->checker->scratch, judge->left_behind, resource);
        }
    }
}

static void judge_use(Judge *judge, Resource *resource, Span span) {
    bool reusable = type_may_be_reused(resource->type);
    if (resource->left_behind.source && !reusable && !resource->reported)
        report_left_behind(judge, resource, resource->left_behind);
    if (resource->depth < judge->repeat_depth && !resource->reported &&
        !type_is_free(resource->type))
        report_repetition(judge, resource, span);
    const Mode *mode = resource->type->mode;
    for (const Demand *demand = judge->demands; demand && demand->depth > resource->depth;
         demand = demand->outer) {
        bool met = demand->at_least
                       ? mode_at_least(&judge->checker->store->order, mode, demand->at_least)
                       : type_may_be_dropped(resource->type);
        if (!met && !resource->reported)
            report_dependence(judge, resource, span, demand);
    }
    if (resource->uses.used.source && !reusable && !resource->reported)
        report_reuse(judge, resource, span);
    // A use after a `?` is on some paths only, so a strict variable still needs another.
    if (!is_always_used(resource->uses) && !type_is_free(resource->type))
        set_uses(judge, resource,
                 (Uses){.used = span, .skipped = reusable ? resource->left_behind : (Span){0}});
}

static void add_demand(Judge *judge, Demand *demand) {
    demand->outer = judge->demands;
    judge->demands = demand;
    Demand **link = &demand->outer;
    while (*link && (*link)->at_least != demand->at_least)
        link = &(*link)->outer;
    demand->hidden_from = link;
    demand->hidden = *link;
    if (*link)
        *link = (*link)->outer;
}

static void withdraw_demands(Judge *judge, size_t depth) {
    while (judge->demands && judge->demands->depth == depth) {
        Demand *demand = judge->demands;
        *demand->hidden_from = demand->hidden;
        judge->demands = demand->outer;
    }
}

// One such cell leads to the next, so only the first is reported. None is if the process takes a
// parameter of too low a mode, which has an error of its own.
static void report_lower_cell(Judge *judge, Type *outer, const Event *event) {
    Checker *checker = judge->checker;
    Type *type = *event->type;
    judge->misused = true;
    if (judge->has_lower_cell)
        return;
    judge->has_lower_cell = true;
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_MODE, event->span,
                 "a process that writes a cell of mode `%s` cannot make one of mode `%s`",
                 outer->mode->name, type->mode->name);
    error->label = arena_format(checker->arena, "this has type `%s`", shown(checker, type));
    const char *hint = hint_for_dependence(type, outer);
    error->hint = hint ? hint
                       : "each step has the mode of the result or a higher one, except inside "
                         "`scratch(...)`";
}

// The rule cut: Γ ≥ m ≥ r.
static void judge_writer(Judge *judge, Place outer, const Event *event) {
    Checker *checker = judge->checker;
    Type *type = *event->type;
    Place place = {type, outer.depth + 1, outer.depth + 1};
    const Mode *mode = type->mode, *outer_mode = outer.type ? outer.type->mode : NULL;
    if (mode && outer_mode && !event->is_scratch &&
        !mode_at_least(&checker->store->order, mode, outer_mode)) {
        report_lower_cell(judge, outer.type, event);
    }
    Demand independence = {
        .at_least = mode, .destination = type, .depth = place.depth, .span = event->span};
    Demand weakening = {.depth = place.depth, .span = event->span};
    if (mode && !mode->bottom)
        add_demand(judge, &independence);
    if (event->cut == CUT_BY_NAME && (!mode || type_unfold(type)->kind == TYPE_PARAMETER))
        add_demand(judge, &weakening);

    size_t mark = judge->trail.count, left_mark = judge->left_behind.count;
    Span outer_scalar = judge->scalar;
    if (judge->demands && judge->demands->depth == place.depth)
        judge->scalar = (Span){0};
    else if (!mode && !outer_scalar.source)
        judge->scalar = event->span;
    bool aborted = judge_until_end(judge, place) != ENDS_NORMALLY;
    judge->scalar = outer_scalar;
    withdraw_demands(judge, place.depth);
    while (judge->left_behind.count > left_mark)
        judge->left_behind.items[--judge->left_behind.count]->left_behind = (Span){0};
    if (!aborted)
        return;
    spend_steps(judge, judge->trail.count - mark, event->span);
    // Its `abort` excuses the variables that it mentions.
    for (size_t i = mark; i < judge->trail.count; i++)
        judge->trail.items[i].resource->uses.skipped = (Span){0};
}

static void judge_repeated(Judge *judge, Place place, const Event *event) {
    const Event *outer = judge->repeat;
    size_t outer_depth = judge->repeat_depth;
    judge->repeat = event;
    judge->repeat_depth = ++place.depth;
    // To define a process is not to make a cell.
    if (event->repeated == REPEATED_PROCESS)
        place.type = NULL;
    judge_until_end(judge, place);
    judge->repeat = outer;
    judge->repeat_depth = outer_depth;
}

// Undoes a branch, and keeps what it did as outcomes.
static void close_branch(Judge *judge, size_t mark, size_t rank, bool aborted) {
    size_t branch = ++judge->serial;
    while (judge->trail.count > mark) {
        Change earlier = judge->trail.items[--judge->trail.count];
        Resource *resource = earlier.resource;
        if (!resource->out_of_scope && resource->branch != branch)
            VEC_PUSH(judge->checker->scratch, judge->outcomes,
                     (Outcome){{resource, resource->uses}, rank, aborted});
        resource->branch = branch;
        resource->uses = earlier.uses;
    }
}

// Sets each variable's state after a choice from what its branches did. It counts as always used
// only if every branch that does not abort used it. Otherwise `skipped` is the first branch that
// did not, for the error message.
static void merge_outcomes(Judge *judge, size_t first_outcome, size_t first_branch) {
    size_t choice = ++judge->serial;
    size_t open_count = judge->open_branches.count - first_branch;
    for (size_t i = first_outcome; i < judge->outcomes.count; i++) {
        Outcome outcome = judge->outcomes.items[i];
        Resource *resource = outcome.change.resource;
        Uses uses = outcome.change.uses;
        if (resource->choice != choice) {
            resource->choice = choice;
            resource->users = 0;
            set_uses(judge, resource, (Uses){.used = uses.used});
        } else if (outcome.rank != resource->users || outcome.aborted) {
            continue;
        }
        bool counts = !outcome.aborted && outcome.rank == resource->users;
        if (counts && is_always_used(uses))
            resource->users++;
        if (counts && !is_always_used(uses))
            resource->uses = uses;
        else if (resource->users < open_count)
            resource->uses.skipped = judge->open_branches.items[first_branch + resource->users];
        else
            resource->uses.skipped = (Span){0};
    }
}

// A branch that leaves never gets to what follows the choice, so what it used is not used up there.
static Ending judge_choice(Judge *judge, Place place, size_t branch_count) {
    if (branch_count == 1) {
        judge->next++;
        return judge_until_end(judge, place);
    }
    size_t first_outcome = judge->outcomes.count, first_branch = judge->open_branches.count;
    Ending whole = ENDS_BY_LEAVING;
    for (size_t i = 0; i < branch_count; i++) {
        Span span = judge->next++->span;
        size_t mark = judge->trail.count;
        Ending ending = judge_until_end(judge, place);
        bool aborted = ending != ENDS_NORMALLY;
        size_t outcome_count = judge->outcomes.count;
        whole = ending < whole ? ending : whole;
        spend_steps(judge, judge->trail.count - mark, span);
        close_branch(judge, mark, judge->open_branches.count - first_branch, aborted);
        if (ending == ENDS_BY_LEAVING)
            judge->outcomes.count = outcome_count;
        if (!aborted)
            VEC_PUSH(judge->checker->scratch, judge->open_branches, span);
    }
    merge_outcomes(judge, first_outcome, first_branch);
    judge->outcomes.count = first_outcome;
    judge->open_branches.count = first_branch;
    return whole;
}

static void close_scope(Judge *judge, size_t mark, bool aborted) {
    while (judge->in_scope.count > mark) {
        Resource *resource = judge->in_scope.items[--judge->in_scope.count];
        resource->out_of_scope = true;
        if (!aborted && !type_may_be_dropped(resource->type) && !is_always_used(resource->uses))
            VEC_PUSH(judge->checker->scratch, judge->unused, (Change){resource, resource->uses});
    }
}

static Ending judge_until_end(Judge *judge, Place place) {
    size_t mark = judge->in_scope.count;
    Ending ending = ENDS_NORMALLY;
    for (;;) {
        const Event *event = judge->next++;
        switch (event->kind) {
        case BINDING:
            event->resource->depth = place.depth;
            VEC_PUSH(judge->checker->scratch, judge->in_scope, event->resource);
            break;
        case USE:
            judge_use(judge, event->resource, event->span);
            break;
        case WRITER:
            judge_writer(judge, place, event);
            break;
        case REPEAT:
            judge_repeated(judge, place, event);
            break;
        case EXIT:
            judge_exit(judge, place, event->span);
            break;
        case CONTINUATION:
            place.type = *event->type;
            break;
        case CHOICE:
            ending = judge_choice(judge, place, event->branch_count);
            break;
        case ABORT:
            ending = ENDS_IN_ABORT;
            break;
        case LEAVE:
            judge_exit(judge, place, event->span);
            ending = ENDS_BY_LEAVING;
            break;
        case BRANCH:
        case END:
            close_scope(judge, mark, ending != ENDS_NORMALLY);
            return ending;
        }
    }
}

static void report_unused(Checker *checker, const Resource *resource, Uses uses) {
    Diagnostics *diagnostics = checker->diagnostics;
    Diagnostic *error = NULL;
    if (!resource->name) {
        error = diagnose(diagnostics, ERROR_UNUSED, resource->span,
                         "`_` drops a value that must be used");
    } else if (!uses.used.source) {
        error = diagnose(diagnostics, ERROR_UNUSED, resource->span, "`%s` is never used",
                         resource->name);
        error->label = "bound here";
        if (resource->hidden_by.source)
            diagnostic_remark(diagnostics, error, resource->hidden_by, "this one hides it");
    } else {
        error = diagnose(diagnostics, ERROR_UNUSED, uses.skipped,
                         "`%s` is used in one branch but not in another", resource->name);
        error->label = "this branch does not use it";
        diagnostic_remark(diagnostics, error, uses.used, "used here");
    }
    const char *hint = hint_for_unused(resource->type);
    error->hint = hint ? hint : explain_rule(checker, resource->type, "may not be dropped");
}

void judge_usage(const UsageLog *log, bool has_lower_parameter) {
    Judge judge = {.has_lower_cell = has_lower_parameter,
                   .checker = log->checker,
                   .next = log->events.items + 1};
    log->checker->merge_steps_left += MERGE_STEPS_PER_EVENT * log->events.count;
    judge_writer(&judge, (Place){0}, log->events.items);
    // After another error, an unused variable is most likely its consequence, as when `(x, x)` is
    // written for `(x, y)`. So it is not reported.
    if (!judge.misused)
        VEC_EACH (unused, judge.unused)
            report_unused(log->checker, unused->resource, unused->uses);
}
