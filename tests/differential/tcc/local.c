// Code that tcc compiles cannot name a thread-local variable, so it calls this.
#include <seax/local.h>

SeaxLocal *seax_local_address(void) {
    return &seax_local;
}
