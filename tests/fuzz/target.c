// The libFuzzer target: any bytes must give a diagnostic or a program.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/check.h"
#include "emit/emit.h"
#include "opt/pipeline.h"
#include "sax/sax.h"
#include "support/display.h"
#include "syntax/load.h"

static void require(bool holds, const char *promise) {
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

static bool is_printable(const Text *text) {
    for (size_t at = 0; at < text->length;) {
        Character character = character_at(text->bytes + at, text->length - at);
        if (character.code < ' ' && character.code != '\n')
            return false;
        at += character.size;
    }
    return true;
}

static bool is_within_its_file(Span span) {
    return span.source && span.start <= span.end && span.end <= span.source->length;
}

static void draw(const Diagnostics *diagnostics) {
    VEC_EACH (diagnostic, diagnostics->all) {
        require(is_within_its_file((*diagnostic)->span), "a diagnostic points into a file");
        VEC_EACH (remark, (*diagnostic)->others)
            require(is_within_its_file(remark->span), "a remark points into a file");
    }
    Text drawn = {.arena = diagnostics->arena};
    diagnostics_render(diagnostics, false, &drawn);
    require(is_printable(&drawn), "diagnostics are UTF-8 without control characters");
}

static void translate(Arena *arena, const CoreProgram *core, bool optimise) {
    IrProgram *ir = lower_program(arena, core, false);
    run_passes(ir, optimise, NULL);
    emit_program(ir, 2);
}

static void compile(const char *path, const uint8_t *bytes, size_t length) {
    Arena *arena = arena_new();
    Diagnostics diagnostics = {.arena = arena};
    const Source *source = source_from_bytes(arena, path, (const char *)bytes, length);
    // The source has no folder, so an import can reach only the library.
    ModuleSearch search = {.std_folder = STD_FOLDER};
    CoreProgram *core =
        is_sax_path(path)
            ? check_sax(arena, source, NULL, &diagnostics)
            : check_program(arena, load_program(arena, source, search, &diagnostics), &diagnostics);
    if (core)
        core = specialise_program(arena, core, "main", &diagnostics);
    require(!core == (diagnostics.error_count > 0), "there is either a program or an error");
    draw(&diagnostics);
    if (core)
        translate(arena, core, length % 4 != 0);
    arena_free(arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    compile("input.seax", bytes, length);
    compile("input.sax", bytes, length);
    return 0;
}
