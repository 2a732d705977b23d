#include "driver/bench/input.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "driver/console.h"
#include "driver/output.h"
#include "driver/scratch.h"

static bool reads_input(const CoreTerm *term);

static bool a_branch_reads_input(CoreBranches branches) {
    VEC_EACH (branch, branches)
        if (reads_input(branch->body))
            return true;
    return false;
}

static bool reads_input(const CoreTerm *term) {
    switch (term->kind) {
    case CORE_PRIMITIVE:
        return term->primitive.op == PRIM_READ_LINE;
    case CORE_CUT:
        return reads_input(term->cut.writer) || reads_input(term->cut.reader);
    case CORE_CASE_LABEL:
        return a_branch_reads_input(term->cases.branches) ||
               (term->cases.otherwise && reads_input(term->cases.otherwise));
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        return reads_input(term->split.body);
    case CORE_OFFER:
        return a_branch_reads_input(term->offer);
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        return reads_input(term->continuation.body);
    case CORE_IF:
        return reads_input(term->branch.then) || reads_input(term->branch.otherwise);
    case CORE_JOIN:
        return reads_input(term->join.join->body) || reads_input(term->join.rest);
    case CORE_ID:
    case CORE_CALL:
    case CORE_WRITE_LABEL:
    case CORE_WRITE_PAIR:
    case CORE_WRITE_UNIT:
    case CORE_WRITE_SHIFT:
    case CORE_SELECT:
    case CORE_APPLY:
    case CORE_FORCE:
    case CORE_LITERAL:
    case CORE_JUMP:
        break;
    }
    return false;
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
    VEC_EACH (proc, program->procs) {
        if (reads_input((*proc)->body)) {
            const char *path = scratch_path(arena, "input");
            copy_input_to(path);
            return path;
        }
    }
    return NULL;
}
