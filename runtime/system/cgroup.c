#include "system/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Reads the limit that one group's folder sets. `unified` means version 2 of control groups, whose
// files have other names.
typedef double Reader(const char *folder, bool unified);

// The `index`th number on the file's first line. "max", -1 and a missing file all give INFINITY.
static double number_in(const char *folder, const char *name, int index) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return INFINITY;
    char line[64];
    char *next = fgets(line, sizeof line, file);
    fclose(file);
    double number = 0;
    for (int i = 0; next && i <= index; i++)
        number = (double)strtoll(next, &next, 10);
    return number > 0 ? number : INFINITY;
}

static double cores_in(const char *folder, bool unified) {
    double quota = number_in(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (isinf(quota))
        return INFINITY;
    return quota /
           (unified ? number_in(folder, "cpu.max", 1) : number_in(folder, "cpu.cfs_period_us", 0));
}

static double bytes_in(const char *folder, bool unified) {
    return number_in(folder, unified ? "memory.max" : "memory.limit_in_bytes", 0);
}

static bool lists(const char *controllers, const char *wanted) {
    for (const char *name = controllers; *name; name += *name == ',') {
        size_t length = strcspn(name, ",");
        if (length == strlen(wanted) && memcmp(name, wanted, length) == 0)
            return true;
        name += length;
    }
    return false;
}

// A container sees its group's path as the host names it, but only the tail of that path is
// mounted, so folders that do not exist are passed over on the way up.
static double least_upwards(const char *mount, const char *controllers, char *group, Reader *read) {
    double least = INFINITY;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%s/%s%s", mount, controllers, group);
        double limit = read(folder, !*controllers);
        least = limit < least ? limit : least;
    }
    return least;
}

static double least_limit(SeaxCgroups cgroups, const char *controller, Reader *read) {
    FILE *file = fopen(cgroups.membership, "re");
    if (!file)
        return INFINITY;
    double least = INFINITY;
    char line[PATH_MAX / 2];
    while (fgets(line, sizeof line, file)) { // "number:controllers:group"
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (*controllers && !lists(controllers, controller))
            continue;
        double limit = least_upwards(cgroups.mount, controllers, group, read);
        least = limit < least ? limit : least;
    }
    fclose(file);
    return least;
}

double seax_cgroup_cores(SeaxCgroups cgroups) {
    return least_limit(cgroups, "cpu", cores_in);
}

double seax_cgroup_bytes(SeaxCgroups cgroups) {
    return least_limit(cgroups, "memory", bytes_in);
}
