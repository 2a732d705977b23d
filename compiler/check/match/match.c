// Compiles a `case` with nested patterns: chooses how to test them, reports the values that they
// miss and the arms that cannot match, and joins the tests to the bodies of the arms.
//
// The tests are a decision tree (decision.c) unless that would be too large, and then the arms are
// tried in turn (in_turn.c). Either way the size is linear in the size of the patterns. A body that
// the tests reach from several leaves is written once, as a join point.
#include "check/match/pattern.h"

Diagnostic *warn_unreachable(Checker *checker, Span pattern) {
    Diagnostic *warning =
        diagnose(checker->diagnostics, WARNING_UNREACHABLE, pattern, "this arm can never match");
    warning->hint = "the arms before it take every value that it would";
    return warning;
}

static bool lacks_its_quote(const Match *match, const Pattern *pattern) {
    return pattern->kind == PATTERN_NAME &&
           type_choice(match->elaborator->store, type_unfold(match->root->type),
                       pattern->name.text);
}

static void warn_of_unreachable_arms(const Match *match) {
    Checker *checker = match->elaborator->checker;
    const Pattern *last_reached = NULL;
    VEC_EACH (arm, match->arms) {
        if (arm->reachable) {
            last_reached = arm->pattern;
            continue;
        }
        Diagnostic *warning = warn_unreachable(checker, arm->pattern->span);
        if (last_reached && lacks_its_quote(match, last_reached))
            diagnostic_remark(checker->diagnostics, warning, last_reached->span,
                              "this is a variable; a label starts with a quote");
    }
}

CoreTerm *add_leaf(const Match *match, Arm *arm, CoreVars named) {
    CoreTerm *leaf = EMIT(match->elaborator, match->destination, arm->pattern->span,
                          .kind = CORE_JUMP, .jump = {NULL, named});
    VEC_PUSH(match->elaborator->scratch, arm->leaves, leaf);
    return leaf;
}

CoreTerm *compare_literal(const Match *match, Destination *destination, CoreVar *subject,
                          const AstPattern *literal, CoreTerm *then, CoreTerm *otherwise) {
    Elaborator *elaborator = match->elaborator;
    Span span = literal->span;
    Type *boolean = elaborator->store->boolean;
    Type *type = type_widened(elaborator->store, subject->type);
    Destination *cell_for_literal = destination_new(elaborator, expect_exactly(elaborator, type));
    Operand constant = {new_var(elaborator, NULL, type), type,
                        elaborate_literal(elaborator, literal->literal, span, cell_for_literal),
                        CUT_SEQUENTIAL, span};
    CoreTerm *equal = NEW(elaborator->arena, CoreTerm, .kind = CORE_PRIMITIVE, .span = span,
                          .type = boolean, .primitive.op = PRIM_EQUAL);
    VEC_PUSH(elaborator->arena, equal->primitive.args, subject);
    VEC_PUSH(elaborator->arena, equal->primitive.args, constant.var);
    Operand same = {new_var(elaborator, NULL, boolean), boolean, equal, CUT_SEQUENTIAL, span};
    CoreTerm *term =
        EMIT(elaborator, destination, span, .kind = CORE_IF, .branch = {same.var, then, otherwise});
    return after(elaborator, destination, constant, after(elaborator, destination, same, term));
}

static void add_arm(Match *match, const AstArm *written) {
    Arm arm = {.pattern = check_pattern(match, written->pattern)};
    collect_names(match, &arm);
    if (written->guard) {
        arm.guard = elaborate_guard(match, &arm, written->guard);
        match->has_guards = true;
        match->size++;
    }
    VEC_PUSH(match->elaborator->scratch, match->arms, arm);
    chain_tests(match, match->arms.count - 1);
}

Match *open_match(Elaborator *elaborator, Destination *destination, Operand subject, AstArms arms,
                  Span span) {
    CoreVar *var =
        subject.type == subject.var->type ? subject.var : new_var(elaborator, NULL, subject.type);
    Match *match =
        NEW(elaborator->scratch, Match, .elaborator = elaborator, .destination = destination,
            .span = span, .subject_span = subject.span, .subject = subject.var,
            .root = NEW(elaborator->scratch, Cell, .type = subject.type, .var = var));
    VEC_EACH (arm, arms)
        add_arm(match, arm);
    if (!build_decision_tree(match)) {
        search_for_missing(match);
        search_for_reachable(match);
        match->tree = match->missing.count ? NULL : try_arms_in_turn(match);
    }
    report_missing(match);
    warn_of_unreachable_arms(match);
    return match;
}

void bind_arm(Match *match, size_t index) {
    Elaborator *elaborator = match->elaborator;
    Arm *arm = &match->arms.items[index];
    VEC_EACH (wildcard, arm->dropped)
        log_binding(&elaborator->usage, NULL, (*wildcard)->cell->type, (*wildcard)->span);
    VEC_EACH (name, arm->names) {
        CoreVar *var = arm->leaves.count == 1
                           ? arm->leaves.items[0]->jump.args.items[arm->vars.count]
                           : new_var(elaborator, NULL, (*name)->cell->type);
        VEC_PUSH(elaborator->arena, arm->vars, var);
        bind_variable(elaborator, (*name)->name, var);
    }
}

CoreJoin *new_join(const Match *match, CoreVars params, CoreTerm *body) {
    Elaborator *elaborator = match->elaborator;
    return NEW(elaborator->arena, CoreJoin, params, body, elaborator->proc->core.join_count++);
}

static CoreTerm *define_join(const Match *match, CoreJoin *join, CoreTerm *rest) {
    return EMIT(match->elaborator, match->destination, match->span, .kind = CORE_JOIN,
                .join = {join, rest});
}

// In `case (x : A)`, the patterns may name labels that the type of `x` lacks. A jump gives the
// address its larger type without waiting for it.
static CoreTerm *widen_subject(const Match *match, CoreTerm *tree) {
    CoreVars params = {0}, args = {0};
    VEC_PUSH(match->elaborator->arena, params, match->root->var);
    VEC_PUSH(match->elaborator->arena, args, match->subject);
    CoreJoin *join = new_join(match, params, tree);
    return define_join(match, join,
                       EMIT(match->elaborator, match->destination, match->span, .kind = CORE_JUMP,
                            .jump = {join, args}));
}

CoreTerm *close_match(Match *match, CoreTerm **bodies) {
    CoreTerm *tree = match->tree;
    for (size_t i = match->arms.count; i-- > 0;) {
        Arm *arm = &match->arms.items[i];
        if (arm->leaves.count == 1) {
            *arm->leaves.items[0] = *bodies[i];
        } else if (arm->leaves.count > 1) {
            CoreJoin *join = new_join(match, arm->vars, bodies[i]);
            VEC_EACH (leaf, arm->leaves)
                (*leaf)->jump.target = join;
            tree = define_join(match, join, tree);
        }
    }
    return match->root->var == match->subject ? tree : widen_subject(match, tree);
}

Match *open_pattern(Elaborator *elaborator, Destination *destination, const AstPattern *pattern,
                    CoreVar *subject) {
    if (pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_WILDCARD) {
        const char *name = pattern->kind == PATTERN_NAME ? pattern->name.text : NULL;
        bind_variable(elaborator, (AstName){name, pattern->span}, subject);
        return NULL;
    }
    AstArm arm = {.pattern = pattern};
    Match *match =
        open_match(elaborator, destination, (Operand){.var = subject, .type = subject->type},
                   (AstArms){&arm, 1, 1}, pattern->span);
    bind_arm(match, 0);
    return match;
}

CoreTerm *close_pattern(Match *match, CoreTerm *body) {
    return match ? close_match(match, &body) : body;
}
