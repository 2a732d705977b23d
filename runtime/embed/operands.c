#include "embed/operands.h"

#include <seax/scalar.h>
#include <stdlib.h>
#include <string.h>

#include "embed/error.h"
#include "memory/collected/collector.h"

enum { ARRAY_WORDS = 3 }; // the buffer, the start and the length

// A result in its form for C.
typedef union {
    SeaxWord word;
    bool boolean;
    struct {
        void *items;
        size_t length;
    } block; // the shape of SeaxInts and its kin; of a string, only `items`
} Result;

static size_t item_bytes(SeaxScalarKind kind) {
    return kind == SEAX_BOOL ? sizeof(bool) : sizeof(SeaxWord);
}

static size_t words_for(SeaxForm form) {
    return form == SEAX_SCALAR ? 1 : ARRAY_WORDS;
}

size_t seax_operand_words(const SeaxCall *call) {
    size_t arguments = 0;
    size_t results = 0;
    for (size_t i = 0; i < call->argument_count; i++)
        arguments += words_for(call->arguments[i].form);
    for (size_t i = 0; i < call->result_count; i++)
        results += words_for(call->results[i].form);
    return arguments > results ? arguments : results;
}

// ---- Arguments

static SeaxStatus check_argument(const SeaxArgument *argument) {
    if (!argument->items && argument->length)
        return seax_error(SEAX_ERROR_ARGUMENT, "`%s` is NULL, but its length is %zu",
                          argument->name, argument->length);
    if (argument->length > PTRDIFF_MAX / sizeof(SeaxWord))
        return seax_error(SEAX_ERROR_ARGUMENT, "`%s` cannot have the length %td", argument->name,
                          (ptrdiff_t)argument->length);
    const char *const *strings = argument->items;
    for (size_t i = 0; argument->kind == SEAX_STRING && i < argument->length; i++)
        if (!strings[i])
            return seax_error(SEAX_ERROR_ARGUMENT, "`%s` %s NULL in place of a string",
                              argument->name, argument->form == SEAX_SCALAR ? "is" : "holds");
    return SEAX_OK;
}

static bool starts_within(const SeaxArgument *inner, const SeaxArgument *outer) {
    uintptr_t offset = (uintptr_t)inner->items - (uintptr_t)outer->items;
    return inner->length && offset < outer->length * item_bytes(outer->kind);
}

// Seax updates an `array` in place, trusting that nothing else can see its elements. A caller who
// passed the same memory twice would break that.
static SeaxStatus check_sole_owner(const SeaxCall *call, const SeaxArgument *array) {
    for (size_t i = 0; i < call->argument_count; i++) {
        const SeaxArgument *other = &call->arguments[i];
        if (other != array && (starts_within(other, array) || starts_within(array, other)))
            return seax_error(SEAX_ERROR_ARGUMENT, "`%s` is updated in place, but overlaps `%s`",
                              array->name, other->name);
    }
    return SEAX_OK;
}

SeaxStatus seax_check_arguments(const SeaxCall *call) {
    SeaxStatus status = SEAX_OK;
    for (size_t i = 0; i < call->argument_count && status == SEAX_OK; i++)
        status = check_argument(&call->arguments[i]);
    for (size_t i = 0; i < call->argument_count && status == SEAX_OK; i++)
        if (call->arguments[i].form == SEAX_ARRAY)
            status = check_sole_owner(call, &call->arguments[i]);
    return status;
}

// Like seax_string_new, but that uses a worker's free lists, and this runs on the host's thread.
static SeaxWord string_of(const char *text) {
    size_t length = strlen(text);
    SeaxString *string = seax_collector_new(sizeof *string + length, false);
    *string = (SeaxString){length, memcpy(string + 1, text, length)};
    return (SeaxWord)string;
}

static SeaxWord word_at(const SeaxArgument *argument, size_t index) {
    switch (argument->kind) {
    case SEAX_INT:
        return (SeaxWord)((const int64_t *)argument->items)[index];
    case SEAX_FLOAT:
        return seax_bits_of(((const double *)argument->items)[index]);
    case SEAX_BOOL:
        return ((const bool *)argument->items)[index];
    case SEAX_STRING:
        break;
    }
    return string_of(((const char *const *)argument->items)[index]);
}

static SeaxWord buffer_of(const SeaxArgument *argument) {
    if (argument->kind != SEAX_STRING)
        return (SeaxWord)argument->items;
    SeaxWord *buffer = seax_new_large_collected(argument->length);
    for (size_t i = 0; i < argument->length; i++)
        buffer[i] = word_at(argument, i);
    return (SeaxWord)buffer;
}

void seax_pack_arguments(const SeaxCall *call, SeaxWord *words) {
    for (size_t i = 0; i < call->argument_count; i++) {
        const SeaxArgument *argument = &call->arguments[i];
        if (argument->form == SEAX_SCALAR) {
            *words++ = word_at(argument, 0);
        } else {
            *words++ = buffer_of(argument);
            *words++ = 0;
            *words++ = argument->length;
        }
    }
}

// ---- Results

static SeaxStatus no_memory(void) {
    return seax_error(SEAX_ERROR_RESOURCES, "no memory is left for the results");
}

// Makes one block: a table of pointers, if wanted, and then the bytes of the strings.
static SeaxStatus copy_strings(const SeaxWord *strings, size_t count, bool with_table,
                               void **block) {
    size_t table_bytes = with_table ? count * sizeof(char *) : 0;
    size_t bytes = table_bytes;
    for (size_t i = 0; i < count; i++) {
        const SeaxString *string = seax_string_of(strings[i]);
        if (memchr(string->bytes, 0, string->length))
            return seax_error(SEAX_ERROR_FAILED,
                              "a string in the result has a zero byte, at which C would cut it");
        bytes += string->length + 1;
    }
    *block = malloc(bytes);
    if (!*block)
        return no_memory();
    char *end = (char *)*block + table_bytes;
    for (size_t i = 0; i < count; i++) {
        const SeaxString *string = seax_string_of(strings[i]);
        if (with_table)
            ((char **)*block)[i] = end;
        end = mempcpy(end, string->bytes, string->length);
        *end++ = '\0';
    }
    return SEAX_OK;
}

static SeaxStatus copy_array(SeaxScalarKind kind, const SeaxWord *words, Result *copy) {
    const void *items = (const void *)(words[0] + words[1] * item_bytes(kind));
    size_t length = words[2];
    copy->block.length = length;
    if (!length)
        return SEAX_OK;
    if (kind == SEAX_STRING)
        return copy_strings(items, length, true, &copy->block.items);
    copy->block.items = malloc(length * item_bytes(kind));
    if (!copy->block.items)
        return no_memory();
    memcpy(copy->block.items, items, length * item_bytes(kind));
    return SEAX_OK;
}

static SeaxStatus convert(const SeaxResult *result, const SeaxWord *words, Result *copy) {
    *copy = (Result){.block = {NULL, 0}};
    if (!result->place)
        return SEAX_OK;
    if (result->form != SEAX_SCALAR)
        return copy_array(result->kind, words, copy);
    if (result->kind == SEAX_STRING)
        return copy_strings(words, 1, false, &copy->block.items);
    if (result->kind == SEAX_BOOL)
        copy->boolean = *words;
    else
        copy->word = *words;
    return SEAX_OK;
}

// Converts the results from `index` on, and stores them only once all are converted.
static SeaxStatus unpack_from(const SeaxCall *call, size_t index, const SeaxWord *words) {
    if (index == call->result_count)
        return SEAX_OK;
    const SeaxResult *result = &call->results[index];
    bool is_scalar = result->form == SEAX_SCALAR;
    Result copy;
    SeaxStatus status = convert(result, words, &copy);
    if (status == SEAX_OK)
        status = unpack_from(call, index + 1, words + words_for(result->form));
    if (status == SEAX_OK && result->place)
        memcpy(result->place, &copy, is_scalar ? item_bytes(result->kind) : sizeof copy.block);
    else if (!is_scalar || result->kind == SEAX_STRING)
        free(copy.block.items);
    return status;
}

SeaxStatus seax_unpack_results(const SeaxCall *call, const SeaxWord *words) {
    return unpack_from(call, 0, words);
}
