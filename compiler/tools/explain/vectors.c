#include "tools/explain/vectors.h"

#include <stdlib.h>
#include <string.h>

#include "build/cc/recipe.h"
#include "ir/walk.h"
#include "os/child.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/path.h"
#include "os/scratch.h"

// Each compiler refuses the other's flag.
static const struct {
    const char *flag, *phrase;
} REPORTS[] = {
    {"-fopt-info-vec-optimized", "loop vectorized"}, // gcc
    {"-Rpass=loop-vectorize", "vectorized loop"},    // clang
};

static const char C_FILE[] = "explained.c";

static bool is_part_of(const IrTerm *part, const IrTerm *rounds) {
    IR_EACH_TERM (term, rounds->arms.items[0].body)
        if (term == part)
            return true;
    return part == rounds;
}

static bool is_users(Span span) {
    return span.source && strncmp(span.source->path, "std/", strlen("std/")) != 0;
}

// The last of the user's terms is usually the outermost of the function that was passed.
static Span span_of_loop(const IrFunction *function, const IrTerm *rounds) {
    Span span = function->span;
    IR_EACH_TERM (term, rounds->arms.items[0].body)
        if (!is_users(function->span) && is_users(term->span))
            span = term->span;
    return span;
}

static PlainLoops list_loops(Arena *arena, COrigins origins) {
    PlainLoops loops = {0};
    VEC_EACH (origin, origins) {
        const IrTerm *term = origin->terms.count ? origin->terms.items[0] : NULL;
        bool is_listed = loops.count && loops.items[loops.count - 1].rounds == term;
        if (term && term->kind == IR_ROUNDS && !is_listed)
            VEC_PUSH(
                arena, loops,
                (PlainLoop){origin->function, term, span_of_loop(origin->function, term), false});
    }
    return loops;
}

// A line of the report is as in "explained.c:12:5: optimized: loop vectorized".
static void read_report(const char *line, PlainLoops loops, COrigins origins) {
    const char *place = strstr(line, C_FILE);
    size_t number = place ? strtoul(place + strlen(C_FILE) + 1, NULL, 10) : 0;
    if (number == 0 || number > origins.count || !origins.items[number - 1].terms.count)
        return;
    const COrigin *origin = &origins.items[number - 1];
    VEC_EACH (loop, loops)
        loop->is_vectorised |=
            loop->function == origin->function && is_part_of(origin->terms.items[0], loop->rounds);
}

static bool ask_compiler(Arena *arena, const Recipe *recipe, const char *flag, Text *report) {
    Launch launch = {.errors = scratch_path(arena, "report")};
    words_append(arena, &launch.command, recipe->for_generated);
    WORDS_ADD(arena, &launch.command, flag, "-S", scratch_path(arena, C_FILE), "-o",
              scratch_path(arena, "explained.s"));
    WORDS_ADD(arena, &launch.settings, "LANGUAGE=C", scratch_setting(arena));
    Outcome outcome = process_run_tools(arena, &launch, 1);
    return outcome_is_exit(&outcome, 0) && read_file(launch.errors, report);
}

static bool has_compiler(Arena *arena, const Options *options) {
    Words names = default_compilers(arena);
    VEC_EACH (name, names)
        if (path_of_command(arena, *name))
            return true;
    return options->cc != NULL;
}

PlainLoops find_plain_loops(Arena *arena, const Options *options, const Text *c, COrigins origins) {
    PlainLoops loops = list_loops(arena, origins);
    if (!loops.count || !has_compiler(arena, options))
        return (PlainLoops){0};
    Recipe recipe = recipe_for(arena, options);
    output_write(scratch_path(arena, C_FILE), c, OUTPUT_PLAIN);
    for (size_t i = 0; i < sizeof REPORTS / sizeof *REPORTS; i++) {
        Text report = {.arena = arena};
        if (!ask_compiler(arena, &recipe, REPORTS[i].flag, &report))
            continue;
        Words lines = words_between(arena, text_string(&report), '\n');
        VEC_EACH (line, lines)
            if (strstr(*line, REPORTS[i].phrase))
                read_report(*line, loops, origins);
        return loops;
    }
    return (PlainLoops){0};
}
