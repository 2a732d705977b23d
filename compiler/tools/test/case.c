#include "tools/test/case.h"

#include <string.h>

#include "build/case_sections.h"
#include "support/table.h"
#include "tools/test/directive.h"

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
