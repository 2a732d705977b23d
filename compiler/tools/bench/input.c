#include "tools/bench/input.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "check/core_parts.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/scratch.h"

static bool reads_a_line(Arena *arena, const CoreTerm *term) {
    Parts parts = core_parts(arena, term);
    VEC_EACH (subterm, parts.subterms)
        if (reads_a_line(arena, subterm->body))
            return true;
    return term->kind == CORE_PRIMITIVE && term->primitive.op == PRIM_READ_LINE;
}

static bool is_read_input(const CoreProc *proc) {
    return proc->module && strcmp(proc->module, "std.io") == 0 &&
           strcmp(proc->name, "read_input") == 0;
}

static bool reads_input(const CoreProgram *program) {
    Arena *arena = arena_new();
    bool reads = false;
    VEC_EACH (proc, program->procs)
        reads = reads || is_read_input(*proc) || reads_a_line(arena, (*proc)->body);
    arena_free(arena);
    return reads;
}

static void copy_input_to(const char *path) {
    if (isatty(STDIN_FILENO))
        fputs("Type the input that every run will get, then Ctrl-D.\n", stderr);
    Text input = {.arena = arena_new()};
    if (!read_all(STDIN_FILENO, &input))
        fail(STATUS_ERROR, "cannot read standard input: %s", strerror(errno));
    output_write(path, &input, OUTPUT_PLAIN);
    arena_free(input.arena);
}

const char *record_input(Arena *arena, const CoreProgram *program) {
    if (!reads_input(program))
        return NULL;
    const char *path = scratch_path(arena, "input");
    copy_input_to(path);
    return path;
}
