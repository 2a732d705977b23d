#include <math.h>

#include "../common/c/text.h"

enum { TABLE_SIZE = 4096 };

typedef struct {
    double least, greatest, sum;
    int64_t count;
} Summary;

// `strtod` would take most of the time, so a C programmer who cares writes this.
static double read_number(const char *text) {
    bool negative = *text == '-';
    int64_t digits = 0, scale = 1;
    for (text += negative; *text >= '0' && *text <= '9'; text++)
        digits = digits * 10 + (*text - '0');
    if (*text == '.')
        for (text++; *text >= '0' && *text <= '9'; text++, scale *= 10)
            digits = digits * 10 + (*text - '0');
    return (double)(negative ? -digits : digits) / (double)scale;
}

int main(int argc, char **argv) {
    static Key names[TABLE_SIZE];
    static Summary summaries[TABLE_SIZE];
    FILE *input = open_input(argc, argv);
    char line[LONGEST_LINE];
    while (fgets(line, sizeof line, input)) {
        size_t length = strcspn(line, ";");
        double value = read_number(line + length + 1);
        Summary *summary = &summaries[slot_of(names, TABLE_SIZE, line, length)];
        if (summary->count++ == 0)
            summary->least = summary->greatest = value;
        summary->least = value < summary->least ? value : summary->least;
        summary->greatest = value > summary->greatest ? value : summary->greatest;
        summary->sum += value;
    }
    int64_t answer = 0;
    for (size_t i = 0; i < TABLE_SIZE; i++)
        answer += (int64_t)names[i].length *
                  (summaries[i].count +
                   llround(10.0 * (summaries[i].sum + summaries[i].greatest - summaries[i].least)));
    print_answer(answer);
    fclose(input);
}
