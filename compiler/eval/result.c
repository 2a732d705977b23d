#include "eval/result.h"

#include <inttypes.h>
#include <string.h>

#include "eval/streams.h"
#include "format.h"

typedef enum {
    STYLE_WHOLE,
    STYLE_BARE,   // a pair goes without parentheses of its own
    STYLE_SILENT, // it is awaited, but not printed
    STYLE_RAW,    // a string goes without quotes
} Style;

// How to print one held cell. The last part of a value takes over the `)` that follow the whole, so
// a list of any length needs one of these.
typedef struct {
    const char *before;
    Type *type;
    Style style;
    size_t closers;
} Part;

typedef struct {
    Machine *machine;
    VEC(Part) parts; // in step with the machine's held cells
} Printer;

static void print(const char *text) {
    stdout_add(text, strlen(text));
}

static void print_quoted(const String *string) {
    static const char escaped[] = {'\n', '\t', '\r', '\0', '\\', '"'}, letters[] = "ntr0\\\"";
    print("\"");
    for (size_t i = 0; i < string->length; i++) {
        const char *special = memchr(escaped, string->bytes[i], sizeof escaped);
        if (special)
            print("\\");
        stdout_add(special ? &letters[special - escaped] : &string->bytes[i], 1);
    }
    print("\"");
}

static void hold(Printer *printer, Cell *cell, Part part) {
    Arena *arena = printer->machine->heap->arena;
    VEC_PUSH(arena, printer->machine->held, cell);
    VEC_PUSH(arena, printer->parts, part);
}

static void hold_payload(Printer *printer, Cell *payload, Type *type, const char *if_unit,
                         size_t closers) {
    if (type_unfold(type)->kind == TYPE_UNIT)
        hold(printer, payload, (Part){if_unit, type, STYLE_SILENT, closers});
    else
        hold(printer, payload, (Part){"(", type, STYLE_BARE, closers + 1});
}

static void hold_pair(Printer *printer, Value pair, const Type *type, Part whole) {
    bool opens = whole.style != STYLE_BARE;
    hold(printer, pair.two.second, (Part){", ", type->right, STYLE_BARE, whole.closers + opens});
    hold(printer, pair.two.first, (Part){opens ? "(" : "", type->left, STYLE_WHOLE, 0});
}

static Type *payload_type(const Type *sum, const char *label) {
    VEC_EACH (choice, sum->choices)
        if (strcmp(choice->label, label) == 0)
            return choice->type;
    exit_with_internal_error("the result has a label that its type lacks");
}

// Returns false if it has left parts of the value to be printed.
static bool print_value(Printer *printer, Value value, Part part) {
    const Type *type = type_unfold(part.type);
    switch (value.kind) {
    case VALUE_LABEL:
        print("'");
        print(value.one.label);
        hold_payload(printer, value.one.payload, payload_type(type, value.one.label), "",
                     part.closers);
        return false;
    case VALUE_SHIFT:
        print("shift");
        hold_payload(printer, value.one.payload, type->right, "()", part.closers);
        return false;
    case VALUE_PAIR:
        hold_pair(printer, value, type, part);
        return false;
    case VALUE_INT:
        print(seax_format_int(value.integer).bytes);
        break;
    case VALUE_FLOAT:
        print(seax_format_float(value.real).bytes);
        break;
    case VALUE_BOOL:
        print(value.boolean ? "true" : "false");
        break;
    case VALUE_STRING:
        if (part.style == STYLE_RAW)
            stdout_add(value.string->bytes, value.string->length);
        else
            print_quoted(value.string);
        break;
    case VALUE_UNIT:
        print(part.style == STYLE_SILENT ? "" : "()");
        break;
    case VALUE_CONTINUATION:
        print("<cont>");
        break;
    case VALUE_IO:
    case VALUE_FAILURE:
        break;
    }
    return true;
}

static void report_failure(Arena *arena, Span span, const String *message) {
    Position position = span_position(span);
    const char *place =
        arena_format(arena, "%s:%" PRIu32 ":%" PRIu32 ": error: ", span.source->path, position.line,
                     position.column);
    stderr_add(place, strlen(place));
    stderr_add(message->bytes, message->length);
    stderr_add("\n", 1);
}

bool print_result(Machine *machine, Type *type) {
    Printer printer = {.machine = machine};
    Arena *arena = machine->heap->arena;
    VEC_PUSH(arena, printer.parts, (Part){"", type, STYLE_RAW, 0});
    while (printer.parts.count) {
        Part part = printer.parts.items[--printer.parts.count];
        print(part.before);
        Value value = machine_await(machine);
        if (value.kind == VALUE_FAILURE) {
            report_failure(arena, *value.failure.at, value.failure.message);
            return false;
        }
        if (print_value(&printer, value, part))
            for (size_t i = 0; i < part.closers; i++)
                print(")");
    }
    print(machine->has_io ? "" : "\n");
    stdout_flush();
    return true;
}
