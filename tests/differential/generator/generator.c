#include "generator.h"

#include <inttypes.h>

// SplitMix64.
int below(Generator *gen, size_t bound) {
    uint64_t bits = gen->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (int)((bits >> 32) * bound >> 32);
}

bool chance(Generator *gen, int percent) {
    return below(gen, 100) < percent;
}

size_t *shuffled(Generator *gen, size_t count) {
    size_t *order = NEW_ARRAY(gen->arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        int place = below(gen, i + 1);
        order[i] = order[place];
        order[place] = i;
    }
    return order;
}

static Mode mode_beside(Generator *gen, Mode given, bool upwards) {
    Mode chosen = given;
    size_t seen = 0;
    VEC_EACH (mode, gen->modes)
        if ((upwards ? is_at_least(*mode, given) : is_at_least(given, *mode)) &&
            below(gen, ++seen) == 0)
            chosen = *mode;
    return chosen;
}

Mode mode_above(Generator *gen, Mode floor) {
    return mode_beside(gen, floor, true);
}

Mode mode_below(Generator *gen, Mode ceiling) {
    return mode_beside(gen, ceiling, false);
}

const char *local_name(Generator *gen, const char *stem) {
    return arena_format(gen->arena, "%s%u", stem, ++gen->names);
}

const char *global_name(Generator *gen, const char *stem) {
    return arena_format(gen->arena, "%s%s", local_name(gen, stem), seed_suffix(gen));
}

const char *seed_suffix(Generator *gen) {
    return arena_format(gen->arena, "_%" PRIu64, gen->program->seed);
}

void declare_with_seed(Generator *gen, const char *text) {
    for (; *text; text++) {
        if (*text == '$')
            text_add(&gen->declarations, seed_suffix(gen));
        else
            text_add_bytes(&gen->declarations, text, 1);
    }
}

void say(Generator *gen, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(gen->out, format, arguments);
    va_end(arguments);
}

void new_line(Generator *gen) {
    say(gen, "\n%*s", 2 * gen->indent, "");
}

void note(Generator *gen, Feature feature) {
    gen->program->features[feature]++;
}

bool mutates_here(Generator *gen, MutationKind kind) {
    return ++gen->program->sites[kind] == gen->mutation.site && kind == gen->mutation.kind;
}
