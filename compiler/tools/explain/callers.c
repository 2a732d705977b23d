// Inlining erases calls from the IR, and the core does not know which copy of a process a call
// came to use. So both are asked: the core for the user's calls that can lead to the place, and the
// IR for which of those belong to this copy.
#include "tools/explain/callers.h"

#include <stdlib.h>

#include "check/core_parts.h"
#include "ir/walk.h"
#include "tools/explain/sites.h"

typedef struct Process Process;

typedef struct {
    Span span;
    Process *from;
} Call;

// As it was written: all the instances of a generic process are one.
struct Process {
    const CoreProc *proc;
    bool is_std;
    VEC(Call) calls; // to it
    size_t last_search;
};

typedef struct {
    const IrFunction *from;
    Span span;
} IrCall;

typedef struct {
    VEC(IrCall) calls; // to it
    Table processes;   // those that it has code of
    Table answers;     // by process
    size_t last_search;
} Function;

struct Callers {
    Arena *arena;
    VEC(Process) processes; // in the order of their spans
    Function *functions;    // by id
    size_t searches;
};

static int compare_processes(const void *left, const void *right) {
    const Process *a = left, *b = right;
    return compare_spans(&a->proc->span, &b->proc->span);
}

// The last one whose name starts at the span or before it, or NULL.
static Process *process_around(const Callers *callers, Span span) {
    size_t low = 0, high = span.source ? callers->processes.count : 0;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (compare_spans(&callers->processes.items[middle].proc->span, &span) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    Process *process = low ? &callers->processes.items[low - 1] : NULL;
    return process && process->proc->span.source == span.source ? process : NULL;
}

static void note_core_calls(Callers *callers, const CoreTerm *term) {
    if (term->kind == CORE_CALL) {
        Process *from = process_around(callers, term->span);
        Process *to = process_around(callers, term->call.callee->span);
        if (from && to)
            VEC_PUSH(callers->arena, to->calls, (Call){term->span, from});
    }
    Parts parts = core_parts(callers->arena, term);
    VEC_EACH (subterm, parts.subterms)
        note_core_calls(callers, subterm->body);
}

static void note_code(Callers *callers, const IrFunction *function, Span span) {
    Process *process = process_around(callers, span);
    *table_slot(callers->arena, &callers->functions[function->id].processes, &process,
                sizeof(Process *)) = process;
}

static bool is_std(const CoreProgram *core, const Source *source) {
    VEC_EACH (module, core->modules)
        if (module->source == source)
            return module->is_std && source != core->source;
    return false;
}

Callers *find_callers(const CoreProgram *core, const IrProgram *ir) {
    Callers *callers = NEW(ir->arena, Callers, .arena = ir->arena,
                           .functions = NEW_ARRAY(ir->arena, Function, ir->function_count));
    VEC_EACH (proc, core->procs)
        if ((*proc)->span.source)
            VEC_PUSH(ir->arena, callers->processes,
                     (Process){.proc = *proc, .is_std = is_std(core, (*proc)->span.source)});
    if (callers->processes.count)
        qsort(callers->processes.items, callers->processes.count, sizeof(Process),
              compare_processes);
    VEC_EACH (process, callers->processes)
        note_core_calls(callers, process->proc->body);
    VEC_EACH (function, ir->functions) {
        note_code(callers, *function, (*function)->span);
        IR_EACH_TERM (term, (*function)->body) {
            note_code(callers, *function, term->span);
            if (term->callee)
                VEC_PUSH(ir->arena, callers->functions[term->callee->id].calls,
                         (IrCall){*function, term->span});
        }
    }
    return callers;
}

typedef struct {
    Callers *callers;
    size_t serial;
    UserCalls found;
} Search;

// Adds the user's calls that lead to `process` through the library alone, and that are made by a
// process which has code in `function`. With a `within`, they must also lie inside that span.
static void climb_core(Search *search, size_t serial, Process *process, const Function *function,
                       const Span *within) {
    if (process->last_search == serial)
        return;
    process->last_search = serial;
    VEC_EACH (call, process->calls) {
        if (call->from->is_std)
            climb_core(search, serial, call->from, function, within);
        else if (table_get(&function->processes, &call->from, sizeof(Process *)) &&
                 (!within || (call->span.start >= within->start && call->span.end <= within->end)))
            VEC_PUSH(search->callers->arena, search->found,
                     (UserCall){call->span, process->proc->name});
    }
}

// Goes from a function that is all the library's to those that call it.
static void climb_ir(Search *search, Process *process, const IrFunction *from, Span span) {
    Callers *callers = search->callers;
    Function *function = &callers->functions[from->id];
    Process *around = process_around(callers, span);
    bool is_users = around && !around->is_std;
    size_t known = search->found.count;
    climb_core(search, ++callers->searches, process, function, is_users ? &span : NULL);
    if (is_users || search->found.count > known || function->last_search == search->serial)
        return;
    function->last_search = search->serial;
    VEC_EACH (call, function->calls)
        climb_ir(search, process, call->from, call->span);
}

UserCalls user_calls_to(Callers *callers, const IrFunction *function, Span span) {
    Process *process = process_around(callers, span);
    if (!process || !process->is_std)
        return (UserCalls){0};
    void **answer = table_slot(callers->arena, &callers->functions[function->id].answers, &process,
                               sizeof(Process *));
    if (!*answer) {
        Search *search = NEW(callers->arena, Search, callers, ++callers->searches, {0});
        climb_ir(search, process, function, span);
        *answer = &search->found;
    }
    return *(UserCalls *)*answer;
}
