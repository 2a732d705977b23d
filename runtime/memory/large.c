#include "memory/large.h"

#include <pthread.h>
#include <stdlib.h>

#include "memory/collector.h"
#include "system/fatal.h"

// Comes before a block that is kept track of.
typedef struct Header {
    struct Header *next, **link;
    SeaxPool pool;
} Header;

static _Atomic size_t live_blocks;

static bool keeps_track;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Header *newest;

static bool is_root(SeaxPool pool) {
    return pool == SEAX_SCANNED && seax_collector_running();
}

static SeaxWord *add_to_list(Header *header, SeaxPool pool) {
    pthread_mutex_lock(&lock);
    *header = (Header){newest, &newest, pool};
    if (newest)
        newest->link = &header->next;
    newest = header;
    pthread_mutex_unlock(&lock);
    return (SeaxWord *)(header + 1);
}

static Header *remove_from_list(SeaxWord *block) {
    Header *header = (Header *)block - 1;
    pthread_mutex_lock(&lock);
    *header->link = header->next;
    if (header->next)
        header->next->link = header->link;
    pthread_mutex_unlock(&lock);
    return header;
}

SeaxWord *seax_new_large_linear(SeaxPool pool, size_t words) {
    size_t bytes = words * sizeof(SeaxWord) + (keeps_track ? sizeof(Header) : 0);
    void *memory = is_root(pool) ? seax_collector_new_root(bytes) : malloc(bytes);
    if (!memory)
        seax_out_of_memory();
    live_blocks += pool != SEAX_SCRATCH;
    return keeps_track ? add_to_list(memory, pool) : memory;
}

void seax_free_large(SeaxPool pool, SeaxWord *block) {
    live_blocks -= pool != SEAX_SCRATCH;
    void *memory = keeps_track ? (void *)remove_from_list(block) : block;
    if (is_root(pool))
        seax_collector_free_root(memory);
    else
        free(memory);
}

size_t seax_large_blocks(void) {
    return live_blocks;
}

void seax_large_keep_track(void) {
    keeps_track = true;
}

void seax_large_free_all(void) {
    for (Header *header = newest, *next; header; header = next) {
        next = header->next;
        seax_free_large(header->pool, (SeaxWord *)(header + 1));
    }
}
