#include "schedule/frame.h"

#include "schedule/budget.h"
#include "schedule/task_memory.h"

typedef struct {
    SeaxStack stack;
    SeaxFrame **end; // where the next frame outwards is linked
    SeaxStop stop;
} Capture;

static _Thread_local Capture capture;

static size_t frame_bytes(const SeaxPoint *point) {
    return sizeof(SeaxFrame) + point->slot_count * sizeof(SeaxWord);
}

SeaxFrame *seax_frame_new(const SeaxPoint *point) {
    SeaxFrame *frame = seax_scratch_new(frame_bytes(point));
    frame->point = point;
    frame->caller = NULL;
    return frame;
}

SeaxFrame *seax_frame_of(const SeaxPoint *point, va_list slots) {
    SeaxFrame *frame = seax_frame_new(point);
    for (uint32_t i = 0; i < point->slot_count; i++)
        frame->slots[i] = va_arg(slots, SeaxWord);
    return frame;
}

void seax_frame_free(SeaxFrame *frame) {
    seax_scratch_free(frame, frame_bytes(frame->point));
}

SeaxFrame *seax_stack_take_fork(SeaxStack *stack, SeaxFork *fork) {
    *(fork->inner ? &fork->inner->outer : &stack->innermost) = fork->outer;
    *(fork->outer ? &fork->outer->inner : &stack->outermost) = fork->inner;
    SeaxFrame *frames = fork->frames;
    seax_scratch_free(fork, sizeof *fork);
    return frames;
}

SeaxStack seax_stack_split(SeaxStack *stack, SeaxFork *fork) {
    SeaxStack outer = {.innermost = fork->outer,
                       .outermost = fork->outer ? stack->outermost : NULL};
    if (fork->outer)
        fork->outer->inner = NULL;
    fork->outer = NULL;
    outer.top = seax_stack_take_fork(stack, fork);
    return outer;
}

void seax_capture_start(void) {
    capture = (Capture){.end = &capture.stack.top};
    seax_local.unwinding = false;
}

static void capture_fork(void) {
    SeaxFork *fork = seax_scratch_new(sizeof *fork);
    *fork = (SeaxFork){.inner = capture.stack.outermost};
    *(fork->inner ? &fork->inner->outer : &capture.stack.innermost) = fork;
    capture.stack.outermost = fork;
    capture.end = &fork->frames;
}

SeaxWord seax_save(const SeaxPoint *point, ...) {
    va_list slots;
    va_start(slots, point);
    SeaxFrame *frame = seax_frame_of(point, slots);
    va_end(slots);
    switch (point->kind) {
    case SEAX_AFTER_CALL:
        break;
    case SEAX_AT_READ:
        capture.stop.awaited = seax_cell_of(frame->slots[0]);
        break;
    case SEAX_AT_INPUT:
        capture.stop.awaits_input = true;
        break;
    case SEAX_FORK_DATA:
    case SEAX_FORK_NUMBER:
    case SEAX_FORK_UNIT:
        capture_fork();
        capture.stop.data_forks += point->kind == SEAX_FORK_DATA;
        break;
    }
    *capture.end = frame;
    capture.end = &frame->caller;
    seax_local.unwinding = true;
    return 0;
}

static void fill_hole(const SeaxFrame *frame, SeaxWord *values) {
    *seax_block(frame->slots[1], 0) = values[0];
    values[0] = frame->slots[0];
}

bool seax_frame_fills_hole(const SeaxFrame *frame) {
    return frame->point->resume == fill_hole;
}

SeaxWord seax_save_hole(SeaxHoleKind kind, SeaxWord head, SeaxWord *hole, size_t links) {
    static const SeaxPoint points[] = {
        [SEAX_HOLE_SEQUENTIAL] = {.resume = fill_hole, .slot_count = 2, .kind = SEAX_AFTER_CALL},
        [SEAX_HOLE_SHARED] = {.resume = fill_hole, .slot_count = 2, .kind = SEAX_FORK_DATA},
        [SEAX_HOLE_LINEAR] = {.resume = fill_hole,
                              .slot_count = 2,
                              .kind = SEAX_FORK_DATA,
                              .owner = SEAX_LINEAR},
        [SEAX_HOLE_IO] = {.resume = fill_hole,
                          .slot_count = 2,
                          .kind = SEAX_FORK_DATA,
                          .owner = SEAX_LINEAR,
                          .does_io = true},
    };
    if (!links)
        return 0;
    if (kind != SEAX_HOLE_SEQUENTIAL && !capture.stack.innermost)
        capture.stop.links = links;
    return seax_save(&points[kind], head, (SeaxWord)hole);
}

SeaxWord seax_fail(const char *place, SeaxWord message) {
    capture.stop.failure_at = place;
    capture.stop.failure = message;
    seax_local.unwinding = true;
    return 0;
}

static void pass_results_on(const SeaxFrame *frame, SeaxWord *values) {
    (void)frame;
    (void)values;
}

SeaxWord seax_save_callers(const char *callers) {
    static const SeaxPoint point = {
        .resume = pass_results_on, .slot_count = 1, .kind = SEAX_AFTER_CALL};
    return seax_save(&point, (SeaxWord)callers);
}

SeaxWord seax_fail_with_callers(const char *place, SeaxWord message, const char *callers) {
    seax_save_callers(callers);
    return seax_fail(place, message);
}

const char *seax_frame_callers(const SeaxFrame *frame) {
    return frame->point->resume == pass_results_on ? (const char *)frame->slots[0]
                                                   : frame->point->callers;
}

SeaxStop seax_capture_finish(SeaxStack *stack, size_t tick) {
    *capture.end = stack->top;
    stack->top = capture.stack.top;
    for (SeaxFork *fork = capture.stack.innermost; fork; fork = fork->outer) {
        fork->tick = tick;
        fork->epoch = seax_budget_epoch();
    }
    SeaxFork *seam = capture.stack.outermost;
    if (seam) {
        seam->outer = stack->innermost;
        *(seam->outer ? &seam->outer->inner : &stack->outermost) = seam;
        stack->innermost = capture.stack.innermost;
    }
    SeaxStop stop = capture.stop;
    seax_capture_start();
    return stop;
}
