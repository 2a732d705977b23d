#include <seax/program.h>
#include <signal.h>

#include "arguments.h"
#include "collector.h"
#include "cores.h"
#include "finish.h"
#include "scheduler.h"
#include "timer.h"

void seax_main(const SeaxProgram *program, int argc, char **argv) {
    size_t cores = seax_available_cores();
    size_t workers = seax_workers_setting(cores);
    seax_finish_with_stats(seax_stats_setting());
    // Going past a limit on file size is then a write error like any other.
    signal(SIGXFSZ, SIG_IGN);
    if (program->uses_collector)
        seax_collector_start(workers < cores ? workers : cores);
    seax_scheduler_init(workers, cores);

    SeaxFrame *frame = seax_frame_new(&program->start);
    seax_read_arguments(program, argc, argv, frame->slots);
    SeaxTask *task = seax_task_new(frame, &seax_scheduler.result);
    task->needed = true;
    seax_scheduler.needed = task;
    seax_enqueue(&seax_scheduler.workers[0].queue, task);
    seax_timer_run();
}
