#include "executable/finish.h"

#include <seax/scalar.h>
#include <seax/services.h>
#include <string.h>
#include <unistd.h>

#include "io/output.h"
#include "io/sink.h"
#include "memory/collected/collector.h"
#include "memory/linear/depot.h"
#include "memory/linear/pool.h"
#include "schedule/failure.h"
#include "schedule/scheduler.h"
#include "system/fatal.h"
#include "trace/trace.h"

static bool stats_wanted;

void seax_finish_with_stats(bool wanted) {
    stats_wanted = wanted;
}

static bool others_are_in_tasks(void) {
    size_t count = 0;
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        count += seax_scheduler.workers[i].running && !seax_scheduler.workers[i].paused_task;
    return count > 1;
}

// The statistics count the blocks that each worker holds, which needs the workers to stand still.
static void stop_other_workers(void) {
    seax_scheduler_halt();
    while (others_are_in_tasks())
        pthread_cond_wait(&seax_scheduler.worker_stopped, &seax_scheduler.lock);
}

static size_t linear_cells_live(void) {
    size_t live = seax_pool_blocks_taken();
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        if (seax_scheduler.workers[i].local)
            live -= seax_pool_blocks_spare(seax_scheduler.workers[i].local);
    return live;
}

// Returns false if they could not be written.
static bool print_stats(void) {
    SeaxCounts counts = seax_scheduler.counts;
    return seax_report("tasks made: %zu\nsteals: %zu\nblocked reads: %zu\ncollections: %zu\n"
                       "peak heap: %zu bytes\nlinear cells live: %zu\n",
                       counts.tasks, counts.steals, counts.blocked_reads,
                       seax_collector_collections(),
                       seax_depot_peak_bytes() + seax_collector_peak_bytes(), linear_cells_live());
}

static void print_callers(const SeaxFailure *failure) {
    if (!failure->inner)
        return;
    print_callers(failure->inner);
    seax_write_all(STDERR_FILENO, failure->callers, strlen(failure->callers));
}

static void print_failure(const SeaxCell *cell) {
    const SeaxString *message = seax_string_of(cell->value);
    seax_report("%s: error: ", cell->failure->place);
    seax_write_all(STDERR_FILENO, message->bytes, message->length);
    seax_report("\n");
    print_callers(cell->failure);
}

static _Noreturn void end_process(int status, const SeaxCell *failure) {
    // The workers are stopped first. Once the output is closed, one that tries to print would block
    // for ever, and so never stop.
    if (stats_wanted && !seax_scheduler.stopping)
        stop_other_workers();
    bool all_written = seax_trace_end();
    all_written &= seax_output_close();
    if (failure)
        print_failure(failure);
    if (stats_wanted)
        all_written &= print_stats();
    _exit(status == 0 && !all_written ? SEAX_EXIT_FAILURE : status);
}

void seax_finish(void) {
    bool failed = seax_scheduler.result.state == SEAX_FAILED;
    end_process(failed ? SEAX_EXIT_FAILURE : 0, failed ? &seax_scheduler.result : NULL);
}

void seax_exit(int64_t status) {
    pthread_mutex_lock(&seax_scheduler.lock);
    end_process((int)status, NULL);
}
