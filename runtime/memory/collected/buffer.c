#include "memory/collected/buffer.h"

#include <seax/sole.h>
#include <string.h>

#include "memory/collected/mapped.h"
#include "memory/collected/rows.h"
#include "memory/collected/supply.h"
#include "memory/upkeep.h"
#include "system/fatal.h"

// What is copied at a time when filling: little enough to stay in the first cache.
enum { PATTERN_BYTES = 4096 };

typedef enum { PLAIN, SCANNED, ROW, MAPPED } Kind;

typedef struct {
    // Of the whole array; or -1 once an empty piece has been split off. That piece could outlive
    // the others, and must not then seem to belong to a new buffer at the same address.
    _Atomic int64_t length;
    size_t bytes : 62; // of the collector's block
    size_t kind : 2;
} Header;

typedef struct {
    Header header;
    union {
        SeaxRow *row;
        SeaxMapping *mapping;
    };
} Handle;

static Header *header_of(SeaxWord buffer) {
    return (Header *)seax_aligned_block(buffer);
}

// With room to spare, so that the elements can lie a whole number of elements from the header.
static size_t bytes_for(int64_t length, size_t element_bytes) {
    size_t bytes;
    if (__builtin_mul_overflow((uint64_t)length + 1, element_bytes, &bytes) ||
        bytes > (size_t)1 << SEAX_ADDRESS_BITS)
        seax_out_of_memory();
    return bytes;
}

static SeaxWord with_header(Header *header, int64_t length, size_t bytes, Kind kind) {
    atomic_store_explicit(&header->length, length, memory_order_relaxed);
    header->bytes = bytes;
    header->kind = kind;
    return (SeaxWord)header;
}

// The collector starts so large a block on a page, and padding after the header aligns its numbers.
static bool has_padding(Kind kind, size_t bytes) {
    return kind != SCANNED && bytes > SEAX_LONG_ROW_BYTES;
}

// An empty array is given its one element too, for seax_repeat_first to copy from.
static SeaxWord new_buffer(int64_t length, size_t element_bytes, Kind kind) {
    size_t bytes = bytes_for(length ? length : 1, element_bytes);
    if (kind != SCANNED && bytes > SEAX_SHORT_ROW_BYTES && bytes <= SEAX_LONG_ROW_BYTES) {
        Handle *handle = seax_new_sized(sizeof *handle, false);
        handle->row = seax_row_new(handle, bytes);
        return with_header(&handle->header, length, sizeof *handle, ROW);
    }
    if (kind == SCANNED || bytes < SEAX_HUGE_BUFFER_BYTES) {
        bytes += has_padding(kind, bytes) ? SEAX_WIDEST_VECTOR_BYTES : sizeof(Header);
        Header *header = seax_new_sized(bytes, kind == SCANNED);
        return with_header(header, length, bytes, kind == SCANNED ? SCANNED : PLAIN);
    }
    Handle *handle = seax_new_sized(sizeof *handle, false);
    handle->mapping = seax_mapping_new(handle, bytes);
    return with_header(&handle->header, length, sizeof *handle, MAPPED);
}

SeaxWord seax_new_plain_buffer(int64_t length, size_t element_bytes) {
    return new_buffer(length, element_bytes, PLAIN);
}

SeaxWord seax_new_scanned_buffer(int64_t length, size_t element_bytes) {
    return new_buffer(length, element_bytes, SCANNED);
}

void seax_make_room_for_huge(int64_t length, size_t element_bytes) {
    seax_memory_make_way(bytes_for(length, element_bytes));
    seax_mapping_make_room(bytes_for(length, element_bytes));
}

static const void *room_of(const Header *header) {
    if (header->kind == ROW)
        return seax_row_start(((const Handle *)header)->row);
    if (header->kind == MAPPED)
        return seax_mapping_start(((const Handle *)header)->mapping);
    return (const char *)header +
           (has_padding(header->kind, header->bytes) ? SEAX_WIDEST_VECTOR_BYTES : sizeof *header);
}

int64_t seax_first_element(SeaxWord buffer, size_t element_bytes) {
    const Header *header = header_of(buffer);
    int64_t distance = (int64_t)((uintptr_t)room_of(header) - (uintptr_t)header),
            size = (int64_t)element_bytes;
    if (size == sizeof(SeaxWord)) // spares the division
        return distance / (int64_t)sizeof(SeaxWord);
    if (!size)
        return 0;
    return distance / size + (distance % size > 0); // rounded up
}

SeaxWord seax_freeze(SeaxWord buffer, int64_t length) {
    bool is_whole =
        atomic_load_explicit(&header_of(buffer)->length, memory_order_relaxed) == length;
    return is_whole ? buffer + SEAX_SOLE : buffer;
}

// The test keeps the header's cache line from going back and forth between cores.
void seax_note_empty_piece(SeaxWord buffer) {
    _Atomic int64_t *length = &header_of(buffer)->length;
    if (atomic_load_explicit(length, memory_order_relaxed) >= 0)
        atomic_store_explicit(length, -1, memory_order_relaxed);
}

SeaxWord seax_recycle(SeaxWord frozen, int64_t start, int64_t length, size_t element_bytes) {
    Header *header = header_of(frozen);
    if (!seax_is_sole(frozen) || start != seax_first_element(frozen, element_bytes))
        return new_buffer(length, element_bytes, header->kind);
    atomic_store_explicit(&header->length, length, memory_order_relaxed);
    return (SeaxWord)header;
}

void seax_free_buffer(SeaxWord buffer) {
    Header *header = header_of(buffer);
    if (header->kind == ROW)
        seax_row_free(((Handle *)header)->row);
    if (header->kind == MAPPED)
        seax_mapping_free(((Handle *)header)->mapping);
    seax_free_sized(header, header->bytes, header->kind == SCANNED);
}

void seax_repeat_first(SeaxWord buffer, int64_t start, int64_t length, size_t element_bytes) {
    char *bytes = (char *)(buffer + (SeaxWord)start * element_bytes);
    size_t total = (size_t)length * element_bytes;
    size_t pattern = element_bytes;
    for (size_t done = pattern; done < total;) {
        size_t step = pattern < total - done ? pattern : total - done;
        memcpy(bytes + done, bytes, step);
        done += step;
        pattern = pattern < PATTERN_BYTES ? done : pattern;
    }
}
