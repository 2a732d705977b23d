// Reads a file by lines or whole. Text loses its byte-order mark and the CR of each CRLF, and is
// converted if the mark says UTF-16; all other bytes pass through. What is read never depends on
// how the bytes were divided when they arrived.
#ifndef SEAX_RUNTIME_IO_READER_H
#define SEAX_RUNTIME_IO_READER_H

#include <seax/word.h>

#include "io/bytes.h"

typedef enum {
    SEAX_UNDECIDED, // text, of which too little has come
    SEAX_UTF8,
    SEAX_UTF16_LITTLE,
    SEAX_UTF16_BIG,
    SEAX_BINARY,
} SeaxEncoding;

typedef struct {
    int descriptor;
    SeaxEncoding encoding;
    SeaxBytes raw, text; // before and after decoding
    size_t start;        // of what has not been taken from `text`
    size_t searched;     // no line ends between `start` and here
    bool ended;
    int error; // the `errno` that ended it, if any
} SeaxReader;

// Reads once, and may block.
void seax_reader_fill(SeaxReader *reader);

// Whether a whole line, or the end of the file, is at hand.
bool seax_reader_has_line(SeaxReader *reader);

// Call these two only after seax_reader_has_line has said yes.
bool seax_reader_exhausted(const SeaxReader *reader);
SeaxWord seax_reader_take_line(SeaxReader *reader);

// Call this only once `ended` is true, or for a regular file that is known to be in UTF-8.
SeaxWord seax_reader_take_rest(SeaxReader *reader);

// As seax_file_lines, for a regular file in UTF-8, and with 0 <= from < to. It changes nothing in
// the reader but `error`.
SeaxWord seax_reader_lines_at(SeaxReader *reader, int64_t from, int64_t to);

void seax_reader_free(SeaxReader *reader);

#endif
