#include "middle_end.h"

#include <criterion/criterion.h>
#include <string.h>

#include "ir/validate.h"
#include "ir/walk.h"
#include "opt/pipeline.h"

IrProgram *lowered(const char *text) {
    const CoreProgram *core = specialise_text(text, "main");
    cr_assert_not_null(core, "%s", reported_kinds());
    return lower_program(reported.arena, core, false);
}

IrProgram *optimised(const char *text) {
    IrProgram *program = lowered(text);
    run_passes(program, true, NULL);
    return program;
}

IrFunction *function_named(const IrProgram *program, const char *name) {
    VEC_EACH (function, program->functions)
        if (strcmp((*function)->name, name) == 0)
            return *function;
    cr_assert_fail("no function is called %s", name);
    return program->start;
}

IrFunction *borrowing_version_of(const IrProgram *program, const char *name) {
    VEC_EACH (function, program->functions)
        if (strcmp((*function)->name, name) == 0 && (*function)->params.items[0]->borrowed)
            return *function;
    cr_assert_fail("no version of %s borrows", name);
    return program->start;
}

size_t count_of(const IrFunction *function, IrKind kind) {
    size_t count = 0;
    IR_EACH_TERM (term, function->body)
        count += term->kind == kind;
    return count;
}

IrTerm *first_of(const IrFunction *function, IrKind kind) {
    IR_EACH_TERM (term, function->body)
        if (term->kind == kind)
            return term;
    cr_assert_fail("no term of that kind");
    return function->body;
}

void assert_invalid(IrProgram *program, const char *problem) {
    const char *report = ir_validate(program);
    cr_assert_not_null(report);
    cr_assert_not_null(strstr(report, problem), "%s", report);
}

IrProgram *after_pass(const char *pass, const char *text) {
    IrProgram *program = lowered(text);
    run_passes(program, true, pass);
    cr_assert_null(ir_validate(program));
    return program;
}
