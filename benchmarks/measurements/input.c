// Prints lines such as `name;-12.3`, with 400 names.
#include "../common/c/text.h"

int main(int argc, char **argv) {
    int64_t lines = argument(argc, argv, 1);
    for (int64_t i = 0; i < lines; i++) {
        print_word(noise(2 * i) % 400);
        printf(";%.1f\n", (double)(noise(2 * i + 1) % 1500 - 500) / 10.0);
    }
}
