// The modes that programs use: the built-in ones, and four that every source file declares.
#ifndef SEAX_DIFFERENTIAL_MODE_H
#define SEAX_DIFFERENTIAL_MODE_H

#include <stdbool.h>

typedef enum {
    LIN,
    AFF,
    STRICT,
    UNR,
    DECLARED_LIN,
    DECLARED_AFF,
    SEQUENTIAL_LIN,
    SEQUENTIAL_UNR,
} Mode;

enum { MODE_COUNT = SEQUENTIAL_UNR + 1 };

typedef struct {
    const char *name;
    bool weakening, contraction, sequential;
    unsigned above; // a bit for each mode that it is declared above, directly or not
} ModeRules;

extern const ModeRules MODES[MODE_COUNT];

// One line, without its end.
extern const char MODE_DECLARATIONS[];

bool is_at_least(Mode upper, Mode lower);

// Whether it has both weakening and contraction.
bool is_unrestricted(Mode mode);

#endif
