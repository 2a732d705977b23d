// Checks an `extern proc`. It names either a C function, whose signature must be one that C can
// have, or, in the standard library, a primitive of the compiler, whose signature is fixed.
#include "check/declare/externs.h"

#include <ctype.h>
#include <string.h>

#include "check/types/subtype.h"
#include "support/c_keywords.h"

static const char RUNTIME_PREFIX[] = "seax_";

static const struct {
    const char *symbol;
    Primitive primitive;
    const char *types;
} primitives[] = {
    {"%await_input", PRIM_AWAIT_INPUT, "(io, int, bool) : io"},
    {"%was_stopped", PRIM_WAS_STOPPED, "() : bool"},
    {"%map_slices", PRIM_MAP_SLICES, "(A @unr, fun(slice) -> slice @unr) : A @unr"},
    {"%new", PRIM_ARRAY_NEW, "(int, A @unr) : array[A]"},
    {"%blank", PRIM_ARRAY_BLANK, "(int) : array[A]"},
    {"%length", PRIM_ARRAY_LENGTH, "(array[A]) : int * array[A] @lin"},
    {"%get", PRIM_ARRAY_GET, "(array[A], int) : down (A @unr) * array[A] @lin"},
    {"%set", PRIM_ARRAY_SET, "(array[A], int, A @unr) : array[A]"},
    {"%swap", PRIM_ARRAY_SWAP, "(array[A], int, int) : array[A]"},
    {"%split", PRIM_ARRAY_SPLIT, "(array[A], int) : array[A] * array[A] @lin"},
    {"%join", PRIM_ARRAY_JOIN, "(array[A], array[A]) : array[A]"},
    {"%twin", PRIM_ARRAY_TWIN, "(array[A]) : array[A] * array[A] @lin"},
    {"%untwin", PRIM_ARRAY_UNTWIN, "(array[A], array[A]) : array[A]"},
    {"%freeze", PRIM_ARRAY_FREEZE, "(array[A]) : frozen[A]"},
    {"%free", PRIM_ARRAY_FREE, "(array[A]) : 1 @lin"},
    {"%size", PRIM_ARRAY_SIZE, "(frozen[A]) : int"},
    {"%at", PRIM_ARRAY_AT, "(frozen[A], int) : A @unr"},
    {"%slice", PRIM_ARRAY_SLICE, "(frozen[A], int, int) : frozen[A]"},
    {"%recycle", PRIM_ARRAY_RECYCLE, "(frozen[A]) : bool * frozen[A] * array[B] @lin"},
    {"%lend", PRIM_ARRAY_LEND, "(array[A]) : frozen[A] * array[A] @lin"},
    {"%open", PRIM_ARRAY_OPEN, "(frozen[A]) : array[A]"},
    {"%close", PRIM_ARRAY_CLOSE, "(array[A]) : 1 @lin"},
    {"%is_plain", PRIM_ARRAY_IS_PLAIN, "(frozen[A]) : bool"},
    {"%within", PRIM_WITHIN, "(int, int, string) : int"},
};

static const char *types_shown(const Checker *checker, const CoreProc *proc) {
    Text text = {.arena = checker->arena};
    text_add(&text, "(");
    VEC_EACH (param, proc->params)
        text_format(&text, "%s%s", param == proc->params.items ? "" : ", ",
                    shown(checker, (*param)->type));
    text_format(&text, ") : %s", shown(checker, proc->result));
    return text_string(&text);
}

static Primitive primitive_named(Checker *checker, const CoreProc *proc, AstName symbol) {
    for (size_t i = 0; i < sizeof primitives / sizeof *primitives; i++) {
        if (strcmp(primitives[i].symbol, symbol.text) != 0)
            continue;
        if (strcmp(primitives[i].types, types_shown(checker, proc)) != 0)
            reject(checker, ERROR_TYPE, proc->span, NULL, "the primitive `%s` has the types `%s`",
                   symbol.text, primitives[i].types);
        return primitives[i].primitive;
    }
    reject(checker, ERROR_SCOPE, symbol.span, NULL, "unknown primitive `%s`", symbol.text);
}

// Symbols

static bool is_in_runtime(const char *symbol) {
    return strncmp(symbol, RUNTIME_PREFIX, strlen(RUNTIME_PREFIX)) == 0;
}

static bool is_identifier(const char *symbol) {
    for (const char *c = symbol; *c; c++)
        if (!isascii(*c) || (!isalnum((unsigned char)*c) && *c != '_'))
            return false;
    return *symbol && !isdigit((unsigned char)*symbol);
}

static void require_c_name(Checker *checker, AstName symbol) {
    static const char hint[] = "give the C name after the signature, as in `= \"c_name\"`";
    if (!is_identifier(symbol.text) || is_c11_keyword(symbol.text))
        reject(checker, ERROR_SYNTAX, symbol.span, hint, "`%s` cannot be the name of a C function",
               symbol.text);
    if (strcmp(symbol.text, "main") == 0)
        reject(checker, ERROR_SCOPE, symbol.span, hint,
               "C's `main` starts the program, so it cannot be called");
}

// Signatures

static bool is_io(Type *type) {
    return type_unfold(type)->kind == TYPE_IO;
}

static bool is_c_argument(Type *type, const char *symbol) {
    Type *shape = type_unfold(type);
    if (shape->kind != TYPE_FROZEN)
        return type_is_wide_scalar(shape);
    return type_is_plain_scalar(shape->right) &&
           (shape->right->kind != TYPE_STRING || is_in_runtime(symbol));
}

static const char *hint_for_parameter(Type *type) {
    if (is_io(type))
        return "an extern takes one `io`, as its first parameter";
    if (type_unfold(type)->kind == TYPE_ARRAY)
        return "C may only read an array: `freeze` it, and take a `frozen`";
    return "C takes an `int`, a `float`, a `bool`, a `string`, or a `frozen` of numbers or of "
           "`bool`";
}

static bool is_ordered_result(Type *type) {
    Type *shape = type_unfold(type);
    return is_io(shape) ||
           (shape->kind == TYPE_PAIR && type_is_wide_scalar(shape->left) && is_io(shape->right));
}

static void require_c_types(Checker *checker, const CoreProc *proc, const AstDecl *decl) {
    if (proc->generics.count)
        reject(checker, ERROR_TYPE, decl->generics.items[0].name.span, NULL,
               "a C function cannot be generic");
    bool ordered = proc->params.count && is_io(proc->params.items[0]->type);
    for (size_t i = ordered; i < proc->params.count; i++) {
        Type *type = proc->params.items[i]->type;
        if (!is_c_argument(type, proc->symbol))
            reject(checker, ERROR_TYPE, decl->proc.params.items[i].type->span,
                   hint_for_parameter(type), "a value of type `%s` cannot be passed to C here",
                   shown(checker, type));
    }
    Span span = decl->proc.result.type->span;
    if (ordered && !is_ordered_result(proc->result))
        reject(checker, ERROR_TYPE, span,
               "write `io` if the C function returns nothing, and else as in `int * io`",
               "an extern that takes an `io` cannot return `%s`", shown(checker, proc->result));
    if (!ordered && !type_is_wide_scalar(proc->result))
        reject(checker, ERROR_TYPE, span,
               "C returns an `int`, a `float`, a `bool` or a `string`; a function with effects "
               "takes an `io` first, and returns `io` or as in `int * io`",
               "an extern without an `io` cannot return `%s`", shown(checker, proc->result));
}

static bool have_same_types(TypeStore *store, const CoreProc *a, const CoreProc *b) {
    bool same = a->params.count == b->params.count && type_fit(store, a->result, b->result) == FITS;
    for (size_t i = 0; same && i < a->params.count; i++)
        same = type_fit(store, a->params.items[i]->type, b->params.items[i]->type) == FITS;
    return same;
}

static void require_agreement(Checker *checker, CoreProc *proc) {
    void **slot = table_name_slot(checker->arena, &checker->externs, proc->symbol);
    const CoreProc *first = *slot;
    if (!first)
        *slot = proc;
    if (!first || have_same_types(checker->store, first, proc))
        return;
    // The program's own file comes first, and is the one that its author can mend.
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_TYPE, first->span,
                 "the C function `%s` is declared with two different signatures", proc->symbol);
    error->label = arena_format(checker->arena, "here it is `%s`", types_shown(checker, first));
    diagnostic_remark(checker->diagnostics, error, proc->span, "here it is `%s`",
                      types_shown(checker, proc));
}

void declare_extern(Checker *checker, DeclaredProc *proc) {
    const AstDecl *decl = proc->declared.decl;
    AstName symbol = decl->proc.symbol;
    bool is_primitive = symbol.text[0] == '%';
    if ((is_primitive || is_in_runtime(symbol.text)) && !proc->declared.module->is_std)
        reject(checker, ERROR_SCOPE, symbol.span, NULL,
               "only the standard library may name a symbol that starts with `%s`",
               is_primitive ? "%" : RUNTIME_PREFIX);
    proc->core.symbol = symbol.text;
    proc->primitive = is_primitive ? primitive_named(checker, &proc->core, symbol) : PRIM_EXTERN;
    if (is_primitive)
        return;
    require_c_name(checker, symbol);
    require_c_types(checker, &proc->core, decl);
    require_agreement(checker, &proc->core);
}
