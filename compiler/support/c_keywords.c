#include "support/c_keywords.h"

#include <string.h>

static const char C11[] =
    "auto break case char const continue default do double else enum extern float for goto if "
    "inline int long register restrict return short signed sizeof static struct switch typedef "
    "union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic "
    "_Imaginary _Noreturn _Static_assert _Thread_local";

static const char C23_AND_GNU[] = "alignas alignof asm bool constexpr false nullptr static_assert "
                                  "thread_local true typeof typeof_unqual";

static const char PREDEFINED[] = "i386 linux main offsetof unix";

static const char ONLY_CPP[] =
    "and and_eq bitand bitor catch class co_await co_return co_yield compl concept const_cast "
    "consteval constinit decltype delete dynamic_cast explicit export friend mutable namespace new "
    "noexcept not not_eq operator or or_eq private protected public reinterpret_cast requires "
    "static_cast template this throw try typeid typename using virtual xor xor_eq";

bool is_listed(const char *word, const char *list) {
    for (size_t length; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (strncmp(word, list, length) == 0 && !word[length])
            return true;
    }
    return false;
}

bool is_c11_keyword(const char *word) {
    return is_listed(word, C11);
}

bool is_reserved_in_c(const char *word) {
    return is_c11_keyword(word) || is_listed(word, C23_AND_GNU) || is_listed(word, PREDEFINED);
}

bool is_reserved_in_c_or_cpp(const char *word) {
    return is_reserved_in_c(word) || is_listed(word, ONLY_CPP);
}
