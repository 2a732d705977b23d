// Nodes come from a pool that is reset every round. The closure is a function and its captured
// value, which the C compiler is free to specialise, as the other compilers are.
#include "../common/c/workload.h"

typedef struct Node {
    struct Node *left;
    int64_t item;
    struct Node *right;
} Node;

typedef struct {
    int64_t (*apply)(int64_t captured, int64_t left, int64_t item, int64_t right);
    int64_t captured;
} Closure;

static Node *pool, *unused;

static Node *range(int64_t lo, int64_t hi) {
    if (lo >= hi)
        return NULL;
    Node *node = unused++;
    node->item = (lo + hi) / 2;
    node->left = range(lo, node->item);
    node->right = range(node->item + 1, hi);
    return node;
}

static int64_t map_reduce(int64_t zero, Closure f, const Node *tree) {
    if (!tree)
        return zero;
    int64_t left = map_reduce(zero, f, tree->left);
    int64_t right = map_reduce(zero, f, tree->right);
    return f.apply(f.captured, left, tree->item, right);
}

static int64_t combine(int64_t seed, int64_t left, int64_t item, int64_t right) {
    return (left + seed * item + right) % 1000003;
}

static int64_t run_round(int64_t n, int64_t seed) {
    unused = pool;
    return map_reduce(0, (Closure){combine, seed}, range(0, n));
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    pool = new_pool(n, sizeof *pool);
    print_answer(repeat(run_round, n, argument(argc, argv, 2)));
    free(pool);
}
