// Modes and types. Unlike those in messages, they are never cut short, and read back as they were.
#include "tools/emit_core/printer.h"

// Inference can double a type at every step, so larger ones get a definition of their own.
enum { LARGEST_REPEATED = 48 }; // nodes

// How tightly the place of a type binds it, as in the grammar.
typedef enum { LEVEL_WHOLE, LEVEL_ARROW, LEVEL_PRODUCT, LEVEL_PREFIX } Level;

static void print_part(Printer *printer, Type *type, Level level);

void print_mode(Printer *printer, const Mode *mode) {
    put(printer, mode->parameter ? spell_generic(&printer->speller, mode->parameter)
                                 : reference_to(printer, SPACE_MODE, mode, mode->name, mode->span));
}

static bool needs_mode(const Printer *printer, Type *type, const Mode *implied) {
    return type->mode && type->mode->name && type->mode != implied &&
           type_open(printer->store, type) != type;
}

void print_type(Printer *printer, Type *type, const Mode *implied) {
    print_part(printer, type, LEVEL_WHOLE);
    if (needs_mode(printer, type, implied)) {
        put(printer, " @");
        print_mode(printer, type->mode);
    }
}

void print_arguments(Printer *printer, const Argument *arguments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put(printer, i ? ", " : "[");
        if (arguments[i].type) {
            print_type(printer, arguments[i].type, NULL);
        } else {
            put(printer, "@");
            print_mode(printer, arguments[i].mode);
        }
    }
    put(printer, count ? "]" : "");
}

static void print_bound(Printer *printer, const char *sign, const Mode *bound) {
    if (bound) {
        put(printer, sign);
        print_mode(printer, bound);
    }
}

void print_generics(Printer *printer, Generics generics) {
    VEC_EACH (each, generics) {
        const Generic *generic = *each;
        put(printer, generic->index ? ", " : "[");
        put(printer, generic->mode ? "@" : "");
        put(printer, spell_generic(&printer->speller, generic));
        print_bound(printer, " : ", generic->rules);
        print_bound(printer, " >= ", generic->above);
    }
    put(printer, generics.count ? "]" : "");
}

static void print_choices(Printer *printer, const Type *type) {
    put(printer, type->kind == TYPE_SUM ? "+{" : "&{");
    VEC_EACH (choice, type->choices) {
        put(printer, choice == type->choices.items ? "" : ", ");
        put(printer, spell_label(&printer->speller, choice->label));
        put(printer, " : ");
        print_part(printer, choice->type, LEVEL_WHOLE);
    }
    put(printer, "}");
}

static void print_infix(Printer *printer, const Type *type, Level level) {
    Level own = type->kind == TYPE_PAIR ? LEVEL_PRODUCT : LEVEL_ARROW;
    put(printer, level > own ? "(" : "");
    print_part(printer, type->left, own + 1);
    put(printer, type->kind == TYPE_PAIR ? " * " : " -o ");
    print_part(printer, type->right, own);
    put(printer, level > own ? ")" : "");
}

static void print_shift(Printer *printer, const Type *type) {
    put(printer, type->kind == TYPE_DOWN ? "down " : "up ");
    if (!needs_mode(printer, type->right, type->mode)) {
        print_part(printer, type->right, LEVEL_PREFIX);
        return;
    }
    put(printer, "(");
    print_type(printer, type->right, NULL);
    put(printer, ")");
}

// The type `fun(A) -> B` fixes its mode, which the `up` that it stands for must be told.
static void print_up(Printer *printer, const Type *type, Level level) {
    bool fixed = type->arity && type->mode->top;
    put(printer, fixed && level != LEVEL_WHOLE ? "(" : "");
    print_shift(printer, type);
    if (fixed)
        print_bound(printer, " @", type->mode);
    put(printer, fixed && level != LEVEL_WHOLE ? ")" : "");
}

static void print_builtin(Printer *printer, const Type *type) {
    static const char *const names[] = {
        [TYPE_INT] = "int",       [TYPE_FLOAT] = "float", [TYPE_BOOL] = "bool",
        [TYPE_STRING] = "string", [TYPE_IO] = "io",       [TYPE_ARRAY] = "array",
        [TYPE_FROZEN] = "frozen"};
    put(printer, spell_builtin(&printer->speller, SPACE_TYPE, names[type->kind]));
    if (type->right) {
        put(printer, "[");
        print_type(printer, type->right, &printer->store->unrestricted);
        put(printer, "]");
    }
}

static const char *definition_name(Printer *printer, const TypeDefinition *definition) {
    if (!is_imported(printer, definition->span, definition->name))
        enrol(printer->arena, &printer->definitions, definition);
    return reference_to(printer, SPACE_TYPE, definition, definition->name, definition->span);
}

static void print_shape(Printer *printer, const Type *type, Level level) {
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_FLOAT:
    case TYPE_BOOL:
    case TYPE_STRING:
    case TYPE_IO:
    case TYPE_ARRAY:
    case TYPE_FROZEN:
        print_builtin(printer, type);
        break;
    case TYPE_UNIT:
        put(printer, "1");
        break;
    case TYPE_SUM:
    case TYPE_WITH:
        print_choices(printer, type);
        break;
    case TYPE_PAIR:
    case TYPE_FUNCTION:
        print_infix(printer, type, level);
        break;
    case TYPE_DOWN:
        print_shift(printer, type);
        break;
    case TYPE_UP:
        print_up(printer, type, level);
        break;
    case TYPE_NAME:
        put(printer, definition_name(printer, type->definition));
        print_arguments(printer, type->arguments, type->definition->generics.count);
        break;
    case TYPE_PARAMETER:
        put(printer, spell_generic(&printer->speller, type->parameter));
        break;
    }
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

static void print_part(Printer *printer, Type *type, Level level) {
    if (is_overlong(printer))
        return;
    if (!printer->abbreviates || type->generics ||
        size_up_to(type, LARGEST_REPEATED) <= LARGEST_REPEATED) {
        print_shape(printer, type, level);
        return;
    }
    const Type *open = type_open(printer->store, type);
    enrol(printer->arena, &printer->abbreviations, open);
    put(printer, abbreviation_name(printer, open));
}

void print_abbreviation(Printer *printer, const Type *type) {
    text_format(printer->out, "type %s = ", abbreviation_name(printer, type));
    print_shape(printer, type, LEVEL_WHOLE);
}

void print_type_definition(Printer *printer, const TypeDefinition *definition) {
    text_format(printer->out, "type %s", definition_name(printer, definition));
    print_generics(printer, definition->generics);
    print_bound(printer, " @", definition->fixed);
    put(printer, " = ");
    printer->abbreviates = false;
    print_part(printer, definition->body, LEVEL_WHOLE);
    printer->abbreviates = true;
}
