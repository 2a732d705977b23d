#include "../common/c/workload.h"

enum { DEGREE = 8 };

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    int64_t *edges = new_pool(n * DEGREE, sizeof *edges);
    int64_t *distances = new_pool(n, sizeof *distances), *queue = new_pool(n, sizeof *queue);
    for (int64_t i = 0; i < n * DEGREE; i++)
        edges[i] = noise(i) % n;
    for (int64_t i = 1; i < n; i++)
        distances[i] = -1;
    for (int64_t head = 0, tail = 1; head < tail; head++) {
        int64_t from = queue[head];
        for (int64_t k = 0; k < DEGREE; k++) {
            int64_t to = edges[from * DEGREE + k];
            if (distances[to] < 0) {
                distances[to] = distances[from] + 1;
                queue[tail++] = to;
            }
        }
    }
    int64_t hash = 0;
    for (int64_t i = 0; i < n; i++)
        hash = add_to_hash(hash, distances[i]);
    print_answer(hash);
    free(queue);
    free(distances);
    free(edges);
}
