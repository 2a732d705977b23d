#include "eval/heap.h"

#include <string.h>

#include "eval/fault.h"
#include "runtime/system/fatal.h"

enum { LEAST_CYCLE_BYTES = 256 << 10 };

// A shorter string is copied about as fast as a view of it is made.
enum { LEAST_GROWING_BYTES = 256 };

Heap heap_new(Arena *arena, size_t max_bytes) {
    return (Heap){.arena = arena, .variables.arena = arena, .max_bytes = max_bytes};
}

void heap_free(Heap *heap) {
    heap_sweep(heap); // nothing is marked
}

// Allocation

static void *allocate(Heap *heap, ObjectKind kind, size_t size) {
    bool fits = heap->store.block_bytes + size <= heap->max_bytes;
    Object *object = fits ? store_allocate(&heap->store, kind, size) : NULL;
    if (!object)
        seax_out_of_memory();
    return object;
}

Cell *heap_cell(Heap *heap, const CoreVar *var) {
    Cell *cell = allocate(heap, OBJECT_CELL, sizeof *cell);
    *cell = (Cell){.object = cell->object, .var = var, .number = heap->cells_made++};
    return cell;
}

Cell *heap_written_cell(Heap *heap, const CoreVar *var, const Type *type, Value value,
                        uint64_t time) {
    Cell *cell = heap_cell(heap, var);
    cell->state = CELL_WRITTEN;
    cell->persistent = type_is_persistent(type);
    cell->value = value;
    cell->time = time;
    return cell;
}

Thread *heap_thread(Heap *heap, Cell *destination, uint64_t time) {
    Thread *thread = allocate(heap, OBJECT_THREAD, sizeof *thread);
    *thread = (Thread){.object = thread->object, .destination = destination, .time = time};
    return destination->writer = thread;
}

Frame *heap_frame(Heap *heap, size_t count) {
    Frame *frame = allocate(heap, OBJECT_FRAME, sizeof *frame + count * sizeof(Cell *));
    frame->count = count;
    memset(frame->slots, 0, count * sizeof(Cell *));
    return frame;
}

String *heap_blank_string(Heap *heap, size_t length) {
    String *string = allocate(heap, OBJECT_STRING, sizeof *string + length);
    string->whole = NULL;
    string->room = 0;
    string->text = (SeaxString){length, string->own};
    return string;
}

String *heap_string(Heap *heap, const char *bytes, size_t length) {
    String *string = heap_blank_string(heap, length);
    if (length)
        memcpy(string->own, bytes, length);
    return string;
}

static bool can_append(const String *string, size_t more) {
    const String *whole = string->whole;
    return whole && more <= whole->room &&
           string->text.bytes + string->text.length == whole->own + whole->text.length;
}

// A long result is a view of a block with room to spare. The next append goes there, which the
// older views cannot see, so building a string piece by piece takes linear time.
String *heap_joined_string(Heap *heap, const String *left, SeaxString right) {
    size_t length = left->text.length + right.length;
    String *whole = left->whole;
    if (!can_append(left, right.length)) {
        size_t spare = length < LEAST_GROWING_BYTES ? 0 : length / 2;
        whole = heap_blank_string(heap, length + spare);
        memcpy(whole->own, left->text.bytes, left->text.length);
        whole->text.length = left->text.length;
        whole->room = right.length + spare;
    }
    memcpy(whole->own + whole->text.length, right.bytes, right.length);
    whole->text.length += right.length;
    whole->room -= right.length;
    if (!whole->room && whole->text.length == length)
        return whole;
    String *view = heap_blank_string(heap, 0);
    view->whole = whole;
    view->text = (SeaxString){length, whole->own + whole->text.length - length};
    return view;
}

void *heap_scratch(Heap *heap, size_t size) {
    return heap_blank_string(heap, size)->own;
}

Buffer *heap_buffer(Heap *heap, size_t length, Value element) {
    if (length > UINT32_MAX)
        seax_out_of_memory();
    Buffer *buffer = allocate(heap, OBJECT_BUFFER, sizeof *buffer + length * sizeof element);
    buffer->number = heap->buffers_made++;
    buffer->length = (uint32_t)length;
    for (size_t i = 0; i < length; i++)
        buffer->elements[i] = element;
    return buffer;
}

// Collection

bool heap_wants_collection(const Heap *heap) {
    size_t room = heap->max_bytes > heap->live_bytes ? heap->max_bytes - heap->live_bytes : 0;
    size_t cycle = heap->live_bytes < room / 2 ? heap->live_bytes : room / 2;
    return heap->store.used_bytes - heap->live_bytes >
           (cycle > LEAST_CYCLE_BYTES ? cycle : LEAST_CYCLE_BYTES);
}

// Takes any kind of object, or NULL.
static void reach(Heap *heap, void *pointer) {
    Object *object = pointer;
    if (!object || object->marked)
        return;
    object->marked = true;
    VEC_PUSH(heap->arena, heap->unscanned, object);
}

static void scan_process(Heap *heap, Process process) {
    reach(heap, process.frame);
    CoreVars vars = free_variables(&heap->variables, process.term);
    VEC_EACH (var, vars)
        reach(heap, address_of(process.frame, *var));
}

static void scan_value(Heap *heap, Value value) {
    switch (value.kind) {
    case VALUE_STRING:
        reach(heap, value.string);
        break;
    case VALUE_LABEL:
    case VALUE_SHIFT:
        reach(heap, value.one.payload);
        break;
    case VALUE_PAIR:
        reach(heap, value.two.second);
        reach(heap, value.two.first);
        break;
    case VALUE_CONTINUATION:
        scan_process(heap, value.continuation);
        break;
    case VALUE_ARRAY:
        reach(heap, value.piece.buffer);
        break;
    case VALUE_FAILURE:
        reach(heap, value.failure.message);
        break;
    case VALUE_INT:
    case VALUE_FLOAT:
    case VALUE_BOOL:
    case VALUE_IO:
    case VALUE_UNIT:
    case VALUE_BLANK:
        break;
    }
}

static void scan_buffer(Heap *heap, const Buffer *buffer) {
    for (size_t i = 0; i < buffer->length; i++)
        scan_value(heap, buffer->elements[i]);
}

static void scan_cell(Heap *heap, const Cell *cell) {
    if (cell_is_empty(cell)) {
        reach(heap, cell->writer);
        reach(heap, cell->waiters);
    } else if (cell->state == CELL_WRITTEN) {
        scan_value(heap, cell->value);
    }
}

static Process remaining_process(const Thread *thread) {
    Process process = thread->process;
    return thread->signal ? (Process){process.term->cut.reader, process.frame} : process;
}

static void scan_thread(Heap *heap, const Thread *thread) {
    reach(heap, thread->destination);
    reach(heap, thread->signal);
    reach(heap, thread->next_waiter);
    scan_process(heap, remaining_process(thread));
}

static void mark(Heap *heap, Object *root) {
    reach(heap, root);
    while (heap->unscanned.count) {
        Object *object = heap->unscanned.items[--heap->unscanned.count];
        switch (object->kind) {
        case OBJECT_CELL:
            scan_cell(heap, (Cell *)object);
            break;
        case OBJECT_THREAD:
            scan_thread(heap, (Thread *)object);
            break;
        case OBJECT_BUFFER:
            scan_buffer(heap, (Buffer *)object);
            break;
        case OBJECT_STRING:
            reach(heap, ((String *)object)->whole);
            break;
        case OBJECT_FRAME: // its processes say which slots count
            break;
        case OBJECT_GAP:
            exit_with_internal_error("an object in use was reclaimed");
        }
    }
}

void heap_mark_cell(Heap *heap, Cell *cell) {
    mark(heap, &cell->object);
}

// `io` cannot be dropped, and so neither can anything that holds it.
static bool may_hold_io(Heap *heap, const Thread *thread) {
    CoreVars vars = free_variables(&heap->variables, remaining_process(thread).term);
    VEC_EACH (var, vars)
        if (!type_is_scalar((*var)->type) && !(*var)->type->mode->weakening)
            return true;
    return false;
}

static bool is_running(const Thread *thread) {
    return thread->process.term && thread->destination->state == CELL_EMPTY;
}

static void mark_if_running(void *heap, Object *thread) {
    if (is_running((Thread *)thread))
        mark(heap, thread);
}

static void mark_if_effectful(void *heap, Object *thread) {
    if (!thread->marked && is_running((Thread *)thread) && may_hold_io(heap, (Thread *)thread))
        mark(heap, thread);
}

void heap_mark_threads(Heap *heap, bool all) {
    store_each(&heap->store, OBJECT_THREAD, all ? mark_if_running : mark_if_effectful, heap);
}

void heap_sweep(Heap *heap) {
    store_sweep(&heap->store);
    heap->live_bytes = heap->store.used_bytes;
}
