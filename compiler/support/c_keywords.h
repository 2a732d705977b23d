// The words that C and C++ keep for themselves.
#ifndef SEAX_SUPPORT_C_KEYWORDS_H
#define SEAX_SUPPORT_C_KEYWORDS_H

#include <stdbool.h>

// Whether it is a keyword of C11, and so can be the name of no function in any C library.
bool is_c11_keyword(const char *word);

// Whether declaring it could go wrong in some dialect of C: it is a keyword of C11, of C23 or of
// GNU C, a lower-case macro that compilers or <stddef.h> define, or `main`.
bool is_reserved_in_c(const char *word);

// The same for C++, which may include the header of a library.
bool is_reserved_in_c_or_cpp(const char *word);

// Whether the word is in a list that has a space between each two.
bool is_listed(const char *word, const char *list);

#endif
