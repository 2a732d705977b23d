// Holding one case against the compiler.
#ifndef SEAX_TOOLS_TEST_JUDGE_H
#define SEAX_TOOLS_TEST_JUDGE_H

#include "build/options.h"
#include "support/text.h"
#include "tools/test/case.h"

// Turns options back into the words of a command line, to go before a FILE. Each case is built by
// running `seax` again, and only the driver knows how its flags are spelt.
typedef Words SpellOptions(Arena *arena, const Options *options);

typedef struct {
    const Options *options;
    SpellOptions *spell;
    Words emulator; // what `seax` and the executables run under, if anything
    Words variants; // each run is made with each: a seed under `--eval`, else a number of workers
} Setup;

// Returns whether the case passes; if not, `report` says why. It works in the scratch folder.
bool judge_case(const Setup *setup, const Case *test, Text *report);

#endif
