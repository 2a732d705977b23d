// A file of tests holds several programs, each under a heading `//// NAME`. `--case` picks one.
#ifndef SEAX_BUILD_CASE_SECTIONS_H
#define SEAX_BUILD_CASE_SECTIONS_H

#include "support/source.h"
#include "support/vec.h"

// The lines of a file from `start` up to `end`.
typedef struct {
    const char *title; // NULL for what stands above the first heading
    const char *start, *end;
    uint32_t line; // the number of the first
} Section;

typedef VEC(Section) Sections;

// The first is the part that all cases share, which may be empty.
Sections split_at_headings(Arena *arena, const Source *file);

// The start of the line after this one, or the end of the text.
const char *next_line(const char *line);

// The file with the lines of all other cases left empty, so that positions stay true. Ends the
// process with a message if no case has that title.
Source *case_program(Arena *arena, const Source *file, const char *title);

#endif
