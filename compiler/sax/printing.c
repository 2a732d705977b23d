#include "sax/printing.h"

typedef struct {
    Arena *arena;
    TypeStore *store;
    CoreProgram *program;
    CoreProc *print; // the signature of the built-in
    Table printers;  // by the name of a type
    CoreProc *proc;  // the one being written
} Writer;

static CoreVar *new_variable(const Writer *writer, const char *name, Type *type) {
    return NEW(writer->arena, CoreVar, name, type, writer->proc->var_count++);
}

static CoreVar *new_io(const Writer *writer) {
    return new_variable(writer, "io", writer->store->io);
}

#define TERM(writer, written, ...) NEW((writer)->arena, CoreTerm, .type = (written), __VA_ARGS__)

// `var := first; rest`
static CoreTerm *sequence(const Writer *writer, CoreVar *var, CoreTerm *first, CoreTerm *rest) {
    return TERM(writer, rest->type, .kind = CORE_CUT,
                .cut = {CUT_SEQUENTIAL, var, first, rest, false});
}

static CoreVars two_variables(const Writer *writer, CoreVar *first, CoreVar *second) {
    CoreVars vars = {0};
    VEC_PUSH(writer->arena, vars, first);
    VEC_PUSH(writer->arena, vars, second);
    return vars;
}

static CoreTerm *print_text(const Writer *writer, CoreVar *io, const char *text) {
    CoreVar *string = new_variable(writer, NULL, writer->store->string);
    return sequence(
        writer, string,
        TERM(writer, string->type, .kind = CORE_LITERAL, .literal.string = {text, strlen(text)}),
        TERM(
            writer, io->type, .kind = CORE_PRIMITIVE,
            .primitive = {PRIM_PRINT, two_variables(writer, io, string), .callee = writer->print}));
}

static CoreProc *new_process(const Writer *writer, const char *name) {
    CoreProc *proc =
        NEW(writer->arena, CoreProc, .name = name, .index = (uint32_t)writer->program->procs.count,
            .result = writer->store->io, .file_default = &writer->store->linear);
    VEC_PUSH(writer->arena, proc->params,
             NEW(writer->arena, CoreVar, "io", proc->result, proc->var_count++));
    VEC_PUSH(writer->arena, writer->program->procs, proc);
    return proc;
}

// Its body is written later, since types can be cyclic. No name in Sax has a prime.
static CoreProc *printer_of(Writer *writer, Type *named) {
    const char *name = named->definition->name;
    void **known = table_name_slot(writer->arena, &writer->printers, name);
    if (*known)
        return *known;
    CoreProc *printer = new_process(writer, arena_format(writer->arena, "print_%s'", name));
    VEC_PUSH(writer->arena, printer->params,
             NEW(writer->arena, CoreVar, "value", named, printer->var_count++));
    return *known = printer;
}

static CoreTerm *print_value(Writer *writer, CoreVar *io, CoreVar *value);

// Prints the text, and then the value.
static CoreTerm *print_after(Writer *writer, CoreVar *io, const char *text, CoreVar *value) {
    CoreVar *later = new_io(writer);
    CoreTerm *first = print_text(writer, io, text);
    return sequence(writer, later, first, print_value(writer, later, value));
}

static CoreTerm *print_sum(Writer *writer, CoreVar *io, CoreVar *value, const Type *sum) {
    CoreBranches branches = {0};
    VEC_EACH (choice, sum->choices) {
        CoreVar *payload = new_variable(writer, "payload", choice->type);
        const char *text = arena_format(writer->arena, "'%s ", choice->label);
        CoreTerm *body = print_after(writer, io, text, payload);
        VEC_PUSH(writer->arena, branches, (CoreBranch){choice->label, payload, body});
    }
    return TERM(writer, io->type, .kind = CORE_CASE_LABEL, .cases = {value, branches, NULL});
}

static CoreTerm *print_pair(Writer *writer, CoreVar *io, CoreVar *value, const Type *pair) {
    CoreVar *left = new_variable(writer, "left", pair->left);
    CoreVar *right = new_variable(writer, "right", pair->right);
    CoreVar *after_left = new_io(writer), *after_right = new_io(writer);
    CoreTerm *first = print_after(writer, io, "(", left);
    CoreTerm *second = print_after(writer, after_left, ",", right);
    CoreTerm *rest = sequence(writer, after_right, second, print_text(writer, after_right, ")"));
    return TERM(writer, io->type, .kind = CORE_CASE_PAIR,
                .split = {value, left, right, sequence(writer, after_left, first, rest)});
}

static CoreTerm *print_shape(Writer *writer, CoreVar *io, CoreVar *value) {
    const Type *shape = type_unfold(value->type);
    if (shape->kind == TYPE_SUM)
        return print_sum(writer, io, value, shape);
    if (shape->kind == TYPE_PAIR)
        return print_pair(writer, io, value, shape);
    return TERM(writer, io->type, .kind = CORE_CASE_UNIT,
                .split = {.subject = value, .body = print_text(writer, io, "()")});
}

static CoreTerm *print_value(Writer *writer, CoreVar *io, CoreVar *value) {
    if (value->type->kind != TYPE_NAME)
        return print_shape(writer, io, value);
    return TERM(writer, io->type, .kind = CORE_CALL,
                .call = {printer_of(writer, value->type), two_variables(writer, io, value), NULL});
}

// A line is begun only when the process has written its destination.
static CoreTerm *print_line(Writer *writer, CoreVar *io, CoreProc *proc) {
    CoreVar *value = new_variable(writer, proc->name, proc->result), *later = new_io(writer);
    CoreTerm *run = TERM(writer, proc->result, .kind = CORE_CALL, .call.callee = proc);
    const char *text = arena_format(writer->arena, "value %s = ", proc->name);
    CoreTerm *line = print_after(writer, io, text, value);
    return sequence(writer, value, run,
                    sequence(writer, later, line, print_text(writer, later, "\n")));
}

// By halves, so that the term is shallow however many there are.
static CoreTerm *print_lines(Writer *writer, CoreVar *io, CoreProc **procs, size_t count) {
    if (count == 0)
        return TERM(writer, io->type, .kind = CORE_ID, .one.subject = io);
    if (count == 1)
        return print_line(writer, io, procs[0]);
    size_t half = count / 2;
    CoreVar *later = new_io(writer);
    CoreTerm *first = print_lines(writer, io, procs, half);
    return sequence(writer, later, first, print_lines(writer, later, procs + half, count - half));
}

static CoreProc *print_signature(const Writer *writer) {
    Type *io = writer->store->io;
    CoreVars params = two_variables(writer, NEW(writer->arena, CoreVar, "io", io, 0),
                                    NEW(writer->arena, CoreVar, "text", writer->store->string, 1));
    return NEW(writer->arena, CoreProc, .name = "print", .params = params, .result = io,
               .var_count = 2);
}

void add_printing(Arena *arena, CoreProgram *program, CoreProc **procs, size_t count) {
    Writer writer = {.arena = arena, .store = program->types, .program = program};
    writer.print = print_signature(&writer);
    CoreProc *entry = writer.proc = new_process(&writer, "main");
    entry->body = print_lines(&writer, entry->params.items[0], procs, count);
    for (size_t i = entry->index + 1; i < program->procs.count; i++) {
        CoreProc *printer = writer.proc = program->procs.items[i];
        printer->body = print_shape(&writer, printer->params.items[0], printer->params.items[1]);
    }
    for (size_t i = 0; i < entry->index; i++)
        if (strcmp(program->procs.items[i]->name, entry->name) == 0)
            program->procs.items[i]->name = "main'";
}
