#include "front_end.h"

#include <criterion/criterion.h>
#include <string.h>

Diagnostics reported;

void front_end_start(void) {
    reported = (Diagnostics){.arena = arena_new()};
}

void front_end_finish(void) {
    arena_free(reported.arena);
}

AstProgram *parse_bytes(const char *bytes, size_t length) {
    Arena *arena = reported.arena;
    reported = (Diagnostics){.arena = arena};
    return parse_program(arena, source_from_bytes(arena, "test.seax", bytes, length), &reported);
}

AstProgram *parse_text(const char *text) {
    return parse_bytes(text, strlen(text));
}

CoreProgram *check_text(const char *text) {
    return check_program(reported.arena, parse_text(text), &reported);
}

CoreProgram *specialise_text(const char *text, const char *entry) {
    CoreProgram *program = check_text(text);
    cr_assert(program, "%s", reported.all.items[0]->message);
    return specialise_program(reported.arena, program, entry, &reported);
}

const char *reported_kinds(void) {
    Text kinds = {.arena = reported.arena};
    VEC_EACH (each, reported.all)
        text_format(&kinds, "%s%s", kinds.length ? " " : "", diagnostic_kind_name((*each)->kind));
    return text_string(&kinds);
}

const Diagnostic *only_report(void) {
    cr_assert_eq(reported.all.count, 1, "reported: %s", reported_kinds());
    return reported.all.items[0];
}

const char *text_at(Span span) {
    return arena_string(reported.arena, span.source->text + span.start, span.end - span.start);
}

const char *repeated(const char *before, size_t count, const char *open, const char *middle,
                     const char *close) {
    Text text = {.arena = reported.arena};
    text_add(&text, before);
    for (size_t i = 0; i < count; i++)
        text_add(&text, open);
    text_add(&text, middle);
    for (size_t i = 0; i < count; i++)
        text_add(&text, close);
    return text_string(&text);
}
