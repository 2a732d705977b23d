// Numbers as text, and the escapes of strings.
#ifndef SEAX_RUNTIME_TEXT_FORMAT_H
#define SEAX_RUNTIME_TEXT_FORMAT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char bytes[32]; // ends in a zero
    size_t length;
} SeaxNumeral;

SeaxNumeral seax_format_int(int64_t integer);

// The shortest text that reads back as `real`, laid out as by Python's `repr`.
SeaxNumeral seax_format_float(double real);

// As by `%.*f`, for a finite number. The result is empty if it might take over 18 digits.
SeaxNumeral seax_format_fixed(double real, int decimals);

// The letter that stands for the byte after a backslash in a quoted string, or 0 if it needs none.
char seax_escape_letter(char byte);

#endif
