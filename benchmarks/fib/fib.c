#include "../common/c/workload.h"

static int64_t fib(int64_t n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(int argc, char **argv) {
    print_answer(fib(argument(argc, argv, 1)));
}
