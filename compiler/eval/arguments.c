#include "eval/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The entry's parameters are scalars, and at most one `io`.
static bool is_io(const CoreVar *param) {
    return !type_is_scalar(param->type);
}

bool entry_takes_io(const CoreProc *entry) {
    VEC_EACH (param, entry->params)
        if (is_io(*param))
            return true;
    return false;
}

// The C library's parsers skip leading space and stop where they like.
static bool is_whole(const char *word, const char *end) {
    return end != word && !*end && !isspace((unsigned char)*word);
}

static bool parse(Heap *heap, const Type *type, const char *word, Value *value) {
    char *end;
    errno = 0;
    if (type->kind == TYPE_INT) {
        *value = (Value){VALUE_INT, .integer = strtoll(word, &end, 10)};
        return is_whole(word, end) && errno == 0;
    }
    if (type->kind == TYPE_FLOAT) {
        *value = (Value){VALUE_FLOAT, .real = strtod(word, &end)};
        return is_whole(word, end) && !(errno == ERANGE && isinf(value->real));
    }
    if (type->kind == TYPE_BOOL) {
        *value = (Value){VALUE_BOOL, .boolean = strcmp(word, "true") == 0};
        return value->boolean || strcmp(word, "false") == 0;
    }
    *value = (Value){VALUE_STRING, .string = heap_string(heap, word, strlen(word))};
    return true;
}

static bool count_fits(const CoreProc *entry, char *const arguments[]) {
    size_t wanted = entry->params.count - entry_takes_io(entry), given = 0;
    while (arguments[given])
        given++;
    if (given != wanted)
        fprintf(stderr, "error: expected %zu argument%s, got %zu\n", wanted, wanted == 1 ? "" : "s",
                given);
    return given == wanted;
}

static bool bind_arguments(Heap *heap, const CoreProc *entry, char *const arguments[],
                           Frame *frame) {
    VEC_EACH (each, entry->params) {
        const CoreVar *param = *each;
        const char *word = is_io(param) ? NULL : *arguments++;
        Value value = {.kind = VALUE_IO};
        if (word && !parse(heap, param->type, word, &value)) {
            fprintf(stderr, "error: `%s` is not a valid %s for `%s`\n", word,
                    type_show(heap->arena, param->type), param->name);
            return false;
        }
        frame->slots[param->index] = heap_written_cell(heap, param, param->type, value, 0);
    }
    return true;
}

Frame *frame_of_arguments(Heap *heap, const CoreProc *entry, char *const words[]) {
    Frame *frame = heap_frame(heap, entry->var_count);
    if (count_fits(entry, words + 1) && bind_arguments(heap, entry, words + 1, frame))
        return frame;
    fprintf(stderr, "usage: %s", words[0]);
    VEC_EACH (param, entry->params)
        if (!is_io(*param))
            fprintf(stderr, " <%s: %s>", (*param)->name, type_show(heap->arena, (*param)->type));
    fputc('\n', stderr);
    return NULL;
}
