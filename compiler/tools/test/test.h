// `seax test`.
#ifndef SEAX_TOOLS_TEST_TEST_H
#define SEAX_TOOLS_TEST_TEST_H

#include "build/options.h"

// Returns if every case passed; otherwise it ends the process.
void test_command(Arena *arena, const Options *options);

#endif
