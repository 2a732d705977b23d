#include "system/fatal.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "io/output.h"

void (*seax_before_fatal)(void);
_Thread_local jmp_buf *seax_escape;

void seax_fatal(const char *format, ...) {
    if (seax_before_fatal)
        seax_before_fatal();
    flockfile(stderr); // never released
    fputs("error: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _exit(SEAX_EXIT_FAILURE);
}

void seax_heaps_full(void) {
    seax_output_flush_if_free();
    seax_fatal("out of memory");
}

void seax_out_of_memory(void) {
    if (seax_escape)
        longjmp(*seax_escape, 1);
    seax_heaps_full();
}
