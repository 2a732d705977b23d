// The functions of the runtime that the standard library declares with `extern proc`. None can
// fail, and all only borrow their strings. Positions in strings count bytes, and an array is an
// address followed by a length.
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

// The bytes whose index is at least `from` and below `to`, in constant time.
SeaxWord seax_string_slice(SeaxWord string, int64_t from, int64_t to);

// The first index, not below `from`, at which `part` occurs; or -1.
int64_t seax_string_find(SeaxWord string, SeaxWord part, int64_t from);

SeaxWord seax_string_join(const SeaxWord *parts, int64_t count, SeaxWord separator);

// As a string is printed inside a value: in quotes, and with escapes.
SeaxWord seax_string_quoted(SeaxWord string);

// Takes the low eight bits of each.
SeaxWord seax_string_from_bytes(const int64_t *bytes, int64_t count);

// With this many digits after the point: at least none, and at most all that a double can have.
SeaxWord seax_show_fixed(double real, int64_t decimals);

// ---- Slices. Each is a string and two positions, as for seax_part_of.

// A hash map packs a key of up to 15 bytes into the two positions, so that comparing it reads no
// other memory. `from` is then negative, and holds the length in place of a byte that the short run
// has twice. Only seax_slice_same, seax_hash_slice and seax_slice_unpack understand that form.
static inline int64_t seax_slice_packed_from(SeaxWord whole, int64_t from, int64_t to) {
    SeaxString part = seax_part_of(whole, from, to);
    uint64_t top_byte = 0x80 | part.length;
    return (int64_t)(top_byte << 56 | seax_short_run(part.bytes, part.length).second >> 8);
}

static inline int64_t seax_slice_packed_to(SeaxWord whole, int64_t from, int64_t to) {
    SeaxString part = seax_part_of(whole, from, to);
    return (int64_t)seax_short_run(part.bytes, part.length).first;
}

SeaxWord seax_slice_unpack(int64_t from, int64_t to);

static inline bool seax_slice_same(SeaxWord left, int64_t left_from, int64_t left_to,
                                   SeaxWord right, int64_t right_from, int64_t right_to) {
    if ((left_from | right_from) < 0)
        return left_from == right_from && left_to == right_to;
    SeaxString a = seax_part_of(left, left_from, left_to);
    SeaxString b = seax_part_of(right, right_from, right_to);
    return a.length == b.length && seax_same_bytes(a.bytes, b.bytes, a.length);
}

// -1, 0 or 1.
int64_t seax_slice_compare(SeaxWord left, int64_t left_from, int64_t left_to, SeaxWord right,
                           int64_t right_from, int64_t right_to);

SeaxWord seax_slice_copy(SeaxWord whole, int64_t from, int64_t to);

// The first position in `whole` at which `part` occurs inside the slice; or -1.
int64_t seax_slice_find(SeaxWord whole, int64_t from, int64_t to, SeaxWord part);

// The number that the slice spells, as std/string.seax defines it, or else `fallback`.
int64_t seax_slice_to_int(SeaxWord whole, int64_t from, int64_t to, int64_t fallback);
double seax_slice_to_float(SeaxWord whole, int64_t from, int64_t to, double fallback);

// ---- Hashes. Each mixes a value into the hash so far. Values that are equal mix alike.

static inline int64_t seax_hash_int(int64_t hash, int64_t integer) {
    return (int64_t)seax_mix((uint64_t)hash, (uint64_t)integer);
}

static inline int64_t seax_hash_bool(int64_t hash, bool truth) {
    return seax_hash_int(hash, truth);
}

// The two zeros are equal, and the bits of a NaN depend on the processor.
static inline int64_t seax_hash_float(int64_t hash, double real) {
    return seax_hash_int(hash, real < 0 || real > 0 ? (int64_t)seax_bits_of(real) : 0);
}

static inline int64_t seax_hash_slice(int64_t hash, SeaxWord whole, int64_t from, int64_t to) {
    if (from < 0)
        return seax_hash_int(seax_hash_int(hash, from), to);
    SeaxString part = seax_part_of(whole, from, to);
    return (int64_t)seax_mix_bytes((uint64_t)hash, part.bytes, part.length);
}

static inline int64_t seax_hash_string(int64_t hash, SeaxWord string) {
    return seax_hash_slice(hash, string, 0, seax_string_length(string));
}

// ---- Unicode

// The code point whose UTF-8 starts the slice, or -1 if none does.
int64_t seax_slice_code_point(SeaxWord whole, int64_t from, int64_t to);

// A number that is no Unicode scalar value gives U+FFFD.
SeaxWord seax_string_from_code_points(const int64_t *code_points, int64_t count);

// The first position in the slice whose byte is a space, a control character before that, or not
// ASCII; or `to`.
int64_t seax_slice_skip_visible(SeaxWord whole, int64_t from, int64_t to);

// Maps one code point at a time, and keeps the bytes that are not UTF-8.
SeaxWord seax_slice_change_case(SeaxWord whole, int64_t from, int64_t to, bool upper);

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

// The size in bytes of a file that seax_file_lines can read, or else 0. Call it only after
// seax_file_ready has said yes.
int64_t seax_file_size(int64_t handle);

// The lines that start at a byte from `from` to below `to`, each with an LF at its end. While
// nothing else is done with `io`, many threads may call this at once.
SeaxWord seax_file_lines(int64_t handle, int64_t from, int64_t to);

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
