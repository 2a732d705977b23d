#include <seax/services.h>
#include <time.h>

double seax_clock(bool calendar) {
    struct timespec now;
    clock_gettime(calendar ? CLOCK_REALTIME : CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
