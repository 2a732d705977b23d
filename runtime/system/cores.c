#include "system/cores.h"

#include <sched.h>
#include <unistd.h>

#include "system/cgroup.h"

size_t seax_available_cores(void) {
    cpu_set_t mask;
    long allowed = sched_getaffinity(0, sizeof mask, &mask) == 0 ? CPU_COUNT(&mask)
                                                                 : sysconf(_SC_NPROCESSORS_ONLN);
    size_t cores = allowed > 1 ? (size_t)allowed : 1;
    double quota = seax_cgroup_cores(SEAX_OWN_CGROUPS);
    while (cores > 1 && (double)(cores - 1) >= quota)
        cores--;
    return cores;
}
