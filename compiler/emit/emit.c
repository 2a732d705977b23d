#include "emit/emit.h"

#include "emit/entry.h"
#include "emit/function.h"
#include "emit/parts.h"
#include "emit/resume.h"

static void add_heading(Arena *arena, Listing *out, const char *title) {
    listing_add_text(arena, out, arena_format(arena, "// ---- %s\n\n", title));
}

static void add_section(Arena *arena, Listing *out, const char *title, Listing section) {
    if (!section.count)
        return;
    add_heading(arena, out, title);
    listing_append(arena, out, section);
    if (*section.items[section.count - 1].text)
        listing_add_text(arena, out, "\n");
}

static Listing lines_of(Arena *arena, const char *text) {
    Listing lines = {0};
    listing_add_text(arena, &lines, text);
    return lines;
}

static Listing declarations_for(const Emitter *emitter, const Sections *sections) {
    const Text *shared[] = {&emitter->labels, &emitter->types, &emitter->exports,
                            &emitter->constant_declarations};
    Listing lines = {0};
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++)
        listing_add_text(emitter->arena, &lines, text_string(shared[i]));
    listing_append(emitter->arena, &lines, sections->declarations);
    return lines;
}

static Listing assemble(const Emitter *emitter, const Sections *sections, bool has_entry) {
    Arena *arena = emitter->arena;
    Listing out = lines_of(arena, preamble(emitter));
    add_section(arena, &out, "External functions", lines_of(arena, text_string(&emitter->externs)));
    add_section(arena, &out, "Declarations", declarations_for(emitter, sections));
    listing_append(arena, &out, sections->fast);
    add_section(arena, &out, "Copies of recursive processes, to be inlined", sections->inlined);
    add_section(arena, &out, "Constants", lines_of(arena, text_string(&emitter->constants)));
    add_section(arena, &out, "Points at which processes stop, and the cold code that resumes them",
                sections->cold);
    if (has_entry)
        add_section(arena, &out, "The program", lines_of(arena, entry_definition(emitter)));
    out.count -= !*out.items[out.count - 1].text;
    out = listing_wrapped(arena, out);
    return emitter->program->debug ? listing_with_positions(arena, out) : out;
}

static const char *heading_for(Arena *arena, const Source *source) {
    if (!source)
        return "Made by the compiler";
    return arena_format(arena, "Processes of %s", c_comment_text(arena, source->path));
}

typedef VEC(Listing) Listings;

static Listings list_program(IrProgram *program, size_t most_files) {
    Arena *arena = program->arena;
    Emitter *emitter = plan_program(program);
    size_t parts = divide_program(emitter, most_files);
    Sections *sections = NEW_ARRAY(arena, Sections, parts);
    VEC_EACH (plan, emitter->order) {
        Sections *part = &sections[(*plan)->part];
        const Source *source = (*plan)->function->span.source;
        if (!part->fast.count || source != part->source)
            add_heading(arena, &part->fast, heading_for(arena, source));
        part->source = source;
        emit_function(emitter, *plan, part);
        emit_cold_side(emitter, *plan, &part->cold);
    }
    Listings files = {0};
    for (size_t i = 0; i < parts; i++)
        VEC_PUSH(arena, files,
                 assemble(emitter, &sections[i], i == emitter->functions[program->start->id].part));
    return files;
}

CFiles emit_program(IrProgram *program, size_t most_files) {
    Listings listings = list_program(program, most_files);
    CFiles files = {0};
    VEC_EACH (listing, listings)
        VEC_PUSH(program->arena, files, listing_text(program->arena, *listing));
    return files;
}

Text emit_with_origins(IrProgram *program, COrigins *origins) {
    Listing listing = list_program(program, 1).items[0];
    VEC_EACH (line, listing)
        VEC_PUSH(program->arena, *origins, line->origin);
    return listing_text(program->arena, listing);
}
