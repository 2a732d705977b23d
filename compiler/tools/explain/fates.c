#include "tools/explain/fates.h"

#include <stdlib.h>

#include "check/core_parts.h"
#include "ir/walk.h"
#include "tools/explain/memory.h"

typedef VEC(Span) Spans;

typedef struct {
    Arena *arena;
    Candidates *candidates;
    Spans code; // of every term of the IR, and of the calls that others took the place of
} Finder;

// The sites of the core

static void list_cut(Finder *finder, const CoreTerm *term) {
    const char *name = term->cut.var->name;
    if (!name && term->cut.kind == CUT_SEQUENTIAL)
        return;
    Candidate *cut = candidate_at(finder->candidates, term->span, SORT_STEP, "cut");
    cut->site.subject = name ? name : cut->site.subject;
    cut->is_cut = true;
}

static void list_primitive(Finder *finder, const CoreTerm *term) {
    Primitive op = term->primitive.op;
    bool makes_array = op == PRIM_ARRAY_NEW || op == PRIM_ARRAY_BLANK;
    if (makes_array || op == PRIM_CONCAT || op == PRIM_SHOW_INT || op == PRIM_SHOW_FLOAT)
        candidate_at(finder->candidates, term->span, SORT_SCALAR, makes_array ? "array" : "string")
            ->otherwise = 1U << FATE_NEVER_BUILT;
}

static bool is_positive_write(const CoreTerm *term) {
    return term->kind == CORE_WRITE_LABEL || term->kind == CORE_WRITE_PAIR ||
           term->kind == CORE_WRITE_SHIFT;
}

// A tuple that is written inside another value is of no interest unless it gets a block.
static void list_term(Finder *finder, const CoreTerm *term, bool is_nested) {
    CoreKind kind = term->kind;
    if (kind == CORE_CALL) {
        candidate_at(finder->candidates, term->span, SORT_STEP, term->call.callee->name)->is_call =
            true;
    } else if (kind == CORE_PRIMITIVE) {
        list_primitive(finder, term);
    } else if (kind == CORE_WRITE_LABEL) {
        labelled_candidate(finder->candidates, term->span, term->one.label)->otherwise =
            1U << FATE_NEVER_BUILT;
    } else if (is_positive_write(term)) {
        candidate_at(finder->candidates, term->span, SORT_TUPLE,
                     kind == CORE_WRITE_PAIR ? "tuple" : "shift")
            ->otherwise = is_nested ? 0 : 1U << FATE_UNBOXED;
    } else if (kind == CORE_OFFER || kind == CORE_FUNCTION || kind == CORE_SUSPEND) {
        candidate_at(finder->candidates, term->span, SORT_CLOSURE, "closure")->otherwise =
            1U << FATE_NEVER_BUILT;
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

// The traces of cuts and calls in the IR

static bool is_same_span(Span a, Span b) {
    return a.source == b.source && a.start == b.start && a.end == b.end;
}

static void trace_call(Finder *finder, const IrFunction *function, const IrTerm *call) {
    Candidate *step = known_candidate(finder->candidates, call->span, SORT_STEP);
    if (call->callee == function && function->loops && ir_is_tail_call(call))
        meet_fate(candidate_at(finder->candidates, call->span, SORT_STEP, function->name),
                  FATE_LOOP);
    else if (step && !is_same_span(function->span, call->span)) // else it is a task's writer
        meet_fate(step, FATE_CALL);
}

static void trace_term(Finder *finder, const IrFunction *function, const IrTerm *term) {
    Span span = term->span;
    if (term->kind == IR_CALL) {
        trace_call(finder, function, term);
    } else if (term->kind == IR_FORK) {
        // A fork is promoted only when the stack unwinds through it.
        meet_fate(candidate_at(finder->candidates, span, SORT_STEP, "cut"),
                  term->callee->may_stop ? FATE_TASK : FATE_CALL);
    } else if (term->kind == IR_DELAY) {
        meet_fate(candidate_at(finder->candidates, span, SORT_STEP, "cut"), FATE_BY_NAME);
    } else if (term->kind == IR_LINK && function->hole == IR_CONCURRENT_HOLE) {
        meet_fate(candidate_at(finder->candidates, span, SORT_STEP, "cut"), FATE_TASK);
        if (function->loops)
            meet_fate(candidate_at(finder->candidates, span, SORT_STEP, "cut"), FATE_LOOP);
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
            note_code(finder, term->span);
            if (term->span.source)
                trace_term(finder, *function, term);
        }
    }
    VEC_EACH (span, ir->inlined_calls) {
        Candidate *step = known_candidate(finder->candidates, *span, SORT_STEP);
        meet_fate(step && step->is_call ? step : NULL, FATE_INLINED);
        note_code(finder, *span);
    }
    VEC_EACH (span, ir->fused)
        meet_fate(known_candidate(finder->candidates, *span, SORT_STEP), FATE_FUSED);
    VEC_EACH (span, ir->lifted_calls) {
        Candidate *step = known_candidate(finder->candidates, *span, SORT_STEP);
        meet_fate(step && !is_task(&step->site) ? step : NULL, FATE_CALL);
        note_code(finder, *span);
    }
}

// Verdicts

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
    if (is_task(site) || site_has(site, FATE_FUSED))
        return site->fates & ~(1U << FATE_INLINED);
    if (!candidate->is_cut && site->fates == 1U << FATE_CALL)
        return 0;
    if (site->fates || !candidate->is_cut)
        return site->fates ? site->fates : candidate->otherwise;
    return 1U << (has_code_within(finder->code, site->span) ? FATE_INLINED : FATE_ELIMINATED);
}

// Sites of one line that would look alike are shown as one, with the links of all. `alike` has the
// place of each among the sites.
static void add_site(Arena *arena, Sites *sites, Table *alike, Site site) {
    const char *key = arena_format(arena, "%p %u %u %s:%s", (const void *)site.span.source,
                                   (unsigned)span_line(site.span).start, site.fates,
                                   site.reason ? site.reason : "", site.subject);
    void **first = table_name_slot(arena, alike, key);
    if (*first) {
        VEC_EACH (link, site.links)
            add_link(arena, &sites->items[*(size_t *)*first].links, *link);
    } else {
        *first = NEW(arena, size_t, sites->count);
        VEC_PUSH(arena, *sites, site);
    }
}

Sites find_fates(Arena *arena, const CoreProgram *core, const IrProgram *ir, PlainLoops loops) {
    Candidates candidates = {.arena = arena};
    Finder finder = {.arena = arena, .candidates = &candidates};
    VEC_EACH (proc, core->procs)
        if ((*proc)->span.source)
            list_sites(&finder, (*proc)->body, false);
    trace_program(&finder, ir);
    VEC_EACH (loop, loops)
        if (loop->span.source)
            meet_fate(candidate_at(&candidates, loop->span, SORT_ROUNDS, "loop"),
                      loop->is_vectorised ? FATE_VECTORISED : FATE_NOT_VECTORISED);
    trace_memory(&candidates, core, ir);
    if (finder.code.count)
        qsort(finder.code.items, finder.code.count, sizeof(Span), compare_spans);
    if (candidates.all.count)
        qsort(candidates.all.items, candidates.all.count, sizeof(Candidate *), compare_candidates);
    Sites sites = {0};
    Table alike = {0};
    VEC_EACH (each, candidates.all) {
        Site site = (*each)->site;
        site.fates = final_fates(&finder, *each);
        if (site.fates)
            add_site(arena, &sites, &alike, site);
    }
    return sites;
}
