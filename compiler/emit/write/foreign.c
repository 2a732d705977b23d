// Calls of C functions: the runtime's, which its headers declare, and a user's externs.
//
// A user's function is declared under a name of our own, with the real one as its assembler label:
//
//     double seax_c_cbrt(double, ...) __asm__("cbrt");
//
// So it clashes with no header, and the C compiler cannot put a built-in of its own in its place,
// whose result might differ from the library's.
#include "emit/write/foreign.h"

#include "emit/write/buffer.h"
#include "emit/write/expression.h"
#include "emit/write/storage.h"

static const char *foreign_type(const IrType *type) {
    return type->kind == IR_STRING   ? "const char *"
           : type->kind == IR_BUFFER ? "const void *"
                                     : c_type(type);
}

// A buffer comes with an offset, and the two make one argument.
static size_t words_taken(const IrValue *arg) {
    return arg->type->kind == IR_BUFFER ? 2 : 1;
}

// We cannot know whether the function is variadic, like `printf`. On x86-64 such a function looks
// for floats only if the caller has put their number in %al (psABI 3.5.7), which a C compiler does
// only if the prototype ends in `...`. That does no harm to any other function: on x86-64 and on
// AArch64 Linux, the arguments are passed in the same places either way.
static const char *end_of_parameters(const IrTerm *op) {
    VEC_EACH (arg, op->args)
        if ((*arg)->type->kind == IR_FLOAT)
            return ", ...";
    return op->args.count ? "" : "void";
}

static const char *declared_name(Writer *writer, const IrTerm *op) {
    Emitter *emitter = writer->emitter;
    const char *name = format_text(writer, "seax_c_%s", op->symbol);
    void **slot = table_name_slot(emitter->arena, &emitter->shared, name);
    if (*slot)
        return name;
    *slot = writer->plan;
    text_format(&emitter->externs, "%s %s(",
                op->defs.count ? foreign_type(op->defs.items[0]->type) : "void", name);
    for (size_t i = 0; i < op->args.count; i += words_taken(op->args.items[i]))
        text_format(&emitter->externs, "%s%s", i ? ", " : "",
                    foreign_type(op->args.items[i]->type));
    text_format(&emitter->externs, "%s) __asm__(\"%s\");\n", end_of_parameters(op), op->symbol);
    return name;
}

static const char *argument(Writer *writer, IrValue *const *arg, bool in_runtime) {
    const char *value = expression(writer, *arg);
    if ((*arg)->type->kind == IR_BUFFER)
        return format_text(writer, "seax_elements(%s, %s)", buffer_address(writer, *arg),
                           expression(writer, arg[1]));
    if ((*arg)->type->kind != IR_STRING || in_runtime)
        return value;
    writer->emitter->uses_collector = true;
    return format_text(writer, "seax_to_c_string(%s)", value);
}

// Adds what the call of a user's function needs around it.
static const char *users_call(Writer *writer, const IrTerm *op, const char *call) {
    if (op->op == OP_EXTERN)
        call = format_text(writer, op->defs.count ? "seax_effect_giving(%s)" : "seax_effect(%s)",
                           call);
    bool gives_string = op->defs.count && op->defs.items[0]->type->kind == IR_STRING;
    return gives_string ? format_text(writer, "seax_from_c_string(%s)", call) : call;
}

const char *foreign_call(Writer *writer, const IrTerm *op) {
    bool in_runtime = ir_is_runtime_symbol(op->symbol);
    Text call = {.arena = writer->emitter->arena};
    text_format(&call, "%s(", in_runtime ? op->symbol : declared_name(writer, op));
    for (size_t i = 0; i < op->args.count; i += words_taken(op->args.items[i]))
        text_format(&call, "%s%s", i ? ", " : "", argument(writer, &op->args.items[i], in_runtime));
    text_add(&call, ")");
    return in_runtime ? text_string(&call) : users_call(writer, op, text_string(&call));
}
