// Local processes. Each is elaborated where it stands, with the variables around it in scope, and
// lift.c later passes it those that it uses.
#include "check/forms/forms.h"

static DeclaredProc *declare_local(Elaborator *elaborator, const AstDecl *decl, size_t group) {
    const Binding *earlier = scope_find(&elaborator->scope, decl->name.text);
    for (size_t i = group; earlier && i < elaborator->scope.stack.count; i++)
        if (elaborator->scope.stack.items[i] == earlier)
            report_twice(elaborator->checker, "process", decl->name,
                         earlier->process->decl->name.span);
    DeclaredProc *local = new_inner_proc(elaborator, decl->name.text, decl->name.span);
    local->declared.name = decl->name.text;
    local->declared.decl = decl;
    read_parameters(elaborator->checker, local);
    VEC_EACH (param, local->core.params)
        (*param)->index = elaborator->proc->core.var_count++;
    scope_bind(&elaborator->scope, (Binding){.name = decl->name.text, .process = &local->declared});
    return local;
}

typedef struct {
    Elaborator *elaborator;
    DeclaredProc *proc;
} Local;

static void elaborate_local(Checker *checker, void *subject) {
    (void)checker;
    const Local *local = subject;
    log_repeated(&local->elaborator->usage, REPEATED_PROCESS, local->proc->core.span);
    elaborate_body(local->elaborator, local->proc);
    log_end(&local->elaborator->usage);
}

CoreTerm *elaborate_locals(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    AstDecls decls = term->local.procs;
    size_t group = scope_mark(&elaborator->scope);
    DeclaredProc **procs = NEW_ARRAY(elaborator->scratch, DeclaredProc *, decls.count);
    for (size_t i = 0; i < decls.count; i++)
        procs[i] = declare_local(elaborator, decls.items[i], group);
    for (size_t i = 0; i < decls.count; i++)
        try_part(elaborator, elaborate_local, &(Local){elaborator, procs[i]});
    CoreTerm *reader = elaborate(elaborator, term->local.reader, destination);
    scope_restore(&elaborator->scope, group);
    return reader;
}
