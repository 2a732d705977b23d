#include "opt/ownership/ledger.h"

// Each way out of a nest of matches would open all the blocks around it, which makes the code
// quadratic. Deeper than this, the outermost is dropped whole, and what is still needed is shared.
enum { MOST_OPENED = 8 };

struct State *ledger_change(Ledger *ledger, Holder *holder) {
    VEC_PUSH(ledger->program->arena, ledger->trail, (Change){holder, holder->state});
    return &holder->state;
}

void ledger_go_back(Ledger *ledger, size_t trail_length) {
    while (ledger->trail.count > trail_length) {
        const Change *change = &ledger->trail.items[--ledger->trail.count];
        change->holder->state = change->state;
    }
}

void ledger_start_moment(Ledger *ledger) {
    ledger->moment = ++ledger->moments;
}

void ledger_bind(Ledger *ledger, IrValue *variable, Status status) {
    if (ir_may_be_sole(variable->type))
        variable->note = NEW(ledger->program->arena, Holder, .value = variable,
                             .state = {.status = status, .live = true});
}

void ledger_bind_view(Ledger *ledger, IrValue *variable, Holder *parent, IrVariant *within,
                      uint32_t field) {
    ledger_bind(ledger, variable, VIEW);
    Holder *view = holder_of(variable);
    if (!view)
        return;
    view->parent = parent;
    view->within = within;
    view->field = field;
    view->read_at = ledger->moment;
    view->older_view = parent->state.newest_view;
    ledger_change(ledger, parent)->newest_view = view;
}

Holder *root_of(Holder *holder) {
    while (holder->state.status == VIEW)
        holder = holder->parent;
    return holder;
}

// `second` and `variant` may be NULL.
static void insert(Ledger *ledger, IrKind kind, IrValue *first, IrValue *second, IrVariant *variant,
                   uint32_t field) {
    if (!ledger->at)
        return;
    IrProgram *program = ledger->program;
    IrTerm *term =
        ir_insert(program, ledger->at, kind, IR_NONE,
                  second ? IR_VALUES(program, first, second) : IR_VALUES(program, first));
    term->variant = variant;
    term->field = field;
    term->rereads = kind == IR_TAKE && holder_of(first)->read_at != ledger->moment;
    if (kind == IR_RECALL || (kind == IR_SHARE && second))
        ledger_start_moment(ledger);
    ledger->at = &term->next;
}

// ---- Loans to futures

void ledger_recall(Ledger *ledger, const IrValue *value) {
    OpenLoans *loans = &ledger->loans;
    size_t kept = 0;
    for (size_t i = 0; i < loans->count; i++) {
        Loan loan = loans->items[i];
        if (value && value != loan.future && value != loan.lender->value)
            loans->items[kept++] = loan;
        else if (loan.lender->state.status == OWNED)
            insert(ledger, IR_RECALL, loan.lender->value, loan.future, NULL, 0);
    }
    loans->count = kept;
}

void ledger_end_loans(Ledger *ledger, const IrValue *future) {
    size_t kept = 0;
    for (size_t i = 0; i < ledger->loans.count; i++)
        if (ledger->loans.items[i].future != future)
            ledger->loans.items[kept++] = ledger->loans.items[i];
    if (kept < ledger->loans.count)
        ledger_start_moment(ledger);
    ledger->loans.count = kept;
}

void ledger_lend(Ledger *ledger, Holder *lender, IrValue *future) {
    if (ledger->loans.count == MOST_LOANS)
        ledger_recall(ledger, NULL);
    ledger->loans.items[ledger->loans.count++] = (Loan){lender, future};
}

// ---- Sharing

// Whether it is a view that is live, or that a live one was reached through.
static bool is_needed(const Holder *view) {
    if (view->state.status != VIEW)
        return false;
    for (const Holder *inner = view->state.newest_view; inner && !view->state.live;
         inner = inner->older_view)
        if (is_needed(inner))
            return true;
    return view->state.live;
}

// Shares the nearest live views below it, which then no longer depend on it.
static void share_views(Ledger *ledger, const Holder *holder) {
    for (Holder *view = holder->state.newest_view; view; view = view->older_view) {
        if (view->state.status == VIEW && view->state.live)
            ledger_share(ledger, view);
        else if (view->state.status == VIEW)
            share_views(ledger, view);
    }
}

// A view's other owner is the field that it was read from, so that must lose its bit too, unless
// the whole is shared anyway.
void ledger_share(Ledger *ledger, Holder *holder) {
    if (holder->state.status == SHARED)
        return;
    bool has_sole_home = holder->state.status == VIEW && root_of(holder)->state.status != SHARED;
    Holder *parent = has_sole_home ? holder->parent : NULL;
    ledger_change(ledger, holder)->status = SHARED;
    if (parent && !holder->within)
        ledger_share(ledger, parent);
    if (parent && holder->within)
        insert(ledger, IR_SHARE, holder->value, parent->value, holder->within, holder->field);
    else
        insert(ledger, IR_SHARE, holder->value, NULL, NULL, 0);
    if (!holder->state.live)
        share_views(ledger, holder);
}

void ledger_hand_over(Ledger *ledger, Holder *holder) {
    ledger_recall(ledger, holder->value);
    share_views(ledger, holder);
    if (holder->state.status == OWNED)
        ledger_change(ledger, holder)->status = GONE;
}

// ---- Taking apart

static bool is_view_of(const Holder *view, uint32_t field) {
    return view->state.status == VIEW && view->field == field;
}

// For a view that cannot be its field's only heir. Where the ledger only follows what other paths
// have done, one of them may have needed no twin, and so have taken the field unshared. There the
// view counts as an owner, which is right either way.
static void share_with_twin(Ledger *ledger, Holder *view) {
    if (ledger->at) {
        ledger_share(ledger, view);
        return;
    }
    ledger_change(ledger, view)->status = OWNED;
    ledger_settle(ledger, view);
}

// Makes one view of that field its owner, and returns it; or NULL. If the value was matched twice,
// two views of one field may both be needed, and then they share it.
static Holder *take_field(Ledger *ledger, const Holder *holder, uint32_t field) {
    Holder *heir = NULL;
    size_t needed = 0;
    // The heir is the view that is needed. If none is, any will do, to drop the field.
    for (Holder *view = holder->state.newest_view; view; view = view->older_view) {
        bool counts = is_view_of(view, field) && is_needed(view);
        needed += counts;
        heir = counts || (!heir && is_view_of(view, field)) ? view : heir;
    }
    for (Holder *view = holder->state.newest_view; view && needed > 1; view = view->older_view)
        if (is_view_of(view, field) && is_needed(view))
            share_with_twin(ledger, view);
    if (!heir || needed > 1)
        return NULL;
    insert(ledger, IR_TAKE, heir->value, holder->value, heir->within, field);
    ledger_change(ledger, heir)->status = OWNED;
    return heir;
}

static void open_block(Ledger *ledger, Holder *holder) {
    IrVariant *variant = holder->state.variant;
    // A match within another may have arms that contradict it, and so are never reached.
    for (Holder *view = holder->state.newest_view; view; view = view->older_view)
        if (view->state.status == VIEW && view->within != variant)
            share_with_twin(ledger, view);
    VEC(Holder *) heirs = {0};
    for (uint32_t field = 0; field < variant->fields.count; field++) {
        Holder *heir =
            ir_may_be_sole(variant->fields.items[field]) ? take_field(ledger, holder, field) : NULL;
        if (heir)
            VEC_PUSH(ledger->program->arena, heirs, heir);
    }
    insert(ledger, IR_FREE, holder->value, NULL, variant, 0);
    ledger_change(ledger, holder)->status = GONE;
    VEC_EACH (heir, heirs)
        ledger_settle(ledger, *heir);
}

static void leave_to_collector(Ledger *ledger, const IrValue *value) {
    ledger->function->may_leak = true;
    if (ir_family_of(value->type))
        ir_family_of(value->type)->is_leaked = true;
}

static void drop(Ledger *ledger, Holder *holder) {
    if (ledger->drops_left) {
        ledger->drops_left--;
        insert(ledger, IR_DROP, holder->value, NULL, NULL, 0);
    } else {
        leave_to_collector(ledger, holder->value);
    }
}

// Whether settling it would open more than `most` blocks, one inside another.
static bool opens_more_than(const Holder *holder, unsigned most) {
    bool opens = holder->state.variant != NULL;
    if (opens && !most)
        return true;
    for (const Holder *view = holder->state.newest_view; view; view = view->older_view)
        if (view->state.status == VIEW && !view->state.live && opens_more_than(view, most - opens))
            return true;
    return false;
}

static void drop_unopened(Ledger *ledger, Holder *holder) {
    share_views(ledger, holder);
    if (holder->state.status == OWNED) {
        drop(ledger, holder);
        ledger_change(ledger, holder)->status = GONE;
    }
}

// For a value that has not been matched. If it is a future that has been awaited, the value that
// was read from it counts as its field 0, and inherits it.
static void give_up(Ledger *ledger, Holder *holder) {
    Holder *heir = take_field(ledger, holder, 0);
    if (!heir && holder->state.status == OWNED && ledger->at)
        drop(ledger, holder);
    if (holder->state.status == OWNED)
        ledger_change(ledger, holder)->status = GONE;
    if (heir)
        ledger_settle(ledger, heir);
}

void ledger_settle(Ledger *ledger, Holder *holder) {
    if (holder->state.live)
        return;
    ledger_recall(ledger, holder->value);
    if (holder->state.status == SHARED)
        share_views(ledger, holder);
    else if (holder->state.status == OWNED && ledger->at && opens_more_than(holder, MOST_OPENED))
        drop_unopened(ledger, holder);
    else if (holder->state.status == OWNED)
        (holder->state.variant ? open_block : give_up)(ledger, holder);
}
