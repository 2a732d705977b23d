#include "tools/explain/sites.h"

#include <string.h>

static const FateInfo FATES[FATE_COUNT] = {
    [FATE_TASK] = {"possible task", "Starts as plain C, and becomes a task only if another worker "
                                    "wants the work or it must wait."},
    [FATE_BY_NAME] = {"by name", "Becomes a task that is held until its cell is first read."},
    [FATE_LOOP] = {"loop", "The recursion is a jump, and takes no stack."},
    [FATE_CALL] = {"plain call", "A C call, with no cell and no task."},
    [FATE_INLINED] = {"inlined", "Its code runs in line, with no cell and no task."},
    [FATE_FUSED] = {"fused", "Its stream or array is never built: the reader computes each element "
                             "when it needs it."},
    [FATE_ELIMINATED] = {"eliminated",
                         "No code is left: the value is known already, or is never needed."},
    [FATE_VECTORISED] = {"vectorised",
                         "Runs on several elements at once, with no poll and no check."},
    [FATE_NOT_VECTORISED] = {"not vectorised",
                             "Most rounds have no poll and no check of their counter, but the C "
                             "compiler takes them one at a time."},
    [FATE_COLLECTED] = {"collected", "Left to the garbage collector."},
    [FATE_FREED_UNLESS_SHARED] = {"freed unless shared",
                                  "Freed or written over when its owner is done with it. If it has "
                                  "been shared, it is left to the collector."},
    [FATE_FREED] =
        {"freed",
         "Never shared, so it is freed or written over when its one owner is done with it."},
    [FATE_REUSED_UNLESS_SHARED] = {"reused unless shared",
                                   "Written over a block that has just been read. If that has been "
                                   "shared, it is left to the collector and a new one is made."},
    [FATE_REUSED] = {"reused in place",
                     "Written over a block that has just been read, and that is never shared."},
    [FATE_ON_STACK] = {"on the stack", "Only lent, so it lies on the C stack. It is copied for the "
                                       "collector if the stack unwinds."},
    [FATE_STATIC] = {"static", "A constant in the executable. Nothing is allocated."},
    [FATE_IMMEDIATE] = {"immediate", "A small number in one word. Nothing is allocated."},
    [FATE_UNBOXED] = {"unboxed", "Its parts travel as separate words. Nothing is allocated here."},
    [FATE_NEVER_BUILT] = {"never built",
                          "Its reader was resolved at compile time, or it is never needed."},
    [FATE_IN_PLACE_UNLESS_SHARED] = {"in place unless shared",
                                     "Writes its result in the memory of the string or array that "
                                     "it is given, if it fits there and that has not been shared."},
    [FATE_IN_PLACE] = {"in place", "Writes its result in the memory of the string or array that it "
                                   "is given, if it fits there."},
    [FATE_SHARED] = {"shared",
                     "From here on, it and all that it points to are left to the collector."},
    [FATE_LENT] = {"lent", "The callee only looks at it, so it keeps its one owner."},
};

FateInfo fate_info(Fate fate) {
    return FATES[fate];
}

void add_link(Arena *arena, Links *links, Link link) {
    if (links->count == MOST_LINKS)
        return;
    uint32_t line_start = span_line(link.span).start;
    VEC_EACH (old, *links)
        if (old->span.source == link.span.source && span_line(old->span).start == line_start)
            return;
    VEC_PUSH(arena, *links, link);
}

static void **candidate_slot(Candidates *candidates, Span span, const char *sort) {
    const char *key = arena_format(candidates->arena, "%p %u %u %s", (const void *)span.source,
                                   (unsigned)span.start, (unsigned)span.end, sort);
    return table_name_slot(candidates->arena, &candidates->by_place, key);
}

Candidate *known_candidate(Candidates *candidates, Span span, const char *sort) {
    return *candidate_slot(candidates, span, sort);
}

Candidate *candidate_at(Candidates *candidates, Span span, const char *sort, const char *subject) {
    void **slot = candidate_slot(candidates, span, sort);
    if (!*slot) {
        *slot = NEW(candidates->arena, Candidate, .site = {.span = span, .subject = subject},
                    .serial = candidates->all.count);
        VEC_PUSH(candidates->arena, candidates->all, *slot);
    }
    return *slot;
}

Candidate *labelled_candidate(Candidates *candidates, Span span, const char *label) {
    return candidate_at(candidates, span, label, arena_format(candidates->arena, "'%s", label));
}

void meet_fate(Candidate *candidate, Fate fate) {
    if (candidate)
        candidate->site.fates |= 1U << fate;
}

int compare_spans(const void *left, const void *right) {
    const Span *a = left, *b = right;
    if (a->source != b->source)
        return strcmp(a->source->path, b->source->path);
    return (a->start > b->start) - (a->start < b->start);
}
