#include "text/utf8.h"

#include <stdbool.h>

static bool is_scalar_value(int64_t number) {
    return number >= 0 && number <= SEAX_LAST_CODE_POINT &&
           (number < SEAX_FIRST_HIGH_SURROGATE || number > SEAX_LAST_SURROGATE);
}

size_t seax_utf8_width(int64_t code_point) {
    return 1 + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

int64_t seax_utf8_decode(const char *bytes, size_t length) {
    unsigned char lead = (unsigned char)bytes[0];
    if (lead < 0x80)
        return lead;
    size_t width = 2 + (lead >= 0xe0) + (lead >= 0xf0);
    if (lead < 0xc0 || lead >= 0xf8 || width > length)
        return -1;
    int64_t code_point = lead & 0x7f >> width;
    for (size_t i = 1; i < width; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return -1;
        code_point = code_point << 6 | (bytes[i] & 0x3f);
    }
    return is_scalar_value(code_point) && seax_utf8_width(code_point) == width ? code_point : -1;
}

void seax_utf8_add(SeaxBytes *bytes, int64_t code_point) {
    static const unsigned char lead_by_width[] = {[2] = 0xc0, [3] = 0xe0, [4] = 0xf0};
    if (!is_scalar_value(code_point))
        code_point = SEAX_REPLACEMENT_CHARACTER;
    size_t width = seax_utf8_width(code_point);
    char *encoded = seax_bytes_reserve(bytes, width);
    for (size_t i = width - 1; i > 0; i--, code_point >>= 6)
        encoded[i] = (char)(0x80 | (code_point & 0x3f));
    encoded[0] = (char)(lead_by_width[width] | code_point);
    bytes->length += width;
}
