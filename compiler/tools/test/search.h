// Finding the cases in the files and folders that `seax test` is given.
#ifndef SEAX_TOOLS_TEST_SEARCH_H
#define SEAX_TOOLS_TEST_SEARCH_H

#include "tools/test/case.h"

typedef struct {
    Cases cases;
    Words left_out; // the programs in the folders that expect nothing, such as modules
} Suite;

// Ends the process with a message if a file or folder cannot be read.
Suite search_cases(Arena *arena, Words paths);

#endif
