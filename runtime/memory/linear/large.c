#include "memory/linear/large.h"

#include <pthread.h>
#include <stdlib.h>

#include "memory/collected/collector.h"
#include "system/fatal.h"

// Comes before each block. They are listed so that all can be freed, or scanned, at once.
typedef struct Header {
    struct Header *next, **link;
    SeaxPool pool;
    uint32_t words;
} Header;

static _Atomic size_t live_blocks;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Header *newest;

static bool is_root(SeaxPool pool) {
    return seax_pool_is_scanned(pool) && seax_collector_running();
}

static SeaxWord *add_to_list(Header *header, SeaxPool pool, size_t words) {
    pthread_mutex_lock(&lock);
    *header = (Header){newest, &newest, pool, (uint32_t)words};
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
    size_t bytes = words * sizeof(SeaxWord) + sizeof(Header);
    void *memory = is_root(pool) ? seax_collector_new_root(bytes) : malloc(bytes);
    if (!memory)
        seax_out_of_memory();
    live_blocks += seax_pool_is_linear(pool);
    return add_to_list(memory, pool, words);
}

void seax_free_large(SeaxPool pool, SeaxWord *block) {
    live_blocks -= seax_pool_is_linear(pool);
    void *memory = remove_from_list(block);
    if (is_root(pool))
        seax_collector_free_root(memory);
    else
        free(memory);
}

size_t seax_large_blocks(void) {
    return live_blocks;
}

void seax_large_each(void (*visit)(const void *block, size_t bytes)) {
    for (const Header *header = newest; header; header = header->next)
        visit(header + 1, header->words * sizeof(SeaxWord));
}

void seax_large_free_all(void) {
    for (Header *header = newest, *next; header; header = next) {
        next = header->next;
        seax_free_large(header->pool, (SeaxWord *)(header + 1));
    }
}
