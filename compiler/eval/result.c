#include "eval/result.h"

#include <inttypes.h>
#include <string.h>

#include "check/types/record.h"
#include "eval/array.h"
#include "eval/fault.h"
#include "eval/services.h"
#include "runtime/io/output.h"

typedef enum {
    STYLE_WHOLE,
    STYLE_BARE,   // a pair goes without parentheses of its own
    STYLE_SILENT, // it is awaited, but not printed
    STYLE_RAW,    // a string goes without quotes
    STYLE_REST,   // an array whose earlier elements have been printed
} Style;

// How to print one held cell. The last part of a value takes over the `)` that follow the whole, so
// a list of any length needs one of these.
typedef struct {
    const char *before;
    Type *type;
    Style style;
    size_t closers;
    const char *field; // in the label of a record: the cell holds the fields from this one on
} Part;

typedef struct {
    Machine *machine;
    VEC(Part) parts; // in step with the machine's held cells
} Printer;

static void print(const char *text) {
    seax_output_write(text, strlen(text));
}

static void hold(Printer *printer, Cell *cell, Part part) {
    Arena *arena = printer->machine->heap->arena;
    VEC_PUSH(arena, printer->machine->held, cell);
    VEC_PUSH(arena, printer->parts, part);
}

static void hold_payload(Printer *printer, Cell *payload, Type *type, const char *if_unit,
                         size_t closers) {
    if (type_unfold(type)->kind == TYPE_UNIT)
        hold(printer, payload, (Part){if_unit, type, STYLE_SILENT, closers, NULL});
    else
        hold(printer, payload, (Part){"(", type, STYLE_BARE, closers + 1, NULL});
}

static void hold_pair(Printer *printer, Value both, const Type *type, Part whole) {
    bool opens = whole.style != STYLE_BARE;
    hold(printer, both.two.second,
         (Part){", ", type->right, STYLE_BARE, whole.closers + opens, NULL});
    hold(printer, both.two.first, (Part){opens ? "(" : "", type->left, STYLE_WHOLE, 0, NULL});
}

static void hold_value(Printer *printer, Value value, Part part) {
    hold(printer, heap_written_cell(printer->machine->heap, NULL, part.type, value, 0), part);
}

static void hold_elements(Printer *printer, Value array, const Type *type, Part whole) {
    hold_value(printer, array_piece(array, 1, array.piece.length),
               (Part){"", whole.type, STYLE_REST, whole.closers, NULL});
    hold_value(printer, array_element(array, 0),
               (Part){whole.style == STYLE_REST ? ", " : "[", type->right, STYLE_WHOLE, 0, NULL});
}

static void hold_fields(Printer *printer, Cell *fields, Type *type, const char *before,
                        const char *name) {
    hold(printer, fields, (Part){before, type, STYLE_WHOLE, 0, name});
}

// The closing brace comes before a silent unit, as text needs a cell to go with.
static void hold_record(Printer *printer, Value record, const Type *type, Part whole) {
    hold_value(printer, (Value){.kind = VALUE_UNIT},
               (Part){"}", whole.type, STYLE_SILENT, whole.closers, NULL});
    hold_fields(printer, record.one.payload, type->choices.items[0].type, "{",
                record.one.label + 1);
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
    if (part.field && next_field_name(part.field)) {
        hold_fields(printer, value.two.second, type->right, ", ", next_field_name(part.field));
        hold(printer, value.two.first, (Part){"", type->left, STYLE_WHOLE, 0, NULL});
        return false;
    }
    switch (value.kind) {
    case VALUE_LABEL:
        if (is_record_label(value.one.label)) {
            hold_record(printer, value, type, part);
            return false;
        }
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
    case VALUE_ARRAY:
        if (value.piece.length > 0) {
            hold_elements(printer, value, type, part);
            return false;
        }
        print(part.style == STYLE_REST ? "]" : "[]");
        break;
    case VALUE_INT:
        seax_print_int(value.integer);
        break;
    case VALUE_FLOAT:
        seax_print_float(value.real);
        break;
    case VALUE_BOOL:
        print(value.boolean ? "true" : "false");
        break;
    case VALUE_STRING:
        if (part.style == STYLE_RAW)
            seax_print(string_for_runtime(value.string));
        else
            seax_print_quoted(string_for_runtime(value.string));
        break;
    case VALUE_UNIT:
        print(part.style == STYLE_SILENT ? "" : "()");
        break;
    case VALUE_CONTINUATION:
        print("<cont>");
        break;
    case VALUE_IO:
    case VALUE_BLANK:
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
    seax_output_error(place, strlen(place));
    seax_eprintln(string_for_runtime(message));
}

bool print_result(Machine *machine, Type *type) {
    Printer printer = {.machine = machine};
    Arena *arena = machine->heap->arena;
    VEC_PUSH(arena, printer.parts, (Part){"", type, STYLE_RAW, 0, NULL});
    while (printer.parts.count) {
        Part part = printer.parts.items[--printer.parts.count];
        print(part.before);
        if (part.field) {
            seax_output_write(part.field, (size_t)field_name_length(part.field));
            print(" = ");
        }
        Value value = machine_await(machine);
        if (value.kind == VALUE_FAILURE) {
            report_failure(arena, *value.failure.at, value.failure.message);
            return false;
        }
        if (print_value(&printer, value, part))
            seax_print_closers((int64_t)part.closers);
    }
    print(machine->has_io ? "" : "\n");
    seax_output_flush();
    return true;
}
