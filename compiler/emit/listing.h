// C as a list of lines, each of which knows where it comes from.
#ifndef SEAX_EMIT_LISTING_H
#define SEAX_EMIT_LISTING_H

#include "ir/ir.h"
#include "support/text.h"

typedef struct {
    const IrFunction *function; // NULL for a line that belongs to none
    VEC(const IrTerm *) terms;  // the statement's own, then those nested in it; may be empty
    bool is_copy;               // not the fast version: resume code, unrolled levels, tables
} COrigin;

typedef struct {
    const char *text;
    int indent;
    COrigin origin;
} Line;

typedef VEC(Line) Listing;

// Adds each line of the text, as belonging to no function.
void listing_add_text(Arena *arena, Listing *listing, const char *text);

void listing_append(Arena *arena, Listing *listing, Listing more);

// Breaks long lines, after commas and logical operators.
Listing listing_wrapped(Arena *arena, Listing listing);

// Adds the `#line` directives that put each line of a function at its place in the source.
Listing listing_with_positions(Arena *arena, Listing listing);

Text listing_text(Arena *arena, Listing listing);

#endif
