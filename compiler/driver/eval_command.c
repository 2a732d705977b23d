#include "driver/eval_command.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cgroup.h"
#include "driver/console.h"
#include "eval/eval.h"

static uint64_t parse_seed(const char *text) {
    errno = 0;
    uint64_t seed = strtoull(text, NULL, 10);
    if (errno || text[strspn(text, "0123456789")])
        fail(STATUS_WRONG_CALL, "`--seed` needs a whole number below 2^64, not `%s`", text);
    return seed;
}

// A program that outgrows the machine should end with a message, before the kernel ends it.
static size_t usable_bytes(void) {
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double group = seax_cgroup_bytes(SEAX_OWN_CGROUPS);
    return (size_t)(0.75 * (group < machine ? group : machine));
}

void eval_command(Arena *arena, const Options *options, const CoreProgram *program) {
    Words words = {0};
    VEC_PUSH(arena, words, options->file);
    words_append(arena, &words, options->arguments);
    int status = eval_program(arena, program,
                              (EvalOptions){.words = words_to_argv(arena, words),
                                            .seed = options->seed ? parse_seed(options->seed) : 0,
                                            .max_bytes = usable_bytes(),
                                            .trace = options->trace,
                                            .cost = options->cost});
    if (status)
        exit(status);
}
