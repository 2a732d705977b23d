// The map of the collector's blocks that were freed by hand, tried on a page of the test's own.
#include <criterion/criterion.h>

#include "runtime/memory/collected/free_map.h"

enum { WORDS = 4, BLOCKS = SEAX_HEAP_PAGE_BYTES / (WORDS * sizeof(SeaxWord)) };

static _Alignas(SEAX_HEAP_PAGE_BYTES) SeaxWord page[BLOCKS][WORDS];

// Frees every block whose number is a multiple of `step`, in a scattered order.
static void free_every(size_t step) {
    seax_free_map_cover((uintptr_t)page);
    for (size_t i = 0; i < BLOCKS; i++) {
        size_t scattered = i * 37 % BLOCKS;
        if (scattered % step == 0)
            seax_free_collected((SeaxWord)page[scattered], WORDS);
    }
}

static SeaxWord *harvest(size_t words) {
    return seax_free_map_harvest((uintptr_t)page, seax_class_of(words));
}

Test(free_map, gives_each_block_back_once_in_the_order_of_the_addresses) {
    for (size_t step = 1; step <= 3; step++) {
        free_every(step);
        SeaxWord *list = harvest(WORDS);
        for (size_t i = 0; i < BLOCKS; i += step) {
            cr_assert_eq(list, page[i], "block %zu, with a step of %zu", i, step);
            list = (SeaxWord *)list[0];
        }
        cr_assert_null(list);
        cr_assert_null(harvest(WORDS));
    }
}

Test(free_map, keeps_a_page_for_blocks_of_its_size) {
    free_every(1);
    cr_assert_null(harvest(WORDS + 2));
    cr_assert_eq(harvest(WORDS), page[0]);
}

Test(free_map, passes_over_a_page_with_little_free) {
    free_every(16);
    cr_assert_null(harvest(WORDS));
}

Test(free_map, forgets_its_blocks_before_a_collection) {
    free_every(1);
    seax_free_map_clear();
    cr_assert_null(harvest(WORDS));
}
