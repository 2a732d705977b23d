// Prints a type by recursive descent, with parentheses only where the grammar needs them.
#include "check/types/print.h"

#include "check/types/record.h"

// How tightly the place of a type binds it, as in the grammar. Only a whole type may end in a mode.
typedef enum { LEVEL_WHOLE, LEVEL_ARROW, LEVEL_PRODUCT, LEVEL_PREFIX } Level;

static void print_part(const TypePrinter *printer, const Type *type, Level level);

static void add(const TypePrinter *printer, const char *text) {
    text_add(printer->text, text);
}

static bool is_full(const TypePrinter *printer) {
    return printer->text->length > printer->style->most_bytes;
}

// Adds nothing if there is no mode.
static void print_mode(const TypePrinter *printer, const char *sign, const Mode *mode) {
    if (mode) {
        add(printer, sign);
        printer->style->add_mode(printer, mode);
    }
}

static bool needs_mode(const TypePrinter *printer, const Type *type, const Mode *implied) {
    return type->mode && type->mode->name && type->mode != implied &&
           !printer->style->mode_is_evident(printer, type);
}

// Reusable functions

static bool is_reusable(const Type *type) {
    return type->arity && type->mode->top;
}

static bool is_spelt_with_fun(const TypePrinter *printer, const Type *type) {
    return printer->style->short_forms && is_reusable(type) && type->right->kind == TYPE_FUNCTION;
}

// `fun(A, B) -> C`
static void print_signature(const TypePrinter *printer, const Type *reusable) {
    const Type *rest = reusable->right;
    add(printer, "fun(");
    for (uint32_t i = 0; i < reusable->arity && !is_full(printer); i++, rest = rest->right) {
        add(printer, i == 0 ? "" : ", ");
        print_part(printer, rest->left, LEVEL_WHOLE);
    }
    add(printer, ") -> ");
    print_part(printer, rest, LEVEL_ARROW);
}

void type_print(const TypePrinter *printer, const Type *type, const Mode *implied) {
    if (is_spelt_with_fun(printer, type)) {
        print_signature(printer, type);
        type = type->right; // the mode after a `fun` type is that of the function inside
    } else {
        print_part(printer, type, LEVEL_WHOLE);
    }
    if (needs_mode(printer, type, implied))
        print_mode(printer, " @", type->mode);
}

// As a part of another type, the function inside is `unr` unless it says otherwise.
static void print_fun(const TypePrinter *printer, const Type *type, Level level) {
    const Mode *inner = type->right->mode;
    bool bare = inner->top && level <= LEVEL_ARROW;
    add(printer, bare ? "" : "(");
    type_print(printer, type, inner->top ? inner : NULL);
    add(printer, bare ? "" : ")");
}

// Constructors

static void print_choices(const TypePrinter *printer, const Type *type) {
    add(printer, type->kind == TYPE_SUM ? "+{" : "&{");
    VEC_EACH (choice, type->choices) {
        add(printer, choice == type->choices.items ? "" : ", ");
        if (is_full(printer)) {
            add(printer, "...");
            break;
        }
        printer->style->add_label(printer, choice->label);
        if (!printer->style->short_forms || choice->type->kind != TYPE_UNIT || type->mode->of_sax) {
            add(printer, " : ");
            print_part(printer, choice->type, LEVEL_WHOLE);
        }
    }
    add(printer, "}");
}

// `*{x : A, y : B}`.
static void print_fields(const TypePrinter *printer, const Type *record) {
    Type *rest = record->choices.items[0].type;
    add(printer, "*{");
    for (const char *name = record->choices.items[0].label + 1; name;) {
        if (is_full(printer)) {
            add(printer, "...");
            break;
        }
        const char *next = next_field_name(name);
        text_format(printer->text, "%.*s : ", field_name_length(name), name);
        print_part(printer, next ? type_unfold(rest)->left : rest, LEVEL_WHOLE);
        add(printer, next ? ", " : "");
        rest = next ? type_unfold(rest)->right : NULL;
        name = next;
    }
    add(printer, "}");
}

static void print_infix(const TypePrinter *printer, const Type *type, Level level) {
    Level own = type->kind == TYPE_PAIR ? LEVEL_PRODUCT : LEVEL_ARROW;
    add(printer, level > own ? "(" : "");
    print_part(printer, type->left, own + 1);
    add(printer, type->kind == TYPE_PAIR ? " * " : " -o ");
    print_part(printer, type->right, own);
    add(printer, level > own ? ")" : "");
}

static void print_shift(const TypePrinter *printer, const Type *type) {
    add(printer, type->kind == TYPE_DOWN ? "down " : "up ");
    if (!needs_mode(printer, type->right, type->mode)) {
        print_part(printer, type->right, LEVEL_PREFIX);
        return;
    }
    add(printer, "(");
    type_print(printer, type->right, NULL);
    add(printer, ")");
}

// A reusable function is always `unr`. If it is spelt as a plain `up`, that has to be said.
static void print_up(const TypePrinter *printer, const Type *type, Level level) {
    if (is_spelt_with_fun(printer, type)) {
        print_fun(printer, type, level);
        return;
    }
    bool bare = !is_reusable(type) || level == LEVEL_WHOLE;
    add(printer, bare ? "" : "(");
    print_shift(printer, type);
    print_mode(printer, " @", is_reusable(type) ? type->mode : NULL);
    add(printer, bare ? "" : ")");
}

static void print_builtin(const TypePrinter *printer, const Type *type) {
    static const char *const names[] = {
        [TYPE_INT] = "int",       [TYPE_FLOAT] = "float", [TYPE_BOOL] = "bool",
        [TYPE_STRING] = "string", [TYPE_IO] = "io",       [TYPE_ARRAY] = "array",
        [TYPE_FROZEN] = "frozen"};
    static const char *const narrow_names[] = {
        [NARROW_BYTE] = "byte", [NARROW_INT32] = "int32", [NARROW_FLOAT32] = "float32"};
    printer->style->add_builtin(printer, type->narrowing ? narrow_names[type->narrowing]
                                                         : names[type->kind]);
    const Type *element = type->right;
    if (!element)
        return;
    add(printer, "[");
    if (type_is_scalar(element) || element->mode->top)
        print_part(printer, element, LEVEL_WHOLE);
    else
        type_print(printer, element, NULL);
    add(printer, "]");
}

static void print_shape(const TypePrinter *printer, const Type *type, Level level) {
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
        add(printer, "1");
        break;
    case TYPE_SUM:
    case TYPE_WITH:
        // The cast is harmless: unfolding changes nothing in a type but its note of the answer.
        (type_is_record((Type *)type) ? print_fields : print_choices)(printer, type);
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
        printer->style->add_definition(printer, type->definition);
        type_print_arguments(printer, type->arguments, type->definition->generics.count);
        break;
    case TYPE_PARAMETER:
        if (type->parameter)
            printer->style->add_generic(printer, type->parameter);
        else
            add(printer, "_");
        break;
    }
}

static void print_part(const TypePrinter *printer, const Type *type, Level level) {
    const char *stand_in = is_full(printer) ? "..." : NULL;
    if (!stand_in && printer->style->abbreviate)
        stand_in = printer->style->abbreviate(printer, type);
    if (stand_in)
        add(printer, stand_in);
    else
        print_shape(printer, type, level);
}

void type_print_shape(const TypePrinter *printer, const Type *type) {
    print_shape(printer, type, LEVEL_WHOLE);
}

// Lists in brackets

void type_print_arguments(const TypePrinter *printer, const Argument *arguments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add(printer, i == 0 ? "[" : ", ");
        if (arguments[i].type)
            type_print(printer, arguments[i].type, NULL);
        else
            print_mode(printer, "@", arguments[i].mode);
    }
    add(printer, count ? "]" : "");
}

void type_print_generics(const TypePrinter *printer, Generics generics) {
    VEC_EACH (each, generics) {
        const Generic *generic = *each;
        add(printer, generic->index == 0 ? "[" : ", ");
        add(printer, generic->mode ? "@" : "");
        printer->style->add_generic(printer, generic);
        print_mode(printer, " : ", generic->rules);
        print_mode(printer, " >= ", generic->above);
    }
    add(printer, generics.count ? "]" : "");
}
