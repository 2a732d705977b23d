#include "emit/emit.h"

#include "emit/plan/parts.h"
#include "emit/write/entry.h"
#include "emit/write/function.h"
#include "emit/write/resume.h"

// One file of C.
typedef struct {
    VEC(Chapter) chapters;
    Listing copies, cold;
} Part;

static void end_paragraph(Arena *arena, Listing *out) {
    if (*out->items[out->count - 1].text)
        listing_add_text(arena, out, "\n");
}

static void add_heading(Arena *arena, Listing *out, const char *title) {
    end_paragraph(arena, out);
    listing_add_text(arena, out, arena_format(arena, "// ---- %s\n\n", title));
}

static void add_section(Arena *arena, Listing *out, const char *title, Listing section) {
    if (section.count)
        add_heading(arena, out, title);
    listing_append(arena, out, section);
}

static void add_chapter(Arena *arena, Listing *out, const Chapter *chapter) {
    add_heading(arena, out,
                chapter->source ? arena_format(arena, "Processes of %s",
                                               c_comment_text(arena, chapter->source->path))
                                : "Made by the compiler");
    listing_append(arena, out, chapter->prototypes);
    listing_append(arena, out, chapter->points);
    end_paragraph(arena, out);
    listing_append(arena, out, chapter->functions);
}

static Listing lines_of(Arena *arena, const char *text) {
    Listing lines = {0};
    listing_add_text(arena, &lines, text);
    return lines;
}

static Listing declarations(const Emitter *emitter) {
    const Text *shared[] = {&emitter->labels, &emitter->types, &emitter->exports,
                            &emitter->constant_declarations};
    Listing lines = {0};
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++)
        listing_add_text(emitter->arena, &lines, text_string(shared[i]));
    return lines;
}

static Listing assemble(const Emitter *emitter, const Part *part, bool has_entry) {
    Arena *arena = emitter->arena;
    Listing out = lines_of(arena, preamble(emitter));
    add_section(arena, &out, "External functions", lines_of(arena, text_string(&emitter->externs)));
    add_section(arena, &out, "Declarations", declarations(emitter));
    VEC_EACH (chapter, part->chapters)
        add_chapter(arena, &out, chapter);
    add_section(arena, &out, "Copies of recursive processes, to be inlined", part->copies);
    add_section(arena, &out, "Constants", lines_of(arena, text_string(&emitter->constants)));
    add_section(arena, &out, "Points at which processes stop, and the cold code that resumes them",
                part->cold);
    if (has_entry)
        add_section(arena, &out, "The program", lines_of(arena, entry_definition(emitter)));
    out.count -= !*out.items[out.count - 1].text;
    out = listing_wrapped(arena, out);
    return emitter->program->debug ? listing_with_positions(arena, out) : out;
}

static Chapter *chapter_for(Arena *arena, Part *part, const Source *source) {
    if (!part->chapters.count || part->chapters.items[part->chapters.count - 1].source != source)
        VEC_PUSH(arena, part->chapters, (Chapter){.source = source});
    return &part->chapters.items[part->chapters.count - 1];
}

static Part *write_parts(Emitter *emitter, size_t count) {
    Arena *arena = emitter->arena;
    Part *parts = NEW_ARRAY(arena, Part, count);
    VEC_EACH (plan, emitter->order) {
        Part *part = &parts[(*plan)->part];
        emit_function(emitter, *plan, chapter_for(arena, part, (*plan)->function->span.source),
                      &part->copies);
        emit_cold_side(emitter, *plan, &part->cold);
    }
    return parts;
}

CFiles emit_program(IrProgram *program, size_t most_files) {
    Emitter *emitter = plan_program(program);
    size_t count = divide_program(emitter, most_files);
    const Part *parts = write_parts(emitter, count);
    CFiles files = {0};
    for (size_t i = 0; i < count; i++) {
        Listing listing =
            assemble(emitter, &parts[i], i == emitter->functions[program->start->id].part);
        VEC_PUSH(program->arena, files, listing_text(program->arena, listing));
    }
    return files;
}

Text emit_with_origins(IrProgram *program, COrigins *origins) {
    Emitter *emitter = plan_program(program);
    Listing listing = assemble(emitter, write_parts(emitter, 1), true);
    VEC_EACH (line, listing)
        VEC_PUSH(program->arena, *origins, line->origin);
    return listing_text(program->arena, listing);
}
