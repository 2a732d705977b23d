#include "mode.h"

const ModeRules MODES[MODE_COUNT] = {
    [LIN] = {.name = "lin"},
    [AFF] = {"aff", .weakening = true},
    [STRICT] = {"strict", .contraction = true},
    [UNR] = {"unr", .weakening = true, .contraction = true},
    [DECLARED_LIN] = {.name = "N"},
    [DECLARED_AFF] = {"W", .weakening = true, .above = 1 << DECLARED_LIN | 1 << AFF},
    [SEQUENTIAL_LIN] = {"Q", .sequential = true},
    [SEQUENTIAL_UNR] = {"S", .weakening = true, .contraction = true, .sequential = true,
                        .above = 1 << DECLARED_LIN},
};

const char MODE_DECLARATIONS[] = "mode N : lin  mode W : aff >= N, aff  mode Q : lin sequential  "
                                 "mode S : unr sequential >= N";

bool is_at_least(Mode upper, Mode lower) {
    return upper == lower || upper == UNR || lower == LIN || (MODES[upper].above & 1U << lower);
}

bool is_unrestricted(Mode mode) {
    return MODES[mode].weakening && MODES[mode].contraction;
}
