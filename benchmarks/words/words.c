#include "../common/c/text.h"

enum { TABLE_SIZE = 1 << 17 };

int main(int argc, char **argv) {
    static Key words[TABLE_SIZE];
    static int64_t counts[TABLE_SIZE];
    FILE *input = open_input(argc, argv);
    char line[LONGEST_LINE];
    while (fgets(line, sizeof line, input)) {
        for (const char *start = line, *end = line; *end; start = ++end) {
            while (*end > ' ')
                end++;
            if (end > start)
                counts[slot_of(words, TABLE_SIZE, start, (size_t)(end - start))]++;
            if (!*end)
                break;
        }
    }
    int64_t answer = 0;
    for (size_t i = 0; i < TABLE_SIZE; i++)
        answer += (int64_t)words[i].length * counts[i] * counts[i];
    print_answer(answer);
    fclose(input);
}
