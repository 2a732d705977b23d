#include "opt/fusion/roles.h"

#include <string.h>

static const struct {
    const char *process;
    Role role;
} ROLES[] = {
    {"tabulate", ROLE_FRONT},
    {"map", ROLE_FRONT},
    {"filter", ROLE_FRONT},
    {"fold", ROLE_FRONT},
    {"aggregate", ROLE_FRONT},
    {"reduce", ROLE_FRONT},
    {"_build", ROLE_BUILD},
    {"_mark", ROLE_READER},
    {"_fold", ROLE_READER},
    {"_aggregate", ROLE_READER},
    {"_reduce", ROLE_READER},
    {"_all_places", ROLE_ALL_PLACES},
    {"_marked_places", ROLE_MARKED_PLACES},
    {"_places_of", ROLE_PLACES_OF},
    {"_elements", ROLE_ELEMENTS},
    {"_cheap_elements", ROLE_CHEAP_ELEMENTS},
    {"_mapped", ROLE_MAPPED},
};

Role role_of(const IrFunction *function) {
    if (!function->module || strcmp(function->module, "std.array") != 0)
        return ROLE_NONE;
    for (size_t i = 0; i < sizeof ROLES / sizeof *ROLES; i++)
        if (strcmp(function->name, ROLES[i].process) == 0)
            return ROLES[i].role;
    return ROLE_NONE;
}

Role role_of_call(const IrTerm *term) {
    return term && term->kind == IR_CALL ? role_of(term->callee) : ROLE_NONE;
}
