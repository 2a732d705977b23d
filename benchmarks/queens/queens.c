// A list cell lives only as long as the search below it, so it goes on the stack.
#include "../common/c/workload.h"

typedef struct Queen {
    int64_t column;
    const struct Queen *next;
} Queen;

static bool safe(int64_t column, const Queen *placed) {
    for (int64_t distance = 1; placed; placed = placed->next, distance++) {
        int64_t other = placed->column;
        if (other == column || other == column + distance || other == column - distance)
            return false;
    }
    return true;
}

static int64_t solutions(int64_t n, int64_t row, const Queen *placed) {
    if (row == n)
        return 1;
    int64_t count = 0;
    for (int64_t column = 0; column < n; column++)
        if (safe(column, placed))
            count += solutions(n, row + 1, &(Queen){column, placed});
    return count;
}

int main(int argc, char **argv) {
    print_answer(solutions(argument(argc, argv, 1), 0, NULL));
}
