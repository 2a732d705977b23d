#include "eval/trace.h"

#include <inttypes.h>
#include <stdlib.h>

#include "eval/notation.h"
#include "runtime/io/output.h"

// Of the objects that a step leaves alone, only so many are shown.
enum { MAX_UNCHANGED_LINES = 40 };

typedef struct {
    Arena *arena;
    VEC(const Cell *) cells;
} Listing;

static void list_cell(void *context, Object *object) {
    Listing *listing = context;
    const Cell *cell = (Cell *)object;
    if (cell->state != CELL_CONSUMED)
        VEC_PUSH(listing->arena, listing->cells, cell);
}

// That mostly puts a writer before its readers, as in the paper.
static int newest_first(const void *a, const void *b) {
    uint64_t left = (*(const Cell *const *)a)->number, right = (*(const Cell *const *)b)->number;
    return (left < right) - (left > right);
}

static Listing list_cells(Arena *arena, const Heap *heap) {
    Listing listing = {.arena = arena};
    store_each(&heap->store, OBJECT_CELL, list_cell, &listing);
    if (listing.cells.count)
        qsort(listing.cells.items, listing.cells.count, sizeof(const Cell *), newest_first);
    return listing;
}

void trace_step(const Heap *heap, TracedStep step) {
    Text text = {.arena = arena_new()};
    text_format(&text, "%" PRIu64 ". %s", step.number, step.rule);
    if (step.span.source) {
        Position position = span_position(step.span);
        text_format(&text, ", at %" PRIu32 ":%" PRIu32, position.line, position.column);
    }
    text_add(&text, "\n");
    size_t unchanged = 0;
    Listing listing = list_cells(text.arena, heap);
    VEC_EACH (each, listing.cells) {
        const Cell *cell = *each;
        bool changed = cell == step.destination || cell->number >= step.first_new;
        if (!changed && ++unchanged > MAX_UNCHANGED_LINES)
            continue;
        text_add(&text, changed ? "  * " : "    ");
        notation_add_objects(&text, cell);
        text_add(&text, "\n");
    }
    if (unchanged > MAX_UNCHANGED_LINES)
        text_format(&text, "    … and %zu more\n", unchanged - MAX_UNCHANGED_LINES);
    text_add(&text, "\n");
    seax_output_error_between_lines(text.bytes, text.length);
    arena_free(text.arena);
}
