// Generic processes. Their text is fixed; their types, modes and arguments are random. Each program
// declares its own copies, with `$` replaced by its seed.
#include <string.h>

#include "term.h"

// A signature has a letter for each parameter, and then one for the result:
//
//   A, B  the type arguments   L  list[A]   P  A * B   f  A -o B        n  fuel
//   i     int                  M  list[B]   Q  B * A   g  int -o A
//                                           D  A * A   h  A -o B -o B
//
// The functions are under an `up` at `unr`.
typedef struct {
    const char *name, *signature;
    Mode rules; // that the mode argument must have
    Feature feature;
    const char *text;
} Generic;

static const char PRELUDE[] =
    "type list$[A] = +{'nil, 'cons : A * list$[A]}\n"
    "proc spin$[A, @m](k : int) : A = spin$[A, @m](k + 1)\n"
    "proc never$(k : int) : bool = if k <= 0 then k < 0 else never$(k - 1)\n";

static const Generic LIBRARY[] = {
    {"tabulate", "ngL", LIN, FEATURE_GENERIC,
     "proc tabulate$[A, B, @m](n : int, f : up (int -o A @m) @unr) : list$[A] =\n"
     "  if n <= 0 then [] else r <- tabulate$[A, B, @m](n - 1, f); 'cons(f.shift(n), r)\n"},
    {"map", "LfM", LIN, FEATURE_GENERIC,
     "proc map$[A, B, @m](xs : list$[A], f : up (A -o B @m) @unr) : list$[B] =\n"
     "  case xs { [] => [] | x :: r => y <- f.shift(x); ys <- map$(r, f); 'cons(y, ys) }\n"},
    {"fold", "LhBB", LIN, FEATURE_GENERIC,
     "proc fold$[A, B, @m](xs : list$[A], f : up (A -o B -o B @m) @unr, z : B) : B =\n"
     "  case xs { [] => z | x :: r => s <- f.shift(x, z); fold$[A, B, @m](r, f, s) }\n"},
    {"append", "LLL", LIN, FEATURE_GENERIC,
     "proc append$[A, B, @m](xs : list$[A], ys : list$[A]) : list$[A] =\n"
     "  case xs { [] => ys | x :: r => 'cons(x, append$[A, B, @m](r, ys)) }\n"},
    {"reverse", "LLL", LIN, FEATURE_GENERIC,
     "proc reverse$[A, B, @m](xs : list$[A], ys : list$[A]) : list$[A] =\n"
     "  case xs { [] => ys | x :: r => reverse$[A, B, @m](r, 'cons(x, ys)) }\n"},
    {"total", "LhBB", LIN, FEATURE_GENERIC,
     "proc total$[A, B, @m](xs : list$[A], f : up (A -o B -o B @m) @unr, z : B) : B =\n"
     "  proc step(x : A, s : B) : B = f.shift(x, s); for x in xs with z { step(x, z) }\n"},
    {"flip", "PQ", LIN, FEATURE_GENERIC,
     "proc flip$[A, B, @m]((a, b) : A * B) : B * A =\n"
     "  r := {left = a, right = b, n = 0}; r := {r with n = r.n + 1}; (r.right, r.left)\n"},
    {"swap", "PQ", LIN, FEATURE_GENERIC,
     "proc swap$[A, B, @m](p : A * B) : B * A = case p { (a, b) => (b | a) }\n"},
    {"twice", "AD", STRICT, FEATURE_GENERIC,
     "proc twice$[A, B, @m : strict](x : A) : A * A = y <- x; (x, y)\n"},
    {"later", "AfB", AFF, FEATURE_GENERIC,
     "proc later$[A, B, @m : aff](x : A, f : up (A -o B @m) @unr) : B = y <~ f.shift(x); y\n"},
    // The future is carried round a loop that might read it, so it cannot be dropped as dead.
    {"beside", "nBB", AFF, FEATURE_ENDLESS,
     "proc carry$[A, B, @m : aff](n : int, p : A * B) : B =\n"
     "  case p { (e, v) =>\n"
     "    if n < 0 then w := e; v else if n == 0 then v else carry$[A, B, @m](n - 1, (e, v)) }\n"
     "proc beside$[A, B, @m : aff](n : int, v : B) : B =\n"
     "  e <- spin$[A, @m](n); carry$[A, B, @m](n, (e, v))\n"},
    // Nor can one that a closure holds, and would read for another argument.
    {"ignore", "nBB", AFF, FEATURE_ENDLESS,
     "proc grow$[A, @m](xs : list$[int]) : A = grow$[A, @m]('cons(0, xs))\n"
     "proc wrap$[B, @m](n : int, f : int -o B) : int -o B =\n"
     "  if n <= 0 then f else g <- wrap$[B, @m](n - 1, f); fun k => g(k + 1)\n"
     "proc ignore$[A, B, @m : aff](n : int, v : B) : B =\n"
     "  e <- grow$[B, @m]([]); wrap$[B, @m](n, fun k => if k < 0 then e else v)(0)\n"},
    {"sample", "nii", AFF, FEATURE_ENDLESS_STREAM,
     "type stream$ = int * stream$\n"
     "proc from$[@m](k : int) : stream$ = r <- from$[@m](k * 5 + 1); (k, r)\n"
     "proc take$[@m : aff](n : int, s : stream$, sum : int) : int =\n"
     "  if n <= 0 then sum else case s { (k, r) => take$[@m](n - 1, r, sum + k) }\n"
     "proc sample$[A, B, @m : aff](n : int, k : int) : int =\n"
     "  s <- from$[@m](k); take$[@m](n, s, 0)\n"},
    {"prefix", "ngL", AFF, FEATURE_ENDLESS_STREAM,
     "proc every$[A, @m](k : int, f : up (int -o A @m) @unr) : list$[A] =\n"
     "  r <- every$[A, @m](k + 1, f); 'cons(f.shift(k), r)\n"
     "proc first$[A, @m : aff](n : int, xs : list$[A]) : list$[A] =\n"
     "  if n <= 0 then [] else case xs { [] => [] | x :: r => x :: first$[A, @m](n - 1, r) }\n"
     "proc prefix$[A, B, @m : aff](n : int, f : up (int -o A @m) @unr) : list$[A] =\n"
     "  xs <- every$[A, @m](0, f); first$[A, @m](n % 8, xs)\n"},
};

typedef struct {
    const Generic *generic;
    Mode mode;
    Type *a, *b;
} Instance;

const char *library_name(Generator *gen, const char *stem) {
    if (!gen->has_prelude)
        declare_with_seed(gen, PRELUDE);
    gen->has_prelude = true;
    return arena_format(gen->arena, "%s%s", stem, seed_suffix(gen));
}

static void declare(Generator *gen, const Generic *generic) {
    uint32_t bit = 1U << (generic - LIBRARY);
    if (!(gen->library_used & bit))
        declare_with_seed(gen, generic->text);
    gen->library_used |= bit;
}

static Type *type_for(Generator *gen, Instance instance, char letter) {
    Mode mode = instance.mode;
    Type *a = instance.a, *b = instance.b;
    switch (letter) {
    case 'A':
    case 'B':
        return letter == 'A' ? a : b;
    case 'L':
    case 'M':
        return list_of(gen, mode, letter == 'L' ? a : b);
    case 'P':
    case 'D':
        return make_type(gen, PAIR, mode, a, letter == 'P' ? b : a);
    case 'Q':
        return make_type(gen, PAIR, mode, b, a);
    case 'f':
        return make_type(gen, FUNCTION, mode, a, b);
    case 'g':
        return make_type(gen, FUNCTION, mode, basic_type(INT), a);
    case 'h':
        return make_type(gen, FUNCTION, mode, a, make_type(gen, FUNCTION, mode, b, b));
    default:
        return basic_type(INT);
    }
}

static void write_instance_call(Generator *gen, Hole hole, Instance instance) {
    const char *signature = instance.generic->signature;
    Types values = {0};
    for (const char *letter = signature; letter[1]; letter++)
        if (!strchr("nfgh", *letter))
            VEC_PUSH(gen->arena, values, type_for(gen, instance, *letter));
    Hole *value = divide(gen, hole, values);
    say(gen, "%s[", library_name(gen, instance.generic->name));
    say(gen, "%s, ", spell(gen, instance.a));
    say(gen, "%s, @%s](", spell(gen, instance.b), MODES[instance.mode].name);
    for (const char *letter = signature; letter[1]; letter++) {
        say(gen, "%s", letter == signature ? "" : ", ");
        if (*letter == 'n')
            say(gen, "%s", random_fuel(gen, true));
        else if (strchr("fgh", *letter))
            write_reusable(gen, hole.scope,
                           make_type(gen, UP, UNR, type_for(gen, instance, *letter), NULL),
                           below(gen, 3));
        else
            write_indented(gen, *value++);
    }
    say(gen, ")");
}

static bool has_rules_of(Mode mode, Mode rules) {
    return MODES[mode].weakening >= MODES[rules].weakening &&
           MODES[mode].contraction >= MODES[rules].contraction;
}

static void cut_instance_call(Generator *gen, Hole *hole, Instance instance) {
    const char *signature = instance.generic->signature;
    note(gen, instance.generic->feature);
    declare(gen, instance.generic);
    Cut cut = open_cut(gen, hole, type_for(gen, instance, signature[strlen(signature) - 1]), NULL);
    write_instance_call(gen, cut.writer, instance);
    close_cut(gen, hole, cut);
}

static const Generic *choose_generic(Generator *gen, bool endless) {
    for (;;) {
        const Generic *generic = &ONE_OF(gen, LIBRARY);
        if (endless == (generic->feature != FEATURE_GENERIC))
            return generic;
    }
}

static bool try_call(Generator *gen, Hole hole, const Generic *generic) {
    Instance instance = {.generic = generic};
    instance.mode = mode_above(gen, hole.type->mode);
    if (!has_rules_of(instance.mode, instance.generic->rules))
        instance.mode = UNR;
    if (gen->loop_depth > 0 || (gen->traits.tidy && instance.mode == UNR))
        return false;
    instance.a = chance(gen, 50) ? random_scalar(gen) : random_type(gen, instance.mode);
    instance.b = chance(gen, 50) ? random_scalar(gen) : random_type(gen, instance.mode);
    if (instance.generic->signature[0] == 'L')
        cut_instance_call(gen, &hole, (Instance){LIBRARY, instance.mode, instance.a, instance.b});
    cut_instance_call(gen, &hole, instance);
    write_term(gen, hole);
    return true;
}

bool try_generic_call(Generator *gen, Hole hole) {
    return try_call(gen, hole, choose_generic(gen, false));
}

bool try_endless_call(Generator *gen, Hole hole) {
    return gen->traits.has_endless_futures && try_call(gen, hole, choose_generic(gen, true));
}
