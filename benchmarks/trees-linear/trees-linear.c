// Nodes come from a pool, and a tree goes back to it whole once it has been measured.
#include "../common/c/workload.h"

typedef struct Node {
    struct Node *left, *right;
} Node;

static Node *unused;

static Node *make(int64_t depth) {
    if (depth == 0)
        return NULL;
    Node *node = unused++;
    node->left = make(depth - 1);
    node->right = make(depth - 1);
    return node;
}

static int64_t size(const Node *tree) {
    return tree ? size(tree->left) + size(tree->right) + 1 : 0;
}

static int64_t forest(int64_t count, int64_t depth) {
    Node *start = unused;
    int64_t nodes = 0;
    for (int64_t i = 0; i < count; i++) {
        nodes += size(make(depth));
        unused = start;
    }
    return nodes;
}

int main(int argc, char **argv) {
    int64_t deepest = argument(argc, argv, 1);
    int64_t count = argument(argc, argv, 2);
    Node *pool = new_pool(INT64_C(2) << deepest, sizeof *pool);
    unused = pool;
    const Node *survivor = make(deepest);
    int64_t nodes = 0;
    for (int64_t depth = 4; depth <= deepest; depth += 4)
        nodes += forest(count << (deepest - depth), depth);
    print_answer(nodes + size(survivor));
    free(pool);
}
