#include "tools/bench/bench.h"

#include "build/cc/compile.h"
#include "build/pipeline.h"
#include "os/console.h"
#include "os/output_file.h"
#include "runtime/system/cores.h"
#include "tools/bench/input.h"
#include "tools/bench/measure.h"

struct Bench {
    Arena *arena;
    const Options *options;
    Subject subject;
    Results results;
};

Bench *bench_plan(Arena *arena, const Options *options) {
    Bench *bench = NEW(arena, Bench, .arena = arena, .options = options);
    Results *results = &bench->results;
    results->command = options_operands(arena, options);
    results->cores = seax_available_cores();
    if (!options->workers)
        results_plan_doubling(arena, results);
    else
        results_plan_list(arena, results, workers_option(arena, options->workers));
    return bench;
}

static const char *build_version(const Bench *bench, Arena *compilation, const CoreProgram *program,
                                 bool sequential) {
    CFiles c = back_end(compilation, program, bench->options, sequential);
    return build_executable(bench->arena, bench->options, c, sequential ? "sequential" : "program");
}

void bench_build(Bench *bench, Arena *compilation, const CoreProgram *program) {
    if (bench->options->plot) // only now are the imported files known
        output_check(bench->arena, bench->options->plot, bench->options->file);
    bench->subject.input = input_prepare(bench->arena, program, bench->options->arguments);
    bench->subject.executable = build_version(bench, compilation, program, false);
    bench->subject.sequential = build_version(bench, compilation, program, true);
}

void bench_run(Bench *bench) {
    measure(bench->arena, &bench->subject, &bench->results);
    Text report = {.arena = bench->arena}, chart = {.arena = bench->arena};
    if (bench->options->json)
        results_as_json(&bench->results, &report);
    else
        results_as_table(&bench->results, &report);
    print_text(&report);
    if (bench->options->plot) {
        results_as_svg(&bench->results, &chart);
        output_write(bench->options->plot, &chart, OUTPUT_PLAIN);
    }
}
