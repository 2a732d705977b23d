// A run of bytes that grows at its end. It starts as all zeros, and its owner frees `items`.
#ifndef SEAX_RUNTIME_IO_BYTES_H
#define SEAX_RUNTIME_IO_BYTES_H

#include <stddef.h>

typedef struct {
    char *items;
    size_t length, capacity;
} SeaxBytes;

// Makes room for `count` more bytes, and returns where they go.
char *seax_bytes_reserve(SeaxBytes *bytes, size_t count);

void seax_bytes_add(SeaxBytes *bytes, const char *items, size_t count);
void seax_bytes_drop_front(SeaxBytes *bytes, size_t count);

#endif
