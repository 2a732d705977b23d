// Does to a pooled block what generated code must never do. The argument says what.
#include <seax/seax.h>
#include <string.h>

static SeaxWord read_a_block(bool after_free) {
    SeaxWord *block = seax_new_linear(SEAX_PLAIN, 2);
    block[1] = 0;
    if (after_free)
        seax_free(SEAX_PLAIN, block, 2);
    return ((volatile SeaxWord *)block)[1];
}

static SeaxWord read_a_cell(bool twice) {
    SeaxWord future = seax_written_cell(0, SEAX_LINEAR);
    SeaxWord value = seax_read(future, SEAX_LINEAR);
    return twice ? seax_must_wait(future) : value;
}

int main(int argc, char *argv[]) {
    const char *misuse = argc > 1 ? argv[1] : "";
    return (int)(read_a_block(strcmp(misuse, "block") == 0) +
                 read_a_cell(strcmp(misuse, "cell") == 0));
}
