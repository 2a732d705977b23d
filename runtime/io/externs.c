// What happens around the call of an extern that takes `io`. Only one such call runs at a time.
#include <errno.h>
#include <seax/foreign.h>
#include <stdio.h>
#include <unistd.h>

#include "io/output.h"
#include "io/writers.h"
#include "system/surroundings.h"

// In a library, the host's own writes may have failed before. That is not the extern's doing.
static bool stdout_had_failed, stderr_had_failed;

void seax_before_extern(void) {
    int error_number = errno; // one extern may ask what went wrong in the one before
    seax_writers_flush();     // it may read those files, wait for input, or never return
    stdout_had_failed = ferror_unlocked(stdout);
    stderr_had_failed = ferror_unlocked(stderr);
    seax_surround_extern();
    errno = error_number;
}

// Hardly any C checks the result of `printf`. When that fails, stdio drops the text and sets a
// flag, and this is the last moment at which `errno` may still tell why.
void seax_after_extern(void) {
    int error_number = errno;
    seax_recover_from_extern();
    if (!stdout_had_failed && ferror_unlocked(stdout))
        seax_output_fail(STDOUT_FILENO, error_number ? error_number : EIO);
    if (!stderr_had_failed && ferror_unlocked(stderr))
        seax_output_fail(STDERR_FILENO, error_number ? error_number : EIO);
}
