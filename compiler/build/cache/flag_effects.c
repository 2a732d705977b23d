#include "build/cache/flag_effects.h"

// A flag is plain if it matches the first and not the second.
static const char PLAIN[] =
    "-O* -g* -D?* -U?* -W* -w -std=* -pedantic* -m* -f* -pipe -pthread -s -static -pie -no-pie";
static const char NOT_PLAIN[] =
    "-W[alp],* -gcc-* *=native* -mllvm -f*profile* -fbranch-probabilities -fmodule* -f*=*";
static const char PLAIN_WITH_VALUE[] = "-fsanitize=* -fno-sanitize-recover=* -ffp-contract=* "
                                       "-flto=* -fdiagnostics-color=* -fvisibility=*";

static const char ADD_HEADERS[] = "-I* -isystem* -iquote* -idirafter* -include* -imacros*";
static const char TAKE_THE_NEXT[] = "-D -U -l -L -I -isystem -iquote -idirafter -include -imacros";

static bool is_plain(Arena *arena, const char *flag) {
    return word_matches(arena, flag, PLAIN_WITH_VALUE) ||
           (word_matches(arena, flag, PLAIN) && !word_matches(arena, flag, NOT_PLAIN));
}

FlagEffects flag_effects(Arena *arena, Words flags) {
    FlagEffects effects = {0};
    for (size_t i = 0; i < flags.count; i++) {
        const char *flag = flags.items[i];
        if (word_matches(arena, flag, TAKE_THE_NEXT) && i + 1 < flags.count)
            flag = arena_format(arena, "%s%s", flag, flags.items[++i]);
        effects.debug |= word_matches(arena, flag, "-g*");
        if (word_matches(arena, flag, "-[lL]?*"))
            VEC_PUSH(arena, effects.link_inputs, flag);
        else if (word_matches(arena, flag, ADD_HEADERS) &&
                 !word_matches(arena, flag, "-include-pch"))
            effects.add_headers = true;
        else
            effects.unknown |= !is_plain(arena, flag);
    }
    return effects;
}
