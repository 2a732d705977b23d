// How many cores the process may use. Needs only cgroup.c, so the compiler's driver shares it.
#ifndef SEAX_RUNTIME_SYSTEM_CORES_H
#define SEAX_RUNTIME_SYSTEM_CORES_H

#include <stddef.h>

// The affinity mask's size, or the control group's CPU quota rounded up if that is less.
size_t seax_available_cores(void);

#endif
