// The style in which the core prints types. Unlike those in messages, they are never cut short, and
// must read back as the same types.
#include "check/types/print.h"
#include "tools/emit_core/printer.h"

// Inference can double a type at every step, so larger ones get a definition of their own.
enum { LARGEST_REPEATED = 48 }; // nodes

// Names

void print_mode(Printer *printer, const Mode *mode) {
    put(printer, mode->parameter ? spell_generic(&printer->speller, mode->parameter)
                                 : reference_to(printer, SPACE_MODE, mode, mode->name, mode->span));
}

static const char *definition_name(Printer *printer, const TypeDefinition *definition) {
    if (!is_imported(printer, definition->span, definition->name))
        enrol(printer->arena, &printer->definitions, definition);
    return reference_to(printer, SPACE_TYPE, definition, definition->name, definition->span);
}

static void add_mode(const TypePrinter *types, const Mode *mode) {
    print_mode(types->context, mode);
}

static void add_generic(const TypePrinter *types, const Generic *generic) {
    Printer *printer = types->context;
    put(printer, spell_generic(&printer->speller, generic));
}

static void add_label(const TypePrinter *types, const char *label) {
    Printer *printer = types->context;
    put(printer, spell_label(&printer->speller, label));
}

static void add_builtin(const TypePrinter *types, const char *name) {
    Printer *printer = types->context;
    put(printer, spell_builtin(&printer->speller, SPACE_TYPE, name));
}

static void add_definition(const TypePrinter *types, const TypeDefinition *definition) {
    put(types->context, definition_name(types->context, definition));
}

// The cast is harmless: `type_open` changes nothing in a type but its record of the answer.
static const Type *opened(const Printer *printer, const Type *type) {
    return type_open(printer->store, (Type *)type);
}

// A type stays as it is when it is opened if one of its parts fixes its mode.
static bool mode_is_evident(const TypePrinter *types, const Type *type) {
    return opened(types->context, type) == type;
}

// Abbreviations

// Counts no further than just past `most`.
static size_t size_up_to(const Type *type, size_t most) {
    if (!type)
        return 0;
    size_t size = 1;
    const Type *sides[] = {type->left, type->right};
    for (size_t i = 0; i < 2 && size <= most; i++)
        size += size_up_to(sides[i], most - size);
    for (size_t i = 0; i < type->choices.count && size <= most; i++)
        size += size_up_to(type->choices.items[i].type, most - size);
    for (size_t i = 0; type->definition && i < type->definition->generics.count && size <= most;
         i++)
        size += size_up_to(type->arguments[i].type, most - size);
    return size;
}

static const char *abbreviation_name(Printer *printer, const Type *type) {
    return spell_definition(&printer->speller, SPACE_TYPE, type, "large");
}

static const char *abbreviate(const TypePrinter *types, const Type *type) {
    Printer *printer = types->context;
    if (!printer->abbreviates || type->generics ||
        size_up_to(type, LARGEST_REPEATED) <= LARGEST_REPEATED)
        return NULL;
    enrol(printer->arena, &printer->abbreviations, opened(printer, type));
    return abbreviation_name(printer, opened(printer, type));
}

// Printing

static const TypeStyle CORE_STYLE = {
    .most_bytes = SOURCE_MAX_BYTES, // past which the whole text is refused
    .add_mode = add_mode,
    .add_generic = add_generic,
    .add_label = add_label,
    .add_builtin = add_builtin,
    .add_definition = add_definition,
    .mode_is_evident = mode_is_evident,
    .abbreviate = abbreviate,
};

void print_type(Printer *printer, Type *type, const Mode *implied) {
    type_print(&(TypePrinter){printer->out, &CORE_STYLE, printer}, type, implied);
}

void print_arguments(Printer *printer, const Argument *arguments, size_t count) {
    type_print_arguments(&(TypePrinter){printer->out, &CORE_STYLE, printer}, arguments, count);
}

void print_generics(Printer *printer, Generics generics) {
    type_print_generics(&(TypePrinter){printer->out, &CORE_STYLE, printer}, generics);
}

void print_abbreviation(Printer *printer, const Type *type) {
    text_format(printer->out, "type %s = ", abbreviation_name(printer, type));
    type_print_shape(&(TypePrinter){printer->out, &CORE_STYLE, printer}, type);
}

void print_type_definition(Printer *printer, const TypeDefinition *definition) {
    text_format(printer->out, "type %s", definition_name(printer, definition));
    print_generics(printer, definition->generics);
    if (definition->fixed) {
        put(printer, " @");
        print_mode(printer, definition->fixed);
    }
    put(printer, " = ");
    printer->abbreviates = false;
    type_print_shape(&(TypePrinter){printer->out, &CORE_STYLE, printer}, definition->body);
    printer->abbreviates = true;
}
