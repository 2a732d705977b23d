#include "check/usage/events.h"

static void log_event(UsageLog *log, Event event) {
    VEC_PUSH(log->checker->scratch, log->events, event);
}

Resource *log_binding(UsageLog *log, const char *name, Type *type, Span span) {
    if (type_is_scalar(type) || type->mode->top)
        return NULL;
    Resource *resource =
        NEW(log->checker->scratch, Resource, .name = name, .type = type, .span = span);
    log_event(log, (Event){.kind = BINDING, .resource = resource});
    return resource;
}

Resource *resource_for_guard(UsageLog *log, const char *name, Type *type, Span span) {
    return NEW(log->checker->scratch, Resource, .name = name, .type = type, .span = span);
}

void log_use(UsageLog *log, Resource *resource, Span span) {
    if (resource)
        log_event(log, (Event){.kind = USE, .span = span, .resource = resource});
}

void log_hiding(Resource *resource, Span binder) {
    if (resource && !resource->hidden_by.source)
        resource->hidden_by = binder;
}

void log_writer(UsageLog *log, Type *const *type, CutKind kind, Span span) {
    log_event(log, (Event){.kind = WRITER, .cut = kind, .span = span, .type = type});
}

void log_scratch(UsageLog *log, Type *const *type, Span span) {
    log_event(
        log,
        (Event){
            .kind = WRITER, .cut = CUT_SEQUENTIAL, .is_scratch = true, .span = span, .type = type});
}

void log_repeated(UsageLog *log, Repeated what, Span span) {
    log_event(log, (Event){.kind = REPEAT, .span = span, .repeated = what});
}

void log_exit(UsageLog *log, Span span, bool always) {
    log_event(log, (Event){.kind = always ? LEAVE : EXIT, .span = span});
}

void log_continuation(UsageLog *log, Type *const *type) {
    log_event(log, (Event){.kind = CONTINUATION, .type = type});
}

void log_choice(UsageLog *log, size_t branch_count) {
    log_event(log, (Event){.kind = CHOICE, .branch_count = branch_count});
}

void log_branch(UsageLog *log, Span span) {
    log_event(log, (Event){.kind = BRANCH, .span = span});
}

void log_end(UsageLog *log) {
    log_event(log, (Event){.kind = END});
}

void log_abort(UsageLog *log) {
    log_event(log, (Event){.kind = ABORT});
}
