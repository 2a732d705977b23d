// The buffers of arrays. <seax/buffer.h> declares what generated code does with them.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_BUFFER_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_BUFFER_H

#include <seax/buffer.h>

// Frees the buffer of a sole frozen array. Its elements are shared, and so stay.
void seax_free_buffer(SeaxWord buffer);

#endif
