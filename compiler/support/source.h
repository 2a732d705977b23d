// Source text, normalised once on load, and places in it.
#ifndef SEAX_SUPPORT_SOURCE_H
#define SEAX_SUPPORT_SOURCE_H

#include <stdint.h>

#include "support/vec.h"

typedef VEC(uint32_t) Offsets;

typedef struct {
    const char *path; // for messages: as the user wrote it, or as in `std/list.seax`
    const char *file; // from which it was read, or NULL
    const char *text; // lines end in '\n' alone; a zero follows the last byte
    uint32_t length;
    Offsets line_starts;
    Offsets milestones; // of every so many characters, so that no column is counted from far away
} Source;

// The bytes from `start` up to `end`.
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

// Both count from 1. A column counts code points.
typedef struct {
    uint32_t line, column;
} Position;

enum { SOURCE_MAX_BYTES = 64 << 20 };

typedef enum {
    SOURCE_UNREADABLE, // `errno` says why
    SOURCE_BINARY,
    SOURCE_TOO_LARGE,
} SourceProblem;

// Drops a byte-order mark, turns UTF-16 that has one into UTF-8, and turns CRLF and CR into '\n'.
// Bytes that are not UTF-8 stay, for the lexer to judge.
Source *source_from_bytes(Arena *arena, const char *path, const char *bytes, size_t length);

// Returns NULL, and says why in `*problem`, if the file cannot be used as a program.
Source *source_read(Arena *arena, const char *path, SourceProblem *problem);

// Where the span starts. A byte that is not UTF-8 counts as one column.
Position span_position(Span span);

// The whole line on which the span starts, without its line end.
Span span_line(Span span);

#endif
