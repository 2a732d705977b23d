// The order of modes, which is reachability in the graph of the declared `>=`. Each question is
// answered by a depth-first search, and the answer is remembered.
#include "check/types/mode.h"

static bool reaches(const ModeOrder *order, const Mode *upper, const Mode *lower) {
    if (upper == lower || upper->top)
        return true;
    VEC_EACH (next, upper->below) {
        if ((*next)->visit == order->visit)
            continue;
        (*next)->visit = order->visit;
        if (reaches(order, *next, lower))
            return true;
    }
    return false;
}

bool mode_at_least(ModeOrder *order, const Mode *upper, const Mode *lower) {
    if (upper == lower || upper->top || lower->bottom)
        return true;
    const Mode *key[] = {upper, lower};
    void **answer = table_slot(order->arena, &order->answers, key, sizeof key);
    if (!*answer) {
        order->visit++;
        *answer = NEW(order->arena, bool, reaches(order, upper, lower));
    }
    return *(bool *)*answer;
}

const char *mode_missing_rule(const Mode *mode, const Mode *other) {
    if (other->weakening && !mode->weakening)
        return "dropped";
    return other->contraction && !mode->contraction ? "used again" : NULL;
}
