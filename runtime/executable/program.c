// How an executable starts. The main thread sets up the runtime, starts the workers, and then
// serves as the timer. For a library, embed/host.c does the same.
#include <seax/program.h>
#include <time.h>

#include "executable/arguments.h"
#include "executable/finish.h"
#include "io/output.h"
#include "memory/collected/collector.h"
#include "schedule/scheduler.h"
#include "schedule/timer.h"
#include "schedule/worker.h"
#include "system/cores.h"
#include "system/surroundings.h"
#include "system/thread.h"
#include "trace/trace.h"

// The first worker runs alone for this long, so a very short program ends before the time that it
// takes to start the others has been spent.
enum { SOLO_NANOSECONDS = 200000 };

static void *work(void *worker) {
    seax_collector_run_worker(seax_worker_run, worker, &seax_scheduler.lock);
    return NULL;
}

static void start_workers(void) {
    seax_thread_start(work, &seax_scheduler.workers[0]);
    nanosleep(&(struct timespec){.tv_nsec = SOLO_NANOSECONDS}, NULL);
    for (size_t i = 1; i < seax_scheduler.worker_count; i++)
        seax_thread_start(work, &seax_scheduler.workers[i]);
}

void seax_main(const SeaxProgram *program, int argc, char **argv) {
    seax_settle_process();
    seax_output_close_at_exit();
    size_t cores = seax_available_cores();
    size_t workers = seax_workers_setting(cores);
    seax_finish_with_stats(seax_stats_setting());
    if (program->uses_collector)
        seax_collector_start(workers < cores ? workers : cores);
    seax_scheduler_init(workers, cores);
    seax_scheduler.on_result = seax_finish;

    SeaxFrame *frame = seax_frame_new(&program->start);
    seax_read_arguments(program, argc, argv, frame->slots);
    seax_scheduler_begin(&seax_scheduler.workers[0].queue,
                         seax_task_new(frame, &seax_scheduler.result));
    seax_trace_start();
    seax_timer_init();
    start_workers();
    seax_timer_run();
    __builtin_unreachable(); // nothing closes this scheduler
}
