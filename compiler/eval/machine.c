#include "eval/machine.h"

#include "eval/services.h"
#include "eval/trace.h"
#include "runtime/io/output.h"

// So that what a slow or endless program prints is seen.
enum { STEPS_BETWEEN_FLUSHES = 1 << 18 };

// A trace shows even the threads that no longer matter, since the paper's rules keep them.
static void collect(Machine *machine) {
    VEC_EACH (cell, machine->held)
        heap_mark_cell(machine->heap, *cell);
    if (machine->has_io || machine->traces)
        heap_mark_threads(machine->heap, machine->traces);
    schedule_keep_marked(&machine->schedule);
    heap_sweep(machine->heap);
}

static void show(Machine *machine, TracedStep step) {
    collect(machine);
    trace_step(machine->heap, step);
}

void machine_start(Machine *machine, const CoreProc *entry, Frame *frame) {
    static const CoreVar destination = {.name = "result"};
    Cell *result = heap_cell(machine->heap, &destination);
    VEC_PUSH(machine->heap->arena, machine->held, result);
    schedule_add(&machine->schedule, rules_start(machine->heap, entry, frame, result));
    if (machine->traces)
        show(machine, (TracedStep){.rule = "start", .span = entry->span});
}

static void take_step(Machine *machine) {
    Thread *thread = schedule_next(&machine->schedule);
    Span span = thread->process.term->span;
    uint64_t first_new = machine->heap->cells_made;
    Step step = rules_step(machine->heap, thread);
    schedule_after(&machine->schedule, thread, step);
    if (++machine->work % STEPS_BETWEEN_FLUSHES == 0)
        seax_output_flush();
    if (services_have_exited())
        machine->span = thread->time;
    if (machine->traces) {
        heap_mark_cell(machine->heap, thread->destination); // even if nothing will read it
        show(machine, (TracedStep){machine->work, step.rule, span, thread->destination, first_new});
    } else if (heap_wants_collection(machine->heap)) {
        collect(machine);
    }
}

Value machine_await(Machine *machine) {
    Cell *cell = machine->held.items[machine->held.count - 1];
    // The printer reads from the left, so it gets here once all that it has read is written.
    if (cell->state == CELL_DELAYED)
        schedule_add(&machine->schedule, rules_force(cell, machine->span));
    schedule_demand(&machine->schedule, cell);
    while (cell_is_empty(cell) && !services_have_exited())
        take_step(machine);
    machine->held.count--;
    if (services_have_exited())
        return (Value){.kind = VALUE_IO};
    if (cell->time > machine->span)
        machine->span = cell->time;
    return rules_read(cell);
}
