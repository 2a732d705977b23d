#include "eval/fault.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/io/output.h"

noreturn void exit_with_internal_error(const char *what) {
    seax_output_flush();
    fprintf(stderr, "seax: internal error: %s\n", what);
    exit(EVAL_INTERNAL_ERROR);
}
