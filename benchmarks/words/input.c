// Prints words, ten to a line. There are 65,536 of them, and the nth comes about 1/n as often as
// the first, as in a natural language.
#include "../common/c/text.h"

int main(int argc, char **argv) {
    int64_t words = argument(argc, argv, 1);
    for (int64_t i = 0; i < words; i++) {
        int64_t octave = INT64_C(1) << noise(2 * i) % 16;
        print_word(octave + noise(2 * i + 1) % octave);
        putchar(i % 10 == 9 ? '\n' : ' ');
    }
}
