#include "io/reader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/construct.h"
#include "text/utf8.h"

enum {
    READ_BYTES = 64 << 10,
    // So many more are read than were asked for, so that the last line seldom takes a second read.
    USUAL_LINE_BYTES = 512,
    // The bytes FF FE mark UTF-16, but in Latin-1 they are the text "ÿþ". Real UTF-16 has a zero
    // byte in every space and line end, so the mark is believed only if one comes within this many
    // bytes.
    EVIDENCE_BYTES = 4096,
};

static const struct {
    const char *bytes;
    SeaxEncoding encoding;
} MARKS[] = {
    {"\xef\xbb\xbf", SEAX_UTF8},
    {"\xff\xfe", SEAX_UTF16_LITTLE},
    {"\xfe\xff", SEAX_UTF16_BIG},
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static void decide_encoding(SeaxReader *reader) {
    SeaxBytes *raw = &reader->raw;
    for (size_t i = 0; i < sizeof MARKS / sizeof *MARKS; i++) {
        size_t length = strlen(MARKS[i].bytes);
        if (memcmp(raw->items, MARKS[i].bytes, least(raw->length, length)) != 0)
            continue;
        if (raw->length >= length && (MARKS[i].encoding == SEAX_UTF8 ||
                                      memchr(raw->items, 0, least(raw->length, EVIDENCE_BYTES)))) {
            seax_bytes_drop_front(raw, length);
            reader->encoding = MARKS[i].encoding;
            return;
        }
        if (!reader->ended && raw->length < EVIDENCE_BYTES)
            return;
    }
    reader->encoding = SEAX_UTF8;
}

static int64_t utf16_unit(const SeaxReader *reader, size_t index) {
    const unsigned char *pair = (const unsigned char *)reader->raw.items + index;
    return reader->encoding == SEAX_UTF16_BIG ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

// Returns how many bytes it has used, which leaves out a character that has only partly come.
static size_t decode_utf16(SeaxReader *reader) {
    size_t used = 0;
    while (reader->raw.length - used >= 2) {
        int64_t code_point = utf16_unit(reader, used);
        bool high =
            code_point >= SEAX_FIRST_HIGH_SURROGATE && code_point < SEAX_FIRST_LOW_SURROGATE;
        if (high && reader->raw.length - used < 4)
            break;
        used += 2;
        int64_t low = high ? utf16_unit(reader, used) : 0;
        if (low >= SEAX_FIRST_LOW_SURROGATE && low <= SEAX_LAST_SURROGATE) {
            code_point = 0x10000 + ((code_point - SEAX_FIRST_HIGH_SURROGATE) << 10) +
                         (low - SEAX_FIRST_LOW_SURROGATE);
            used += 2;
        }
        seax_utf8_add(&reader->text, code_point);
    }
    if (reader->ended && used < reader->raw.length)
        seax_utf8_add(&reader->text, SEAX_REPLACEMENT_CHARACTER);
    return used;
}

static void decode(SeaxReader *reader) {
    if (reader->encoding == SEAX_UNDECIDED)
        decide_encoding(reader);
    switch (reader->encoding) {
    case SEAX_UNDECIDED:
        break;
    case SEAX_UTF16_LITTLE:
    case SEAX_UTF16_BIG:
        seax_bytes_drop_front(&reader->raw, decode_utf16(reader));
        break;
    case SEAX_UTF8:
    case SEAX_BINARY:
        seax_bytes_add(&reader->text, reader->raw.items, reader->raw.length);
        reader->raw.length = 0;
        break;
    }
}

void seax_reader_fill(SeaxReader *reader) {
    seax_bytes_drop_front(&reader->text, reader->start);
    reader->searched -= reader->start;
    reader->start = 0;
    ssize_t count =
        read(reader->descriptor, seax_bytes_reserve(&reader->raw, READ_BYTES), READ_BYTES);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    reader->error = count < 0 ? errno : 0;
    reader->ended = count <= 0;
    reader->raw.length += count > 0 ? (size_t)count : 0;
    decode(reader);
}

bool seax_reader_has_line(SeaxReader *reader) {
    const SeaxBytes *text = &reader->text;
    if (reader->searched == text->length)
        return reader->ended;
    const char *end = memchr(text->items + reader->searched, '\n', text->length - reader->searched);
    reader->searched = end ? (size_t)(end - text->items) : text->length;
    return end || reader->ended;
}

bool seax_reader_exhausted(const SeaxReader *reader) {
    return reader->start == reader->text.length;
}

SeaxWord seax_reader_take_line(SeaxReader *reader) {
    if (seax_reader_exhausted(reader))
        return seax_string_new("", 0);
    const char *line = reader->text.items + reader->start;
    size_t length = reader->searched - reader->start;
    if (reader->searched < reader->text.length) {
        reader->searched++;
        length -= length && line[length - 1] == '\r';
    }
    reader->start = reader->searched;
    return seax_string_new(line, length);
}

// Returns the new length.
static size_t drop_carriage_returns(char *bytes, size_t length) {
    const char *first = memchr(bytes, '\r', length);
    size_t kept = first ? (size_t)(first - bytes) : length;
    for (size_t i = kept; i < length; i++)
        if (bytes[i] != '\r' || i + 1 == length || bytes[i + 1] != '\n')
            bytes[kept++] = bytes[i];
    return kept;
}

// Reads the rest straight into its string, and so needs half the memory. That works unless the text
// has a CR to drop, or the file's size turns out wrong. If it does not, the reader is as it was.
static bool read_rest_in_place(const SeaxReader *reader, SeaxWord *rest) {
    size_t held = reader->text.length - reader->start;
    const char *first = held ? reader->text.items + reader->start : "";
    off_t place = lseek(reader->descriptor, 0, SEEK_CUR);
    struct stat status;
    if (place < 0 || fstat(reader->descriptor, &status) != 0 || status.st_size <= place ||
        memchr(first, '\r', held))
        return false;
    char *bytes, beyond;
    *rest = seax_string_blank(held + (size_t)(status.st_size - place), &bytes);
    for (bytes = mempcpy(bytes, first, held); place < status.st_size;) {
        size_t wanted = least((size_t)(status.st_size - place), READ_BYTES);
        ssize_t count = pread(reader->descriptor, bytes, wanted, place);
        if (count <= 0 || memchr(bytes, '\r', (size_t)count))
            return false;
        bytes += count;
        place += count;
    }
    return pread(reader->descriptor, &beyond, 1, place) == 0;
}

SeaxWord seax_reader_take_rest(SeaxReader *reader) {
    SeaxWord rest;
    if (!reader->ended && read_rest_in_place(reader, &rest)) {
        reader->ended = true;
        seax_reader_free(reader);
        return rest;
    }
    while (!reader->ended)
        seax_reader_fill(reader);
    if (seax_reader_exhausted(reader))
        return seax_string_new("", 0);
    char *bytes = reader->text.items + reader->start;
    size_t length = reader->text.length - reader->start;
    if (reader->encoding != SEAX_BINARY)
        length = drop_carriage_returns(bytes, length);
    rest = seax_string_new(bytes, length);
    seax_reader_free(reader);
    return rest;
}

// Adds what lies at that place, and returns whether there was anything.
static bool read_at(SeaxReader *reader, SeaxBytes *bytes, int64_t place, size_t most) {
    ssize_t count;
    do
        count = pread(reader->descriptor, seax_bytes_reserve(bytes, most), most, place);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        __atomic_store_n(&reader->error, errno, __ATOMIC_RELAXED);
    bytes->length += count > 0 ? (size_t)count : 0;
    return count > 0;
}

// The index after the first LF from `from` on, or 0 if there is none.
static size_t after_line_end(const SeaxBytes *bytes, size_t from) {
    const char *end =
        from < bytes->length ? memchr(bytes->items + from, '\n', bytes->length - from) : NULL;
    return end ? (size_t)(end - bytes->items) + 1 : 0;
}

// Reads on until an LF from index `from` on, and drops what follows that. `bytes` begin at
// `origin`.
static void finish_line(SeaxReader *reader, SeaxBytes *bytes, int64_t origin, size_t from) {
    size_t end;
    while (!(end = after_line_end(bytes, from))) {
        from = from > bytes->length ? from : bytes->length;
        if (!read_at(reader, bytes, origin + (int64_t)bytes->length, READ_BYTES))
            return;
    }
    bytes->length = end;
}

static size_t utf8_mark_length(const SeaxBytes *bytes) {
    size_t length = strlen(MARKS[0].bytes);
    return bytes->length >= length && !memcmp(bytes->items, MARKS[0].bytes, length) ? length : 0;
}

// A line starts after an LF, so the reading begins one byte early.
SeaxWord seax_reader_lines_at(SeaxReader *reader, int64_t from, int64_t to) {
    int64_t origin = from ? from - 1 : 0;
    size_t width = (size_t)(to - origin);
    SeaxBytes bytes = {0};
    seax_bytes_reserve(&bytes, width + USUAL_LINE_BYTES);
    while (bytes.length < width && read_at(reader, &bytes, origin + (int64_t)bytes.length,
                                           width - bytes.length + USUAL_LINE_BYTES))
        continue;
    size_t start = from ? after_line_end(&bytes, 0) : utf8_mark_length(&bytes);
    size_t length = 0;
    if (!from || (start && start < width)) {
        finish_line(reader, &bytes, origin, width - 1);
        bytes.length = start + drop_carriage_returns(bytes.items + start, bytes.length - start);
        if (bytes.length > start && bytes.items[bytes.length - 1] != '\n')
            seax_bytes_add(&bytes, "\n", 1);
        length = bytes.length - start;
    }
    SeaxWord lines = seax_string_new(bytes.items + start, length);
    free(bytes.items);
    return lines;
}

void seax_reader_free(SeaxReader *reader) {
    free(reader->raw.items);
    free(reader->text.items);
    reader->raw = reader->text = (SeaxBytes){0};
    reader->start = reader->searched = 0;
}
