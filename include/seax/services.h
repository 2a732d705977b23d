// The functions of the runtime that the standard library declares with `extern proc`. None can
// fail. Positions in strings count bytes, and an array is an address followed by a length.
#ifndef SEAX_SERVICES_H
#define SEAX_SERVICES_H

#include <seax/scalar.h>

// ---- Ints

// The position of the lowest bit that is set, or 63 if none is.
static inline int64_t seax_lowest_bit(int64_t bits) {
    return __builtin_ctzll((uint64_t)bits | UINT64_C(1) << 63);
}

// ---- Floats

static inline double seax_float_abs(double real) {
    return __builtin_fabs(real);
}

static inline double seax_float_floor(double real) {
    return __builtin_floor(real);
}

// ---- Strings

static inline int64_t seax_string_length(SeaxWord string) {
    return (int64_t)seax_string_of(string)->length;
}

// -1 outside the string.
static inline int64_t seax_string_byte(SeaxWord string, int64_t index) {
    const SeaxString *text = seax_string_of(string);
    return (uint64_t)index < text->length ? (unsigned char)text->bytes[index] : -1;
}

// -1, 0 or 1.
static inline int64_t seax_string_compare(SeaxWord left, SeaxWord right) {
    int order = seax_compare_strings(left, right);
    return (order > 0) - (order < 0);
}

// The bytes whose index is at least `from` and below `to`, in constant time. The result may point
// into `string`, so the compiler shares that first. All other functions here only borrow.
SeaxWord seax_string_slice(SeaxWord string, int64_t from, int64_t to);

// The first index, not below `from`, at which `part` occurs; or -1.
int64_t seax_string_find(SeaxWord string, SeaxWord part, int64_t from);

SeaxWord seax_string_join(const SeaxWord *parts, int64_t count, SeaxWord separator);

// As a string is printed inside a value: in quotes, and with escapes.
SeaxWord seax_string_quoted(SeaxWord string);

// Takes the low eight bits of each.
SeaxWord seax_string_from_bytes(const int64_t *bytes, int64_t count);

// The nearest float to a numeral whose form the caller has checked.
double seax_string_to_float(SeaxWord numeral);

// With this many digits after the point: at least none, and at most all that a double can have.
SeaxWord seax_show_fixed(double real, int64_t decimals);

// ---- Unicode

// The code point whose UTF-8 starts at `index`, or -1 if none does.
int64_t seax_string_code_point(SeaxWord string, int64_t index);

// A number that is no Unicode scalar value gives U+FFFD.
SeaxWord seax_string_from_code_points(const int64_t *code_points, int64_t count);

// Maps one code point at a time, and keeps the bytes that are not UTF-8.
SeaxWord seax_string_change_case(SeaxWord string, bool upper);

// Unicode's letters (category L), and the marks that combine with them (M).
bool seax_is_letter(int64_t code_point);

// ---- Files. The linear `io` value orders these calls and all below.

typedef enum { SEAX_READ_TEXT, SEAX_READ_BYTES, SEAX_REPLACE, SEAX_APPEND } SeaxAccess;

// A handle, or minus an `errno`. A handle that is not open for reading reads as an empty file.
int64_t seax_file_open(SeaxWord path, int64_t access);

// Whether the next line, or else the whole rest, is at hand. It never waits for more to arrive.
bool seax_file_ready(int64_t handle, bool whole);

// Call these three only after seax_file_ready has said yes. The first tells whether no line is
// left.
bool seax_file_ended(int64_t handle);
SeaxWord seax_file_line(int64_t handle);
SeaxWord seax_file_rest(int64_t handle);

void seax_file_write(int64_t handle, SeaxWord text);

// Both give the `errno` of the first thing that went wrong since the file was opened, or 0.
int64_t seax_file_flush(int64_t handle);
int64_t seax_file_close(int64_t handle);

// Of standard output, and of every file that is open for writing.
void seax_flush(void);

bool seax_file_exists(SeaxWord path);
SeaxWord seax_error_text(int64_t error_number);

// ---- The process

// Of the arguments that follow those of `main`. An index out of range gives the empty string.
int64_t seax_argument_count(void);
SeaxWord seax_argument(int64_t index);

// For choosing between ways to compute one result, which must not depend on it.
int64_t seax_worker_count(void);

// Seconds since 1970, or else on a clock that never jumps.
double seax_clock(bool calendar);

// Ends the process as if `main` had returned, but with this status, from 0 to 255.
void seax_exit(int64_t status);

#endif
