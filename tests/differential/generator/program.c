#include "program.h"

#include <inttypes.h>

#include "routine/routine.h"
#include "sharing/entry.h"
#include "term.h"

// The compiler decides some things for a whole source file, so these hold for a whole batch. Their
// periods have no factor in common with each other, or with that of the builds.
static bool batch_does_io(uint64_t seed) {
    return seed / BATCH_SIZE % 5 == 4;
}

static bool batch_is_linear(uint64_t seed) {
    return seed / BATCH_SIZE % 7 == 2;
}

// Such a program is some three times as much C as a general one. The suite, which has the C
// compiler optimise, therefore gets fewer.
static bool is_about_sharing(uint64_t seed) {
    bool is_its_turn = seed < SUITE_SIZE ? seed % 8 == 1 : seed % 5 < 3;
    return !batch_does_io(seed) && !batch_is_linear(seed) && is_its_turn;
}

static bool is_about_routines(uint64_t seed) {
    return !batch_does_io(seed) && !batch_is_linear(seed) && seed % 10 == 4;
}

static bool is_about_handovers(uint64_t seed) {
    return batch_does_io(seed) && seed % 5 < 2;
}

static void choose_traits(Generator *gen) {
    bool linear = batch_is_linear(gen->program->seed);
    Traits *traits = &gen->traits;
    traits->tidy = linear || chance(gen, 18);
    traits->fails = !traits->tidy && chance(gen, 35);
    traits->has_endless_futures = !traits->tidy && chance(gen, 35);
    traits->has_by_name_cuts = !linear && chance(gen, 50);
    traits->has_arrays = !linear && chance(gen, 50);

    static const Mode modes[] = {LIN,           LIN,    LIN,          UNR,          UNR,
                                 AFF,           STRICT, DECLARED_LIN, DECLARED_AFF, SEQUENTIAL_LIN,
                                 SEQUENTIAL_UNR};
    for (size_t wanted = 1 + below(gen, 3); gen->modes.count < wanted;) {
        Mode mode = ONE_OF(gen, modes);
        if (!(traits->tidy && MODES[mode].weakening) && !(linear && MODES[mode].contraction))
            VEC_PUSH(gen->arena, gen->modes, mode);
    }
}

// There is always an `int` in it, into which to mix what has no other place.
static Type *choose_result(Generator *gen) {
    if (batch_does_io(gen->program->seed))
        return basic_type(IO);
    Type *shown = gen->traits.has_arrays && chance(gen, 30)
                      ? random_array_type(gen, LIN)
                      : random_type(gen, mode_above(gen, LIN));
    if (chance(gen, 40) || (gen->traits.tidy && !is_printable(shown)))
        return basic_type(INT);
    if (is_printable(shown) && holds_array(shown))
        note(gen, FEATURE_ARRAY_IN_RESULT);
    return make_type(gen, PAIR, shown->mode, shown, basic_type(INT));
}

Program program_generate(Arena *arena, uint64_t seed, Mutation mutation) {
    Program program = {.seed = seed};
    Generator gen = {arena, &program, mutation, .state = seed, .declarations.arena = arena};
    const char *name = arena_format(arena, "program_%" PRIu64, seed);
    if (is_about_sharing(seed)) {
        program.result_type = declare_sharing_entry(&gen, name);
    } else if (is_about_routines(seed)) {
        declare_routine_entry(&gen, name);
        program.result_type = "int";
    } else if (is_about_handovers(seed)) {
        choose_traits(&gen);
        gen.traits.fails = false; // a failure among the effects would leave the rest undone
        declare_handover_entry(&gen, name);
    } else {
        choose_traits(&gen);
        Type *result = choose_result(&gen);
        declare_entry(&gen, name, result);
        program.result_type = result->kind == IO ? NULL : spell(&gen, result);
    }
    program.declarations = text_string(&gen.declarations);
    program.reads_every_cell = gen.traits.tidy && !is_about_handovers(seed);
    return program;
}

static void add_main(Text *source, const Program *programs, size_t count) {
    bool does_io = !programs[0].result_type;
    text_format(source, "proc main(%sseed : int, n : int, x : float) : %s",
                does_io ? "io : io, " : "", does_io ? "io" : "+{");
    for (size_t i = 0; i < count && !does_io; i++)
        text_format(source, "\n  '%" PRIu64 " : down %s,", programs[i].seed,
                    programs[i].result_type);
    text_format(source, "%s =\n  case seed {\n", does_io ? "" : "\n} @lin");
    for (size_t i = 0; i < count; i++) {
        uint64_t seed = programs[i].seed;
        text_format(source, "  | %" PRIu64 " => ", seed);
        if (does_io)
            text_format(source, "program_%" PRIu64 "(io, n, x)\n", seed);
        else
            text_format(source, "'%" PRIu64 "(shift(program_%" PRIu64 "(n, x)))\n", seed, seed);
    }
    text_add(source, "  | _ => abort(\"no such program\")\n  }\n");
}

static void add_imports(Text *source, const Program *programs, size_t count) {
    unsigned imports = 0;
    for (size_t i = 0; i < count; i++)
        imports |= programs[i].imports;
    text_add(source, "import std.array  ");
    text_add(source, imports & IMPORTS_LIST ? "import std.list  import std.option  " : "");
    text_add(source, imports & IMPORTS_STRING ? "import std.string  " : "");
    text_add(source, imports & IMPORTS_MAP ? "import std.map  " : "");
    text_add(source, imports & IMPORTS_IO ? "import std.io  " : "");
}

Text programs_source(Arena *arena, const Program *programs, size_t count) {
    Text source = {.arena = arena};
    add_imports(&source, programs, count);
    text_format(&source, "%s\n", MODE_DECLARATIONS);
    for (size_t i = 0; i < count; i++)
        text_add(&source, programs[i].declarations);
    add_main(&source, programs, count);
    return source;
}
