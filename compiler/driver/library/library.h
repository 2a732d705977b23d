// `seax build --library`: a static library and a header, for a program in C to call.
#ifndef SEAX_DRIVER_LIBRARY_LIBRARY_H
#define SEAX_DRIVER_LIBRARY_LIBRARY_H

#include "driver/options.h"

void library_command(Arena *arena, const Options *options);

#endif
