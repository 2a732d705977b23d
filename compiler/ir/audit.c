#include "ir/audit.h"

#include "ir/walk.h"

// What a path has done with a variable so far.
typedef enum {
    FREE_TO_USE, // it has no block to look after, so it may be used any number of times
    OWNED,
    OPENED, // its fields have owners of their own, and the empty block is yet to be freed or reused
    GONE,
} Status;

typedef struct {
    Status status;
    IrValues fields; // that its block was opened to, or built from
    size_t bound_at; // the length of the trail then

    // While the jumps to a join are being compared.
    Status merged;
    size_t jumps, last_jump;
} Account;

typedef struct {
    Account *account;
    Status status;
} Entry;

typedef VEC(Entry) Entries;

// The `note` of a join: for each jump to it, how the variables from before the join had changed.
typedef struct {
    size_t mark;
    VEC(Entries) jumps;
} Arrivals;

typedef enum { UNEXAMINED, MAY_RETURN, DOOMED } Prospect;

struct Auditor {
    Arena *arena;
    Account *accounts;   // by value
    Prospect *prospects; // by function, for those that are forked
    Entries trail;       // of the old statuses, for going back to a branch
    size_t owed;         // how many variables are owned or opened
    size_t jumps;        // that have been compared
    const char *problem;
};

static void require(Auditor *auditor, bool holds, const char *problem) {
    if (!holds && !auditor->problem)
        auditor->problem = problem;
}

static bool is_owed(Status status) {
    return status == OWNED || status == OPENED;
}

static void restore(Auditor *auditor, Account *account, Status status) {
    auditor->owed += is_owed(status) - is_owed(account->status);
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

static void receive(Auditor *auditor, IrValues variables) {
    VEC_EACH (variable, variables) {
        Account *account = account_of(auditor, *variable);
        account->bound_at = auditor->trail.count;
        if ((*variable)->type->linear)
            set_status(auditor, account, OWNED);
    }
}

static void inspect(Auditor *auditor, const IrValue *value) {
    Status status = account_of(auditor, value)->status;
    require(auditor, status == FREE_TO_USE || status == OWNED,
            "a block is used after it was freed or handed on");
}

static void hand_on(Auditor *auditor, const IrValue *value) {
    inspect(auditor, value);
    if (account_of(auditor, value)->status != FREE_TO_USE)
        set_status(auditor, account_of(auditor, value), GONE);
}

static void hand_on_all(Auditor *auditor, IrValues values) {
    VEC_EACH (value, values)
        hand_on(auditor, *value);
}

// A block whose contents were known where it was read is freed without a match. Its fields then go
// back to the variables that it was built from.
static void give_back(Auditor *auditor, const IrValue *block) {
    Account *account = account_of(auditor, block);
    require(auditor, account->status != GONE, "a block is freed after it was freed or handed on");
    require(auditor, account->status != OWNED || account->fields.count,
            "a block is freed with its fields still in it");
    for (size_t i = 0; account->status == OWNED && i < account->fields.count; i++)
        if (account_of(auditor, account->fields.items[i])->status == GONE)
            set_status(auditor, account_of(auditor, account->fields.items[i]), OWNED);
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

static void arrive(Auditor *auditor, Arrivals *arrivals) {
    Entries changes = {0};
    for (size_t i = arrivals->mark; i < auditor->trail.count; i++) {
        Account *account = auditor->trail.items[i].account;
        if (account->bound_at < arrivals->mark)
            VEC_PUSH(auditor->arena, changes, (Entry){account, account->status});
        else
            require(auditor, !is_owed(account->status), "a block is neither freed nor handed on");
    }
    VEC_PUSH(auditor->arena, arrivals->jumps, changes);
}

static Status merge(Auditor *auditor, Status a, Status b) {
    require(auditor, a == b || a == FREE_TO_USE || b == FREE_TO_USE,
            "a block is freed or handed on along only some of the paths that meet");
    return a == FREE_TO_USE ? b : a;
}

// Gives each variable the status that the jumps agree on.
static void meet(Auditor *auditor, const Arrivals *arrivals) {
    VEC(Account *) changed = {0};
    size_t first_jump = auditor->jumps + 1;
    VEC_EACH (changes, arrivals->jumps) {
        auditor->jumps++;
        VEC_EACH (change, *changes) {
            Account *account = change->account;
            if (account->last_jump < first_jump) {
                account->merged = FREE_TO_USE;
                account->jumps = 0;
                VEC_PUSH(auditor->arena, changed, account);
            }
            account->merged = merge(auditor, account->merged, change->status);
            account->jumps += account->last_jump != auditor->jumps;
            account->last_jump = auditor->jumps;
        }
    }
    VEC_EACH (item, changed) {
        Account *account = *item;
        bool on_all = account->jumps == arrivals->jumps.count;
        set_status(auditor, account,
                   on_all ? account->merged : merge(auditor, account->merged, account->status));
    }
}

static bool is_doomed(Auditor *auditor, const IrTerm *cut);

// The `note` of a join is set while its continuation is known to return.
static bool can_return(Auditor *auditor, IrTerm *term) {
    for (; term->next && term->kind != IR_JOIN; term = term->next)
        if (is_doomed(auditor, term))
            return false;
    if (term->kind == IR_JOIN) {
        void *outer = term->note;
        term->note = can_return(auditor, term->arms.items[0].body) ? term : NULL;
        bool returns = can_return(auditor, term->next);
        term->note = outer;
        return returns;
    }
    VEC_EACH (arm, term->arms)
        if (can_return(auditor, arm->body))
            return true;
    return term->kind == IR_RETURN || (term->kind == IR_JUMP && term->target->note);
}

// Whether this is a fork or a delay whose writer is sure to abort. Such a writer is excused from
// using its variables, and the passes may have deleted all mention of them. So nothing can be said
// of what its reader still owes.
static bool is_doomed(Auditor *auditor, const IrTerm *cut) {
    if (cut->kind != IR_FORK && cut->kind != IR_DELAY)
        return false;
    if (ir_has_writer(cut))
        return !can_return(auditor, cut->arms.items[0].body);
    Prospect *prospect = &auditor->prospects[cut->callee->id];
    if (*prospect == UNEXAMINED) {
        *prospect = MAY_RETURN; // for a function that forks itself
        *prospect = can_return(auditor, cut->callee->body) ? MAY_RETURN : DOOMED;
    }
    return *prospect == DOOMED;
}

// `exit` is where the returns of a writer meet, or NULL in the function itself.
static void audit_chain(Auditor *auditor, IrTerm *term, Arrivals *exit);

static void audit_arms(Auditor *auditor, const IrTerm *branch, Arrivals *exit) {
    Account *subject = account_of(auditor, branch->args.items[0]);
    IrValues built_from = subject->fields;
    inspect(auditor, branch->args.items[0]);
    VEC_EACH (arm, branch->arms) {
        size_t mark = auditor->trail.count;
        if (arm->variant && arm->variant->linear) {
            set_status(auditor, subject, arm->variant->layout.words ? OPENED : FREE_TO_USE);
            subject->fields = arm->defs;
        }
        receive(auditor, arm->defs);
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
    receive(auditor, join->arms.items[0].defs);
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

static void audit_return(Auditor *auditor, const IrTerm *term, Arrivals *exit) {
    hand_on_all(auditor, term->args);
    if (exit)
        arrive(auditor, exit);
    else
        require(auditor, !auditor->owed, "a block is neither freed nor handed on");
}

static void audit_term(Auditor *auditor, IrTerm *term, Arrivals *exit) {
    switch (term->kind) {
    case IR_CONSTRUCT:
        hand_on_all(auditor, term->args);
        account_of(auditor, term->defs.items[0])->fields = term->args;
        break;
    case IR_REUSE:
        audit_reuse(auditor, term);
        break;
    case IR_FREE:
        give_back(auditor, term->args.items[0]);
        break;
    case IR_FORK:
    case IR_DELAY:
        if (ir_has_writer(term))
            audit_writer(auditor, term->arms.items[0].body);
        hand_on_all(auditor, term->args);
        break;
    case IR_AWAIT:
    case IR_CALL:
    case IR_DROP:
        hand_on_all(auditor, term->args);
        break;
    case IR_LINK: // the second is only the place of the hole, somewhere in the first
        hand_on(auditor, term->args.items[0]);
        break;
    case IR_IF:
    case IR_MATCH:
        audit_arms(auditor, term, exit);
        break;
    case IR_JUMP:
        hand_on_all(auditor, term->args);
        arrive(auditor, term->target->note);
        break;
    case IR_RETURN:
        audit_return(auditor, term, exit);
        break;
    case IR_OP: // these have no linear operands
    case IR_WRAP:
    case IR_CHECK:
    case IR_INPUT:
    case IR_POLL:
    case IR_FAIL:
    case IR_ROUNDS: // a copy of the rest, less some tests
    case IR_JOIN:   // ends the loop of audit_chain
    case IR_STORE:  // only where variables were spilled
    case IR_LOAD:
        IR_EARLY_KINDS(IR_CASE)
        break;
    }
}

static void audit_chain(Auditor *auditor, IrTerm *term, Arrivals *exit) {
    for (; term && term->kind != IR_JOIN; term = term->next) {
        audit_term(auditor, term, exit);
        if (is_doomed(auditor, term))
            return;
        receive(auditor, term->defs);
    }
    if (term)
        audit_join(auditor, term, exit);
}

Auditor *new_auditor(IrProgram *program) {
    return NEW(program->arena, Auditor, .arena = program->arena,
               .accounts = NEW_ARRAY(program->arena, Account, program->value_count),
               .prospects = NEW_ARRAY(program->arena, Prospect, program->function_count));
}

const char *audit_function(Auditor *auditor, const IrFunction *function) {
    receive(auditor, function->params);
    audit_chain(auditor, function->body, NULL);
    go_back(auditor, 0);
    return auditor->problem;
}
