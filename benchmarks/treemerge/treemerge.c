// Splits and merges relink nodes in place. They come from a pool that is reset every round.
#include "../common/c/workload.h"

typedef struct Node {
    struct Node *left;
    int64_t key;
    struct Node *right;
} Node;

static Node *pool, *unused;

static Node *build(int64_t lo, int64_t hi, int64_t seed) {
    if (lo >= hi)
        return NULL;
    int64_t mid = (lo + hi) / 2;
    Node *node = unused++;
    node->key = 16 * mid + (mid * mid + seed) % 1000003 * seed % 1000003 % 16;
    node->left = build(lo, mid, seed);
    node->right = build(mid + 1, hi, seed);
    return node;
}

static void split(Node *tree, int64_t pivot, Node **below, Node **above) {
    while (tree) {
        if (tree->key < pivot) {
            *below = tree;
            below = &tree->right;
            tree = tree->right;
        } else {
            *above = tree;
            above = &tree->left;
            tree = tree->left;
        }
    }
    *below = *above = NULL;
}

static Node *merge(Node *a, Node *b) {
    if (!a || !b)
        return a ? a : b;
    Node *below;
    Node *above;
    split(b, a->key, &below, &above);
    a->left = merge(a->left, below);
    a->right = merge(a->right, above);
    return a;
}

static int64_t weigh(const Node *tree, int64_t depth) {
    if (!tree)
        return 0;
    return weigh(tree->left, depth + 1) + tree->key * depth + weigh(tree->right, depth + 1);
}

static Node *merged_pair(int64_t n, int64_t seed) {
    Node *first = build(0, n, seed);
    return merge(first, build(0, n, seed + 1));
}

static int64_t run_round(int64_t n, int64_t seed) {
    unused = pool;
    Node *first = merged_pair(n, seed);
    return weigh(merge(first, merged_pair(n, seed + 2)), 1);
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    pool = new_pool(4 * n, sizeof *pool);
    print_answer(repeat(run_round, n, argument(argc, argv, 2)));
    free(pool);
}
