// The places in the source that the page has something to say about, and what it can say.
#ifndef SEAX_TOOLS_EXPLAIN_SITES_H
#define SEAX_TOOLS_EXPLAIN_SITES_H

#include <stdbool.h>

#include "support/source.h"
#include "support/table.h"

typedef enum {
    // Of cuts and calls.
    FATE_TASK,
    FATE_BY_NAME,
    FATE_LOOP,
    FATE_CALL,
    FATE_INLINED,
    FATE_FUSED,
    FATE_ELIMINATED,

    // Of loops over arrays.
    FATE_VECTORISED,
    FATE_NOT_VECTORISED,

    // Of values that are made.
    FATE_COLLECTED,
    FATE_FREED_UNLESS_SHARED,
    FATE_FREED,
    FATE_REUSED_UNLESS_SHARED,
    FATE_REUSED,
    FATE_ON_STACK,
    FATE_STATIC,
    FATE_IMMEDIATE,
    FATE_UNBOXED,
    FATE_NEVER_BUILT,

    // Of `++`, `map` and `thaw`.
    FATE_IN_PLACE_UNLESS_SHARED,
    FATE_IN_PLACE,

    // Of variables.
    FATE_SHARED,
    FATE_LENT,

    FATE_COUNT,
} Fate;

typedef struct {
    const char *name, *meaning;
} FateInfo;

FateInfo fate_info(Fate fate);

// A line at which a value becomes shared, or the user's call that leads to such a line.
typedef struct {
    Span span;
    const char *text; // what happens there
} Link;

typedef VEC(Link) Links;

// More lines than this would not be read, and would make the page quadratic in size.
enum { MOST_LINKS = 12 };

// Does nothing if there is a link to that line already, or if there are too many.
void add_link(Arena *arena, Links *links, Link link);

// A place in the source. Generics and inlining copy code, and the copies can fare differently.
typedef struct {
    Span span;
    const char *subject; // a few characters that tell it from the others on its line
    unsigned fates;      // a bit for each
    const char *reason;  // why it is shared here, or NULL
    Links links;
} Site;

static inline bool site_has(const Site *site, Fate fate) {
    return site->fates >> fate & 1;
}

// A site while its fates are being found. If it ends up with none, it is not shown.
typedef struct {
    Site site;
    size_t serial;
    bool is_cut, is_call;
    unsigned otherwise; // its fates if the IR has no trace of it
} Candidate;

typedef struct {
    Arena *arena;
    Table by_place;
    VEC(Candidate *) all;
} Candidates;

// These sorts tell apart the sites of one span, as does a label. None is a label itself.
#define SORT_STEP "(step)"
#define SORT_ROUNDS "(rounds)"
#define SORT_CLOSURE "(closure)"
#define SORT_TUPLE "(tuple)"
#define SORT_SCALAR "(scalar)"
#define SORT_IN_PLACE "(in place)"

// Or NULL.
Candidate *known_candidate(Candidates *candidates, Span span, const char *sort);

// These two make it if it is new.
Candidate *candidate_at(Candidates *candidates, Span span, const char *sort, const char *subject);
Candidate *labelled_candidate(Candidates *candidates, Span span, const char *label);

// `candidate` may be NULL.
void meet_fate(Candidate *candidate, Fate fate);

// For qsort: by file, and then by start.
int compare_spans(const void *left, const void *right);

#endif
