// The style in which messages print types: with the user's own names and the short forms, and cut
// short if they are very long.
#include "check/types/show.h"

#include "check/types/print.h"

// A mode that inference has yet to find has no name.
static void add_mode(const TypePrinter *printer, const Mode *mode) {
    text_add(printer->text, mode->name ? mode->name : "_");
}

static void add_generic(const TypePrinter *printer, const Generic *generic) {
    text_add(printer->text, generic->name);
}

static void add_label(const TypePrinter *printer, const char *label) {
    text_add(printer->text, "'");
    text_add_abridged(printer->text, label, MAX_SHOWN_BYTES);
}

static void add_builtin(const TypePrinter *printer, const char *name) {
    text_add(printer->text, name);
}

static void add_definition(const TypePrinter *printer, const TypeDefinition *definition) {
    if (definition->qualifier)
        text_format(printer->text, "%s.", definition->qualifier);
    text_add_abridged(printer->text, definition->name, MAX_SHOWN_BYTES);
}

// These types can have only one mode, and Sax has no others.
static bool mode_is_evident(const TypePrinter *printer, const Type *type) {
    (void)printer;
    return type->kind == TYPE_IO || type->kind == TYPE_ARRAY || (type->arity && type->mode->top) ||
           (type->definition && type->definition->fixed) || type->mode->of_sax;
}

static const TypeStyle MESSAGE_STYLE = {
    .most_bytes = MAX_SHOWN_BYTES,
    .short_forms = true,
    .add_mode = add_mode,
    .add_generic = add_generic,
    .add_label = add_label,
    .add_builtin = add_builtin,
    .add_definition = add_definition,
    .mode_is_evident = mode_is_evident,
};

const char *type_show(Arena *arena, const Type *type) {
    Text text = {.arena = arena};
    type_print(&(TypePrinter){&text, &MESSAGE_STYLE, NULL}, type, NULL);
    return text_string(&text);
}

const char *signature_show(Arena *arena, const CoreProc *proc, Generics generics,
                           const Argument *arguments) {
    Text text = {.arena = arena};
    TypePrinter printer = {&text, &MESSAGE_STYLE, NULL};
    text_add(&text, "proc ");
    text_add(&text, proc->name);
    if (arguments)
        type_print_arguments(&printer, arguments, generics.count);
    else
        type_print_generics(&printer, generics);
    text_add(&text, "(");
    VEC_EACH (param, proc->params)
        text_format(&text, "%s%s : %s", param == proc->params.items ? "" : ", ",
                    (*param)->name ? (*param)->name : "_", type_show(arena, (*param)->type));
    text_format(&text, ") : %s", type_show(arena, proc->result));
    return text_string(&text);
}
