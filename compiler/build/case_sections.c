#include "build/case_sections.h"

#include <string.h>

#include "os/console.h"
#include "os/words.h"

static const char HEADING[] = "//// ";

const char *next_line(const char *line) {
    const char *end = strchrnul(line, '\n');
    return *end ? end + 1 : end;
}

Sections split_at_headings(Arena *arena, const Source *file) {
    Sections sections = {0};
    Section section = {.start = file->text, .line = 1};
    const char *line = file->text;
    for (uint32_t number = 1; *line; line = next_line(line), number++) {
        if (strncmp(line, HEADING, strlen(HEADING)) != 0)
            continue;
        section.end = line;
        VEC_PUSH(arena, sections, section);
        const char *title = without_blanks(arena, line + strlen(HEADING), next_line(line));
        section = (Section){.title = title, .start = line, .line = number};
    }
    section.end = file->text + file->length;
    VEC_PUSH(arena, sections, section);
    return sections;
}

Source *case_program(Arena *arena, const Source *file, const char *title) {
    Sections sections = split_at_headings(arena, file);
    Text program = {.arena = arena};
    VEC_EACH (section, sections) {
        bool chosen = section->title && strcmp(section->title, title) == 0;
        if (chosen || !section->title)
            text_add_bytes(&program, section->start, (size_t)(section->end - section->start));
        else
            for (const char *at = section->start; at < section->end; at++)
                text_add_bytes(&program, "\n", *at == '\n');
        if (chosen) {
            Source *source = source_from_bytes(arena, file->path, program.bytes, program.length);
            source->file = file->file;
            return source;
        }
    }
    fail(STATUS_WRONG_CALL, "`%s` has no line `%s%s`", file->path, HEADING, title);
}
