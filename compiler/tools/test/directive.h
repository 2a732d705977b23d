// The comments, such as `// run: 6 3 => 2`, that say what a case must do.
#ifndef SEAX_TOOLS_TEST_DIRECTIVE_H
#define SEAX_TOOLS_TEST_DIRECTIVE_H

#include "tools/test/case.h"

// Adds what the line demands to the case. Returns whether it is a directive, or was meant as one.
bool directive_take(Arena *arena, Case *test, const char *line, uint32_t number);

// Makes the case malformed, unless it already is.
void case_mistake(Case *test, uint32_t line, const char *message);

#endif
