// Declares the built-in processes, and reads the signature of each process of the program. All
// signatures are known before any body is checked, so processes may call one another in any order.
#include "check/declare/declare.h"

#include "check/declare/externs.h"
#include "check/declare/resolve.h"
#include "check/terms/hints.h"
#include "check/types/formation.h"

static void add_param(Checker *checker, CoreProc *proc, const char *name, Type *type) {
    CoreVar *param = NEW(checker->arena, CoreVar, name, type, proc->var_count++);
    VEC_PUSH(checker->arena, proc->params, param);
}

static Type *read_line_result(TypeStore *store) {
    Choices choices = {0};
    VEC_PUSH(store->arena, choices, (Choice){"eof", type_unit(store, &store->linear)});
    VEC_PUSH(store->arena, choices, (Choice){"line", store->string});
    Type *line = type_choices(store, TYPE_SUM, &store->linear, choices);
    return type_binary(store, TYPE_PAIR, &store->linear, line, store->io);
}

static CoreProc *declare_builtin(Checker *checker, const char *name, Primitive primitive) {
    DeclaredProc *proc = NEW(checker->arena, DeclaredProc, .declared.name = name, .core.name = name,
                             .primitive = primitive);
    declare(checker, &checker->procs, &proc->declared);
    return &proc->core;
}

// Gives a built-in the generics `[A, @m]` and the parameter `x : A @m`. Returns that type.
static Type *take_any_type(Checker *checker, CoreProc *proc) {
    Arena *arena = checker->arena;
    Generic *type = NEW(arena, Generic, .name = "A", .index = 0);
    Generic *mode = NEW(arena, Generic, .name = "m", .index = 1);
    mode->mode = NEW(arena, Mode, .name = mode->name, .parameter = mode);
    VEC_PUSH(arena, proc->generics, type);
    VEC_PUSH(arena, proc->generics, mode);
    Type *value = type_parameter(checker->store, type, mode->mode);
    note_occurrences(checker->store, value);
    add_param(checker, proc, "x", value);
    return value;
}

// Gives a built-in the signature `[A : unr, @m](x : A) : int`, for an `A` that is data. Returns
// `A`.
static Type *take_data(Checker *checker, CoreProc *proc, DataUse use) {
    Type *operand = take_any_type(checker, proc);
    operand->parameter->rules = &checker->store->unrestricted;
    operand->parameter->demand.use = use;
    proc->result = checker->store->integer;
    return operand;
}

// `compare(x : A, y : A) : int`, `hash(x : A) : int` and `debug[A, @m](x : A) : A`
static void declare_generic_builtins(Checker *checker) {
    CoreProc *compare = declare_builtin(checker, "compare", PRIM_COMPARE);
    add_param(checker, compare, "y", take_data(checker, compare, DATA_COMPARED));
    take_data(checker, declare_builtin(checker, "hash", PRIM_HASH), DATA_HASHED);

    CoreProc *debug = declare_builtin(checker, "debug", PRIM_DEBUG);
    debug->result = take_any_type(checker, debug);
}

static void declare_builtins(Checker *checker) {
    TypeStore *store = checker->store;
    Type *integer = store->integer, *real = store->real, *string = store->string, *io = store->io;
    const struct {
        const char *name;
        Primitive primitive;
        Type *first, *second, *result;
    } builtins[] = {
        {"bit_and", PRIM_BIT_AND, integer, integer, integer},
        {"bit_or", PRIM_BIT_OR, integer, integer, integer},
        {"bit_xor", PRIM_BIT_XOR, integer, integer, integer},
        {"shift_left", PRIM_SHIFT_LEFT, integer, integer, integer},
        {"shift_right", PRIM_SHIFT_RIGHT, integer, integer, integer},
        {"to_float", PRIM_TO_FLOAT, integer, NULL, real},
        {"to_int", PRIM_TO_INT, real, NULL, integer},
        {"to_byte", PRIM_TO_BYTE, integer, NULL, store->byte},
        {"to_int32", PRIM_TO_INT32, integer, NULL, store->int32},
        {"to_float32", PRIM_TO_FLOAT32, real, NULL, store->float32},
        {"sqrt", PRIM_SQRT, real, NULL, real},
        {"show_int", PRIM_SHOW_INT, integer, NULL, string},
        {"show_float", PRIM_SHOW_FLOAT, real, NULL, string},
        {"abort", PRIM_ABORT, string, NULL, store->any},
        {"print", PRIM_PRINT, io, string, io},
        {"println", PRIM_PRINTLN, io, string, io},
        {"eprintln", PRIM_EPRINTLN, io, string, io},
        {"read_line", PRIM_READ_LINE, io, NULL, read_line_result(store)},
    };
    for (size_t i = 0; i < sizeof builtins / sizeof *builtins; i++) {
        CoreProc *proc = declare_builtin(checker, builtins[i].name, builtins[i].primitive);
        proc->result = builtins[i].result;
        add_param(checker, proc, "x", builtins[i].first);
        if (builtins[i].second)
            add_param(checker, proc, "y", builtins[i].second);
    }
    declare_generic_builtins(checker);
}

// By address, since all the parameters that are patterns have names that read alike.
static void require_new_name(Checker *checker, Table *names, const AstParam *param) {
    void **first = table_slot(checker->scratch, names, &param->name.text, sizeof param->name.text);
    if (*first) {
        report_twice(checker, "parameter", param->name, *(const Span *)*first);
        abandon(checker);
    }
    *first = arena_copy(checker->scratch, &param->name.span, sizeof(Span));
}

// The paper's presupposition on sequents: Γ ≥ k.
static void check_independence(Checker *checker, DeclaredProc *proc, size_t index) {
    const AstDecl *decl = proc->declared.decl;
    const CoreVar *param = proc->core.params.items[index];
    const Mode *mode = param->type->mode, *result = proc->core.result->mode;
    if (!mode || !result || mode_at_least(&checker->store->order, mode, result))
        return;
    proc->has_lower_parameter = true;
    Diagnostic *error = diagnose(
        checker->diagnostics, ERROR_MODE, decl->proc.params.items[index].name.span,
        "the parameter `%s` has mode `%s`, which is not at least `%s`, the mode of the result",
        param->name, mode->name, result->name);
    diagnostic_remark(checker->diagnostics, error, decl->proc.result.type->span,
                      "this has mode `%s`", result->name);
    const char *hint = hint_for_dependence(param->type, proc->core.result);
    error->hint =
        hint ? hint
             : "a process that writes a cell uses only variables of that cell's mode or above";
}

static const Mode *first_mode_parameter(Generics generics) {
    VEC_EACH (generic, generics)
        if ((*generic)->mode)
            return (*generic)->mode;
    return NULL;
}

void read_parameters(Checker *checker, DeclaredProc *proc) {
    const AstDecl *decl = proc->declared.decl;
    CoreProc *core = &proc->core;
    Table names = {0};
    VEC_EACH (param, decl->proc.params) {
        require_new_name(checker, &names, param);
        add_param(checker, core, param->name.text, resolve_in_proc(checker, proc, param->type));
    }
    if (decl->proc.result.name.text)
        require_new_name(checker, &names, &decl->proc.result);
    core->result = resolve_in_proc(checker, proc, decl->proc.result.type);
    if (!has_body(proc) && decl->complete)
        declare_extern(checker, proc);
    for (size_t i = 0; i < core->params.count; i++)
        check_independence(checker, proc, i);
}

static void read_signature(Checker *checker, void *subject) {
    DeclaredProc *proc = subject;
    const AstDecl *decl = proc->declared.decl;
    CoreProc *core = &proc->core;
    core->generics = resolve_generics(checker, decl);
    const Mode *own_default = first_mode_parameter(core->generics);
    proc->default_mode = own_default ? own_default : core->file_default;
    if (!proc->default_mode)
        abandon(checker);
    read_parameters(checker, proc);
}

static void declare_proc(Checker *checker, const AstDecl *decl, const Mode *file_default) {
    DeclaredProc *proc = NEW(
        checker->arena, DeclaredProc, .declared = {.name = decl->name.text, .decl = decl},
        .core = {.name = decl->name.text, .span = decl->name.span, .file_default = file_default});
    declare(checker, &checker->procs, &proc->declared);
    proc->core.module = proc->declared.module->name;
    proc->declared.broken = !decl->proc.result.type || !attempt(checker, read_signature, proc);
    arena_clear(checker->scratch);
}

typedef struct {
    AstName name;
    const Mode *mode; // NULL after an error
} Default;

static void read_default(Checker *checker, void *subject) {
    Default *chosen = subject;
    chosen->mode = resolve_mode(checker, chosen->name, (Generics){0});
}

static void declare_procs_of(Checker *checker, const AstProgram *module) {
    Default chosen = {.mode = &checker->store->unrestricted};
    VEC_EACH (decl, module->decls) {
        if ((*decl)->kind == DECL_PROC) {
            declare_proc(checker, *decl, chosen.mode);
        } else if ((*decl)->kind == DECL_DEFAULT) {
            chosen = (Default){.name = (*decl)->name};
            attempt(checker, read_default, &chosen);
        }
    }
}

void declare_procs(Checker *checker) {
    declare_builtins(checker);
    VEC_EACH (module, checker->modules)
        declare_procs_of(checker, *module);
}
