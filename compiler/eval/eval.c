#include "eval/eval.h"

#include <inttypes.h>
#include <string.h>

#include "eval/arguments.h"
#include "eval/result.h"
#include "eval/services.h"
#include "runtime/io/output.h"
#include "runtime/system/fatal.h"
#include "runtime/system/surroundings.h"

// The span is never zero, since it takes a step to write the result.
static void report_cost(Arena *arena, const Machine *machine) {
    locale_t previous = uselocale(seax_c_locale());
    const char *report =
        arena_format(arena, "work: %" PRIu64 "\nspan: %" PRIu64 "\nparallelism: %.2f\n",
                     machine->work, machine->span, (double)machine->work / (double)machine->span);
    uselocale(previous);
    seax_output_error(report, strlen(report));
}

static int run(Heap *heap, const CoreProc *entry, Frame *frame, EvalOptions options) {
    Machine machine = {.heap = heap,
                       .schedule = schedule_new(heap, options.seed, options.cost),
                       .traces = options.trace,
                       .has_io = entry_takes_io(entry)};
    machine_start(&machine, entry, frame);
    bool complete = print_result(&machine, entry->result);
    if (options.cost)
        report_cost(heap->arena, &machine);
    return complete ? services_exit_status() : SEAX_EXIT_FAILURE;
}

int eval_program(Arena *arena, const CoreProgram *program, EvalOptions options) {
    seax_settle_process();
    seax_output_close_at_exit();
    const CoreProc *entry = program->procs.items[0];
    Heap heap = heap_new(arena, options.max_bytes);
    heap.functions = options.functions;
    services_start(&heap);
    int status = run(&heap, entry, frame_of_arguments(&heap, entry, options.words), options);
    if (!seax_output_close() && status == 0)
        status = SEAX_EXIT_FAILURE;
    heap_free(&heap);
    return status;
}
