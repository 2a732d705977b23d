// Input and output.
#include "term.h"

static void write_print(Generator *gen, Hole hole, const char *printer) {
    note(gen, FEATURE_PRINT);
    Hole *text = divide(gen, hole, TYPES(basic_type(STRING)));
    write_destination(gen, hole);
    say(gen, "%s(io, ", printer);
    write_indented(gen, *text);
    say(gen, ")");
}

static void write_read_line(Generator *gen, Hole hole) {
    note(gen, FEATURE_READ_LINE);
    const char *line = local_name(gen, "line");
    Hole at_end = hole;
    at_end.size = 0;
    say(gen, "case read_line(io) {");
    new_line(gen);
    say(gen, "| ('eof, io) => ");
    write_indented(gen, at_end);
    new_line(gen);
    say(gen, "| ('line(%s), io) => ", line);
    scope_add(gen, &hole.scope, new_variable(gen, line, basic_type(STRING)));
    write_indented(gen, hole);
    say(gen, " }");
}

void write_effect(Generator *gen, Hole hole) {
    static const char *const printers[] = {"print", "println", "println", "eprintln"};
    if (hole.size < 0) {
        write_print(gen, hole, "println");
    } else if (scope_count_owed(hole.scope) <= 4 && chance(gen, 25)) {
        write_read_line(gen, hole);
    } else {
        Cut cut = open_cut(gen, &hole, hole.type, NULL);
        write_print(gen, cut.writer, ONE_OF(gen, printers));
        close_cut(gen, &hole, cut);
        write_term(gen, hole);
    }
}
