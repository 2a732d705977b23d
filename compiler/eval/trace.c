#include "eval/trace.h"

#include <inttypes.h>

#include "eval/notation.h"
#include "eval/streams.h"

// Of the objects that a step leaves alone, only so many are shown.
enum { MAX_UNCHANGED_LINES = 40 };

void trace_step(const Heap *heap, TracedStep step) {
    Text text = {.arena = arena_new()};
    Position position = span_position(step.span);
    text_format(&text, "%" PRIu64 ". %s, at %" PRIu32 ":%" PRIu32 "\n", step.number, step.rule,
                position.line, position.column);
    size_t unchanged = 0;
    for (const Object *object = heap->newest; object; object = object->older) {
        const Cell *cell = (const Cell *)object;
        if (object->kind != OBJECT_CELL || cell->state == CELL_CONSUMED)
            continue;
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
    stderr_add_between_lines(text.bytes, text.length);
    arena_free(text.arena);
}
