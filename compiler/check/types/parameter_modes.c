// A fixed point by work list. If judging a call shows that the caller uses one of its own type
// parameters at a new mode, then the calls of that caller are judged again.
#include "check/types/parameter_modes.h"

#include "check/types/formation.h"

typedef struct Review {
    const Instantiation *call;
    struct Review *same_callee; // the next such call
    bool waiting;
    bool widened; // whether it showed a new mode at which its caller uses a type parameter
} Review;

typedef struct {
    Arena *arena;
    Table by_callee; // a process is known by its first generic
    VEC(Review *) queue;
} Agenda;

static void **calls_of(Agenda *agenda, Generics callee) {
    return table_slot(agenda->arena, &agenda->by_callee, callee.items, sizeof *callee.items);
}

static void enqueue(Agenda *agenda, Review *review) {
    if (!review->waiting)
        VEC_PUSH(agenda->arena, agenda->queue, review);
    review->waiting = true;
}

static void review_call(Checker *checker, void *subject) {
    Review *review = subject;
    review->widened = require_suitable_arguments(checker, review->call);
}

void review_calls(Checker *checker) {
    Agenda agenda = {.arena = checker->arena};
    VEC_EACH (call, checker->calls) {
        void **first = calls_of(&agenda, call->generics);
        *first = NEW(agenda.arena, Review, .call = call, .same_callee = *first);
        enqueue(&agenda, *first);
    }
    for (size_t i = 0; i < agenda.queue.count; i++) {
        Review *review = agenda.queue.items[i];
        Declared *user = review->call->user;
        review->waiting = false;
        user->broken = user->broken || !attempt(checker, review_call, review);
        if (user->broken || !review->widened)
            continue;
        for (Review *up = *calls_of(&agenda, review->call->user_generics); up; up = up->same_callee)
            enqueue(&agenda, up);
    }
}
