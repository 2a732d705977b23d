// Trials: a term is elaborated to see what comes of it, and then all is as it was before.
#include "check/terms/elaborate.h"

// Trials nest, so their number can grow exponentially with the depth of a term.
enum { MAX_NESTED_TRIALS = 4096 };

typedef struct Note {
    Table *table;
    const AstTerm *term;
    void *earlier;
} Note;

void note_about(Elaborator *elaborator, Table *table, const AstTerm *term, const void *value) {
    void **slot = table_slot(elaborator->scratch, table, &term, sizeof(const AstTerm *));
    if (elaborator->trials.depth)
        VEC_PUSH(elaborator->scratch, elaborator->trials.notes, (Note){table, term, *slot});
    *slot = (void *)value;
}

void *noted_about(const Table *table, const AstTerm *term) {
    return table_get(table, &term, sizeof(const AstTerm *));
}

static void take_back_notes(Elaborator *elaborator, size_t mark) {
    while (elaborator->trials.notes.count > mark) {
        Note note = elaborator->trials.notes.items[--elaborator->trials.notes.count];
        *table_slot(elaborator->scratch, note.table, &note.term, sizeof(const AstTerm *)) =
            note.earlier;
    }
}

static void take_back_findings(Checker *checker, const Checker *before) {
    checker->calls.count = before->calls.count;
    checker->coverage_steps_left = before->coverage_steps_left;
    checker->reachability_steps_left = before->reachability_steps_left;
    checker->out_of_types = before->out_of_types;
}

bool run_trial(Elaborator *elaborator, TrialKind kind, CheckStep *step, void *subject) {
    if (elaborator->trials.depth == 0)
        elaborator->trials.left = MAX_NESTED_TRIALS;
    if (elaborator->trials.left == 0)
        return false;
    elaborator->trials.left--;
    Checker *checker = elaborator->checker;
    const Checker checker_before = *checker;
    const Elaborator before = *elaborator;
    const Diagnostics diagnostics_before = *checker->diagnostics;
    const CoreProc proc_before = elaborator->proc->core;

    elaborator->trials.depth++;
    elaborator->trials.is_sketch = kind == TRIAL_SKETCH;
    elaborator->has_failed = false;
    size_t mark = scope_mark(&elaborator->scope);
    bool is_sound = attempt(checker, step, subject) && !elaborator->has_failed &&
                    checker->diagnostics->error_count == diagnostics_before.error_count;

    scope_restore(&elaborator->scope, mark);
    take_back_notes(elaborator, before.trials.notes.count);
    take_back_findings(checker, &checker_before);
    checker->diagnostics->all.count = diagnostics_before.all.count;
    checker->diagnostics->error_count = diagnostics_before.error_count;
    elaborator->proc->core.var_count = proc_before.var_count;
    elaborator->proc->core.join_count = proc_before.join_count;
    elaborator->usage.events.count = before.usage.events.count;
    elaborator->grafts.count = before.grafts.count;
    elaborator->has_failed = before.has_failed;
    elaborator->trials.is_sketch = before.trials.is_sketch;
    elaborator->trials.depth--;
    return is_sound;
}

typedef struct {
    Elaborator *elaborator;
    const AstTerm *term;
    Expectation expected;
    Type *found;
} Sketch;

static void draw(Checker *checker, void *subject) {
    (void)checker;
    Sketch *sketch = subject;
    sketch->found = elaborate_operand(sketch->elaborator, sketch->term, sketch->expected).type;
}

Type *sketch_type(Elaborator *elaborator, const AstTerm *term, Expectation expected) {
    Sketch sketch = {elaborator, term, expected, NULL};
    run_trial(elaborator, TRIAL_SKETCH, draw, &sketch);
    return sketch.found;
}
