// Hash tables from byte strings to pointers. A zeroed table is empty. A table cannot be walked, so
// no output depends on addresses or hash order.
#ifndef SEAX_SUPPORT_TABLE_H
#define SEAX_SUPPORT_TABLE_H

#include "support/arena.h"

typedef struct {
    struct TableEntry *entries;
    size_t count, capacity;
} Table;

// Returns the value under the key, or NULL.
void *table_get(const Table *table, const void *key, size_t key_size);

// Returns where the key's value is kept, adding a copy of the key with a NULL value if it is new.
// The address holds until the next key is added.
void **table_slot(Arena *arena, Table *table, const void *key, size_t key_size);

// The same, for keys that end in a zero.
void *table_get_name(const Table *table, const char *name);
void **table_name_slot(Arena *arena, Table *table, const char *name);

#endif
