#include "driver/cache/flags.h"

#include <fnmatch.h>

// Patterns, with blanks between them. A flag is plain if it matches the first and not the second.
static const char PLAIN[] =
    "-O* -g* -D?* -U?* -W* -w -std=* -pedantic* -m* -f* -pipe -pthread -s -static -pie -no-pie";
static const char NOT_PLAIN[] =
    "-W[alp],* -gcc-* *=native* -mllvm -f*profile* -fbranch-probabilities -fmodule* -f*=*";
static const char PLAIN_WITH_VALUE[] = "-fsanitize=* -fno-sanitize-recover=* -ffp-contract=* "
                                       "-flto=* -fdiagnostics-color=* -fvisibility=*";

static const char ADD_HEADERS[] = "-I* -isystem* -iquote* -idirafter* -include* -imacros*";
static const char TAKE_THE_NEXT[] = "-D -U -l -L -I -isystem -iquote -idirafter -include -imacros";

static bool matches(Arena *arena, const char *flag, const char *patterns) {
    Words each = words_between(arena, patterns, ' ');
    VEC_EACH (pattern, each)
        if (fnmatch(*pattern, flag, 0) == 0)
            return true;
    return false;
}

static bool is_plain(Arena *arena, const char *flag) {
    return matches(arena, flag, PLAIN_WITH_VALUE) ||
           (matches(arena, flag, PLAIN) && !matches(arena, flag, NOT_PLAIN));
}

FlagEffects flag_effects(Arena *arena, Words flags) {
    FlagEffects effects = {0};
    for (size_t i = 0; i < flags.count; i++) {
        const char *flag = flags.items[i];
        if (matches(arena, flag, TAKE_THE_NEXT) && i + 1 < flags.count)
            flag = arena_format(arena, "%s%s", flag, flags.items[++i]);
        effects.debug |= matches(arena, flag, "-g*");
        if (matches(arena, flag, "-[lL]?*"))
            VEC_PUSH(arena, effects.link_inputs, flag);
        else if (matches(arena, flag, ADD_HEADERS) && !matches(arena, flag, "-include-pch"))
            effects.add_headers = true;
        else
            effects.unknown |= !is_plain(arena, flag);
    }
    return effects;
}
