#include "tools/bench/input.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check/core_parts.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/scratch.h"
#include "tools/bench/relay.h"

struct Input {
    Arena *arena;
    const char *saved; // the copy of standard input, or NULL
    bool needs_relay;  // until the first run has shown how much of it the program takes
    Relay *relay;
};

typedef struct {
    bool reads_input;  // by `read_line` or `read_input`
    bool may_read_any; // it opens files or calls C, and so may get at /dev/stdin
} Reading;

static bool is_in_library(const CoreProc *proc) {
    return proc && proc->module && strncmp(proc->module, "std.", strlen("std.")) == 0;
}

static void note_reading(Arena *arena, const CoreTerm *term, Reading *reading) {
    Parts parts = core_parts(arena, term);
    VEC_EACH (subterm, parts.subterms)
        note_reading(arena, subterm->body, reading);
    if (term->kind != CORE_PRIMITIVE)
        return;
    Primitive op = term->primitive.op;
    reading->reads_input |= op == PRIM_READ_LINE;
    // The library awaits a file before each read of it.
    reading->may_read_any |=
        op == PRIM_AWAIT_INPUT || (op == PRIM_EXTERN && !is_in_library(term->primitive.callee));
}

static bool is_read_input(const CoreProc *proc) {
    return proc->module && strcmp(proc->module, "std.io") == 0 &&
           strcmp(proc->name, "read_input") == 0;
}

static Reading reading_of(const CoreProgram *program) {
    Arena *arena = arena_new();
    Reading reading = {0};
    VEC_EACH (proc, program->procs) {
        reading.reads_input |= is_read_input(*proc);
        note_reading(arena, (*proc)->body, &reading);
    }
    arena_free(arena);
    return reading;
}

static bool is_standard_stream(const struct stat *file) {
    struct stat stream;
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino)
            return true;
    return false;
}

// The link /dev/fd/N is readable only if its descriptor is, which tells `<(...)` from `>(...)`.
static void refuse_pipes(Words arguments) {
    VEC_EACH (argument, arguments) {
        struct stat file, link;
        if (stat(*argument, &file) == 0 && S_ISFIFO(file.st_mode) && lstat(*argument, &link) == 0 &&
            (link.st_mode & S_IRUSR) && !(S_ISLNK(link.st_mode) && is_standard_stream(&file)))
            fail(STATUS_WRONG_CALL,
                 "`%s` is a pipe, which only one run could read; give a file, or standard input",
                 *argument);
    }
}

static void save(Input *input, const Text *contents) {
    input->saved = scratch_path(input->arena, "input");
    output_write(input->saved, contents, OUTPUT_PLAIN);
}

static void save_all(Input *input) {
    static const char prompt[] = "Type the input that every run will get, then Ctrl-D.\n";
    if (isatty(STDIN_FILENO))
        print_message(prompt, strlen(prompt));
    Text contents = {.arena = arena_new()};
    if (!read_all(STDIN_FILENO, &contents))
        fail(STATUS_ERROR, "cannot read standard input: %s", strerror(errno));
    save(input, &contents);
    arena_free(contents.arena);
}

static bool input_is_a_file(void) {
    struct stat info;
    return fstat(STDIN_FILENO, &info) == 0 && S_ISREG(info.st_mode);
}

// Input that the program may never ask for is neither waited for nor used up: it may be endless, or
// belong to a loop of the shell around this command.
Input *input_prepare(Arena *arena, const CoreProgram *program, Words arguments) {
    Input *input = NEW(arena, Input, .arena = arena);
    Reading reading = reading_of(program);
    if (reading.may_read_any)
        refuse_pipes(arguments);
    if (reading.reads_input) {
        save_all(input);
    } else if (reading.may_read_any && input_is_a_file()) {
        off_t position = lseek(STDIN_FILENO, 0, SEEK_CUR);
        save_all(input);
        lseek(STDIN_FILENO, position, SEEK_SET);
    } else {
        input->needs_relay = reading.may_read_any;
    }
    return input;
}

const char *input_before_run(Input *input) {
    if (!input->needs_relay)
        return input->saved;
    input->relay = relay_start(input->arena);
    return relay_path(input->relay);
}

void input_after_run(Input *input) {
    if (!input->needs_relay)
        return;
    input->needs_relay = false;
    Text taken = relay_finish(input->relay);
    save(input, &taken);
    arena_free(taken.arena);
}
