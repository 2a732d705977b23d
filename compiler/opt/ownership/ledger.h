// What each variable owns at one place in a function, and the terms that change that.
//
// A match does not take its subject apart: its fields are only *views*, which are good while the
// subject's owner keeps it. When that owner is done with it, the views that are still needed become
// owners, the other fields are dropped, and the empty block is freed.
#ifndef SEAX_OPT_OWNERSHIP_LEDGER_H
#define SEAX_OPT_OWNERSHIP_LEDGER_H

#include "ir/ir.h"

typedef enum {
    OWNED,    // it must be consumed or dropped, once
    VIEW,     // of a field of its parent; or, with no `within`, of its parent as a future
    BORROWED, // a parameter whose owner is a caller
    SHARED,   // it is known to lack the sole bit, and may be used freely
    GONE,
} Status;

// The `note` of each variable that may be sole.
typedef struct Holder {
    IrValue *value;
    struct Holder *parent, *older_view; // the latter has the same parent
    IrVariant *within;
    uint32_t field;
    unsigned read_at;  // the ledger's `moment` when it was bound
    unsigned mentions; // by the term at hand

    // This is put back on leaving a branch.
    struct State {
        Status status;
        bool live;          // something further on names it
        IrVariant *variant; // that it has been found to be, or NULL
        struct Holder *newest_view;
    } state;
} Holder;

// A value that a future has been lent, and that its owner must not free before that is written.
typedef struct {
    Holder *lender;
    IrValue *future;
} Loan;

// More than this are recalled early.
enum { MOST_LOANS = 8 };

typedef struct {
    Loan items[MOST_LOANS];
    size_t count;
} OpenLoans;

typedef struct {
    Holder *holder;
    struct State state;
} Change;

typedef struct {
    IrProgram *program;
    IrFunction *function;
    IrTerm **at; // where new terms go; or NULL, to follow what has been done on another path
    VEC(Change) trail;
    OpenLoans loans;
    // A new moment starts wherever a field may lose its sole bit, so that views of it are out of
    // date.
    unsigned moment, moments;

    size_t drops_left; // so that the code stays linear in size; the collector gets the rest
} Ledger;

// NULL for a constant, or a type that has no owner.
static inline Holder *holder_of(const IrValue *value) {
    return value->note;
}

// Returns the state, for the caller to change until the ledger next goes back to before now.
struct State *ledger_change(Ledger *ledger, Holder *holder);
void ledger_go_back(Ledger *ledger, size_t trail_length);

void ledger_start_moment(Ledger *ledger);

// These do nothing for a variable of a type that has no owner.
void ledger_bind(Ledger *ledger, IrValue *variable, Status status);
void ledger_bind_view(Ledger *ledger, IrValue *variable, Holder *parent, IrVariant *within,
                      uint32_t field);

// The nearest that is not a view, from this one up.
Holder *root_of(Holder *holder);

// Makes it SHARED, so that it can have a second owner. It must not be borrowed.
void ledger_share(Ledger *ledger, Holder *holder);

// An owned value is about to be consumed whole.
void ledger_hand_over(Ledger *ledger, Holder *holder);

// A variable is no longer live. If it still owns anything, that is freed or goes to its views.
void ledger_settle(Ledger *ledger, Holder *holder);

// Notes a loan to a future that has just been forked.
void ledger_lend(Ledger *ledger, Holder *lender, IrValue *future);

// The future has been awaited, so what it was lent is back.
void ledger_end_loans(Ledger *ledger, const IrValue *future);

// Ends the loans of this lender or to this future, or all if it is NULL, without waiting. If the
// future has become a task and is not yet written, what it was lent is shared.
void ledger_recall(Ledger *ledger, const IrValue *value);

#endif
