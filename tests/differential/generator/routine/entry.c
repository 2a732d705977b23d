// The processes that routines call, and the one that checks their results.
#include <inttypes.h>

#include "routine.h"

enum { ROUTINES = 3, CALLS_OF_EACH = 4 };

// evaluate.c restates these.
static const char HELPERS[] =
    "type outcome$ = +{'ok : int, 'error : int, 'none}\n"
    "type store$ = *{count : int, cells : array[int]}\n"
    "proc risk$[@m](n : int) : outcome$ =\n"
    "  if bit_and(n, 15) == 7 then 'error(n) else if bit_and(n, 15) == 11 then 'none else 'ok(n)\n"
    "proc settle$[@m](o : outcome$) : int =\n"
    "  case o { 'ok(n) => n | 'error(n) => n * 3 + 1000 | 'none => 77 }\n"
    "proc drain$(a : array[int]) : int =\n"
    "  xs := freeze(a); ((at(xs, 0) * 7 + at(xs, 1)) * 7 + at(xs, 2)) * 7 + at(xs, 3)\n"
    "proc spill$({count, cells} : store$) : int = count + drain$(cells)\n"
    "proc mix$(a : int, b : int) : int = a * 3 + b\n"
    "proc expect$(wanted : int, found : int) : int =\n"
    "  if found == wanted then 1 else abort(\"" WRONG_VALUE "\")\n";

void declare_routine_entry(Generator *gen, const char *name) {
    declare_with_seed(gen, HELPERS);
    gen->program->imports |= IMPORTS_LIST | IMPORTS_STRING;
    const char *suffix = seed_suffix(gen);
    gen->out = &gen->declarations;
    gen->indent = 1;
    Text checks = {.arena = gen->arena};
    for (int i = 0; i < ROUTINES; i++) {
        const char *process = global_name(gen, "routine");
        bool is_linear = chance(gen, 70);
        say(gen, "proc %s(n : int) : outcome%s @%s = ", process, suffix, is_linear ? "lin" : "unr");
        Node *routine = write_routine(gen, is_linear);
        say(gen, "\n");
        for (int call = 0; call < CALLS_OF_EACH; call++) {
            int argument = below(gen, 40);
            text_format(&checks, "\n  + expect%s(0x%" PRIx64 ", settle%s(%s(zero + %d)))", suffix,
                        evaluate_routine(routine, argument), suffix, process, argument);
        }
    }
    // The optimiser does not know that one of two neighbours is even.
    say(gen, "proc %s(n : int, x : float) : int =\n  zero := n * (n + 1) %% 2; 0%s\n", name,
        text_string(&checks));
}
