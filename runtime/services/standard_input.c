#include "standard_input.h"

#include <string.h>
#include <unistd.h>

#include "fatal.h"
#include "output.h"

SeaxReader seax_standard_input = {.descriptor = STDIN_FILENO};

void seax_input_wait(void) {
    while (!seax_reader_readable_within(&seax_standard_input, -1))
        continue;
}

void seax_input_check(void) {
    if (seax_standard_input.error)
        seax_fatal("cannot read standard input: %s", strerror(seax_standard_input.error));
}

bool seax_input_ready(void) {
    while (!seax_reader_ready(&seax_standard_input)) {
        if (!seax_reader_readable_within(&seax_standard_input, 0)) {
            seax_output_flush();
            return false;
        }
        seax_reader_fill(&seax_standard_input);
        seax_input_check();
    }
    return true;
}

bool seax_input_ended(void) {
    return seax_reader_exhausted(&seax_standard_input);
}

SeaxWord seax_next_line(void) {
    return seax_reader_take_line(&seax_standard_input);
}
