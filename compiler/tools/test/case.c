#include "tools/test/case.h"

#include <string.h>

#include "os/console.h"
#include "support/table.h"
#include "tools/test/directive.h"

static const char HEADING[] = "//// ";

// The lines of a file from `start` up to `end`.
typedef struct {
    const char *title; // NULL for what stands above the first heading
    const char *start, *end;
    uint32_t line; // the number of the first
} Section;

typedef VEC(Section) Sections;

static const char *next_line(const char *line) {
    const char *end = strchrnul(line, '\n');
    return *end ? end + 1 : end;
}

// The first is the shared part, which may be empty.
static Sections split_at_headings(Arena *arena, const Source *file) {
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

static bool take_directives(Arena *arena, Case *test, const Section *section) {
    bool any = false;
    uint32_t number = section->line;
    for (const char *line = section->start; *line && line < section->end; line = next_line(line))
        any |=
            directive_take(arena, test, arena_string(arena, line, strcspn(line, "\n")), number++);
    return any;
}

static void check_whole(Case *test) {
    if (!test->reject && test->trials.count == 0)
        case_mistake(test, test->line,
                     "the case expects nothing; add a line such as `// run: ARGS => OUTPUT`");
    if (test->reject && test->trials.count > 0)
        case_mistake(test, test->line, "a program that is rejected cannot also be run");
}

bool cases_parse(Arena *arena, const Source *file, Cases *cases) {
    Sections sections = split_at_headings(arena, file);
    Table titles = {0};
    bool any = false;
    for (size_t i = sections.count > 1; i < sections.count; i++) {
        Section *own = &sections.items[i];
        Case test = {.name = file->path,
                     .path = file->path,
                     .title = own->title,
                     .line = own->line,
                     .input = ""};
        if (own->title) {
            test.name = arena_format(arena, "%s/%s", file->path, own->title);
            void **earlier = table_name_slot(arena, &titles, own->title);
            if (*earlier || !*own->title)
                case_mistake(&test, own->line, "each case of a file needs a name of its own");
            *earlier = own;
            any |= take_directives(arena, &test, sections.items);
        }
        any |= take_directives(arena, &test, own);
        check_whole(&test);
        VEC_PUSH(arena, *cases, test);
    }
    return any;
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
