#include "check/types/show.h"

#include "support/text.h"

// How tightly the place of a type binds it, as in the grammar.
typedef enum { LEVEL_ARROW, LEVEL_PRODUCT, LEVEL_PREFIX } Level;

static void show(Text *text, const Type *type, Level level);

static bool is_full(const Text *text) {
    return text->length > MAX_SHOWN_BYTES;
}

static bool is_reusable(const Type *type) {
    return type->arity && type->mode->top && type->right->kind == TYPE_FUNCTION;
}

static bool needs_mode(const Type *type, const Mode *implied) {
    bool fixed = type->kind == TYPE_IO || type->kind == TYPE_ARRAY || is_reusable(type) ||
                 (type->definition && type->definition->fixed);
    return type->mode && type->mode->name && type->mode != implied && !fixed && !type->mode->of_sax;
}

static void show_signature(Text *text, const Type *reusable) {
    const Type *rest = reusable->right;
    text_add(text, "fun(");
    for (uint32_t i = 0; i < reusable->arity && !is_full(text); i++, rest = rest->right) {
        text_add(text, i == 0 ? "" : ", ");
        show(text, rest->left, LEVEL_ARROW);
    }
    text_add(text, ") -> ");
    show(text, rest, LEVEL_ARROW);
}

// The mode after a reusable function is that of the function inside.
static void show_with_mode(Text *text, const Type *type) {
    if (is_reusable(type)) {
        show_signature(text, type);
        type = type->right;
    } else {
        show(text, type, LEVEL_ARROW);
    }
    if (needs_mode(type, NULL))
        text_format(text, " @%s", type->mode->name);
}

static void show_reusable(Text *text, const Type *type, Level level) {
    bool plain = type->right->mode->top;
    text_add(text, plain && level == LEVEL_ARROW ? "" : "(");
    if (plain)
        show_signature(text, type);
    else
        show_with_mode(text, type);
    text_add(text, plain && level == LEVEL_ARROW ? "" : ")");
}

static void show_arguments(Text *text, const Argument *arguments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_add(text, i == 0 ? "[" : ", ");
        if (arguments[i].type)
            show_with_mode(text, arguments[i].type);
        else
            text_format(text, "@%s", arguments[i].mode->name ? arguments[i].mode->name : "_");
    }
    text_add(text, count ? "]" : "");
}

static void show_choices(Text *text, const Type *type) {
    text_add(text, type->kind == TYPE_SUM ? "+{" : "&{");
    VEC_EACH (choice, type->choices) {
        text_add(text, choice == type->choices.items ? "" : ", ");
        if (is_full(text)) {
            text_add(text, "...");
            break;
        }
        text_add(text, "'");
        text_add_abridged(text, choice->label, MAX_SHOWN_BYTES);
        if (choice->type->kind != TYPE_UNIT || type->mode->of_sax) {
            text_add(text, " : ");
            show(text, choice->type, LEVEL_ARROW);
        }
    }
    text_add(text, "}");
}

static void show_infix(Text *text, const Type *type, Level level) {
    Level own = type->kind == TYPE_PAIR ? LEVEL_PRODUCT : LEVEL_ARROW;
    text_add(text, level > own ? "(" : "");
    show(text, type->left, own + 1);
    text_add(text, type->kind == TYPE_PAIR ? " * " : " -o ");
    show(text, type->right, own);
    text_add(text, level > own ? ")" : "");
}

static void show_shift(Text *text, const Type *type) {
    text_add(text, type->kind == TYPE_DOWN ? "down " : "up ");
    if (!needs_mode(type->right, type->mode)) {
        show(text, type->right, LEVEL_PREFIX);
        return;
    }
    text_add(text, "(");
    show_with_mode(text, type->right);
    text_add(text, ")");
}

static void show_array(Text *text, const Type *type) {
    text_add(text, type->kind == TYPE_ARRAY ? "array[" : "frozen[");
    if (type_is_scalar(type->right) || type->right->mode->top)
        show(text, type->right, LEVEL_ARROW);
    else
        show_with_mode(text, type->right);
    text_add(text, "]");
}

static void show(Text *text, const Type *type, Level level) {
    static const char *const words[] = {
        [TYPE_INT] = "int",       [TYPE_FLOAT] = "float", [TYPE_BOOL] = "bool",
        [TYPE_STRING] = "string", [TYPE_IO] = "io",       [TYPE_UNIT] = "1"};
    if (is_full(text)) {
        text_add(text, "...");
        return;
    }
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_FLOAT:
    case TYPE_BOOL:
    case TYPE_STRING:
    case TYPE_IO:
    case TYPE_UNIT:
        text_add(text, words[type->kind]);
        break;
    case TYPE_SUM:
    case TYPE_WITH:
        show_choices(text, type);
        break;
    case TYPE_PAIR:
    case TYPE_FUNCTION:
        show_infix(text, type, level);
        break;
    case TYPE_DOWN:
    case TYPE_UP:
        if (is_reusable(type))
            show_reusable(text, type, level);
        else
            show_shift(text, type);
        break;
    case TYPE_ARRAY:
    case TYPE_FROZEN:
        show_array(text, type);
        break;
    case TYPE_NAME:
        if (type->definition->qualifier)
            text_format(text, "%s.", type->definition->qualifier);
        text_add_abridged(text, type->definition->name, MAX_SHOWN_BYTES);
        show_arguments(text, type->arguments, type->definition->generics.count);
        break;
    case TYPE_PARAMETER:
        text_add(text, type->parameter ? type->parameter->name : "_");
        break;
    }
}

const char *type_show(Arena *arena, const Type *type) {
    Text text = {.arena = arena};
    show_with_mode(&text, type);
    return text_string(&text);
}

static void show_generics(Text *text, Generics generics) {
    VEC_EACH (each, generics) {
        const Generic *generic = *each;
        text_format(text, "%s%s%s", generic->index == 0 ? "[" : ", ", generic->mode ? "@" : "",
                    generic->name);
        if (generic->rules)
            text_format(text, " : %s", generic->rules->name);
        if (generic->above)
            text_format(text, " >= %s", generic->above->name);
    }
    text_add(text, generics.count ? "]" : "");
}

const char *signature_show(Arena *arena, const CoreProc *proc, Generics generics,
                           const Argument *arguments) {
    Text text = {.arena = arena};
    text_add(&text, "proc ");
    text_add(&text, proc->name);
    if (arguments)
        show_arguments(&text, arguments, generics.count);
    else
        show_generics(&text, generics);
    text_add(&text, "(");
    VEC_EACH (param, proc->params)
        text_format(&text, "%s%s : %s", param == proc->params.items ? "" : ", ", (*param)->name,
                    type_show(arena, (*param)->type));
    text_format(&text, ") : %s", type_show(arena, proc->result));
    return text_string(&text);
}
