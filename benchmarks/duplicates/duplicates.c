#include "../common/c/workload.h"

// Keeps the first of each number, none of which is negative, and returns how many there are.
static int64_t remove_duplicates(const int64_t *numbers, int64_t n, int64_t *kept) {
    int64_t size = 1, count = 0;
    while (size < n + n / 2)
        size *= 2;
    // A slot holds its number plus one.
    int64_t *seen = new_pool(size, sizeof *seen);
    for (int64_t i = 0; i < n; i++) {
        int64_t slot = noise(numbers[i]) & (size - 1);
        while (seen[slot] && seen[slot] != numbers[i] + 1)
            slot = (slot + 1) & (size - 1);
        if (!seen[slot]) {
            seen[slot] = numbers[i] + 1;
            kept[count++] = numbers[i];
        }
    }
    free(seen);
    return count;
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    int64_t *numbers = new_pool(n, sizeof *numbers), *kept = new_pool(n, sizeof *kept);
    for (int64_t i = 0; i < n; i++)
        numbers[i] = noise(noise(i) % n);
    int64_t count = remove_duplicates(numbers, n, kept), answer = count;
    for (int64_t i = 0; i < count; i++)
        answer += kept[i];
    print_answer(answer);
    free(kept);
    free(numbers);
}
