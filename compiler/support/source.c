#include "support/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "support/display.h"

static bool starts_with(const char *bytes, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static int32_t utf16_unit(const char *bytes, bool big_endian) {
    return (unsigned char)bytes[!big_endian] << 8 | (unsigned char)bytes[big_endian];
}

// Half a surrogate pair, or half a unit, comes out as bytes that are not UTF-8.
static Text utf16_to_utf8(Arena *arena, const char *bytes, size_t length, bool big_endian) {
    Text out = {.arena = arena};
    for (size_t at = 0; at + 2 <= length; at += 2) {
        int32_t code = utf16_unit(bytes + at, big_endian);
        int32_t next = at + 4 <= length ? utf16_unit(bytes + at + 2, big_endian) : 0;
        if ((code & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        }
        uint8_t encoded[4];
        text_add_bytes(&out, (const char *)encoded, (size_t)utf8proc_encode_char(code, encoded));
    }
    if (length % 2)
        text_add(&out, "\xff");
    return out;
}

static Source *split_into_lines(Arena *arena, const char *path, const char *bytes, size_t length) {
    char *text = arena_alloc(arena, length + 1);
    Source *source = NEW(arena, Source, .path = path, .text = text);
    VEC_PUSH(arena, source->line_starts, 0);
    for (size_t at = 0; at < length; at++) {
        if (bytes[at] == '\n' && at > 0 && bytes[at - 1] == '\r')
            continue;
        bool ends_line = bytes[at] == '\n' || bytes[at] == '\r';
        text[source->length++] = ends_line ? '\n' : bytes[at];
        if (ends_line)
            VEC_PUSH(arena, source->line_starts, source->length);
    }
    return source;
}

Source *source_from_bytes(Arena *arena, const char *path, const char *bytes, size_t length) {
    bool big_endian = starts_with(bytes, length, "\xfe\xff");
    if (big_endian || starts_with(bytes, length, "\xff\xfe")) {
        Text decoded = utf16_to_utf8(arena, bytes, length, big_endian);
        bytes = text_string(&decoded);
        length = decoded.length;
    }
    static const char mark[] = "\xef\xbb\xbf";
    while (starts_with(bytes, length, mark)) {
        bytes += strlen(mark);
        length -= strlen(mark);
    }
    return split_into_lines(arena, path, bytes, length);
}

// Stops just past the limit, so that an endless device is refused like any large file.
static bool read_bounded(const char *path, Text *out) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    char chunk[1 << 16];
    while (out->length <= SOURCE_MAX_BYTES && !feof(file) && !ferror(file))
        text_add_bytes(out, chunk, fread(chunk, 1, sizeof chunk, file));
    int error = ferror(file) ? errno : 0;
    fclose(file);
    errno = error;
    return error == 0;
}

Source *source_read(Arena *arena, const char *path, SourceProblem *problem) {
    Text bytes = {.arena = arena};
    if (!read_bounded(path, &bytes)) {
        *problem = SOURCE_UNREADABLE;
        return NULL;
    }
    if (bytes.length > SOURCE_MAX_BYTES) {
        *problem = SOURCE_TOO_LARGE;
        return NULL;
    }
    Source *source = source_from_bytes(arena, path, text_string(&bytes), bytes.length);
    if (memchr(source->text, 0, source->length)) {
        *problem = SOURCE_BINARY;
        return NULL;
    }
    return source;
}

static size_t line_index(Span span) {
    size_t low = 0, high = span.source->line_starts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (span.source->line_starts.items[middle] <= span.start)
            low = middle;
        else
            high = middle;
    }
    return low;
}

Position span_position(Span span) {
    const Source *source = span.source;
    size_t line = line_index(span);
    Position position = {.line = (uint32_t)line + 1, .column = 1};
    for (uint32_t at = source->line_starts.items[line]; at < span.start; position.column++)
        at += character_at(source->text + at, source->length - at).size;
    return position;
}

Span span_line(Span span) {
    const Source *source = span.source;
    size_t line = line_index(span);
    bool last = line + 1 == source->line_starts.count;
    uint32_t end = last ? source->length : source->line_starts.items[line + 1] - 1;
    return (Span){source, source->line_starts.items[line], end};
}
