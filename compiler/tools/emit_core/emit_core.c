// The declarations. Which of them are needed, and how they are spelt, the rehearsal finds out.
#include "tools/emit_core/emit_core.h"

#include "ir/print.h"
#include "tools/emit_core/printer.h"

static void find_libraries(Printer *printer, const CoreProgram *program) {
    VEC_EACH (module, program->modules)
        if (module->is_std && module->source != program->source)
            *table_slot(printer->arena, &printer->libraries, &module->source,
                        sizeof module->source) = module;
}

// The first file's names come first, so that it keeps them where another has them too.
static void claim_names(Printer *printer, const CoreProgram *program) {
    VEC_EACH (mode, program->modes)
        if ((*mode)->span.source == program->source)
            spell_definition(&printer->speller, SPACE_MODE, *mode, (*mode)->name);
    VEC_EACH (type, program->definitions)
        if ((*type)->span.source == program->source)
            spell_definition(&printer->speller, SPACE_TYPE, *type, (*type)->name);
    VEC_EACH (proc, program->procs)
        if (!(*proc)->module)
            spell_definition(&printer->speller, SPACE_PROCESS, *proc, (*proc)->name);
}

// Starts a declaration, after a blank line if it is the first of its group.
static void begin_declaration(Printer *printer, bool starts_group) {
    if (starts_group && printer->out->length)
        put(printer, "\n");
    printer->line_start = printer->out->length;
}

static void print_imports(Printer *printer) {
    VEC_EACH (name, printer->imports.all)
        text_format(printer->out, "import %s\n", (const char *)*name);
}

static const Mode *rules_of(const TypeStore *store, const Mode *mode) {
    if (mode->weakening)
        return mode->contraction ? &store->unrestricted : &store->affine;
    return mode->contraction ? &store->strict : &store->linear;
}

// Parallel pairs and futures expand to the concurrent cuts that `sequential` forbids.
static void print_mode_declaration(Printer *printer, const Mode *mode) {
    bool forked = is_enrolled(&printer->forked_modes, mode);
    put(printer, "mode ");
    print_mode(printer, mode);
    put(printer, " : ");
    print_mode(printer, rules_of(printer->store, mode));
    put(printer, mode->sequential && !forked ? " sequential" : "");
    VEC_EACH (lower, mode->below) {
        put(printer, lower == mode->below.items ? " >= " : ", ");
        print_mode(printer, *lower);
    }
    put(printer,
        mode->sequential && forked ? " // sequential, until its forms were expanded\n" : "\n");
}

static void print_modes(Printer *printer, const CoreProgram *program) {
    bool first = true;
    VEC_EACH (mode, program->modes) {
        if (library_of(printer, (*mode)->span))
            continue;
        begin_declaration(printer, first);
        print_mode_declaration(printer, *mode);
        first = false;
    }
}

// Printing one may show the need for more.
static void print_types(Printer *printer) {
    for (size_t i = 0, j = 0;
         i < printer->definitions.all.count || j < printer->abbreviations.all.count;) {
        begin_declaration(printer, i + j == 0);
        if (i < printer->definitions.all.count)
            print_type_definition(printer, printer->definitions.all.items[i++]);
        else
            print_abbreviation(printer, printer->abbreviations.all.items[j++]);
        put(printer, "\n");
    }
}

static void print_process_head(Printer *printer, const char *name) {
    begin_declaration(printer, true);
    text_format(printer->out, "%sproc %s", printer->proc->body ? "" : "extern ", name);
    print_generics(printer, printer->proc->generics);
}

static void set_default_mode(Printer *printer, const CoreProc *proc) {
    if (proc->file_default != printer->file_default) {
        begin_declaration(printer, true);
        put(printer, "default ");
        print_mode(printer, proc->file_default);
        put(printer, "\n");
    }
    printer->default_mode = printer->file_default = proc->file_default;
    for (size_t i = proc->generics.count; i-- > 0;)
        if (proc->generics.items[i]->mode)
            printer->default_mode = proc->generics.items[i]->mode;
}

static void print_process(Printer *printer, const CoreProc *proc) {
    if (library_of(printer, proc->span))
        return;
    set_default_mode(printer, proc);
    begin_process(&printer->speller, proc);
    printer->proc = proc;
    printer->joins = plan_joins(printer->arena, proc);
    printer->bindings = NEW_ARRAY(printer->arena, Binding, proc->var_count);
    print_process_head(printer,
                       spell_definition(&printer->speller, SPACE_PROCESS, proc, proc->name));
    print_process_tail(printer, proc->params, proc->result, proc->body);
    if (proc->symbol) {
        put(printer, " = ");
        print_string_literal(printer->out, proc->symbol, strlen(proc->symbol));
    }
    put(printer, "\n");
    for (size_t i = printer->joins.lifted.count; i-- > 0;) {
        const CoreJoin *join = printer->joins.lifted.items[i];
        print_process_head(printer, lifted_name(printer, join));
        print_process_tail(printer, with_captured(printer, join, join->params), join->body->type,
                           join->body);
        put(printer, "\n");
    }
}

static void print_processes(Printer *printer, const CoreProgram *program) {
    printer->file_default = &printer->store->unrestricted;
    VEC_EACH (proc, program->externs)
        print_process(printer, *proc);
    VEC_EACH (proc, program->procs)
        print_process(printer, *proc);
}

bool print_core(const CoreProgram *program, Text *out) {
    Arena *arena = out->arena;
    Printer printer = {.arena = arena,
                       .store = program->types,
                       .out = &(Text){.arena = arena},
                       .speller.arena = arena,
                       .abbreviates = true};
    find_libraries(&printer, program);
    claim_names(&printer, program);
    VEC_EACH (type, program->definitions)
        if (!library_of(&printer, (*type)->span))
            enrol(arena, &printer.definitions, *type);
    print_processes(&printer, program);
    print_modes(&printer, program);
    print_types(&printer);
    if (is_overlong(&printer))
        return false;

    settle_names(&printer.speller);
    printer.out = out;
    print_imports(&printer);
    print_modes(&printer, program);
    print_types(&printer);
    print_processes(&printer, program);
    return !is_overlong(&printer);
}
