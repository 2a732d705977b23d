// The entries of the usage log, which log.c writes and usage.c judges.
#ifndef SEAX_CHECK_USAGE_EVENTS_H
#define SEAX_CHECK_USAGE_EVENTS_H

#include "check/usage/usage.h"

// What the paths so far have done with a variable. A span without a source means "nowhere".
typedef struct {
    Span used;    // on some path
    Span skipped; // a branch that did not use it, if some did
} Uses;

struct Resource {
    const char *name;
    Type *type;
    Span span;
    Span hidden_by; // the first binder of the same name in its scope, if any
    size_t depth;   // of the writers around its binder
    Uses uses;
    Span left_behind; // a `?` of the present writer that comes before any use
    bool out_of_scope, reported;

    // For merging branches.
    size_t branch, choice;
    size_t users; // how many of the branches that go on, from the first, have used it throughout
};

typedef struct Event {
    enum {
        BINDING,
        USE,
        WRITER,
        REPEAT,
        CONTINUATION,
        CHOICE,
        BRANCH,
        END,
        ABORT,
        EXIT,
        LEAVE
    } kind;
    CutKind cut;
    bool is_scratch;
    Span span;
    union {
        Resource *resource;
        Type *const *type;
        size_t branch_count;
        Repeated repeated;
    };
} Event;

#endif
