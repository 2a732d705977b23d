#include "ir/audit.h"

#include "ir/use.h"
#include "ir/walk.h"

// What a path has done with a variable so far.
typedef enum {
    FREE_TO_USE, // it has no block, or is known to be shared, so it may be used any number of times
    OWNED,
    OPENED, // its fields have owners of their own, and the empty block is yet to be freed or reused
    GONE,
    DISPUTED, // it is owned along some paths that have met, so only a failure can follow
    BORROWED,
    VIEW, // of a part of its `parent`, which is not linear
} Status;

typedef struct Account {
    Status status;
    IrValues fields; // that its block was opened to, or built from
    size_t bound_at; // the length of the trail then
    struct Account *parent;
    VEC(struct Loan *) loans; // that it is the lender or the future of

    // While the jumps to a join are being compared.
    Status merged;
    size_t jumps, last_jump;
} Account;

// Of a value to a future. It counts as owned until it has ended.
typedef struct Loan {
    Account account, *lender, *future;
} Loan;

typedef struct {
    Account *account;
    Status status;
} Entry;

typedef VEC(Entry) Entries;

// The `note` of a join: for each jump to it, how the variables from before the join had changed.
typedef struct {
    size_t mark;
    VEC(Entries) jumps;
    bool leaks; // a variable from within its scope is still owned at a jump
} Arrivals;

struct Auditor {
    Arena *arena;
    bool has_owners, may_leak;
    Account *accounts; // by value

    Entries trail;         // of the old statuses, for going back to a branch
    size_t owed, disputed; // how many variables and loans are
    size_t jumps;          // that have been compared
    const char *problem;
};

static const char DISPUTE[] =
    "a block is freed or handed on along only some of the paths that meet";
static const char LEAK[] = "a block is neither freed nor handed on, or is left with a future";

static void require(Auditor *auditor, bool holds, const char *problem) {
    if (!holds && !auditor->problem)
        auditor->problem = problem;
}

static bool is_owed(Status status) {
    return status == OWNED || status == OPENED;
}

static void restore(Auditor *auditor, Account *account, Status status) {
    auditor->owed += is_owed(status) - is_owed(account->status);
    auditor->disputed += (status == DISPUTED) - (account->status == DISPUTED);
    account->status = status;
}

static void set_status(Auditor *auditor, Account *account, Status status) {
    VEC_PUSH(auditor->arena, auditor->trail, (Entry){account, account->status});
    restore(auditor, account, status);
}

static void go_back(Auditor *auditor, size_t mark) {
    while (auditor->trail.count > mark) {
        Entry entry = auditor->trail.items[--auditor->trail.count];
        restore(auditor, entry.account, entry.status);
    }
}

static Account *account_of(const Auditor *auditor, const IrValue *value) {
    return &auditor->accounts[value->id];
}

static bool is_followed(const Auditor *auditor, const IrValue *variable) {
    return variable->type->linear || (auditor->has_owners && ir_may_be_sole(variable->type));
}

// `parent` is what they are views of, or NULL.
static void receive(Auditor *auditor, IrValues variables, Account *parent) {
    VEC_EACH (variable, variables) {
        Account *account = account_of(auditor, *variable);
        account->bound_at = auditor->trail.count;
        account->parent = parent;
        if (is_followed(auditor, *variable))
            set_status(auditor, account, parent ? VIEW : (*variable)->borrowed ? BORROWED : OWNED);
    }
}

static Account *root_of(Account *account) {
    while (account->status == VIEW)
        account = account->parent;
    return account;
}

static void inspect(Auditor *auditor, const IrValue *value) {
    Status status = root_of(account_of(auditor, value))->status;
    require(auditor, status != DISPUTED, DISPUTE);
    require(auditor, status == FREE_TO_USE || status == OWNED || status == BORROWED,
            "a block is used after it was freed or handed on");
}

// The owner is about to part with the block, or with some of it.
static void require_owner(Auditor *auditor, const Account *account) {
    require(auditor, account->status != VIEW && account->status != BORROWED,
            "a block is freed or handed on by one that does not own it");
    VEC_EACH (loan, account->loans)
        require(auditor, (*loan)->lender != account || (*loan)->account.status != OWNED,
                "a block is freed or handed on while a future has it");
}

static void hand_on(Auditor *auditor, const IrValue *value) {
    Account *account = account_of(auditor, value);
    inspect(auditor, value);
    if (account->status == FREE_TO_USE)
        return;
    require_owner(auditor, account);
    set_status(auditor, account, GONE);
}

// What is only inspected must still be there once the rest has been handed on.
static void use_operands(Auditor *auditor, const IrTerm *term) {
    size_t count = term->args.count - (term->kind == IR_LINK);
    for (size_t i = 0; i < count; i++) {
        if (ir_use_of(term, i) == IR_CONSUMES)
            hand_on(auditor, term->args.items[i]);
        else if (ir_use_of(term, i) == IR_LEAKS)
            require(auditor, account_of(auditor, term->args.items[i])->status == FREE_TO_USE,
                    "a block that may be sole goes where nobody owns it");
    }
    for (size_t i = 0; i < count; i++)
        if (ir_use_of(term, i) == IR_INSPECTS)
            inspect(auditor, term->args.items[i]);
}

// A linear block whose contents were known where it was read is freed without a match. Its fields
// then go back to the variables that it was built from.
static void give_back(Auditor *auditor, const IrValue *block) {
    Account *account = account_of(auditor, block);
    if (account->status == FREE_TO_USE)
        return;
    require(auditor, is_owed(account->status), "a block is freed after it was freed or handed on");
    require_owner(auditor, account);
    if (account->status == OWNED && block->type->linear) {
        require(auditor, account->fields.count, "a block is freed with its fields still in it");
        VEC_EACH (field, account->fields)
            if ((*field)->type->linear && account_of(auditor, *field)->status == GONE)
                set_status(auditor, account_of(auditor, *field), OWNED);
    }
    set_status(auditor, account, GONE);
}

static void audit_reuse(Auditor *auditor, const IrTerm *reuse) {
    const IrValue *block = reuse->args.items[reuse->args.count - 1];
    IrValues old = reuse->completes ? IR_NONE : account_of(auditor, block)->fields;
    (reuse->completes ? hand_on : give_back)(auditor, block);
    for (size_t i = 0; i + 1 < reuse->args.count; i++) {
        bool stays = reuse->args.items[i]->kind == IR_UNCHANGED && i < old.count;
        hand_on(auditor, stays ? old.items[i] : reuse->args.items[i]);
    }
}

static void audit_take(Auditor *auditor, const IrTerm *take) {
    Account *view = account_of(auditor, take->args.items[0]),
            *whole = account_of(auditor, take->args.items[1]);
    require(auditor, view->status == FREE_TO_USE || (view->status == VIEW && view->parent == whole),
            "what is taken is no view of that block");
    if (whole->status != FREE_TO_USE) {
        require(auditor, is_owed(whole->status), "a field is taken from a block that is not owned");
        require_owner(auditor, whole);
        set_status(auditor, whole, take->variant ? OPENED : GONE);
    }
    if (view->status == VIEW)
        set_status(auditor, view, OWNED);
}

// Ends the loans of that lender, or to that future, or both.
static void end_loans(Auditor *auditor, Account *lender, Account *future) {
    if (!lender && !future) // a constant has no account
        return;
    VEC_EACH (loan, (future ? future : lender)->loans)
        if ((!lender || (*loan)->lender == lender) && (!future || (*loan)->future == future))
            set_status(auditor, &(*loan)->account, FREE_TO_USE);
}

// A view has a second owner where it came from, which must lose its bit too.
static void audit_share(Auditor *auditor, const IrTerm *share) {
    Account *account = account_of(auditor, share->args.items[0]);
    Status home = root_of(account)->status;
    if (share->variant)
        require(auditor,
                account->parent == account_of(auditor, share->args.items[1]) && home != GONE,
                "a field is shared in a block that it did not come from");
    else
        require(auditor, home == FREE_TO_USE || account->status == OWNED,
                "a block is shared, but keeps its sole bit elsewhere");
    end_loans(auditor, account, NULL);
    set_status(auditor, account, FREE_TO_USE);
}

static void start_loans(Auditor *auditor, const IrTerm *fork) {
    Account *future = account_of(auditor, fork->defs.items[0]);
    for (size_t i = 0; i < fork->args.count; i++) {
        Account *lender = root_of(account_of(auditor, fork->args.items[i]));
        if (ir_use_of(fork, i) != IR_INSPECTS || lender->status == FREE_TO_USE)
            continue;
        Loan *loan = NEW(auditor->arena, Loan, {.bound_at = auditor->trail.count}, lender, future);
        VEC_PUSH(auditor->arena, lender->loans, loan);
        VEC_PUSH(auditor->arena, future->loans, loan);
        set_status(auditor, &loan->account, OWNED);
    }
}

static void audit_recall(Auditor *auditor, const IrTerm *recall) {
    Account *lender = account_of(auditor, recall->args.items[0]);
    require(auditor, lender->status == OWNED || lender->status == FREE_TO_USE,
            "a loan is recalled by one that does not own the block");
    inspect(auditor, recall->args.items[1]);
    end_loans(auditor, lender, account_of(auditor, recall->args.items[1]));
}

static void arrive(Auditor *auditor, Arrivals *arrivals) {
    Entries changes = {0};
    for (size_t i = arrivals->mark; i < auditor->trail.count; i++) {
        Account *account = auditor->trail.items[i].account;
        if (account->bound_at < arrivals->mark)
            VEC_PUSH(auditor->arena, changes, (Entry){account, account->status});
        else if (is_owed(account->status) || account->status == DISPUTED)
            arrivals->leaks = true;
    }
    VEC_PUSH(auditor->arena, arrivals->jumps, changes);
}

static Status merge(Status a, Status b) {
    if (a == b || a == FREE_TO_USE || b == FREE_TO_USE)
        return a == FREE_TO_USE ? b : a;
    // A view that is not needed any more may be taken and dropped, or go with its parent.
    return (a == GONE && b == VIEW) || (a == VIEW && b == GONE) ? GONE : DISPUTED;
}

// Gives each variable the status that the jumps agree on.
static void meet(Auditor *auditor, const Arrivals *arrivals) {
    VEC(Account *) changed = {0};
    size_t first_jump = auditor->jumps + 1;
    if (arrivals->leaks) // which is excused if all that follows fails
        set_status(auditor, NEW(auditor->arena, Account, .bound_at = auditor->trail.count), OWNED);
    VEC_EACH (changes, arrivals->jumps) {
        auditor->jumps++;
        VEC_EACH (change, *changes) {
            Account *account = change->account;
            if (account->last_jump < first_jump) {
                account->merged = FREE_TO_USE;
                account->jumps = 0;
                VEC_PUSH(auditor->arena, changed, account);
            }
            account->merged = merge(account->merged, change->status);
            account->jumps += account->last_jump != auditor->jumps;
            account->last_jump = auditor->jumps;
        }
    }
    VEC_EACH (item, changed) {
        Account *account = *item;
        bool on_all = account->jumps == arrivals->jumps.count;
        set_status(auditor, account,
                   on_all ? account->merged : merge(account->merged, account->status));
    }
}

// `exit` is where the returns of a writer meet, or NULL in the function itself.
static void audit_chain(Auditor *auditor, IrTerm *term, Arrivals *exit);

static void audit_arms(Auditor *auditor, const IrTerm *branch, Arrivals *exit) {
    Account *subject = account_of(auditor, branch->args.items[0]);
    IrValues built_from = subject->fields;
    inspect(auditor, branch->args.items[0]);
    VEC_EACH (arm, branch->arms) {
        size_t mark = auditor->trail.count;
        bool is_linear = arm->variant && arm->variant->linear;
        if (arm->variant && !arm->variant->layout.words)
            set_status(auditor, subject, FREE_TO_USE);
        else if (is_linear)
            set_status(auditor, subject, OPENED);
        subject->fields = arm->variant ? arm->defs : built_from;
        if (is_linear || branch->args.items[0]->kind == IR_VARIABLE)
            receive(auditor, arm->defs, is_linear ? NULL : subject);
        audit_chain(auditor, arm->body, exit);
        subject->fields = built_from;
        go_back(auditor, mark);
    }
}

static void audit_join(Auditor *auditor, IrTerm *join, Arrivals *exit) {
    Arrivals arrivals = {.mark = auditor->trail.count};
    join->note = &arrivals;
    audit_chain(auditor, join->next, exit);
    join->note = NULL;
    go_back(auditor, arrivals.mark);
    if (!arrivals.jumps.count)
        return;
    meet(auditor, &arrivals);
    receive(auditor, join->arms.items[0].defs, NULL);
    audit_chain(auditor, join->arms.items[0].body, exit);
}

// What a writer takes from outside is gone for its reader. Its paths must agree on that, so its
// returns are compared as the jumps to a join are.
static void audit_writer(Auditor *auditor, IrTerm *writer) {
    Arrivals returns = {.mark = auditor->trail.count};
    audit_chain(auditor, writer, &returns);
    go_back(auditor, returns.mark);
    meet(auditor, &returns);
}

static void audit_return(Auditor *auditor, Arrivals *exit) {
    if (exit) {
        arrive(auditor, exit);
        return;
    }
    require(auditor, auditor->may_leak || !auditor->disputed, DISPUTE);
    require(auditor, auditor->may_leak || !auditor->owed, LEAK);
}

static void audit_term(Auditor *auditor, IrTerm *term, Arrivals *exit) {
    switch (term->kind) {
    case IR_CONSTRUCT:
        use_operands(auditor, term);
        for (size_t i = 0; ir_is_on_stack(term) && i < term->args.count; i++)
            require(auditor, root_of(account_of(auditor, term->args.items[i]))->status != OWNED,
                    "a block on the stack points to one that may be freed before it");
        account_of(auditor, term->defs.items[0])->fields = term->args;
        break;
    case IR_REUSE:
        audit_reuse(auditor, term);
        break;
    case IR_FREE:
        give_back(auditor, term->args.items[0]);
        break;
    case IR_TAKE:
        audit_take(auditor, term);
        break;
    case IR_SHARE:
        audit_share(auditor, term);
        break;
    case IR_RECALL:
        audit_recall(auditor, term);
        break;
    case IR_FORK:
    case IR_DELAY:
        if (ir_has_writer(term))
            audit_writer(auditor, term->arms.items[0].body);
        use_operands(auditor, term);
        start_loans(auditor, term);
        break;
    case IR_AWAIT:
        end_loans(auditor, NULL, account_of(auditor, term->args.items[0]));
        use_operands(auditor, term);
        break;
    case IR_IF:
    case IR_MATCH:
        audit_arms(auditor, term, exit);
        break;
    case IR_JUMP:
        use_operands(auditor, term);
        arrive(auditor, term->target->note);
        break;
    case IR_RETURN:
        use_operands(auditor, term);
        audit_return(auditor, exit);
        break;
    case IR_OP:
    case IR_CALL:
    case IR_DROP:
    case IR_LINK:
    case IR_FAIL:
        use_operands(auditor, term);
        break;
    case IR_WRAP: // these have only numbers and constants for operands
    case IR_CHECK:
    case IR_INPUT:
    case IR_POLL:
    case IR_UNSHARE: // these two prepare an opened block for its reuse
    case IR_STORE:
    case IR_LOAD:   // only where variables were spilled
    case IR_ROUNDS: // a copy of the rest, less some tests
    case IR_JOIN:   // ends the loop of audit_chain
        IR_EARLY_KINDS(IR_CASE)
        break;
    }
}

// An element of an array is shared. What an await only looks at is a view of its future, or is
// shared if that is.
static void receive_results(Auditor *auditor, const IrTerm *term) {
    bool is_view = term->kind == IR_AWAIT && ir_use_of(term, 0) == IR_INSPECTS;
    Account *future = is_view ? account_of(auditor, term->args.items[0]) : NULL;
    if (!ir_is_access(term) && !(future && future->status == FREE_TO_USE))
        receive(auditor, term->defs, future);
}

static void audit_chain(Auditor *auditor, IrTerm *term, Arrivals *exit) {
    for (; term && term->kind != IR_JOIN; term = term->next) {
        audit_term(auditor, term, exit);

        receive_results(auditor, term);
    }
    if (term)
        audit_join(auditor, term, exit);
}

Auditor *new_auditor(IrProgram *program) {
    return NEW(program->arena, Auditor, .arena = program->arena, .has_owners = program->has_owners,
               .accounts = NEW_ARRAY(program->arena, Account, program->value_count));
}

const char *audit_function(Auditor *auditor, const IrFunction *function) {
    auditor->may_leak = function->may_leak;
    receive(auditor, function->params, NULL);
    audit_chain(auditor, function->body, NULL);
    go_back(auditor, 0);
    return auditor->problem;
}
