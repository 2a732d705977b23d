#include "memory/collected/rows.h"

#include <malloc.h>
#include <pthread.h>
#include <seax/collected.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "memory/collected/collector.h"
#include "schedule/budget.h"
#include "system/fatal.h"

enum {
    // Sizes are rounded up, to one of eight between each power of two and the next.
    SIZE_BITS = 3,
    CLASSES = 16 << SIZE_BITS, // enough for 2^16 bytes
    // A worker can use this many rows of a size again as soon as it has freed them. Any more wait
    // for a collection, after which their memory can serve other sizes too.
    MOST_FREED = 16,
    // After freeing this much, it is worth asking the C library to give pages back.
    TRIMMED_BYTES = 8 << 20,
};

typedef struct {
    SeaxRow *spare; // found dead by the last collection
    SeaxRow *freed;
    size_t freed_count;
} Shelf;

// One worker's rows. It passes to a later worker when the thread ends.
typedef struct Stock {
    struct Stock *next;
    bool is_vacant;
    SeaxRow *rows;
    Shelf shelves[CLASSES];
} Stock;

struct SeaxRow {
    SeaxRow *next, *next_on_shelf;
    Stock *stock;
    const void *handle; // NULL unless it is in use
    size_t bytes;
    alignas(SEAX_WIDEST_VECTOR_BYTES) char elements[];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Stock *stocks;
static _Thread_local Stock *own_stock;
static _Atomic size_t total_bytes;
static size_t peak_bytes; // as of the last sweep, since only that lowers the total

static int step_bits(size_t bytes) {
    return 63 - __builtin_clzll(bytes - 1) - SIZE_BITS;
}

static Shelf *shelf_for(Stock *stock, size_t bytes) {
    int bits = step_bits(bytes);
    return &stock->shelves[((size_t)bits << SIZE_BITS) + ((bytes - 1) >> bits)];
}

static Stock *take_stock(void) {
    pthread_mutex_lock(&lock);
    Stock *stock = stocks;
    while (stock && !stock->is_vacant)
        stock = stock->next;
    if (!stock && (stock = calloc(1, sizeof *stock))) {
        stock->next = stocks;
        stocks = stock;
    }
    if (stock)
        stock->is_vacant = false;
    pthread_mutex_unlock(&lock);
    if (!stock)
        seax_heaps_full();
    return stock;
}

static SeaxRow *make_row(size_t bytes) {
    size_t step = (size_t)1 << step_bits(bytes);
    bytes = (bytes + step - 1) & -step;
    seax_budget_reserve(bytes);
    SeaxRow *row = aligned_alloc(alignof(SeaxRow), sizeof *row + bytes);
    if (!row)
        seax_heaps_full();
    *row = (SeaxRow){.next = own_stock->rows, .stock = own_stock, .bytes = bytes};
    own_stock->rows = row;
    total_bytes += bytes;
    return row;
}

static SeaxRow *pop(SeaxRow **list) {
    SeaxRow *row = *list;
    *list = row->next_on_shelf;
    return row;
}

static void push(SeaxRow **list, SeaxRow *row) {
    row->next_on_shelf = *list;
    *list = row;
}

SeaxRow *seax_row_new(const void *handle, size_t bytes) {
    if (!own_stock)
        own_stock = take_stock();
    Shelf *shelf = shelf_for(own_stock, bytes);
    SeaxRow *row;
    if (shelf->freed) {
        row = pop(&shelf->freed);
        shelf->freed_count--;
    } else {
        row = shelf->spare ? pop(&shelf->spare) : make_row(bytes);
        __builtin_prefetch(shelf->spare, 1);
        seax_collector_count(row->bytes);
    }
    row->handle = handle;
    return row;
}

void *seax_row_start(SeaxRow *row) {
    return row->elements;
}

void seax_row_free(SeaxRow *row) {
    if (SEAX_SCRUBS_COLLECTED)
        memset(row->elements, (uint8_t)SEAX_STRESS_SCRUBBED, row->bytes);
    row->handle = NULL;
    Shelf *shelf = shelf_for(row->stock, row->bytes);
    if (row->stock == own_stock && shelf->freed_count < MOST_FREED) {
        push(&shelf->freed, row);
        shelf->freed_count++;
    }
}

typedef struct {
    size_t spare_bytes, live_bytes, freed_bytes;
} Sweep;

// Rows that nobody has used in this cycle are spares too, while there is room.
static void sweep_stock(Stock *stock, Sweep *sweep) {
    memset(stock->shelves, 0, sizeof stock->shelves);
    for (SeaxRow **link = &stock->rows; *link;) {
        SeaxRow *row = *link;
        if (row->handle && seax_collector_is_live(row->handle)) {
            sweep->live_bytes += row->bytes;
        } else if (row->bytes <= sweep->spare_bytes) {
            sweep->spare_bytes -= row->bytes;
            row->handle = NULL;
            push(&shelf_for(stock, row->bytes)->spare, row);
        } else {
            *link = row->next;
            sweep->freed_bytes += row->bytes;
            free(row);
            continue;
        }
        link = &row->next;
    }
}

size_t seax_rows_sweep(size_t spare_bytes) {
    Sweep sweep = {.spare_bytes = spare_bytes};
    peak_bytes = seax_rows_peak_bytes();
    pthread_mutex_lock(&lock);
    for (Stock *stock = stocks; stock; stock = stock->next)
        sweep_stock(stock, &sweep);
    pthread_mutex_unlock(&lock);
    total_bytes -= sweep.freed_bytes;
    seax_budget_release(sweep.freed_bytes);
#ifdef __GLIBC__
    if (sweep.freed_bytes >= TRIMMED_BYTES)
        malloc_trim(0);
#endif
    return sweep.live_bytes;
}

size_t seax_rows_bytes(void) {
    return total_bytes;
}

size_t seax_rows_peak_bytes(void) {
    return total_bytes > peak_bytes ? total_bytes : peak_bytes;
}

void seax_rows_leave(void) {
    pthread_mutex_lock(&lock);
    if (own_stock)
        own_stock->is_vacant = true;
    own_stock = NULL;
    pthread_mutex_unlock(&lock);
}
