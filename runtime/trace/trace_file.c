#include "trace/trace_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/sink.h"
#include "system/fatal.h"
#include "system/surroundings.h"

enum {
    // With less room than this in the buffer, it is flushed before the next event. So a flush falls
    // inside an event, and leaves the file invalid for a moment, only if the event is longer.
    EVENT_BYTES = 4 << 10,
    FORMATTED_BYTES = 256,
};

static const char CLOSER[] = "\n]\n";

static struct {
    const char *path;
    SeaxSink sink;
    bool is_regular, has_events, has_complained;
    char buffer[SEAX_SINK_BYTES];
} file;

// Returns whether all is well so far. If not, it says why, but only the first time.
static bool check(void) {
    if (file.sink.error && !file.has_complained) {
        seax_report("error: cannot write the trace to `%s` (SEAX_TRACE): %s\n", file.path,
                    seax_reason(file.sink.error));
        file.has_complained = true;
    }
    return !file.sink.error;
}

static void add(const char *bytes, size_t length) {
    seax_sink_add(&file.sink, bytes, length);
}

bool seax_trace_file_open(const char *path) {
    struct stat status;
    file.path = path;
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    file.sink = (SeaxSink){.descriptor = descriptor, .buffer = file.buffer};
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        file.sink.error = errno;
        return check();
    }
    file.is_regular = S_ISREG(status.st_mode);
    add("[", 1);
    seax_trace_file_flush();
    return check();
}

void seax_trace_file_next(void) {
    if (SEAX_SINK_BYTES - file.sink.length < EVENT_BYTES)
        seax_trace_file_flush();
    seax_trace_file_format(file.has_events ? ",\n" : "\n");
    file.has_events = true;
}

void seax_trace_file_format(const char *format, ...) {
    char text[FORMATTED_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add(text, strlen(text));
}

void seax_trace_file_string(const char *text) {
    add("\"", 1);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            seax_trace_file_format("\\u%04x", (unsigned)*text);
        else
            add(text, 1);
    }
    add("\"", 1);
}

void seax_trace_file_flush(void) {
    if (file.is_regular)
        add(CLOSER, strlen(CLOSER));
    seax_sink_flush(&file.sink);
    if (check() && file.is_regular) // the next events overwrite the bracket
        lseek(file.sink.descriptor, -(off_t)strlen(CLOSER), SEEK_CUR);
}

bool seax_trace_file_close(void) {
    add(CLOSER, strlen(CLOSER));
    seax_sink_close(&file.sink);
    return check();
}
