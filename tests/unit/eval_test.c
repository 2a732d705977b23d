// The evaluator's checks on itself, which no well-typed program sets off.
#include <criterion/criterion.h>
#include <criterion/redirect.h>

#include "eval/array.h"
#include "eval/eval.h"
#include "eval/fault.h"
#include "eval/rules.h"
#include "front_end.h"

static void start(void) {
    front_end_start();
    cr_redirect_stdout();
    cr_redirect_stderr();
}

TestSuite(eval, .init = start, .fini = front_end_finish);

// Runs `a := (); b := (); (a, a)` at a mode, which the checker would not allow at every one.
static int run_with_a_cell_twice(const char *mode) {
    CoreProgram *program = specialise_text(
        arena_format(reported.arena, "default %s proc main() : 1 * 1 = a := (); b := (); (a, b)",
                     mode),
        "main");
    CoreTerm *pair = program->procs.items[0]->body->cut.reader->cut.reader;
    cr_assert_eq(pair->kind, CORE_WRITE_PAIR);
    pair->two.second = pair->two.first;
    return eval_program(reported.arena, program,
                        (EvalOptions){.words = (char *[]){"test", NULL}, .max_bytes = SIZE_MAX});
}

Test(eval, a_persistent_cell_can_be_read_again) {
    cr_assert_eq(run_with_a_cell_twice("unr"), 0);
}

Test(eval, reading_a_consumed_cell_is_an_internal_error, .exit_code = EVAL_INTERNAL_ERROR) {
    run_with_a_cell_twice("lin");
}

Test(eval, writing_a_cell_twice_is_an_internal_error, .exit_code = EVAL_INTERNAL_ERROR) {
    const CoreProc *proc = specialise_text("proc main() : 1 = ()", "main")->procs.items[0];
    Heap heap = heap_new(reported.arena, SIZE_MAX);
    Cell *cell = heap_cell(&heap, NULL);
    Thread *thread = rules_start(&heap, proc, heap_frame(&heap, proc->var_count), cell);
    Thread twin = *thread;
    cr_assert_str_eq(rules_step(&heap, thread).rule, "1R⁰");
    rules_step(&heap, &twin);
}

Test(eval, reading_an_element_that_was_never_set_is_an_internal_error,
     .exit_code = EVAL_INTERNAL_ERROR) {
    Heap heap = heap_new(reported.arena, SIZE_MAX);
    Value length = integer(2);
    array_element(array_blank((Application){.heap = &heap, .operands = &length}), 1);
}
