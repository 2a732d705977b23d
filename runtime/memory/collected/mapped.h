// The elements of huge arrays of numbers. Each such array has a mapping of its own, because the
// collector never gives its addresses back, and so could not use two freed arrays for one larger.
//
// A mapping belongs to a small block of the collector's, its handle. It is freed by hand, or else
// after a collection has found the handle dead.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_MAPPED_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_MAPPED_H

#include <stdbool.h>
#include <stddef.h>

typedef struct SeaxMapping SeaxMapping;

// Has the worker stop for a collection if that should come before a mapping of this size.
void seax_mapping_make_room(size_t bytes);

SeaxMapping *seax_mapping_new(void *handle, size_t bytes);
void *seax_mapping_start(const SeaxMapping *mapping);

// A few freed mappings are kept as spares, since new memory costs a fault for each page.
void seax_mapping_free(SeaxMapping *mapping);
void seax_mappings_release_spares(void);

// After a collection. Frees those whose handles have died, and returns the bytes of the others.
size_t seax_mappings_sweep(void);

size_t seax_mappings_bytes(void);
size_t seax_mappings_peak_bytes(void);

#endif
