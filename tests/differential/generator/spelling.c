// Types as source text. Choices and recursive types get a name; the others are written out.
#include "type.h"

static void add_type(Generator *gen, Text *text, Type *type, const Type *whole);

const char *label_name(Generator *gen, const Type *choice, size_t index) {
    switch (choice->labels[index]) {
    case NIL:
        return "nil";
    case CONS:
        return "cons";
    case OK:
        return "ok";
    case SOME:
        return "some";
    default:
        return arena_format(gen->arena, "%c", choice->labels[index]);
    }
}

// They are not in alphabetical order, which is that of a record's parts in memory.
const char *field_name(size_t index) {
    static const char *const names[MAX_PARTS] = {"key", "age", "x", "item", "b", "x2", "next", "a"};
    return names[index];
}

static void add_fields(Generator *gen, Text *text, Type *record) {
    for (size_t i = 0; i < record->count; i++) {
        text_format(text, "%s%s : ", i ? ", " : "*{", field_name(i));
        add_type(gen, text, record->parts[i], record);
    }
    text_add(text, "}");
}

// The generic type has a parameter for each field.
static void add_record_instance(Generator *gen, Text *text, Type *record) {
    if (!record->name) {
        note(gen, FEATURE_GENERIC_RECORD);
        record->name = global_name(gen, "record");
        text_format(&gen->declarations, "type %s", record->name);
        for (size_t i = 0; i < record->count; i++)
            text_format(&gen->declarations, "%sA%zu", i ? ", " : "[", i);
        for (size_t i = 0; i < record->count; i++)
            text_format(&gen->declarations, "%s%s : A%zu", i ? ", " : "] = *{", field_name(i), i);
        text_add(&gen->declarations, "}\n");
    }
    text_add(text, record->name);
    for (size_t i = 0; i < record->count; i++) {
        text_add(text, i ? ", " : "[");
        add_type(gen, text, record->parts[i], record);
    }
    text_add(text, "]");
}

static void add_choices(Generator *gen, Text *text, Type *type) {
    text_add(text, type->kind == SUM ? "+{" : "&{");
    for (size_t i = 0; i < type->count; i++) {
        text_format(text, "%s'%s", i ? ", " : "", label_name(gen, type, i));
        if (type->parts[i]->kind != UNIT) {
            text_add(text, " : ");
            add_type(gen, text, type->parts[i], type);
        }
    }
    text_add(text, "}");
}

static void add_binary(Generator *gen, Text *text, Type *type) {
    bool is_pair = type->kind == PAIR;
    if (type->derived && type->parts[0]->kind == DOWN) {
        add_type(gen, text, type->parts[0]->parts[0], NULL);
        text_add(text, is_pair ? " /\\ " : " => ");
    } else {
        add_type(gen, text, type->parts[0], type);
        text_add(text, type->derived ? (is_pair ? " || " : " -> ") : (is_pair ? " * " : " -o "));
    }
    add_type(gen, text, type->parts[1], type);
}

static void add_structure(Generator *gen, Text *text, Type *type) {
    if (type->kind == UNIT) {
        text_add(text, "1");
    } else if (type->kind == SUM || type->kind == WITH) {
        add_choices(gen, text, type);
    } else if (type->kind == PAIR || type->kind == FUNCTION) {
        add_binary(gen, text, type);
    } else if (type->kind == RECORD) {
        (type->derived ? add_record_instance : add_fields)(gen, text, type);
    } else if (type->derived && is_future(type)) {
        text_add(text, "fut ");
        add_type(gen, text, type->parts[0]->parts[0], type);
    } else if (type->derived && type->kind == UP) {
        text_add(text, "{");
        add_type(gen, text, type->parts[0], NULL);
        text_add(text, "}");
    } else {
        text_add(text, type->kind == UP ? "up " : "down ");
        add_type(gen, text, type->parts[0], type);
    }
}

// The mode after a `fun` type is that of the function, as the `up` is always at `unr`.
static void add_reusable(Generator *gen, Text *text, Type *function) {
    text_add(text, "(fun(");
    Type *rest = function;
    do {
        text_add(text, rest == function ? "" : ", ");
        add_type(gen, text, rest->parts[0], function);
        rest = rest->parts[1];
    } while (rest->kind == FUNCTION);
    text_add(text, ") -> ");
    add_type(gen, text, rest, function);
    text_format(text, " @%s)", MODES[function->mode].name);
}

static const char *declared_name(Generator *gen, Type *type) {
    if (!type->name) {
        type->name = global_name(gen, "t");
        Text body = {.arena = gen->arena};
        add_structure(gen, &body, type);
        text_format(&gen->declarations, "type %s @%s = %s\n", type->name, MODES[type->mode].name,
                    text_string(&body));
    }
    return type->name;
}

// The mode is left out where it follows from `whole`, which may be NULL.
static void add_type(Generator *gen, Text *text, Type *type, const Type *whole) {
    static const char *const basic_names[] = {"int", "float", "bool", "string", "io"};
    if (type->kind <= IO) {
        text_add(text, basic_names[type->kind]);
    } else if (is_array(type)) {
        text_add(text, type->kind == ARRAY ? "array[" : "frozen[");
        add_type(gen, text, type->parts[0], NULL);
        text_add(text, "]");
    } else if (is_reusable(type)) {
        add_reusable(gen, text, type->parts[0]);
    } else if (type->recursive || type->kind == SUM || type->kind == WITH) {
        text_add(text, declared_name(gen, type));
    } else {
        text_add(text, "(");
        add_structure(gen, text, type);
        if (!whole || whole->mode != type->mode)
            text_format(text, " @%s", MODES[type->mode].name);
        text_add(text, ")");
    }
}

const char *spell(Generator *gen, Type *type) {
    Text text = {.arena = gen->arena};
    add_type(gen, &text, type, NULL);
    return text_string(&text);
}
