// All that generated C needs from the Seax runtime.
#ifndef SEAX_SEAX_H
#define SEAX_SEAX_H

// The vectoriser of gcc 12.1 and 12.2 fuses products with sums, as in a product of complex numbers,
// despite -ffp-contract=off. That would change the last bits, so it gets no such instructions.
#if __GNUC__ == 12 && __GNUC_MINOR__ < 3 && defined(__x86_64__) &&                                 \
    (defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__))
#pragma GCC target("no-fma,no-fma4,no-avx512f")
#endif

#include <seax/buffer.h>
#include <seax/cell.h>
#include <seax/control.h>
#include <seax/foreign.h>
#include <seax/heap.h>
#include <seax/io.h>
#include <seax/notation.h>
#include <seax/program.h>
#include <seax/scalar.h>
#include <seax/services.h>
#include <seax/sole.h>

#endif
