#include "trace/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "system/fatal.h"
#include "trace/trace_file.h"

enum {
    COLLECTOR_LANE = 0,
    FLUSH_NANOSECONDS = 50000000, // so that a program that is killed leaves nearly all of its trace
};

typedef struct {
    const char *category, *name; // NULL if none is open
    uint64_t start;
} Span;

bool seax_tracing;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static struct {
    Span spans[1 + SEAX_MAX_WORKERS]; // by lane
    uint64_t origin, flushed;
    bool ended;
} trace;

static size_t lane_of(const SeaxWorker *worker) {
    return 1 + (size_t)(worker - seax_scheduler.workers);
}

// The name of the process that the task will run next. Frames that the runtime has added, to fill
// in a field of a constructor, belong to no process and are passed over.
static const char *name_of(const SeaxTask *task) {
    const SeaxFrame *frame = task->stack.top;
    while (frame && !frame->point->process)
        frame = frame->caller;
    return frame ? frame->point->process : "(constructor)";
}

static void start_event(const char *phase, size_t lane, const char *name) {
    seax_trace_file_next();
    seax_trace_file_format("{\"ph\":\"%s\",\"pid\":1,\"tid\":%zu,\"name\":", phase, lane);
    seax_trace_file_string(name);
}

static void add_time(const char *key, uint64_t nanoseconds) {
    seax_trace_file_format(",\"%s\":%" PRIu64 ".%03" PRIu64, key, nanoseconds / 1000,
                           nanoseconds % 1000);
}

// Unless `value` is NULL, the event gets one detail, such as "until": "read".
static void end_event(const char *key, const char *value) {
    if (value) {
        seax_trace_file_format(",\"args\":{\"%s\":", key);
        seax_trace_file_string(value);
    }
    seax_trace_file_format(value ? "}}" : "}");
}

static void end_span(size_t lane, uint64_t now, const char *until) {
    Span span = trace.spans[lane];
    if (!span.name)
        return;
    start_event("X", lane, span.name);
    seax_trace_file_format(",\"cat\":\"%s\"", span.category);
    add_time("ts", span.start - trace.origin);
    add_time("dur", now - span.start);
    end_event("until", until);
}

static void change_span(size_t lane, const char *until, const char *category, const char *name) {
    pthread_mutex_lock(&lock);
    if (!trace.ended) {
        uint64_t now = seax_now();
        end_span(lane, now, until);
        trace.spans[lane] = (Span){category, name, now};
        if (now - trace.flushed >= FLUSH_NANOSECONDS) {
            seax_trace_file_flush();
            trace.flushed = now;
        }
    }
    pthread_mutex_unlock(&lock);
}

// Marks a moment. For a steal, `victim` is the lane that the task came from; otherwise it is zero.
static void mark(size_t lane, const char *name, const SeaxTask *task, size_t victim) {
    pthread_mutex_lock(&lock);
    if (!trace.ended) {
        start_event("i", lane, name);
        add_time("ts", seax_now() - trace.origin);
        seax_trace_file_format(",\"cat\":\"scheduler\",\"s\":\"t\",\"args\":{\"process\":");
        seax_trace_file_string(name_of(task));
        if (victim)
            seax_trace_file_format(",\"from\":\"worker %zu\"", victim);
        seax_trace_file_format("}}");
    }
    pthread_mutex_unlock(&lock);
}

static void name_lane(size_t lane, const char *name) {
    start_event("M", lane, "thread_name");
    end_event("name", name);
}

static void end_early(void) {
    seax_trace_end();
}

void seax_trace_start(void) {
    const char *path = getenv("SEAX_TRACE");
    if (!path || !*path)
        return;
    if (!seax_trace_file_open(path))
        exit(SEAX_EXIT_USAGE);
    start_event("M", COLLECTOR_LANE, "process_name");
    end_event("name", "seax");
    name_lane(COLLECTOR_LANE, "collector");
    for (size_t lane = 1; lane <= seax_scheduler.worker_count; lane++) {
        char name[32];
        snprintf(name, sizeof name, "worker %zu", lane);
        name_lane(lane, name);
    }
    trace.origin = seax_now();
    seax_tracing = true;
    seax_before_fatal = end_early;
}

bool seax_trace_end(void) {
    if (!seax_tracing)
        return true;
    pthread_mutex_lock(&lock);
    bool written = true;
    if (!trace.ended) {
        uint64_t now = seax_now();
        for (size_t lane = 0; lane <= seax_scheduler.worker_count; lane++)
            end_span(lane, now, "exit");
        written = seax_trace_file_close();
        trace.ended = true;
    }
    pthread_mutex_unlock(&lock);
    return written;
}

void seax_trace_task(const SeaxWorker *worker, const SeaxTask *task) {
    change_span(lane_of(worker), NULL, "task", name_of(task));
}

void seax_trace_idle(const SeaxWorker *worker) {
    change_span(lane_of(worker), NULL, "scheduler", "(idle)");
}

void seax_trace_pause(const SeaxWorker *worker) {
    change_span(lane_of(worker), NULL, "collector", "(paused)");
}

void seax_trace_collection(void) {
    change_span(COLLECTOR_LANE, NULL, "collector", "collection");
}

static const char *reason_for(const SeaxStop *stop) {
    if (stop->failure_at)
        return "failure";
    if (stop->awaits_input)
        return "input";
    if (stop->awaited)
        return "read";
    return stop->links >= SEAX_CHUNK_LINKS ? "chunk" : "poll";
}

void seax_trace_stop(const SeaxWorker *worker, bool has_result, const SeaxStop *stop) {
    change_span(lane_of(worker), has_result ? "result" : reason_for(stop), NULL, NULL);
}

void seax_trace_collected(void) {
    change_span(COLLECTOR_LANE, NULL, NULL, NULL);
}

void seax_trace_steal(const SeaxWorker *thief, const SeaxTask *task, const SeaxWorker *victim) {
    mark(lane_of(thief), "steal", task, lane_of(victim));
}

void seax_trace_wait(const SeaxWorker *worker, const SeaxTask *task) {
    mark(lane_of(worker), "wait", task, 0);
}
