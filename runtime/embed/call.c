// One call of a library, from the caller's thread. It ends as an executable does, when the result
// is there: every worker stops, and the tasks that are left are dropped with all that they hold.
#include <seax/program.h>
#include <stdio.h>

#include "embed/error.h"
#include "embed/host.h"
#include "embed/operands.h"
#include "embed/turn.h"
#include "io/files.h"
#include "io/output.h"
#include "memory/collector.h"
#include "memory/depot.h"
#include "memory/large.h"
#include "schedule/input.h"
#include "schedule/steal.h"

// The arguments and then, in their place, the results. They are a root of the collector, which runs
// only while a worker does.
static SeaxWord *words;

// Its memory is not from the caller's own lists, which the collector does not see.
static SeaxTask *first_task(const SeaxCall *call) {
    SeaxFrame *frame = (SeaxFrame *)seax_new_large_collected(sizeof *frame / sizeof(SeaxWord) + 1);
    frame->point = &call->library->start;
    frame->slots[0] = call->number;
    SeaxTask *task = (SeaxTask *)seax_new_large_collected(sizeof *task / sizeof(SeaxWord));
    return seax_task_init(task, frame, &seax_scheduler.result);
}

static SeaxStatus status_of(const SeaxCell *result) {
    if (result->state == SEAX_EMPTY)
        return seax_error(SEAX_ERROR_RESOURCES, "out of memory");
    return result->state == SEAX_FAILED ? seax_error_of_cell(result) : SEAX_OK;
}

// Returns the status, and leaves the results in `words`.
static SeaxStatus run(const SeaxCall *call) {
    pthread_mutex_lock(&seax_scheduler.lock);
    seax_scheduler_begin(&seax_scheduler.preempted, first_task(call));
    seax_offer_work();
    while (!seax_scheduler.stopping || seax_scheduler.running)
        pthread_cond_wait(&seax_scheduler.worker_stopped, &seax_scheduler.lock);
    SeaxStatus status = status_of(&seax_scheduler.result);
    seax_scheduler_drop_tasks();
    seax_input_abandon();
    seax_depot_free_all();
    seax_large_free_all();
    pthread_mutex_unlock(&seax_scheduler.lock);
    return status;
}

SeaxStatus seax_call(const SeaxCall *call) {
    SeaxStatus status = seax_check_arguments(call);
    if (status == SEAX_OK)
        status = seax_host_enter();
    if (status != SEAX_OK)
        return status;
    words = seax_collector_new_root(seax_operand_words(call) * sizeof *words);
    seax_pack_arguments(call, words);
    // Seax and C buffer standard output apart, and what they print must come in order.
    if (call->takes_io)
        fflush(stdout);
    status = run(call);
    seax_output_flush();
    if (status == SEAX_OK)
        status = seax_unpack_results(call, words);
    else
        seax_close_files();
    seax_collector_free_root(words);
    seax_turn_pass();
    return status;
}

SeaxWord seax_call_get(int64_t index) {
    return words[index];
}

double seax_call_get_float(int64_t index) {
    return seax_float_of(words[index]);
}

void seax_call_put(int64_t index, SeaxWord word) {
    words[index] = word;
}

void seax_call_put_float(int64_t index, double real) {
    words[index] = seax_bits_of(real);
}

void seax_call_put_buffer(int64_t index, const void *buffer) {
    words[index] = (SeaxWord)buffer;
}
