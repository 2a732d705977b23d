// The reader behind <seax/io.h>. Only the one task that holds `io` touches it.
#ifndef SEAX_RUNTIME_STANDARD_INPUT_H
#define SEAX_RUNTIME_STANDARD_INPUT_H

#include "reader.h"

extern SeaxReader seax_standard_input;

// Blocks until standard input has more, or has ended. Any thread may call it.
void seax_input_wait(void);

// Ends the process if reading has gone wrong.
void seax_input_check(void);

#endif
