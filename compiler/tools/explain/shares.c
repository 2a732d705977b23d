// A `share` does not say why it is there, so the reason is read off the terms around it. The causes
// that are looked for are those for which opt/ownership/sharing.c gives a family its sole bit.
#include "tools/explain/shares.h"

#include "ir/use.h"
#include "ir/walk.h"

static const char USED_TWICE[] = "used twice", IN_AN_ARRAY[] = "put in an array",
                  ON_THE_STACK[] = "put in a block on the stack",
                  RESULT[] = "kept for the caller in C",
                  FROM_BORROWED[] = "a part kept from a borrowed whole",
                  FROM_LIVE[] = "a part kept while the whole is in use",
                  FROM_SHARED[] = "part of something shared",
                  PROMOTED[] = "if the future that it is lent to becomes a task",
                  CONSTANT[] = "a constant", IN_THE_LIBRARY[] = "in the library",
                  UNOPENED[] = "held by a linear block that may never be opened";

// What is known of one group.
typedef struct {
    bool is_shared; // by a term of its own, which may stand for no line
    Links causes;
    Links outside_heap; // its blocks in the executable and on the stack
    Sharing *verdict;
    const Group *last_search;
} Record;

struct Shares {
    Arena *arena;
    Candidates *candidates;
    Flow *flow;
    Callers *callers;
    Table records;    // by group
    Table statics;    // those that have been met
    bool *was_shared; // by variable, on the way to the term at hand
    const IrFunction *function;
};

static Record *record_of(Shares *shares, const Group *group) {
    void **slot = table_slot(shares->arena, &shares->records, &group, sizeof(Group *));
    if (!*slot)
        *slot = NEW(shares->arena, Record, 0);
    return *slot;
}

// ---- Reasons

// The future that it was read from, or the block that it is a field of; else NULL.
static const IrValue *whole_of(const IrValue *value) {
    const IrTerm *made = value->definition;
    return made && (made->kind == IR_AWAIT || made->kind == IR_MATCH) ? made->args.items[0] : NULL;
}

static bool is_awaited(const IrValue *value) {
    return value->definition && value->definition->kind == IR_AWAIT;
}

static const IrValue *before_awaits(const IrValue *value) {
    while (is_awaited(value))
        value = whole_of(value);
    return value;
}

const char *users_name(const IrValue *variable) {
    const char *name = variable->name ? variable->name : before_awaits(variable)->name;
    return name ? name : "a value";
}

static const char *block_name(Arena *arena, const IrVariant *variant) {
    if (variant->is_closure)
        return "closure";
    return *variant->name == '(' ? "box" : arena_format(arena, "'%s", variant->name);
}

static bool is_part_of_shared(const Shares *shares, const IrValue *value) {
    for (value = whole_of(value); value; value = whole_of(value))
        if (value->kind != IR_VARIABLE || shares->was_shared[value->id] ||
            (value->definition && ir_is_access(value->definition)))
            return true;
    return false;
}

static bool is_part_of_borrowed(const IrValue *value) {
    while (whole_of(value))
        value = whole_of(value);
    return value->borrowed;
}

// The reason, if the term that the share was made for puts the value out of its owner's sight.
static const char *leak_after(const IrTerm *share) {
    const IrTerm *user = share;
    while (user->kind == IR_SHARE || user->kind == IR_RECALL || user->kind == IR_POLL)
        user = user->next;
    for (size_t i = 0; i < user->args.count; i++)
        if (before_awaits(user->args.items[i]) == before_awaits(share->args.items[0]) &&
            ir_use_of(user, i) == IR_LEAKS)
            return user->kind == IR_CONSTRUCT ? ON_THE_STACK
                   : user->op == OP_SET       ? IN_AN_ARRAY
                                              : RESULT;
    return NULL;
}

static const char *reason_for(const Shares *shares, const IrTerm *share) {
    const IrValue *value = share->args.items[0];
    if (is_part_of_shared(shares, value))
        return FROM_SHARED;
    if (leak_after(share))
        return leak_after(share);
    if (!share->variant)
        return USED_TWICE;
    return is_part_of_borrowed(value) ? FROM_BORROWED : FROM_LIVE;
}

// ---- Finding the causes

static Site *mark(Shares *shares, Span span, const char *name, const char *reason) {
    Candidate *marked = candidate_at(shares->candidates, span,
                                     arena_format(shares->arena, "(%s) %s", reason, name), name);
    meet_fate(marked, FATE_SHARED);
    marked->site.reason = reason;
    return &marked->site;
}

static void note_cause(Shares *shares, const IrValue *value, Span span, const char *reason) {
    Arena *arena = shares->arena;
    Record *record = record_of(shares, group_of(shares->flow, value));
    record->is_shared = true;
    if (!span.source)
        return;
    const char *name = users_name(value);
    Site *site = mark(shares, span, name, reason);
    if (reason == FROM_SHARED) // the cause is the line that shared the whole
        return;
    const char *text = arena_format(arena, "%s is shared (%s)", name, reason);
    UserCalls calls = user_calls_to(shares->callers, shares->function, span);
    VEC_EACH (call, calls) {
        Link link = {call->span,
                     arena_format(arena,
                                  "this call of %s leads to a line of the library that shares",
                                  call->callee)};
        add_link(arena, &site->links, link);
        add_link(arena, &record->causes, link);
        add_link(arena, &mark(shares, call->span, call->callee, IN_THE_LIBRARY)->links,
                 (Link){span, text});
    }
    add_link(arena, &record->causes, (Link){span, text});
}

static void note_constant(Shares *shares, const IrValue *constant) {
    const IrVariant *variant = constant->variant;
    mark(shares, constant->span, block_name(shares->arena, variant), CONSTANT);
    add_link(shares->arena, &record_of(shares, group_of(shares->flow, constant))->outside_heap,
             (Link){constant->span, "a constant in the executable counts as shared"});
}

static void note_constants(Shares *shares, IrValues values) {
    VEC_EACH (each, values) {
        const IrValue *value = *each;
        if (value->kind != IR_STATIC || !value->variant->layout.words)
            continue;
        void **met = table_slot(shares->arena, &shares->statics, &value, sizeof(IrValue *));
        if (*met)
            continue;
        *met = shares;
        if (value->span.source)
            note_constant(shares, value);
        note_constants(shares, value->fields);
    }
}

static void note_on_stack(Shares *shares, const IrTerm *construct) {
    Record *record = record_of(shares, group_of(shares->flow, construct->defs.items[0]));
    add_link(shares->arena, &record->outside_heap,
             (Link){construct->span, "a block on the stack counts as shared"});
}

static void note_unopened(Shares *shares, const IrTerm *free) {
    const IrTerm *made = free->args.items[0]->definition;
    if (!free->variant->linear || !made || made->kind != IR_CONSTRUCT)
        return;
    VEC_EACH (field, made->args)
        if ((*field)->kind == IR_VARIABLE && ir_may_be_sole((*field)->type))
            note_cause(shares, *field, made->span, UNOPENED);
}

// A recall comes wherever the owner next needs the value. The fork is the line to look at.
static void note_recall(Shares *shares, const IrTerm *recall) {
    const IrTerm *fork = recall->args.items[1]->definition;
    note_cause(shares, recall->args.items[0], (fork ? fork : recall)->span, PROMOTED);
}

static void search_chain(Shares *shares, const IrTerm *term) {
    IrValues newly_shared = {0};
    for (; term; term = term->next) {
        note_constants(shares, term->args);
        if (ir_is_on_stack(term) && term->span.source)
            note_on_stack(shares, term);
        if (term->kind == IR_FREE)
            note_unopened(shares, term);
        if (term->kind == IR_RECALL)
            note_recall(shares, term);
        IrValue *value = term->kind == IR_SHARE ? term->args.items[0] : NULL;
        if (value && !shares->was_shared[value->id]) {
            // To the user, a future and its value are one variable.
            if (!is_awaited(value) || !shares->was_shared[before_awaits(value)->id])
                note_cause(shares, value, term->span, reason_for(shares, term));
            shares->was_shared[value->id] = true;
            VEC_PUSH(shares->arena, newly_shared, value);
        }
        VEC_EACH (arm, term->arms)
            search_chain(shares, arm->body);
    }
    VEC_EACH (value, newly_shared)
        shares->was_shared[(*value)->id] = false;
}

Shares *find_shares(Candidates *candidates, const IrProgram *ir, Flow *flow, Callers *callers) {
    Shares *shares =
        NEW(ir->arena, Shares, .arena = ir->arena, .candidates = candidates, .flow = flow,
            .callers = callers, .was_shared = NEW_ARRAY(ir->arena, bool, ir->value_count));
    VEC_EACH (function, ir->functions) {
        shares->function = *function;
        search_chain(shares, (*function)->body);
    }
    return shares;
}

// ---- Verdicts

typedef VEC(const Group *) Groups;

// The group, and then all those whose blocks can lead to it, the nearest first.
static Groups with_containers(Shares *shares, const Group *group) {
    Groups groups = {0};
    VEC_PUSH(shares->arena, groups, group);
    record_of(shares, group)->last_search = group;
    for (size_t i = 0; i < groups.count; i++) {
        VEC_EACH (container, groups.items[i]->containers) {
            Record *record = record_of(shares, *container);
            if (record->last_search != group)
                VEC_PUSH(shares->arena, groups, *container);
            record->last_search = group;
        }
    }
    return groups;
}

static void add_links(Shares *shares, Links *links, Links more, bool are_inherited) {
    for (size_t i = 0; i < more.count && links->count < MOST_LINKS; i++) {
        Link link = more.items[i];
        if (are_inherited)
            link.text = arena_format(shares->arena, "%s, and this may be part of it", link.text);
        add_link(shares->arena, links, link);
    }
}

// A block outside the heap makes its family need the sole bit. It has no bearing on a string or an
// array, since what it holds is a constant, or has a `share` of its own.
static Sharing judge(Shares *shares, const Group *group) {
    Sharing sharing = {.maybe_shared = group->family && group->family->maybe_shared};
    if (group->family && !sharing.maybe_shared)
        return sharing;
    Groups groups = with_containers(shares, group);
    VEC_EACH (each, groups) {
        const Record *record = record_of(shares, *each);
        sharing.maybe_shared |= record->is_shared;
        add_links(shares, &sharing.links, record->causes, *each != group);
    }
    VEC_EACH (each, groups)
        if (group->family)
            add_links(shares, &sharing.links, record_of(shares, *each)->outside_heap,
                      *each != group);
    return sharing;
}

Sharing sharing_of(Shares *shares, const Group *group) {
    Record *record = record_of(shares, group);
    if (!record->verdict) {
        record->verdict = NEW(shares->arena, Sharing, 0);
        *record->verdict = judge(shares, group);
    }
    return *record->verdict;
}
