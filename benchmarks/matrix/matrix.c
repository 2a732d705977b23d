#include "../common/c/workload.h"

static double dot(const double *xs, const double *ys, int64_t n) {
    double sum = 0.0;
    for (int64_t i = 0; i < n; i++)
        sum += xs[i] * ys[i];
    return sum;
}

static double *multiply(const double *a, const double *b, int64_t n) {
    double *columns = new_pool(n * n, sizeof *columns);
    double *product = new_pool(n * n, sizeof *product);
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            columns[i * n + j] = b[j * n + i];
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            product[i * n + j] = dot(a + i * n, columns + j * n, n);
    free(columns);
    return product;
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    double *a = new_pool(n * n, sizeof *a);
    double *b = new_pool(n * n, sizeof *b);
    for (int64_t i = 0; i < n; i++) {
        for (int64_t j = 0; j < n; j++) {
            a[i * n + j] = (double)((i * 7 + j * 3) % 11);
            b[i * n + j] = (double)((i * 5 + j) % 13);
        }
    }
    double *product = multiply(a, b, n);
    int64_t hash = 0;
    for (int64_t i = 0; i < n * n; i++)
        hash = add_to_hash(hash, (int64_t)product[i]);
    print_answer(hash);
    free(product);
    free(b);
    free(a);
}
