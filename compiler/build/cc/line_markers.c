#include "build/cc/line_markers.h"

#include <string.h>

// <seax/control.h> uses `asm` only where the compiler defines this macro.
static const char WITHOUT_ASM[] =
    "#undef __GCC_ASM_FLAG_OUTPUTS__ // gcc cannot put `asm` in a file with such a path\n";

static Text with_first_line(Arena *arena, const char *line, const Text *c) {
    Text whole = {.arena = arena};
    text_add(&whole, line);
    text_add_bytes(&whole, c->bytes, c->length);
    return whole;
}

Text with_fixed_file_name(Arena *arena, const Text *c) {
    return with_first_line(arena, "#line 1 \"<generated>\"\n", c);
}

static bool has_awkward_path(const Source *source) {
    return source->file && strpbrk(source->file, "\"\\\n");
}

void avoid_asm_for_awkward_sources(Arena *arena, const CoreProgram *program, CFiles c) {
    bool awkward = has_awkward_path(program->source);
    VEC_EACH (module, program->modules)
        awkward |= has_awkward_path(module->source);
    if (awkward)
        VEC_EACH (file, c)
            *file = with_first_line(arena, WITHOUT_ASM, file);
}
