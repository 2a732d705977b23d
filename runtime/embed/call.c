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
#include "io/sink.h"
#include "memory/collected/collector.h"
#include "memory/linear/depot.h"
#include "memory/linear/large.h"
#include "schedule/input.h"
#include "schedule/steal.h"
#include "system/surroundings.h"

// Holds the arguments, which the results later overwrite. It is a root of the collector. The caller
// may use it freely before and after `run`, since collections happen only while a worker is busy.
static SeaxWord *words;

// Workers allocate from free lists of their own. The caller's thread has no such lists,
// so the task comes straight from the collector.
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

// The first loss makes the call fail, unless it has failed already.
static void note_loss(void *status, const char *path, int error_number) {
    SeaxStatus *so_far = status;
    *so_far = *so_far == SEAX_OK
                  ? seax_error(SEAX_ERROR_FAILED, "%s: %s", path, seax_reason(error_number))
                  : seax_error_add_file(*so_far, path, seax_reason(error_number));
}

static SeaxStatus run_with_io(const SeaxCall *call) {
    // Seax has a buffer of its own for standard output, so what the host has printed must go first.
    // If that fails, stdio drops the text, and the host's own `fflush` would find nothing wrong.
    int error = seax_flush_stdio(stdout);
    if (error)
        return seax_error(SEAX_ERROR_RESOURCES, "cannot write to standard output: %s",
                          seax_reason(error));
    seax_begin_guest_call();
    SeaxStatus status = run(call);
    seax_output_flush();
    seax_close_files(note_loss, &status);
    seax_end_guest_call();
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
    status = call->takes_io ? run_with_io(call) : run(call);
    if (status == SEAX_OK)
        status = seax_unpack_results(call, words);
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
