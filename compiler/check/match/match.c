// Joins the decision tree to the bodies of the arms.
#include "check/match/pattern.h"

Diagnostic *warn_unreachable(Checker *checker, Span pattern) {
    Diagnostic *warning =
        diagnose(checker->diagnostics, WARNING_UNREACHABLE, pattern, "this arm can never match");
    warning->hint = "the arms before it take every value that it would";
    return warning;
}

static bool lacks_its_quote(const Match *match, const AstPattern *pattern) {
    return pattern->kind == PATTERN_NAME &&
           type_choice(match->elaborator->store, type_unfold(match->root->type),
                       pattern->name.text);
}

static void warn_of_unreachable_arms(const Match *match) {
    Checker *checker = match->elaborator->checker;
    const AstPattern *last_reached = NULL;
    VEC_EACH (arm, match->arms) {
        if (arm->leaves.count > 0) {
            last_reached = arm->pattern;
            continue;
        }
        Diagnostic *warning = warn_unreachable(checker, arm->pattern->span);
        if (last_reached && lacks_its_quote(match, last_reached))
            diagnostic_remark(checker->diagnostics, warning, last_reached->span,
                              "this is a variable; a label starts with a quote");
    }
}

Match *open_match(Elaborator *elaborator, Destination *destination, Operand subject, AstArms arms,
                  Span span) {
    CoreVar *var =
        subject.type == subject.var->type ? subject.var : new_var(elaborator, NULL, subject.type);
    Match *match = NEW(elaborator->scratch, Match, .elaborator = elaborator,
                       .destination = destination, .span = span, .subject = subject.var,
                       .root = NEW(elaborator->scratch, Cell, .type = subject.type, .var = var));
    VEC_EACH (arm, arms)
        add_arm(match, arm->pattern);
    match->tree = build_decision_tree(match);
    report_missing(match);
    warn_of_unreachable_arms(match);
    return match;
}

void bind_arm(Match *match, size_t index) {
    Elaborator *elaborator = match->elaborator;
    Arm *arm = &match->arms.items[index];
    VEC_EACH (binder, arm->binders) {
        if (!binder->name.text) {
            log_binding(&elaborator->usage, NULL, binder->cell->type, binder->name.span);
            continue;
        }
        CoreVar *var = arm->leaves.count == 1
                           ? arm->leaves.items[0]->jump.args.items[arm->vars.count]
                           : new_var(elaborator, NULL, binder->cell->type);
        VEC_PUSH(elaborator->arena, arm->vars, var);
        bind_variable(elaborator, binder->name, var);
    }
}

static CoreJoin *new_join(const Match *match, CoreVars params, CoreTerm *body) {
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
        bind_variable(elaborator, binder_name(pattern), subject);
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
