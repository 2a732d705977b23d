#include "support/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "support/display.h"

enum { MILESTONE_CHARACTERS = 128 };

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

static Source *with_plain_line_ends(Arena *arena, const char *bytes, size_t length) {
    char *text = arena_alloc(arena, length + 1), *next = text;
    const char *end = bytes + length;
    for (const char *cr; bytes < end && (cr = memchr(bytes, '\r', (size_t)(end - bytes)));) {
        next = mempcpy(next, bytes, (size_t)(cr - bytes));
        *next++ = '\n';
        bytes = cr + (cr + 1 < end && cr[1] == '\n' ? 2 : 1);
    }
    next = mempcpy(next, bytes, (size_t)(end - bytes));
    return NEW(arena, Source, .text = text, .length = (uint32_t)(next - text));
}

static uint32_t after_character(const Source *source, uint32_t at) {
    if ((unsigned char)source->text[at] < 0x80)
        return at + 1;
    return at + character_at(source->text + at, source->length - at).size;
}

static bool is_ascii_stretch(const char *bytes) {
    unsigned char all = 0;
    for (int i = 0; i < MILESTONE_CHARACTERS; i++)
        all |= (unsigned char)bytes[i];
    return all < 0x80;
}

static uint32_t next_milestone(const Source *source, uint32_t at) {
    if (source->length - at >= MILESTONE_CHARACTERS && is_ascii_stretch(source->text + at))
        return at + MILESTONE_CHARACTERS;
    for (int i = 0; i < MILESTONE_CHARACTERS && at <= source->length; i++)
        at = after_character(source, at);
    return at;
}

static void note_offsets(Arena *arena, Source *source) {
    const char *text = source->text, *end = text + source->length;
    VEC_PUSH(arena, source->line_starts, 0);
    for (const char *at = text; (at = memchr(at, '\n', (size_t)(end - at)));)
        VEC_PUSH(arena, source->line_starts, (uint32_t)(++at - text));
    for (uint32_t at = 0; at <= source->length; at = next_milestone(source, at))
        VEC_PUSH(arena, source->milestones, at);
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
    Source *source = with_plain_line_ends(arena, bytes, length);
    source->path = path;
    note_offsets(arena, source);
    return source;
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
    source->file = path;
    return source;
}

static size_t last_up_to(Offsets offsets, uint32_t at) {
    size_t low = 0, high = offsets.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (offsets.items[middle] <= at)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static uint32_t characters_before(const Source *source, uint32_t end) {
    size_t milestone = last_up_to(source->milestones, end);
    uint32_t count = (uint32_t)milestone * MILESTONE_CHARACTERS;
    for (uint32_t at = source->milestones.items[milestone]; at < end; count++)
        at = after_character(source, at);
    return count;
}

Position span_position(Span span) {
    const Source *source = span.source;
    size_t line = last_up_to(source->line_starts, span.start);
    uint32_t column = characters_before(source, span.start) -
                      characters_before(source, source->line_starts.items[line]);
    return (Position){(uint32_t)line + 1, column + 1};
}

Span span_line(Span span) {
    const Source *source = span.source;
    size_t line = last_up_to(source->line_starts, span.start);
    bool last = line + 1 == source->line_starts.count;
    uint32_t end = last ? source->length : source->line_starts.items[line + 1] - 1;
    return (Span){source, source->line_starts.items[line], end};
}
