// Ownership inference, with one-bit reference counts (Wise and Friedman) placed as Perceus places
// its counts (Reinking and others). It gives all data that is not linear an owner, and says where a
// value gets a second one, and where its last is done with it. <seax/sole.h> has the invariant.
//
//     match(t) | 'node(l, k, r) ->                      match(t) | 'node(l, k, r) ->
//       n = call size(l)                                  take(l, t); take(r, t); free(t); drop(r)
//       return(construct 'pair(l, l, n))    becomes       n = call size(&l); share(l)
//                                                         return(construct 'pair(l, l, n))
//
// Here `t` is taken apart as soon as nothing names it any more, `r` is not needed, `l` is only lent
// to `size`, and then gets two owners. Each of these is a no-op at run time for a value that is
// shared already, so the pass need not know whether it is.
//
// The pass walks each function forwards, knowing where its variables die. ledger.h keeps the
// accounts, borrowing.h finds what can be lent, and versions.h has a function for each way of doing
// so.
#include "ir/use.h"
#include "opt/analysis/call_graph.h"
#include "opt/analysis/deaths.h"
#include "opt/ownership/borrowing.h"
#include "opt/ownership/ledger.h"
#include "opt/ownership/versions.h"
#include "opt/passes.h"

// With n variables live over n early returns there would be n² drops. A function gets this many for
// each of its terms, and this many more.
enum { DROPS_PER_TERM = 2, SPARE_DROPS = 2000 };

typedef struct {
    Ledger ledger;
    Versions *versions;
} Placer;

// A jump passes a part of something borrowed. If all jumps do, the parameter can be borrowed too.
typedef struct {
    size_t position;
    Holder *view;
    IrTerm **at;
} Offer;

// The `note` of a join while its scope is walked.
typedef struct {
    VEC(Offer) offers;
    bool *gets_owned; // by parameter
} Arrivals;

static void mark_dead(void *ledger, IrValue *variable) {
    if (holder_of(variable))
        ledger_change(ledger, holder_of(variable))->live = false;
}

static void settle(void *ledger, IrValue *variable) {
    if (holder_of(variable))
        ledger_settle(ledger, holder_of(variable));
}

static bool has_status(const Holder *holder, Status status) {
    return holder && holder->state.status == status;
}

// ---- Calls

// Whether this is borrowed and cannot be shared instead: a parameter itself, perhaps awaited, or a
// part that may lie on the stack.
static bool must_be_lent(Holder *holder) {
    const Holder *root = root_of(holder);
    if (root->state.status != BORROWED)
        return false;
    const IrFamily *family = root->value->stays ? ir_family_of(root->value->type) : NULL;
    while (holder != root &&
           (!holder->within || (family && ir_family_of(holder->value->type) == family)))
        holder = holder->parent;
    return holder == root;
}

// A value is lent only if it stays alive anyway, so that lending never holds on to memory.
static void add_to_wish(Wish *wish, Loans loan, const IrTerm *call, Holder *holder) {
    const Holder *root = holder ? root_of(holder) : NULL;
    if (!root || (root->state.status == SHARED && root->state.live))
        wish->either |= loan;
    else if (must_be_lent(holder))
        wish->required |= loan;
    else if (root->state.status == BORROWED ? call->kind == IR_CALL || call->always_read
                                            : root->state.live)
        wish->wanted |= loan;
}

static void choose_version(Placer *placer, IrTerm *call) {
    Wish wish = {0};
    Loans loan = 1;
    for (size_t i = 0; i < call->args.count && call->kind != IR_DELAY; i++) {
        if (call->callee->params.items[i]->lendable) {
            add_to_wish(&wish, loan, call, holder_of(call->args.items[i]));
            loan <<= 1;
        }
    }
    call->callee = version_for(placer->versions, placer->ledger.function, call->callee, wish);
}

// A borrower may share parts of what it is lent.
static void note_loans(Ledger *ledger, const IrTerm *call) {
    for (size_t i = 0; i < call->args.count; i++) {
        Holder *holder = holder_of(call->args.items[i]);
        if (!holder || ir_use_of(call, i) != IR_INSPECTS || !has_status(root_of(holder), OWNED))
            continue;
        ledger_start_moment(ledger);
        if (call->kind == IR_FORK)
            ledger_lend(ledger, root_of(holder), call->defs.items[0]);
    }
}

// ---- Operands

// A block that stays goes on the stack if it is a link in a chain that is borrowed, or shared
// anyway. Otherwise it does better on the heap, where it takes over its fields and can be freed
// with them.
static void choose_stack(Ledger *ledger, const IrTerm *construct) {
    IrValue *block = construct->defs.items[0];
    bool must = false, gains = false, takes_over = false;
    for (size_t i = 0; i < construct->args.count; i++) {
        Holder *field = holder_of(construct->args.items[i]);
        if (!field)
            continue;
        bool is_moved = has_status(field, OWNED) && !field->state.live;
        takes_over |= is_moved;
        gains |= ir_is_own_kind(construct, i) && !is_moved;
        must |= ir_is_own_kind(construct, i) && must_be_lent(field);
    }
    block->borrowed = must || (gains && !takes_over);
    for (size_t i = 0; block->borrowed && i < construct->args.count; i++) {
        Holder *field = holder_of(construct->args.items[i]);
        if (field && !has_status(root_of(field), BORROWED))
            ledger_share(ledger, field);
    }
}

static bool is_offer(const IrTerm *term, size_t position) {
    Holder *holder = holder_of(term->args.items[position]);
    return term->kind == IR_JUMP && ir_params_of(term).items[position]->lendable &&
           has_status(holder, VIEW) && has_status(root_of(holder), BORROWED);
}

// NULL for an operand that the term does not take an owner's pointer from.
static Holder *given(const IrTerm *term, size_t position) {
    bool gives = ir_use_of(term, position) != IR_INSPECTS && !is_offer(term, position);
    return gives ? holder_of(term->args.items[position]) : NULL;
}

// An owner gives its pointer away if this is its last use and nothing else in the term depends on
// it. Anything else is shared first.
static void give_operands(Ledger *ledger, const IrTerm *term) {
    size_t count = term->args.count - (term->kind == IR_LINK);
    for (size_t i = 0; i < count; i++)
        if (has_status(given(term, i), VIEW) || (given(term, i) && ir_use_of(term, i) == IR_LEAKS))
            ledger_share(ledger, given(term, i));
    for (size_t i = 0; i < count; i++)
        if (holder_of(term->args.items[i]))
            root_of(holder_of(term->args.items[i]))->mentions = 0;
    for (size_t i = 0; i < count; i++)
        if (holder_of(term->args.items[i]))
            root_of(holder_of(term->args.items[i]))->mentions++;
    for (size_t i = 0; i < count; i++) {
        Holder *holder = given(term, i);
        if (has_status(holder, OWNED) && (holder->state.live || holder->mentions > 1))
            ledger_share(ledger, holder);
        else if (has_status(holder, OWNED))
            ledger_hand_over(ledger, holder);
    }
}

// ---- Terms

static void place_in_chain(Placer *placer, IrTerm **link);

static void bind_fields(Ledger *ledger, Holder *subject, const IrArm *arm) {
    if (subject && arm->variant && arm->variant->layout.words)
        ledger_change(ledger, subject)->variant = arm->variant;
    else if (subject && arm->variant) // an immediate has no bit
        ledger_change(ledger, subject)->status = SHARED;
    for (uint32_t i = 0; i < arm->defs.count; i++) {
        if (subject)
            ledger_bind_view(ledger, arm->defs.items[i], subject, arm->variant, i);
        else
            ledger_bind(ledger, arm->defs.items[i], arm->variant->linear ? OWNED : SHARED);
    }
}

static void place_in_arms(Placer *placer, IrTerm *branch) {
    Ledger *ledger = &placer->ledger;
    OpenLoans loans = ledger->loans;
    unsigned moment = ledger->moment;
    VEC_EACH (arm, branch->arms) {
        size_t mark = ledger->trail.count;
        bind_fields(ledger, holder_of(branch->args.items[0]), arm);
        place_in_chain(placer, &arm->body);
        ledger_go_back(ledger, mark);
        ledger->loans = loans;
        ledger->moment = moment;
    }
}

static void note_arrival(Ledger *ledger, const IrTerm *jump) {
    Arrivals *arrivals = jump->target->note;
    for (size_t i = 0; i < jump->args.count; i++) {
        Holder *holder = holder_of(jump->args.items[i]);
        if (is_offer(jump, i))
            VEC_PUSH(ledger->program->arena, arrivals->offers, (Offer){i, holder, ledger->at});
        else
            arrivals->gets_owned[i] |= has_status(holder, GONE);
    }
}

// Where some jump passes an owner, the views that the others offer are shared after all.
static void answer_offers(Ledger *ledger, const Arrivals *arrivals, IrValues params) {
    VEC_EACH (offer, arrivals->offers) {
        params.items[offer->position]->borrowed = !arrivals->gets_owned[offer->position];
        if (params.items[offer->position]->borrowed)
            continue;
        size_t mark = ledger->trail.count;
        ledger->at = offer->at;
        ledger_share(ledger, offer->view);
        ledger_go_back(ledger, mark);
    }
}

static void bind_params(Ledger *ledger, IrValues params) {
    VEC_EACH (param, params)
        ledger_bind(ledger, *param, (*param)->borrowed ? BORROWED : OWNED);
}

// Each path to the continuation has settled the variables that die before it. The ledger follows
// suit, with no new terms.
static void place_in_join(Placer *placer, IrTerm *join) {
    Ledger *ledger = &placer->ledger;
    IrArm *arm = &join->arms.items[0];
    Arrivals arrivals = {.gets_owned = NEW_ARRAY(ledger->program->arena, bool, arm->defs.count)};
    size_t mark = ledger->trail.count;
    unsigned moments = ledger->moments;
    join->note = &arrivals;
    place_in_chain(placer, &join->next);
    join->note = NULL;
    ledger_go_back(ledger, mark);
    ledger->loans.count = 0;
    answer_offers(ledger, &arrivals, arm->defs);
    if (ledger->moments != moments)
        ledger_start_moment(ledger);

    ledger->at = NULL;
    each_death_before(arm->body->note, mark_dead, ledger);
    each_death_before(arm->body->note, settle, ledger);
    bind_params(ledger, arm->defs);
    place_in_chain(placer, &arm->body);
}

static void bind_awaited(Ledger *ledger, const IrTerm *await) {
    Holder *future = holder_of(await->args.items[0]);
    VEC_EACH (def, await->defs) {
        if (!future || await->moves)
            ledger_bind(ledger, *def, OWNED);
        else if (future->state.status == SHARED)
            ledger_bind(ledger, *def, SHARED);
        else
            ledger_bind_view(ledger, *def, future, NULL, 0);
    }
}

static bool is_last_of_its_views(const Holder *future) {
    return has_status(future, OWNED) && !future->state.live && !future->state.newest_view;
}

static void before_term(Placer *placer, IrTerm *term, const Deaths *deaths) {
    Ledger *ledger = &placer->ledger;
    VEC_EACH (variable, deaths->after)
        mark_dead(ledger, *variable);
    if (term->callee)
        choose_version(placer, term);
    if (term->kind == IR_CONSTRUCT && term->defs.items[0]->stays)
        choose_stack(ledger, term);
    if (term->kind == IR_JOIN || term->kind == IR_JUMP)
        ledger_recall(ledger, NULL);
    if (term->kind == IR_AWAIT) {
        term->moves = term->defs.count && is_last_of_its_views(holder_of(term->args.items[0]));
        ledger_end_loans(ledger, term->args.items[0]);
    }
    for (size_t i = 0; i < term->args.count; i++)
        if (ir_use_of(term, i) != IR_INSPECTS && term->args.items[i]->type->kind == IR_FUTURE &&
            term->kind != IR_AWAIT)
            ledger_recall(ledger, term->args.items[i]);
    give_operands(ledger, term);
    VEC_EACH (variable, deaths->after)
        if (has_status(holder_of(*variable), SHARED))
            settle(ledger, *variable);
}

static void after_term(Ledger *ledger, const IrTerm *term, const Deaths *deaths) {
    if (term->kind == IR_AWAIT)
        bind_awaited(ledger, term);
    else
        VEC_EACH (def, term->defs)
            ledger_bind(ledger, *def,
                        ir_is_access(term) ? SHARED
                        : (*def)->borrowed ? BORROWED
                                           : OWNED);
    if (term->callee)
        note_loans(ledger, term);
    VEC_EACH (variable, deaths->after)
        mark_dead(ledger, *variable);
    VEC_EACH (variable, deaths->after)
        settle(ledger, *variable);
}

static void place_in_chain(Placer *placer, IrTerm **link) {
    Ledger *ledger = &placer->ledger;
    IrTerm *term = *link;
    ledger->at = link;
    each_death_before(term->note, mark_dead, ledger);
    each_death_before(term->note, settle, ledger);
    for (;; term = *ledger->at) {
        const Deaths *deaths = term->note;
        term->note = NULL;
        before_term(placer, term, deaths);
        if (term->kind == IR_JOIN || !term->next)
            break;
        if (ir_is_op(term, OP_KEEP))
            *ledger->at = term->next;
        else
            ledger->at = &term->next;
        after_term(ledger, term, deaths);
    }
    if (term->kind == IR_JOIN)
        place_in_join(placer, term);
    else if (term->kind == IR_JUMP)
        note_arrival(ledger, term);
    else
        place_in_arms(placer, term);
}

static void clear_notes(IrValues variables) {
    VEC_EACH (variable, variables)
        (*variable)->note = NULL;
}

static void place_in_function(IrProgram *program, Versions *versions, IrFunction *function) {
    Placer placer = {{.program = program,
                      .function = function,
                      .drops_left = SPARE_DROPS + DROPS_PER_TERM * ir_size(function->body)},
                     versions};
    find_deaths(program, function, ir_may_be_sole);
    bind_params(&placer.ledger, function->params);
    place_in_chain(&placer, &function->body);
    clear_notes(function->params);
    IR_EACH_TERM (term, function->body) {
        clear_notes(term->defs);
        VEC_EACH (arm, term->arms)
            clear_notes(arm->defs);
    }
}

void place_owners(IrProgram *program) {
    infer_borrowing(program);
    Versions *versions = new_versions(program);
    for (IrFunction *function; (function = next_version(versions));)
        place_in_function(program, versions, function);
    build_call_graph(program); // drops the versions that nobody calls
    program->has_owners = true;
}
