// What generated C needs of C11 and GNU C, and tcc lacks. It is only for x86-64, where a plain load
// acquires and a plain store releases, as long as the compiler keeps their order, which tcc does.
#ifndef SEAX_DIFFERENTIAL_TCC_STDATOMIC_H
#define SEAX_DIFFERENTIAL_TCC_STDATOMIC_H

#ifndef __x86_64__
#error "these atomics are right only on x86-64"
#endif

#define _Atomic volatile

// An order that is stronger than these has no definition, so its use does not compile.
enum { memory_order_relaxed, memory_order_acquire, memory_order_release };

#define atomic_load_explicit(place, order) ((void)(order), *(place))
#define atomic_store_explicit(place, value, order) ((void)(order), (void)(*(place) = (value)))
#define __atomic_store_n(place, value, order) ((void)(*(place) = (value)))

// The declaration of the variable becomes that of a function, which `cc` defines.
#define _Thread_local
#define seax_local (*seax_local_address())

#define _Pragma(text)

void abort(void);
double fabs(double), floor(double), sqrt(double);
#define __builtin_unreachable abort
#define __builtin_inf() (1e308 * 10)
#define __builtin_fabs fabs
#define __builtin_floor floor
#define __builtin_sqrt sqrt

static inline int __builtin_ctzll(unsigned long long bits) {
    int zeros = 0;
    while (!(bits >> zeros & 1))
        zeros++;
    return zeros;
}

#endif
