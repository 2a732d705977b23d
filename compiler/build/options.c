#include "build/options.h"

Words options_operands(Arena *arena, const Options *options) {
    Words words = {0};
    VEC_PUSH(arena, words, options->file);
    words_append(arena, &words, options->arguments);
    return words;
}
