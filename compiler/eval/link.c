#include "eval/link.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>

#include "eval/services.h"
#include "eval/variables.h"

static CFunction function_in(void *library, const char *symbol) {
    return library ? (CFunction)dlsym(library, symbol) : NULL;
}

// A search of libm goes on into libc.
static CFunction find_function(Libraries libraries, const char *symbol) {
    if (is_service(symbol))
        return service_named(symbol);
    VEC_EACH (library, libraries)
        if (function_in(*library, symbol))
            return function_in(*library, symbol);
    return function_in(dlopen(LIBM_SO, RTLD_LAZY), symbol);
}

const CoreTerm *link_externs(Arena *arena, const CoreProgram *program, Libraries libraries,
                             Table *functions) {
    VEC_EACH (proc, program->procs) {
        ExternCalls calls = extern_calls(arena, (*proc)->body);
        VEC_EACH (call, calls) {
            const char *symbol = (*call)->primitive.symbol;
            CFunction function = find_function(libraries, symbol);
            if (!function)
                return *call;
            *table_name_slot(arena, functions, symbol) = NEW(arena, CFunction, function);
        }
    }
    return NULL;
}
