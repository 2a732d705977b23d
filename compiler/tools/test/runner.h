// `seax test`.
#ifndef SEAX_TOOLS_TEST_RUNNER_H
#define SEAX_TOOLS_TEST_RUNNER_H

#include "tools/test/judge.h"

// Returns if every case passed; otherwise it ends the process.
void test_command(Arena *arena, const Options *options, SpellOptions *spell);

#endif
