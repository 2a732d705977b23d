#include "memory/collected/mapped.h"

#include <pthread.h>
#include <stdlib.h>

#include "memory/collected/collector.h"
#include "memory/system_pages.h"
#include "system/fatal.h"

// Enough for a loop that makes its next arrays before it drops its last.
enum { MOST_SPARES = 4 };

struct SeaxMapping {
    SeaxMapping *next, **link; // among those in use
    void *handle;              // the collector clears this when the handle dies
    char *start;
    size_t bytes;
};

static struct {
    pthread_mutex_t lock;
    SeaxMapping *in_use, *spares[MOST_SPARES];
    _Atomic size_t bytes;
    size_t peak_bytes;
} mappings = {.lock = PTHREAD_MUTEX_INITIALIZER};

static size_t whole_pages(size_t bytes) {
    return (bytes + SEAX_HUGE_PAGE_BYTES - 1) / SEAX_HUGE_PAGE_BYTES * SEAX_HUGE_PAGE_BYTES;
}

// ---- These need the lock.

static void unmap(SeaxMapping *mapping) {
    seax_unmap_pages(mapping->start, mapping->bytes);
    mappings.bytes -= mapping->bytes;
    free(mapping);
}

static void release_spares(void) {
    for (size_t i = 0; i < MOST_SPARES; i++) {
        if (mappings.spares[i])
            unmap(mappings.spares[i]);
        mappings.spares[i] = NULL;
    }
}

// A spare serves if at least half of it would be used.
static SeaxMapping **spare_for(size_t bytes) {
    for (SeaxMapping **spare = mappings.spares; spare < mappings.spares + MOST_SPARES; spare++)
        if (*spare && bytes <= (*spare)->bytes && bytes >= (*spare)->bytes / 2)
            return spare;
    return NULL;
}

static void retire(SeaxMapping *mapping) {
    *mapping->link = mapping->next;
    if (mapping->next)
        mapping->next->link = mapping->link;
    for (size_t i = 0; i < MOST_SPARES; i++) {
        if (!mappings.spares[i]) {
            mappings.spares[i] = mapping;
            return;
        }
    }
    unmap(mapping);
}

// Returns NULL if there is no memory. The spares go first, so that they never add to the peak.
static SeaxMapping *map(size_t bytes) {
    release_spares();
    SeaxMapping *mapping = malloc(sizeof *mapping);
    char *start = mapping ? seax_map_pages(bytes, true) : NULL;
    if (!start) {
        free(mapping);
        return NULL;
    }
    *mapping = (SeaxMapping){.start = start, .bytes = bytes};
    mappings.bytes += bytes;
    if (mappings.bytes > mappings.peak_bytes)
        mappings.peak_bytes = mappings.bytes;
    return mapping;
}

// ---- These take it.

void seax_mapping_make_room(size_t bytes) {
    pthread_mutex_lock(&mappings.lock);
    bool has_spare = spare_for(whole_pages(bytes)) != NULL;
    pthread_mutex_unlock(&mappings.lock);
    if (!has_spare)
        seax_collector_make_room(bytes);
}

SeaxMapping *seax_mapping_new(void *handle, size_t bytes) {
    bytes = whole_pages(bytes);
    pthread_mutex_lock(&mappings.lock);
    SeaxMapping **spare = spare_for(bytes);
    SeaxMapping *mapping = spare ? *spare : map(bytes);
    if (spare)
        *spare = NULL;
    if (mapping) {
        mapping->next = mappings.in_use;
        mapping->link = &mappings.in_use;
        if (mapping->next)
            mapping->next->link = &mapping->next;
        mappings.in_use = mapping;
    }
    pthread_mutex_unlock(&mappings.lock);
    if (!mapping)
        seax_out_of_memory();
    seax_collector_watch(&mapping->handle, handle);
    seax_collector_count(mapping->bytes);
    return mapping;
}

void *seax_mapping_start(const SeaxMapping *mapping) {
    return mapping->start;
}

void seax_mapping_free(SeaxMapping *mapping) {
    seax_collector_unwatch(&mapping->handle);
    seax_collector_uncount(mapping->bytes);
    pthread_mutex_lock(&mappings.lock);
    retire(mapping);
    pthread_mutex_unlock(&mappings.lock);
}

void seax_mappings_release_spares(void) {
    pthread_mutex_lock(&mappings.lock);
    release_spares();
    pthread_mutex_unlock(&mappings.lock);
}

// Spares that a whole cycle has not used make way for the new ones.
size_t seax_mappings_sweep(void) {
    size_t live_bytes = 0;
    pthread_mutex_lock(&mappings.lock);
    release_spares();
    for (SeaxMapping *mapping = mappings.in_use, *next; mapping; mapping = next) {
        next = mapping->next;
        if (mapping->handle)
            live_bytes += mapping->bytes;
        else
            retire(mapping);
    }
    pthread_mutex_unlock(&mappings.lock);
    return live_bytes;
}

size_t seax_mappings_bytes(void) {
    return mappings.bytes;
}

size_t seax_mappings_peak_bytes(void) {
    return mappings.peak_bytes;
}
