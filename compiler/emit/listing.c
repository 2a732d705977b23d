#include "emit/listing.h"

#include <inttypes.h>
#include <string.h>

#include "emit/c_spelling.h"

enum { INDENT = 4, WIDTH = 100, CONTINUATION_INDENTS = 2 };

// The file that a debugger is told of for code that no source line stands behind.
static const char GENERATED[] = "<generated>";

void listing_add_text(Arena *arena, Listing *listing, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        VEC_PUSH(arena, *listing, (Line){.text = arena_string(arena, text, length)});
        text += length + (text[length] == '\n');
    }
}

void listing_append(Arena *arena, Listing *listing, Listing more) {
    VEC_EACH (line, more)
        VEC_PUSH(arena, *listing, *line);
}

// The space at which to break the line, or 0. Of those that fit, it is the last in the fewest
// brackets.
static size_t break_in(Line line) {
    const char *text = line.text;
    int room = WIDTH - INDENT * line.indent;
    size_t best = 0;
    int depth = 0;
    int best_depth = 0;
    bool quoted = false;
    for (size_t at = 0; text[at]; at++) {
        if (best && (int)at > room)
            return best;
        if (quoted) {
            quoted = text[at] != '"';
            at += text[at] == '\\';
            continue;
        }
        if (text[at] == '/' && text[at + 1] == '/')
            break;
        quoted = text[at] == '"';
        depth += (text[at] == '(') - (text[at] == ')');
        bool breaks = text[at] == ' ' && at > 1 &&
                      (text[at - 1] == ',' || strncmp(text + at - 2, "||", 2) == 0 ||
                       strncmp(text + at - 2, "&&", 2) == 0);
        if (breaks && (!best || depth <= best_depth)) {
            best = at;
            best_depth = depth;
        }
    }
    return 0;
}

Listing listing_wrapped(Arena *arena, Listing listing) {
    Listing wrapped = {0};
    VEC_EACH (line, listing) {
        Line rest = *line;
        for (size_t at; (at = break_in(rest));) {
            VEC_PUSH(arena, wrapped,
                     (Line){arena_string(arena, rest.text, at), rest.indent, rest.origin});
            rest.text += at + 1;
            rest.indent = line->indent + CONTINUATION_INDENTS;
        }
        VEC_PUSH(arena, wrapped, rest);
    }
    return wrapped;
}

static const char *file_of(const Source *source) {
    if (!source)
        return GENERATED;
    return source->file ? source->file : source->path;
}

static Span span_of(COrigin origin) {
    VEC_EACH (term, origin.terms)
        if ((*term)->span.source)
            return (*term)->span;
    return origin.function ? origin.function->span : (Span){0};
}

Listing listing_with_positions(Arena *arena, Listing listing) {
    Listing placed = {0};
    const Source *source = NULL;
    uint32_t next = 0; // the number that the C compiler will give to the next line
    VEC_EACH (line, listing) {
        Span span = span_of(line->origin);
        uint32_t number = span.source ? span_position(span).line : (uint32_t)placed.count + 2;
        bool has_code = *line->text && strncmp(line->text, "//", 2) != 0;
        if (has_code && (span.source != source || (source && number != next))) {
            const char *path = file_of(span.source);
            const char *file =
                span.source == source
                    ? ""
                    : arena_format(arena, " %s", c_string_literal(arena, path, strlen(path)));
            VEC_PUSH(arena, placed,
                     (Line){.text = arena_format(arena, "#line %" PRIu32 "%s", number, file)});
            source = span.source;
            next = number;
        }
        VEC_PUSH(arena, placed, *line);
        next++;
    }
    return placed;
}

Text listing_text(Arena *arena, Listing listing) {
    Text text = {.arena = arena};
    VEC_EACH (line, listing)
        text_format(&text, "%*s%s\n", *line->text ? INDENT * line->indent : 0, "", line->text);
    return text;
}
