// The functions of the runtime that the standard library declares with `extern proc`.
#ifndef SEAX_SERVICES_H
#define SEAX_SERVICES_H

#include <seax/scalar.h>

#endif
