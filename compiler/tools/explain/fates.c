#include "tools/explain/fates.h"

#include <stdlib.h>

#include "check/core_parts.h"
#include "ir/walk.h"

static const FateInfo FATES[FATE_COUNT] = {
    [FATE_TASK] = {"possible task", "Starts as plain C, and becomes a task only if another worker "
                                    "wants the work or it must wait."},
    [FATE_BY_NAME] = {"by name", "Becomes a task that is held until its cell is first read."},
    [FATE_LOOP] = {"loop", "The recursion is a jump, and takes no stack."},
    [FATE_CALL] = {"plain call", "A C call, with no cell and no task."},
    [FATE_INLINED] = {"inlined", "Its code runs in line, with no cell and no task."},
    [FATE_ELIMINATED] = {"eliminated",
                         "No code is left: the value is known already, or is never needed."},
    [FATE_COLLECTED] = {"collected", "Allocated in the garbage collector's heap."},
    [FATE_FREED] = {"freed", "A new linear block, which its one reader frees or writes over."},
    [FATE_REUSED] = {"reused in place", "Written over a linear block that has just been read."},
    [FATE_STATIC] = {"static", "A constant in the executable. Nothing is allocated."},
    [FATE_IMMEDIATE] = {"immediate", "A small number in one word. Nothing is allocated."},
    [FATE_UNBOXED] = {"unboxed", "Its parts travel as separate words. Nothing is allocated here."},
    [FATE_NEVER_BUILT] = {"never built",
                          "Its reader was resolved at compile time, or it is never needed."},
};

FateInfo fate_info(Fate fate) {
    return FATES[fate];
}

// These tell apart the sites of one span, as does a label. None is a label itself.
static const char STEP[] = "(step)", CLOSURE[] = "(closure)", TUPLE[] = "(tuple)",
                  SCALAR[] = "(scalar)";

typedef struct {
    Site site;
    size_t serial;
    bool is_cut, is_call;
    unsigned otherwise; // its fates if the IR has no trace of it
} Candidate;

typedef VEC(Span) Spans;

typedef struct {
    Arena *arena;
    Table by_place;
    VEC(Candidate *) all;
    Table statics; // those that have been met
    Spans code;    // of every term of the IR, and of the calls that others took the place of
} Finder;

static void **candidate_slot(Finder *finder, Span span, const char *sort) {
    const char *key = arena_format(finder->arena, "%p %u %u %s", (const void *)span.source,
                                   (unsigned)span.start, (unsigned)span.end, sort);
    return table_name_slot(finder->arena, &finder->by_place, key);
}

static Candidate *candidate(Finder *finder, Span span, const char *sort, const char *subject) {
    void **slot = candidate_slot(finder, span, sort);
    if (!*slot) {
        *slot =
            NEW(finder->arena, Candidate, .site = {span, subject, 0}, .serial = finder->all.count);
        VEC_PUSH(finder->arena, finder->all, *slot);
    }
    return *slot;
}

static Candidate *labelled(Finder *finder, Span span, const char *label) {
    return candidate(finder, span, label, arena_format(finder->arena, "'%s", label));
}

// The sites of the core

static void list_cut(Finder *finder, const CoreTerm *term) {
    const char *name = term->cut.var->name;
    if (!name && term->cut.kind == CUT_SEQUENTIAL)
        return;
    Candidate *cut = candidate(finder, term->span, STEP, "cut");
    cut->site.subject = name ? name : cut->site.subject;
    cut->is_cut = true;
}

static void list_primitive(Finder *finder, const CoreTerm *term) {
    Primitive op = term->primitive.op;
    bool makes_array = op == PRIM_ARRAY_NEW || op == PRIM_ARRAY_BLANK;
    if (makes_array || op == PRIM_CONCAT || op == PRIM_SHOW_INT || op == PRIM_SHOW_FLOAT)
        candidate(finder, term->span, SCALAR, makes_array ? "array" : "string")->otherwise =
            1U << FATE_NEVER_BUILT;
}

static bool is_positive_write(const CoreTerm *term) {
    return term->kind == CORE_WRITE_LABEL || term->kind == CORE_WRITE_PAIR ||
           term->kind == CORE_WRITE_SHIFT;
}

// A tuple that is written inside another value is of no interest unless it gets a block.
static void list_term(Finder *finder, const CoreTerm *term, bool is_nested) {
    CoreKind kind = term->kind;
    if (kind == CORE_CALL) {
        candidate(finder, term->span, STEP, term->call.callee->name)->is_call = true;
    } else if (kind == CORE_PRIMITIVE) {
        list_primitive(finder, term);
    } else if (kind == CORE_WRITE_LABEL) {
        labelled(finder, term->span, term->one.label)->otherwise = 1U << FATE_NEVER_BUILT;
    } else if (is_positive_write(term)) {
        candidate(finder, term->span, TUPLE, kind == CORE_WRITE_PAIR ? "tuple" : "shift")
            ->otherwise = is_nested ? 0 : 1U << FATE_UNBOXED;
    } else if (kind == CORE_OFFER || kind == CORE_FUNCTION || kind == CORE_SUSPEND) {
        candidate(finder, term->span, CLOSURE, "closure")->otherwise = 1U << FATE_NEVER_BUILT;
    }
}

// Returns the term that follows the cuts at the start.
static const CoreTerm *list_sites(Finder *finder, const CoreTerm *term, bool is_nested) {
    if (term->kind == CORE_CUT) {
        const CoreTerm *last = list_sites(finder, term->cut.reader, is_nested);
        const CoreTerm *next = term->cut.reader;
        bool is_part = is_positive_write(last) ||
                       (next->kind == CORE_CUT && is_positive_write(next->cut.writer));
        list_sites(finder, term->cut.writer, is_part && !term->cut.var->name);
        list_cut(finder, term);
        return last;
    }
    list_term(finder, term, is_nested);
    Parts parts = core_parts(finder->arena, term);
    VEC_EACH (subterm, parts.subterms)
        list_sites(finder, subterm->body, false);
    return term;
}

// Their traces in the IR

static void meet(Candidate *candidate, Fate fate) {
    if (candidate)
        candidate->site.fates |= 1U << fate;
}

// The passes make some blocks that the core does not have, such as the box of a future's tuple.
static Candidate *block_at(Finder *finder, Span span, const IrVariant *variant) {
    if (variant->is_closure)
        return candidate(finder, span, CLOSURE, "closure");
    if (*variant->name == '(')
        return candidate(finder, span, TUPLE, "box");
    return labelled(finder, span, variant->name);
}

static void trace_statics(Finder *finder, IrValues values) {
    VEC_EACH (each, values) {
        const IrValue *value = *each;
        if (value->kind != IR_STATIC || !value->span.source)
            continue;
        void **met = table_slot(finder->arena, &finder->statics, &value, sizeof value);
        if (*met)
            continue;
        *met = finder;
        meet(block_at(finder, value->span, value->variant),
             value->variant->layout.words ? FATE_STATIC : FATE_IMMEDIATE);
        trace_statics(finder, value->fields);
    }
}

static bool is_same_span(Span a, Span b) {
    return a.source == b.source && a.start == b.start && a.end == b.end;
}

static void trace_call(Finder *finder, const IrFunction *function, const IrTerm *call) {
    Candidate *step = *candidate_slot(finder, call->span, STEP);
    if (call->callee == function && function->loops && ir_is_tail_call(call))
        meet(candidate(finder, call->span, STEP, function->name), FATE_LOOP);
    else if (step && !is_same_span(function->span, call->span)) // else it is a task's writer
        meet(step, FATE_CALL);
}

static void trace_term(Finder *finder, const IrFunction *function, const IrTerm *term) {
    Span span = term->span;
    if (term->kind == IR_CALL) {
        trace_call(finder, function, term);
    } else if (term->kind == IR_FORK) {
        // A fork is promoted only when the stack unwinds through it.
        meet(candidate(finder, span, STEP, "cut"), term->callee->may_stop ? FATE_TASK : FATE_CALL);
    } else if (term->kind == IR_DELAY) {
        meet(candidate(finder, span, STEP, "cut"), FATE_BY_NAME);
    } else if (term->kind == IR_LINK && function->hole == IR_CONCURRENT_HOLE) {
        meet(candidate(finder, span, STEP, "cut"), FATE_TASK);
        if (function->loops)
            meet(candidate(finder, span, STEP, "cut"), FATE_LOOP);
    } else if (term->kind == IR_CONSTRUCT) {
        meet(block_at(finder, span, term->variant),
             term->variant->linear ? FATE_FREED : FATE_COLLECTED);
    } else if (term->kind == IR_REUSE && !term->completes) {
        meet(block_at(finder, span, term->variant), FATE_REUSED);
    } else if (term->kind == IR_OP && ir_allocates(term)) {
        meet(candidate(finder, span, SCALAR, term->op == OP_NEW_BUFFER ? "array" : "string"),
             FATE_COLLECTED);
    }
}

static void note_code(Finder *finder, Span span) {
    if (span.source)
        VEC_PUSH(finder->arena, finder->code, span);
}

static bool is_task(const Site *site) {
    return site_has(site, FATE_TASK) || site_has(site, FATE_BY_NAME);
}

static void trace_program(Finder *finder, const IrProgram *ir) {
    VEC_EACH (function, ir->functions) {
        IR_EACH_TERM (term, (*function)->body) {
            trace_statics(finder, term->args);
            note_code(finder, term->span);
            if (term->span.source)
                trace_term(finder, *function, term);
        }
    }
    VEC_EACH (span, ir->inlined_calls) {
        Candidate *step = *candidate_slot(finder, *span, STEP);
        meet(step && step->is_call ? step : NULL, FATE_INLINED);
        note_code(finder, *span);
    }
    VEC_EACH (span, ir->lifted_calls) {
        Candidate *step = *candidate_slot(finder, *span, STEP);
        meet(step && !is_task(&step->site) ? step : NULL, FATE_CALL);
        note_code(finder, *span);
    }
}

// Verdicts

static int compare_spans(const void *left, const void *right) {
    const Span *a = left, *b = right;
    if (a->source != b->source)
        return strcmp(a->source->path, b->source->path);
    return (a->start > b->start) - (a->start < b->start);
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = *(Candidate *const *)left, *b = *(Candidate *const *)right;
    int order = compare_spans(&a->site.span, &b->site.span);
    return order ? order : a->serial < b->serial ? -1 : 1;
}

// `code` is sorted.
static bool has_code_within(Spans code, Span span) {
    size_t low = 0, high = code.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (compare_spans(&code.items[middle], &span) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < code.count && code.items[low].source == span.source &&
           code.items[low].start < span.end;
}

static unsigned final_fates(const Finder *finder, const Candidate *candidate) {
    const Site *site = &candidate->site;
    // A call may be inlined into the writer of a task, which is no less a task for that.
    if (is_task(site))
        return site->fates & ~(1U << FATE_INLINED);
    if (!candidate->is_cut && site->fates == 1U << FATE_CALL)
        return 0;
    if (site->fates || !candidate->is_cut)
        return site->fates ? site->fates : candidate->otherwise;
    return 1U << (has_code_within(finder->code, site->span) ? FATE_INLINED : FATE_ELIMINATED);
}

Sites find_fates(Arena *arena, const CoreProgram *core, const IrProgram *ir) {
    Finder finder = {.arena = arena};
    VEC_EACH (proc, core->procs)
        if ((*proc)->span.source)
            list_sites(&finder, (*proc)->body, false);
    trace_program(&finder, ir);
    if (finder.code.count)
        qsort(finder.code.items, finder.code.count, sizeof(Span), compare_spans);
    if (finder.all.count)
        qsort(finder.all.items, finder.all.count, sizeof(Candidate *), compare_candidates);
    Sites sites = {0};
    VEC_EACH (each, finder.all) {
        Site site = {(*each)->site.span, (*each)->site.subject, final_fates(&finder, *each)};
        if (site.fates)
            VEC_PUSH(arena, sites, site);
    }
    return sites;
}
