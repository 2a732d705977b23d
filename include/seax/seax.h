// All that generated C needs from the Seax runtime.
#ifndef SEAX_SEAX_H
#define SEAX_SEAX_H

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
