#include "build/library/archive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "build/cc/compile.h"
#include "build/cc/link_input.h"
#include "build/library/choose_exports.h"
#include "build/pipeline.h"
#include "emit/export/identifiers.h"
#include "os/child.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/path.h"
#include "os/scratch.h"

// FOLDER/libNAME.a comes with FOLDER/NAME.h.
typedef struct {
    const char *archive, *header, *name;
} Outputs;

static const char *stem_of(Arena *arena, const char *path) {
    const char *name = basename(path), *dot = strrchr(name, '.');
    return arena_string(arena, name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

static Outputs name_outputs(Arena *arena, const Options *options) {
    const char *archive = options->output;
    if (!archive)
        archive = arena_format(arena, "lib%s.a", stem_of(arena, options->file));
    if (!path_has_extension(archive, ".a"))
        fail(STATUS_WRONG_CALL, "a library is static, with a name like `libNAME.a`, not `%s`",
             archive);
    const char *name = stem_of(arena, archive);
    if (strncmp(name, "lib", strlen("lib")) == 0 && name[strlen("lib")])
        name += strlen("lib");
    int folder_length = (int)(basename(archive) - archive);
    return (Outputs){archive, arena_format(arena, "%.*s%s.h", folder_length, archive, name), name};
}

static void check_link_inputs(const Options *options) {
    VEC_EACH (input, options->link_inputs)
        if (link_input_kind(*input) != LINK_SOURCE && link_input_kind(*input) != LINK_OBJECT)
            fail(STATUS_WRONG_CALL,
                 "a static library cannot hold `%s`; give that when you link the program", *input);
}

// The user did not name the header, and may well have one of that name.
static void refuse_a_foreign_header(Arena *arena, const char *path) {
    struct stat info;
    if (stat(path, &info) != 0 || !S_ISREG(info.st_mode) || info.st_size == 0)
        return;
    Text old = {.arena = arena};
    if (!read_file(path, &old))
        fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", path, strerror(errno));
    if (strncmp(text_string(&old), EXPORT_HEADER_MARK, strlen(EXPORT_HEADER_MARK)) != 0)
        fail(STATUS_WRONG_CALL,
             "the header would overwrite `%s`, which seax did not write; name the library with -o",
             path);
}

static Text make_archive(Arena *arena, Words objects) {
    const char *path = scratch_path(arena, "library.a");
    Launch launch = {.command = words_of_setting(arena, getenv("AR"), "AR")};
    if (!launch.command.count)
        VEC_PUSH(arena, launch.command, "ar");
    const char *tool = launch.command.items[0];
    // Appending keeps objects from different folders that have one name. D leaves the times out.
    WORDS_ADD(arena, &launch.command, "qcsD", path);
    // A name that starts with `@` would be read as a file of options.
    VEC_EACH (object, objects)
        VEC_PUSH(arena, launch.command, path_absolute(arena, *object));
    Outcome outcome = process_run_tools(arena, &launch, 1);
    if (outcome.ending == NEVER_STARTED)
        fail(STATUS_WRONG_CALL, "cannot start the archiver `%s`: %s; install binutils, or set AR",
             tool, strerror(outcome.code));
    if (!outcome_is_exit(&outcome, 0))
        fail(STATUS_ERROR, "the archiver `%s` %s", tool, outcome_describe(arena, &outcome));
    Text archive = {.arena = arena};
    if (!read_file(path, &archive))
        fail(STATUS_ERROR, "cannot read the new library: %s", strerror(errno));
    return archive;
}

void library_command(Arena *arena, const Options *options) {
    Outputs outputs = name_outputs(arena, options);
    check_link_inputs(options);
    Library library = {.prefix = export_prefix(arena, outputs.name)};
    Diagnostics diagnostics = {.arena = arena};
    const CoreProgram *checked = check_file(arena, options, &diagnostics);
    report_diagnostics(&diagnostics);
    const CoreProgram *program = choose_exports(arena, checked, options->exports, &library);
    output_check(arena, outputs.archive, options->file);
    output_check(arena, outputs.header, options->file);
    refuse_a_foreign_header(arena, outputs.header);

    CFiles c = back_end(arena, program, options, options->sequential);
    emit_library_functions(arena, &library, &c);
    Text archive = make_archive(arena, build_objects(arena, options, c, library.prefix));
    Text header = emit_library_header(arena, &library);
    output_write(outputs.archive, &archive, OUTPUT_PLAIN);
    output_write(outputs.header, &header, OUTPUT_PLAIN);
}
