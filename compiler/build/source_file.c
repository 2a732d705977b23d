#include "build/source_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "build/case_sections.h"
#include "os/console.h"
#include "os/path.h"
#include "sax/sax.h"
#include "support/display.h"

bool path_is_program(const char *path) {
    return path_has_extension(path, ".seax") || is_sax_path(path);
}

static const Source *load(Arena *arena, const char *path) {
    SourceProblem problem;
    const Source *source = source_read(arena, path, &problem);
    if (source)
        return source;
    const char *report = "";
    switch (problem) {
    case SOURCE_UNREADABLE:
        fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", path, strerror(errno));
    case SOURCE_BINARY:
        report = arena_format(
            arena,
            "%s:1:1: error[syntax]: this is a binary file, not text in UTF-8 or in UTF-16 "
            "with a byte-order mark\n",
            display_string(arena, path));
        break;
    case SOURCE_TOO_LARGE:
        report = arena_format(arena,
                              "%s:1:1: error[limit]: this file is larger than the limit of %d MB\n",
                              display_string(arena, path), SOURCE_MAX_BYTES >> 20);
        break;
    }
    print_message(report, strlen(report));
    exit(STATUS_ERROR);
}

const Source *read_source_file(Arena *arena, const Options *options) {
    const Source *source = load(arena, options->file);
    return options->case_title ? case_program(arena, source, options->case_title) : source;
}
