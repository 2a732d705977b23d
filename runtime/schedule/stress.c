// Random stops, for testing. Only a program built with --stress links this.
//
// A small test ends before its stack fills, a thief asks or the timer ticks, so it would never run
// the code that stops, splits and resumes tasks. Here polls pretend at random that one of those
// things has happened.
#define SEAX_STRESS
#include <seax/control.h>
#include <stdlib.h>

#include "memory/collected/collector.h"
#include "schedule/scheduler.h"

enum {
    // At first one poll in this many stops, so that even a tiny program stops in many places.
    STOP_ODDS = 4,
    // One stop in this many also collects garbage. That is slow, so it is rare.
    COLLECT_ODDS = 32,
    // One stop in this many asks for a batch of tasks, which brings dozens of stops of its own.
    BATCH_ODDS = 16,
    // After each this many stops they become rarer, so that a long program still ends soon.
    BUSY_STOPS = 1 << 9
};

static _Thread_local uint64_t random_state, stops;

// The runtime then overwrites what it frees, as generated code does in such a build.
__attribute__((constructor)) static void tell_the_runtime(void) {
    seax_stressed = true;
}

// The generator is SplitMix64. Each thread has its own, seeded from SEAX_STRESS_SEED.
static uint64_t random_below(uint64_t limit) {
    if (!random_state) {
        const char *seed = getenv("SEAX_STRESS_SEED");
        random_state = seed ? strtoull(seed, NULL, 10) : 0;
    }
    uint64_t bits = random_state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return (bits ^ bits >> 31) % limit;
}

static void request_of_self(unsigned request) {
    pthread_mutex_lock(&seax_scheduler.lock);
    seax_scheduler.cores = seax_scheduler.worker_count; // lets every worker steal, even on one core
    if (request & SEAX_TICKED)
        seax_scheduler.tick++;
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        if (seax_scheduler.workers[i].local == &seax_local)
            seax_request(&seax_scheduler.workers[i], request);
    pthread_mutex_unlock(&seax_scheduler.lock);
}

bool seax_stress_poll(void) {
    uint64_t phase = stops / BUSY_STOPS;
    if (random_below(STOP_ODDS + phase * phase * phase) != 0)
        return false;
    stops++;
    if (random_below(COLLECT_ODDS) == 0)
        seax_collector_make_due();
    // A thief, a tick, both or neither. A stop with no request looks like a full stack.
    unsigned request = (unsigned)random_below((SEAX_ASKED | SEAX_TICKED) + 1);
    request_of_self(random_below(BATCH_ODDS) ? request : request | SEAX_ASKED_FOR_MANY);
    return true;
}

size_t seax_stress_links(size_t links) {
    return links && random_below(2) ? links + SEAX_CHUNK_LINKS : links;
}
