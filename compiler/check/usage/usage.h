// The rules on the use of variables: one without weakening must be used, one without contraction
// only once, and a process may use only variables of its destination's mode or above (the paper's
// "declaration of independence").
//
// They depend on the types of cuts, which may be inferred only after the uses have been seen. So
// elaboration logs what a process does with its variables, and the log is judged at the end of the
// process. The log nests as the term does.
#ifndef SEAX_CHECK_USAGE_USAGE_H
#define SEAX_CHECK_USAGE_USAGE_H

#include "check/context.h"

typedef struct Resource Resource;

typedef struct {
    Checker *checker;
    VEC(struct Event) events;
} UsageLog;

// Binds a variable until the end of the present writer or branch; without a name, drops a value.
// Returns NULL if no rule restricts it.
Resource *log_binding(UsageLog *log, const char *name, Type *type, Span span);
void log_use(UsageLog *log, Resource *resource, Span span);
void log_hiding(Resource *resource, Span binder);

// A name of a pattern as its guard sees it: from outside, and with no duty to use it.
Resource *resource_for_guard(UsageLog *log, const char *name, Type *type, Span span);

// Starts the writer of a cut, or a whole process. By the end of the process, `*type` is its type.
void log_writer(UsageLog *log, Type *const *type, CutKind kind, Span span);

// Starts the writer of `scratch`, whose cell may be of a lower mode than the destination.
void log_scratch(UsageLog *log, Type *const *type, Span span);

typedef enum { REPEATED_LOOP, REPEATED_PROCESS, REPEATED_GUARD } Repeated;

// Starts a part that may run any number of times; or a guard, which must use nothing up either.
void log_repeated(UsageLog *log, Repeated what, Span span);

// The present writer ends here, at a `?`: always, or only on a failure.
void log_exit(UsageLog *log, Span span, bool always);

// From here on, a continuation writes a new destination.
void log_continuation(UsageLog *log, Type *const *type);

// Starts a choice, whose branches follow at once.
void log_choice(UsageLog *log, size_t branch_count);
void log_branch(UsageLog *log, Span span);

// Ends a writer, a repeated part or a branch.
void log_end(UsageLog *log);

// The present writer or branch ends in `abort`.
void log_abort(UsageLog *log);

// Reports what the logged process does against the rules.
void judge_usage(const UsageLog *log, bool has_lower_parameter);

#endif
