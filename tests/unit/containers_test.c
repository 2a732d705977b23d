#include <criterion/criterion.h>
#include <stdint.h>
#include <string.h>

#include "support/table.h"
#include "support/text.h"
#include "support/vec.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(containers, .init = start, .fini = finish);

Test(containers, arena_memory_is_zeroed_and_aligned_at_every_size) {
    for (size_t size = 1; size < 8000000; size *= 3) {
        char *bytes = arena_alloc(arena, size);
        cr_expect_eq((uintptr_t)bytes % ARENA_ALIGNMENT, 0);
        cr_expect(bytes[0] == 0 && bytes[size - 1] == 0);
        memset(bytes, 1, size);
    }
}

Test(containers, a_cleared_arena_gives_zeroed_memory_again) {
    for (size_t count = 1; count < 100000; count *= 7) {
        for (size_t i = 0; i < count; i++) {
            int *number = arena_alloc(arena, sizeof *number);
            cr_assert_eq(*number, 0);
            *number = 1;
        }
        arena_clear(arena);
    }
}

Test(containers, a_vector_keeps_its_items_as_it_grows) {
    VEC(int) numbers = {0};
    for (int i = 0; i < 1000; i++)
        VEC_PUSH(arena, numbers, i);
    int next = 0;
    VEC_EACH (number, numbers)
        cr_assert_eq(*number, next++);
    cr_expect_eq(next, 1000);
}

Test(containers, a_table_finds_just_the_keys_put_in) {
    static char values[1000];
    Table table = {0};
    cr_expect_null(table_get_name(&table, ""));
    for (int key = 0; key < 1000; key += 2)
        *table_slot(arena, &table, &key, sizeof key) = &values[key];
    for (int key = 0; key < 1000; key++)
        cr_assert_eq(table_get(&table, &key, sizeof key), key % 2 ? NULL : &values[key]);
}

Test(containers, text_always_ends_in_a_zero) {
    Text text = {.arena = arena};
    cr_expect_str_eq(text_string(&text), "");
    for (size_t length = 3; length < 600; length += 3) {
        text_add(&text, "a");
        text_format(&text, "%d", 42);
        cr_assert_eq(strlen(text_string(&text)), length);
    }
}
