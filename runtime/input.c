#include "input.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "collector.h"
#include "fatal.h"
#include "output.h"
#include "steal.h"
#include "text.h"
#include "thread.h"
#include "wait.h"

enum { READ_BYTES = 64 << 10 };

// Only the one task that holds `io` touches this.
static struct {
    char *bytes;
    size_t start, end, capacity;
    size_t searched; // no line ends between `start` and here
    bool begun, ended;
} input;

// Under the scheduler's lock.
static struct {
    SeaxCell cell;
    bool started, wanted;
    pthread_cond_t asked;
} watcher = {.asked = PTHREAD_COND_INITIALIZER};

static bool readable_within(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

static void make_room(void) {
    if (input.start) {
        memmove(input.bytes, input.bytes + input.start, input.end - input.start);
        input.end -= input.start;
        input.searched -= input.start;
        input.start = 0;
    }
    if (input.capacity - input.end >= READ_BYTES)
        return;
    input.capacity = 2 * input.end + READ_BYTES;
    char *larger = realloc(input.bytes, input.capacity);
    if (!larger)
        seax_out_of_memory();
    input.bytes = larger;
}

static void read_more(void) {
    make_room();
    ssize_t count = read(STDIN_FILENO, input.bytes + input.end, input.capacity - input.end);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
        seax_fatal("cannot read standard input: %s", strerror(errno));
    input.ended = count == 0;
    input.end += count > 0 ? (size_t)count : 0;
}

// Moves `searched` to the end of the line, or of the bytes.
static bool has_line_end(void) {
    if (input.searched == input.end)
        return false;
    const char *end = memchr(input.bytes + input.searched, '\n', input.end - input.searched);
    input.searched = end ? (size_t)(end - input.bytes) : input.end;
    return end != NULL;
}

// Looks no further than the first line, so that it does not matter how the bytes arrive.
static void skip_byte_order_mark(void) {
    size_t length = input.searched;
    const char *line = input.bytes;
    input.begun = true;
    if (length >= 3 && memcmp(line, "\xef\xbb\xbf", 3) == 0)
        input.start = 3;
    else if (length >= 3 &&
             (memcmp(line, "\xff\xfe", 2) == 0 || memcmp(line, "\xfe\xff", 2) == 0) &&
             memchr(line, 0, length))
        seax_fatal("standard input is in UTF-16; convert it to UTF-8");
}

bool seax_input_ready(void) {
    while (!has_line_end() && !input.ended) {
        if (!readable_within(0)) {
            seax_output_flush();
            return false;
        }
        read_more();
    }
    if (!input.begun)
        skip_byte_order_mark();
    return true;
}

bool seax_input_ended(void) {
    return input.start == input.end;
}

SeaxWord seax_next_line(void) {
    const char *line = input.bytes + input.start;
    size_t length = input.searched - input.start;
    if (input.searched < input.end) {
        input.searched++;
        length -= length && line[length - 1] == '\r';
    }
    input.start = input.searched;
    return seax_string_new(line, length);
}

static void *watch(void *unused) {
    pthread_mutex_lock(&seax_scheduler.lock);
    for (;;) {
        while (!watcher.wanted)
            pthread_cond_wait(&watcher.asked, &seax_scheduler.lock);
        pthread_mutex_unlock(&seax_scheduler.lock);
        while (!readable_within(-1))
            continue;
        pthread_mutex_lock(&seax_scheduler.lock);
        watcher.wanted = false;
        seax_cell_write(&seax_scheduler.preempted, &watcher.cell, SEAX_UNIT);
        seax_offer_work();
    }
    return unused;
}

SeaxCell *seax_input_cell(void) {
    if (!watcher.started) {
        seax_collector_add_roots(&watcher.cell, sizeof watcher.cell);
        seax_thread_start(watch, NULL);
    }
    watcher.started = watcher.wanted = true;
    atomic_store_explicit(&watcher.cell.state, SEAX_EMPTY, memory_order_relaxed);
    pthread_cond_signal(&watcher.asked);
    return &watcher.cell;
}
