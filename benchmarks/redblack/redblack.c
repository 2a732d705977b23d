// Okasaki's balancing, done in place. Nodes come from a pool that is reset every round.
#include "../common/c/workload.h"

typedef struct Node {
    bool red;
    struct Node *left;
    int64_t key;
    struct Node *right;
} Node;

static Node *pool, *unused;

static bool is_red(const Node *tree) {
    return tree && tree->red;
}

// Makes the red node y the parent of x and z, which turn black.
static Node *lift(Node *x, Node *y, Node *z) {
    x->red = z->red = false;
    y->left = x;
    y->right = z;
    return y;
}

static Node *balance_left(Node *node) {
    Node *child = node->left;
    if (child->red && is_red(child->left)) {
        node->left = child->right;
        return lift(child->left, child, node);
    }
    if (child->red && is_red(child->right)) {
        Node *middle = child->right;
        child->right = middle->left;
        node->left = middle->right;
        return lift(child, middle, node);
    }
    return node;
}

static Node *balance_right(Node *node) {
    Node *child = node->right;
    if (child->red && is_red(child->left)) {
        Node *middle = child->left;
        node->right = middle->left;
        child->left = middle->right;
        return lift(node, middle, child);
    }
    if (child->red && is_red(child->right)) {
        node->right = child->left;
        return lift(node, child, child->right);
    }
    return node;
}

static Node *insert(Node *tree, int64_t key) {
    if (!tree) {
        *unused = (Node){.red = true, .key = key};
        return unused++;
    }
    if (key < tree->key) {
        tree->left = insert(tree->left, key);
        return tree->red ? tree : balance_left(tree);
    }
    if (key > tree->key) {
        tree->right = insert(tree->right, key);
        return tree->red ? tree : balance_right(tree);
    }
    return tree;
}

static int64_t weigh(const Node *tree, int64_t depth) {
    if (!tree)
        return 0;
    return weigh(tree->left, depth + 1) + tree->key * depth + weigh(tree->right, depth + 1);
}

static int64_t run_round(int64_t n, int64_t seed) {
    unused = pool;
    Node *tree = NULL;
    for (int64_t i = 0, key = seed; i < n; i++, key = next_random(key)) {
        tree = insert(tree, key);
        tree->red = false;
    }
    return weigh(tree, 1);
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    pool = new_pool(n, sizeof *pool);
    print_answer(repeat(run_round, n, argument(argc, argv, 2)));
    free(pool);
}
