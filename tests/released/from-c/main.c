// Calls the library that is built from stats.seax.
#include <stdio.h>

#include "stats.h"

enum { COUNT = 1000001 };

static double samples[COUNT];

static int succeeded(SeaxStatus status) {
    if (status != SEAX_OK)
        printf("%s: %s\n", seax_error_position(), seax_error_message());
    return status == SEAX_OK;
}

int main(void) {
    for (size_t i = 0; i < COUNT; i++)
        samples[i] = (double)(i * 7919 % COUNT);

    if (!succeeded(seax_start(0))) // a worker for each core
        return 1;

    if (succeeded(stats_sort(samples, COUNT, NULL))) // NULL: no copy of the result is wanted
        printf("median %.0f\n", samples[COUNT / 2]);

    // A failure is a status, and the next call works.
    double mean, deviation;
    succeeded(stats_mean_and_deviation(samples, 1, &mean, &deviation));
    if (succeeded(stats_mean_and_deviation(samples, COUNT, &mean, &deviation)))
        printf("mean %.0f, deviation %.1f\n", mean, deviation);

    seax_stop();
    return 0;
}
