// Limits set through Linux control groups, version 1 or 2.
#ifndef SEAX_RUNTIME_SYSTEM_CGROUP_H
#define SEAX_RUNTIME_SYSTEM_CGROUP_H

typedef struct {
    const char *membership; // the file that lists the process's groups
    const char *mount;      // where the hierarchies are mounted
} SeaxCgroups;

#define SEAX_OWN_CGROUPS ((SeaxCgroups){"/proc/self/cgroup", "/sys/fs/cgroup"})

// The tightest limit of the process's groups and those above them; INFINITY if there is none.
double seax_cgroup_cores(SeaxCgroups cgroups);
double seax_cgroup_bytes(SeaxCgroups cgroups);

#endif
