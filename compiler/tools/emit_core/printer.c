#include "tools/emit_core/printer.h"

// Deeper terms are indented no further, which keeps the text linear in the size of the program.
enum { DEEPEST_INDENT = 60 };

bool is_enrolled(const Roll *roll, const void *address) {
    return table_get(&roll->members, &address, sizeof address);
}

void enrol(Arena *arena, Roll *roll, const void *address) {
    void **slot = table_slot(arena, &roll->members, &address, sizeof address);
    if (!*slot)
        VEC_PUSH(arena, roll->all, address);
    *slot = roll;
}

void put(Printer *printer, const char *text) {
    text_add(printer->out, text);
}

void new_line(Printer *printer) {
    if (printer->on_one_line) {
        put(printer, " ");
        return;
    }
    put(printer, "\n");
    printer->line_start = printer->out->length;
    text_format(printer->out, "%*s",
                printer->indent < DEEPEST_INDENT ? (int)printer->indent : DEEPEST_INDENT, "");
}

bool is_overlong(const Printer *printer) {
    return printer->out->length > SOURCE_MAX_BYTES;
}

const char *library_of(const Printer *printer, Span place) {
    const CoreModule *module = table_get(&printer->libraries, &place.source, sizeof place.source);
    return module ? module->name : NULL;
}

// The library's private types cannot be named from outside, but a copy is the same type.
bool is_imported(const Printer *printer, Span place, const char *name) {
    return library_of(printer, place) && *name != '_';
}

const char *reference_to(Printer *printer, Space space, const void *thing, const char *name,
                         Span place) {
    if (!place.source)
        return spell_builtin(&printer->speller, space, name);
    if (!is_imported(printer, place, name))
        return spell_definition(&printer->speller, space, thing, name);
    const char *library = library_of(printer, place);
    enrol(printer->arena, &printer->imports, library);
    return arena_format(printer->arena, "%s.%s", strrchr(library, '.') + 1, name);
}
