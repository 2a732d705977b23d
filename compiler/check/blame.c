#include "check/blame.h"

#include "check/core_parts.h"

bool raises_failure(const CoreTerm *term) {
    return term->kind == CORE_PRIMITIVE &&
           (term->primitive.op == PRIM_ABORT || term->primitive.op == PRIM_WITHIN);
}

static bool is_in_library(const CoreProgram *program, const CoreProc *proc) {
    VEC_EACH (module, program->modules)
        if (module->source == proc->span.source)
            return module->is_std;
    return false;
}

static bool is_first_visit(Arena *arena, Table *visited, const CoreProc *proc) {
    void **slot = table_slot(arena, visited, &proc, sizeof proc);
    bool is_first = !*slot;
    *slot = visited;
    return is_first;
}

static bool reaches_failure(Arena *arena, Table *visited, const CoreTerm *term) {
    if (term->kind == CORE_CALL)
        return is_first_visit(arena, visited, term->call.callee) &&
               reaches_failure(arena, visited, term->call.callee->body);
    Parts parts = core_parts(arena, term);
    VEC_EACH (part, parts.subterms)
        if (reaches_failure(arena, visited, part->body))
            return true;
    return raises_failure(term);
}

bool blames_its_caller(Blame *blame, const CoreProc *proc) {
    void **verdict = table_slot(blame->arena, &blame->verdicts, &proc, sizeof proc);
    if (!*verdict)
        *verdict = NEW(blame->arena, bool,
                       is_in_library(blame->program, proc) &&
                           reaches_failure(blame->arena, &(Table){0}, proc->body));
    return *(const bool *)*verdict;
}
