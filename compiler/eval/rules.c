#include "eval/rules.h"

#include <string.h>

#include "eval/fault.h"
#include "eval/primitive.h"

static void insist(bool holds, const char *otherwise) {
    if (!holds)
        exit_with_internal_error(otherwise);
}

static Cell *address(const Thread *thread, const CoreVar *var) {
    Cell *cell = address_of(thread->process.frame, var);
    insist(cell, "a variable is used before it is bound");
    return cell;
}

static void bind(Frame *frame, const CoreVar *var, Cell *cell) {
    insist(!frame->slots[var->index], "a variable is bound twice");
    frame->slots[var->index] = cell;
}

static void bind_all(Frame *frame, CoreVars params, const Thread *caller, CoreVars args) {
    for (size_t i = 0; i < params.count; i++)
        bind(frame, params.items[i], address(caller, args.items[i]));
}

// A join only lets the branches of a `case` share their text, so to pass one is not a step.
static void continue_at(Thread *thread, const CoreTerm *term) {
    while (term->kind == CORE_JOIN || term->kind == CORE_JUMP) {
        if (term->kind == CORE_JUMP)
            bind_all(thread->process.frame, term->jump.target->params, thread, term->jump.args);
        term = term->kind == CORE_JUMP ? term->jump.target->body : term->join.rest;
    }
    thread->process.term = term;
}

static Thread *spawn(Heap *heap, Cell *destination, Process process, uint64_t time) {
    Thread *thread = heap_thread(heap, destination, time);
    thread->process.frame = process.frame;
    continue_at(thread, process.term);
    return thread;
}

Thread *rules_start(Heap *heap, const CoreProc *proc, Frame *frame, Cell *destination) {
    return spawn(heap, destination, (Process){proc->body, frame}, 0);
}

// Reading

// The variable that the term reads in the given turn, or NULL if it reads fewer.
static const CoreVar *variable_read(const CoreTerm *term, size_t turn) {
    switch (term->kind) {
    case CORE_PRIMITIVE:
        return turn < term->primitive.args.count ? term->primitive.args.items[turn] : NULL;
    case CORE_ID:
    case CORE_SELECT:
    case CORE_FORCE:
        return turn ? NULL : term->one.subject;
    case CORE_APPLY:
        return turn ? NULL : term->two.first;
    case CORE_CASE_LABEL:
        return turn ? NULL : term->cases.subject;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        return turn ? NULL : term->split.subject;
    case CORE_IF:
        return turn ? NULL : term->branch.condition;
    case CORE_CUT:
    case CORE_CALL:
    case CORE_WRITE_LABEL:
    case CORE_WRITE_PAIR:
    case CORE_WRITE_UNIT:
    case CORE_WRITE_SHIFT:
    case CORE_OFFER:
    case CORE_FUNCTION:
    case CORE_SUSPEND:
    case CORE_LITERAL:
    case CORE_JOIN:
    case CORE_JUMP:
        break;
    }
    return NULL;
}

static bool obstructs(Thread *thread, const Cell *cell) {
    if (cell->time > thread->time)
        thread->time = cell->time;
    return cell_is_empty(cell) || cell_has_failed(cell);
}

Cell *rules_obstacle(Thread *thread) {
    if (thread->signal)
        return obstructs(thread, thread->signal) ? thread->signal : NULL;
    const CoreVar *var;
    for (size_t turn = 0; (var = variable_read(thread->process.term, turn)); turn++)
        if (obstructs(thread, address(thread, var)))
            return address(thread, var);
    return NULL;
}

static Value peek(const Cell *cell) {
    insist(cell->state != CELL_CONSUMED, "a linear cell is read after it was consumed");
    insist(cell->state == CELL_WRITTEN, "an empty cell is read");
    return cell->value;
}

Value rules_read(Cell *cell) {
    Value value = peek(cell);
    if (!cell->persistent)
        cell->state = CELL_CONSUMED;
    return value;
}

static Value read_as(Cell *cell, ValueKind kind) {
    Value value = rules_read(cell);
    insist(value.kind == kind, "a cell does not hold what its reader expects");
    return value;
}

// Writing

// Ends the thread.
static Step fill(Thread *thread, const char *rule, Value value, bool persistent) {
    Cell *cell = thread->destination;
    insist(cell->state == CELL_EMPTY && cell->writer == thread, "a cell is written twice");
    Step step = {rule, .woken = cell->waiters};
    cell->state = CELL_WRITTEN;
    cell->persistent = persistent;
    cell->value = value;
    cell->time = thread->time;
    thread->process.term = NULL;
    return step;
}

// Every reader fails in the same way, and none consumes the failure.
static Step fail(Thread *thread, Value failure) {
    return fill(thread, "fail", failure, true);
}

// The rule, or for the writer of a sequential cut its atomic form.
static Step write(Heap *heap, Thread *thread, const char *rule, const char *atomic, Value value) {
    const Type *type = thread->process.term->type;
    if (!thread->destination->is_signal)
        return fill(thread, rule, value, type_is_persistent(type));
    Cell *cell = heap_written_cell(heap, thread->destination->var, type, value, thread->time);
    return fill(thread, atomic, (Value){VALUE_SHIFT, .one.payload = cell}, cell->persistent);
}

static Step write_value(Heap *heap, Thread *thread, const char *rule, Value value) {
    return write(heap, thread, rule, "atom-val", value);
}

static Step write_continuation(Heap *heap, Thread *thread, const char *rule) {
    return write(heap, thread, rule, "atom-cont",
                 (Value){VALUE_CONTINUATION, .continuation = thread->process});
}

static Value literal_value(Heap *heap, const CoreTerm *term) {
    CoreLiteral literal = term->literal;
    if (term->type->kind == TYPE_INT)
        return (Value){VALUE_INT, .integer = literal.integer};
    if (term->type->kind == TYPE_FLOAT)
        return (Value){VALUE_FLOAT, .real = literal.real};
    if (term->type->kind == TYPE_BOOL)
        return (Value){VALUE_BOOL, .boolean = literal.boolean};
    return (Value){VALUE_STRING,
                   .string = heap_string(heap, literal.string.bytes, literal.string.length)};
}

static Step compute(Heap *heap, Thread *thread, const CoreTerm *term) {
    enum { FEW = 3 }; // only an extern has more
    CoreVars args = term->primitive.args;
    Value few[FEW] = {0};
    Value *operands = args.count <= FEW ? few : heap_scratch(heap, args.count * sizeof *operands);
    for (size_t i = 0; i < args.count; i++)
        operands[i] = rules_read(address(thread, args.items[i]));
    Value value = primitive_apply((Application){heap, term, operands, thread->time});
    return value.kind == VALUE_FAILURE ? fail(thread, value)
                                       : write(heap, thread, "prim", "atom-prim", value);
}

// Cuts and calls

static Step proceed(Thread *thread, const char *rule, const CoreTerm *term) {
    continue_at(thread, term);
    return (Step){.rule = rule};
}

static Step cut(Heap *heap, Thread *thread, const CoreTerm *term) {
    Frame *frame = thread->process.frame;
    Cell *cell = heap_cell(heap, term->cut.var);
    Thread *writer = spawn(heap, cell, (Process){term->cut.writer, frame}, thread->time);
    switch (term->cut.kind) {
    case CUT_SEQUENTIAL:
        cell->is_signal = true;
        thread->signal = cell;
        return (Step){"seqcut", .started = writer};
    case CUT_BY_NAME:
        cell->state = CELL_DELAYED;
        bind(frame, term->cut.var, cell);
        return proceed(thread, "delay", term->cut.reader);
    case CUT_CONCURRENT:
        break;
    }
    bind(frame, term->cut.var, cell);
    continue_at(thread, term->cut.reader);
    return (Step){"cut", .started = writer};
}

// `case x' (shift(x) => Q)`, the second half of a sequential cut.
static Step read_signal(Thread *thread, const CoreTerm *term) {
    bind(thread->process.frame, term->cut.var, read_as(thread->signal, VALUE_SHIFT).one.payload);
    thread->signal = NULL;
    return proceed(thread, "↓L", term->cut.reader);
}

Thread *rules_force(Cell *cell, uint64_t time) {
    cell->state = CELL_EMPTY;
    if (time > cell->writer->time)
        cell->writer->time = time;
    return cell->writer;
}

static Step call(Heap *heap, Thread *thread, const CoreTerm *term) {
    const CoreProc *callee = term->call.callee;
    Frame *frame = heap_frame(heap, callee->var_count);
    bind_all(frame, callee->params, thread, term->call.args);
    thread->process.frame = frame;
    return proceed(thread, "call", callee->body);
}

// Passing a value to a continuation: the paper's V ∘ K

static const CoreBranch *branch_for(CoreBranches branches, const char *label) {
    VEC_EACH (branch, branches)
        if (strcmp(branch->label, label) == 0)
            return branch;
    return NULL;
}

static Step case_label(Thread *thread, const CoreTerm *term) {
    Cell *cell = address(thread, term->cases.subject);
    insist(peek(cell).kind == VALUE_LABEL, "a `case` finds no label");
    const CoreBranch *branch = branch_for(term->cases.branches, cell->value.one.label);
    insist(branch || term->cases.otherwise, "a `case` has no branch for its label");
    if (!branch)
        return proceed(thread, "⊕L", term->cases.otherwise);
    bind(thread->process.frame, branch->payload, rules_read(cell).one.payload);
    return proceed(thread, "⊕L", branch->body);
}

static Step case_pair(Thread *thread, const CoreTerm *term) {
    Value both = read_as(address(thread, term->split.subject), VALUE_PAIR);
    bind(thread->process.frame, term->split.first, both.two.first);
    bind(thread->process.frame, term->split.second, both.two.second);
    return proceed(thread, "⊗L", term->split.body);
}

static Step case_unit(Thread *thread, const CoreTerm *term) {
    read_as(address(thread, term->split.subject), VALUE_UNIT);
    return proceed(thread, "1L", term->split.body);
}

static Step case_shift(Thread *thread, const CoreTerm *term) {
    Value shift = read_as(address(thread, term->split.subject), VALUE_SHIFT);
    bind(thread->process.frame, term->split.first, shift.one.payload);
    return proceed(thread, "↓L", term->split.body);
}

static Step case_bool(Thread *thread, const CoreTerm *term) {
    bool truth = read_as(address(thread, term->branch.condition), VALUE_BOOL).boolean;
    return proceed(thread, "if", truth ? term->branch.then : term->branch.otherwise);
}

// Returns the term that wrote the continuation. It may run many times, so each gets a new frame.
static const CoreTerm *enter(Heap *heap, Thread *thread, const CoreVar *subject, CoreKind kind) {
    Process stored = read_as(address(thread, subject), VALUE_CONTINUATION).continuation;
    insist(stored.term->kind == kind, "a continuation is passed the wrong kind of value");
    thread->process.frame = heap_frame(heap, stored.frame->count);
    CoreVars captured = free_variables(&heap->variables, stored.term);
    VEC_EACH (var, captured)
        bind(thread->process.frame, *var, address_of(stored.frame, *var));
    return stored.term;
}

static Step select_label(Heap *heap, Thread *thread, const CoreTerm *term) {
    const CoreTerm *offer = enter(heap, thread, term->one.subject, CORE_OFFER);
    const CoreBranch *branch = branch_for(offer->offer, term->one.label);
    insist(branch, "a label is selected that is not offered");
    return proceed(thread, "&L⁰", branch->body);
}

static Step apply(Heap *heap, Thread *thread, const CoreTerm *term) {
    Cell *argument = address(thread, term->two.second);
    const CoreTerm *function = enter(heap, thread, term->two.first, CORE_FUNCTION);
    bind(thread->process.frame, function->continuation.param, argument);
    return proceed(thread, "⊸L⁰", function->continuation.body);
}

static Step resume(Heap *heap, Thread *thread, const CoreTerm *term) {
    const CoreTerm *suspension = enter(heap, thread, term->one.subject, CORE_SUSPEND);
    return proceed(thread, "↑L⁰", suspension->continuation.body);
}

static Step rewrite(Heap *heap, Thread *thread, const CoreTerm *term) {
    switch (term->kind) {
    case CORE_CUT:
        return thread->signal ? read_signal(thread, term) : cut(heap, thread, term);
    case CORE_ID:
        return write(heap, thread, "id", "atom-id", rules_read(address(thread, term->one.subject)));
    case CORE_CALL:
        return call(heap, thread, term);
    case CORE_WRITE_LABEL:
        return write_value(
            heap, thread, "⊕R⁰",
            (Value){VALUE_LABEL, .one = {term->one.label, address(thread, term->one.subject)}});
    case CORE_WRITE_PAIR:
        return write_value(heap, thread, "⊗R⁰",
                           (Value){VALUE_PAIR, .two = {address(thread, term->two.first),
                                                       address(thread, term->two.second)}});
    case CORE_WRITE_UNIT:
        return write_value(heap, thread, "1R⁰", (Value){.kind = VALUE_UNIT});
    case CORE_WRITE_SHIFT:
        return write_value(heap, thread, "↓R⁰",
                           (Value){VALUE_SHIFT, .one.payload = address(thread, term->one.subject)});
    case CORE_CASE_LABEL:
        return case_label(thread, term);
    case CORE_CASE_PAIR:
        return case_pair(thread, term);
    case CORE_CASE_UNIT:
        return case_unit(thread, term);
    case CORE_CASE_SHIFT:
        return case_shift(thread, term);
    case CORE_OFFER:
        return write_continuation(heap, thread, "&R");
    case CORE_FUNCTION:
        return write_continuation(heap, thread, "⊸R");
    case CORE_SUSPEND:
        return write_continuation(heap, thread, "↑R");
    case CORE_SELECT:
        return select_label(heap, thread, term);
    case CORE_APPLY:
        return apply(heap, thread, term);
    case CORE_FORCE:
        return resume(heap, thread, term);
    case CORE_LITERAL:
        return write_value(heap, thread, "literal", literal_value(heap, term));
    case CORE_PRIMITIVE:
        return compute(heap, thread, term);
    case CORE_IF:
        return case_bool(thread, term);
    case CORE_JOIN:
    case CORE_JUMP:
        break;
    }
    exit_with_internal_error("a thread has stopped at a join");
}

Step rules_step(Heap *heap, Thread *thread) {
    Cell *obstacle = rules_obstacle(thread);
    thread->time++;
    if (!obstacle)
        return rewrite(heap, thread, thread->process.term);
    if (obstacle->state == CELL_DELAYED)
        return (Step){"force", .started = rules_force(obstacle, thread->time)};
    return fail(thread, peek(obstacle));
}
