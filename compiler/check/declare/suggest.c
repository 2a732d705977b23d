// Suggests a name for a misspelt one, by the Damerau-Levenshtein distance. About one edit is
// allowed for every three letters.
#include "check/declare/suggest.h"

#include <ctype.h>
#include <string.h>

enum { MAX_COMPARED_BYTES = 48, MAX_ERRORS_WITH_SUGGESTIONS = 100 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// The edits that turn one name into the other, where swapping neighbours is one and case is free.
// It gives up at `bound`.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length,
                            size_t bound) {
    size_t cost[MAX_COMPARED_BYTES + 1][MAX_COMPARED_BYTES + 1];
    for (size_t i = 0; i <= a_length; i++) {
        size_t best = i;
        for (size_t j = 0; j <= b_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            bool differ = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            best = least(best, cost[i][j]);
        }
        if (best >= bound)
            return bound;
    }
    return cost[a_length][b_length];
}

Suggestion suggestion_for(const Diagnostics *diagnostics, const char *written) {
    size_t length = strlen(written);
    bool worthwhile =
        length <= MAX_COMPARED_BYTES && diagnostics->error_count < MAX_ERRORS_WITH_SUGGESTIONS;
    return (Suggestion){.written = written, .distance = worthwhile ? (length + 1) / 3 + 1 : 0};
}

void suggestion_consider(Suggestion *suggestion, const char *name) {
    const char *written = suggestion->written;
    if (suggestion->distance == 0 || strnlen(name, MAX_COMPARED_BYTES + 1) > MAX_COMPARED_BYTES ||
        strcmp(name, written) == 0)
        return;
    size_t same = 0;
    while (name[same] == written[same])
        same++;
    size_t distance = edit_distance(written + same, strlen(written + same), name + same,
                                    strlen(name + same), suggestion->distance);
    if (distance < suggestion->distance) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

const char *suggestion_hint(Arena *arena, const Suggestion *suggestion, const char *prefix) {
    return suggestion->best ? arena_format(arena, "did you mean `%s%s`?", prefix, suggestion->best)
                            : NULL;
}
