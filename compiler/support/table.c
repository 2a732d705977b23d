#include "support/table.h"

#include <stdint.h>
#include <string.h>

typedef struct TableEntry {
    const void *key;
    uint32_t key_size, hash;
    void *value;
} Entry;

// A product's high half depends on all of the word, and the index takes low bits.
static uint64_t mix(uint64_t word) {
    word *= 0x9e3779b97f4a7c15U;
    return word ^ word >> 32;
}

// Most keys are made of pointers, so it takes a word at a time.
static uint32_t hash_of(const unsigned char *key, size_t size) {
    uint64_t hash = size, word = 0;
    for (; size >= sizeof word; key += sizeof word, size -= sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = mix(hash ^ word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8 | *key++;
    return (uint32_t)mix(hash + word);
}

static Entry *probe(const Table *table, const void *key, size_t size, uint32_t hash) {
    for (size_t i = hash;; i++) {
        Entry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->key || (entry->hash == hash && entry->key_size == size &&
                            (size == 0 || memcmp(entry->key, key, size) == 0)))
            return entry;
    }
}

static void grow(Arena *arena, Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 4;
    table->entries = NEW_ARRAY(arena, Entry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        Entry entry = old.entries[i];
        if (entry.key)
            *probe(table, entry.key, entry.key_size, entry.hash) = entry;
    }
}

void *table_get(const Table *table, const void *key, size_t key_size) {
    return table->count ? probe(table, key, key_size, hash_of(key, key_size))->value : NULL;
}

void **table_slot(Arena *arena, Table *table, const void *key, size_t key_size) {
    uint32_t hash = hash_of(key, key_size);
    Entry *entry = table->count ? probe(table, key, key_size, hash) : NULL;
    if (entry && entry->key)
        return &entry->value;
    if (!entry || 2 * (table->count + 1) > table->capacity) {
        grow(arena, table);
        entry = probe(table, key, key_size, hash);
    }
    *entry = (Entry){arena_copy(arena, key, key_size), (uint32_t)key_size, hash, NULL};
    table->count++;
    return &entry->value;
}

void *table_get_name(const Table *table, const char *name) {
    return table_get(table, name, strlen(name));
}

void **table_name_slot(Arena *arena, Table *table, const char *name) {
    return table_slot(arena, table, name, strlen(name));
}
