// `seax test`.
#ifndef SEAX_DRIVER_TEST_TEST_H
#define SEAX_DRIVER_TEST_TEST_H

#include "driver/options.h"

// Returns if every case passed; otherwise it ends the process.
void test_command(Arena *arena, const Options *options);

#endif
