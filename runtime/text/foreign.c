#include <seax/foreign.h>
#include <string.h>

#include "memory/collected/supply.h"
#include "text/construct.h"

const char *seax_to_c_string(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    char *copy = seax_new_sized(text->length + 1, false);
    memcpy(copy, text->bytes, text->length);
    copy[text->length] = '\0';
    return copy;
}

SeaxWord seax_from_c_string(const char *text) {
    return text ? seax_string_new(text, strlen(text)) : seax_string_new("", 0);
}
