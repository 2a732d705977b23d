// `left ++ right`.
#include <seax/sole.h>
#include <string.h>

#include "text/construct.h"
#include "text/string_memory.h"

SeaxWord seax_concat(SeaxWord left, SeaxWord right) {
    SeaxString *first = (SeaxString *)seax_aligned_block(left);
    const SeaxString *second = seax_string_of(right);
    size_t length = first->length + second->length;
    if (!second->length)
        return left;
    if (seax_is_sole(left) && seax_string_has_room(left, length)) {
        memcpy((char *)(first + 1) + first->length, second->bytes, second->length);
        first->length = length;
        return left;
    }
    SeaxWord joined;
    if (first->length) {
        char *bytes;
        joined = seax_string_blank(length, &bytes);
        memcpy(mempcpy(bytes, first->bytes, first->length), second->bytes, second->length);
    } else {
        joined = seax_string_again(right);
    }
    if (seax_is_sole(left))
        seax_free_string(left);
    return joined;
}
