// Standard output and error. The linear `io` value orders these calls, and takes no space.
#ifndef SEAX_IO_H
#define SEAX_IO_H

#include <seax/word.h>

void seax_print(SeaxWord string);
void seax_println(SeaxWord string);
void seax_eprintln(SeaxWord string);

// Before a C function that may print through stdio: keeps its output and ours in order.
void seax_lend_output(void);

// For the result of `main`.
void seax_print_int(int64_t integer);
void seax_print_float(double real);
void seax_print_quoted(SeaxWord string);
void seax_print_closers(int64_t count);

#endif
