// A line of IR names the line of source that it comes from, in `data-from`, and a line of C its
// lines of IR. page.js follows those links both ways. Lines are counted from 0 in each pane.
#include "tools/explain/page.h"

#include "emit/emit.h"
#include "ir/print.h"
#include "support/display.h"
#include "tools/explain/assets.h"
#include "tools/explain/fates.h"

// The browser lays out only the parts that come into view.
enum { LINES_IN_A_PART = 100 };

typedef struct {
    const Source *source;
    size_t first_line; // in the pane
    const Site *sites, *sites_end;
} File;

typedef struct {
    Arena *arena;
    Text out;
    Table file_of_source;
    VEC(File *) files;
    size_t source_lines;
    Table ir_lines; // by term or function: the first that shows it
} Page;

static void add(Page *page, const char *markup) {
    text_add(&page->out, markup);
}

// Safe in an element and in a quoted attribute.
static void add_text(Page *page, const char *bytes, size_t length) {
    Text shown = {.arena = page->arena};
    display_add(&shown, bytes, length);
    for (const char *rest = text_string(&shown); *rest;) {
        size_t plain = strcspn(rest, "&<>\"");
        text_add_bytes(&page->out, rest, plain);
        rest += plain;
        if (*rest)
            text_format(&page->out, "&#%d;", *rest++);
    }
}

static void add_string(Page *page, const char *string) {
    add_text(page, string, strlen(string));
}

// Adds the line at `*rest`, and moves past it.
static void add_code(Page *page, const char **rest, const char *end) {
    const char *line_end = memchr(*rest, '\n', (size_t)(end - *rest));
    add(page, "<code>");
    add_text(page, *rest, (size_t)((line_end ? line_end : end) - *rest));
    add(page, "</code>");
    *rest = line_end ? line_end + 1 : end;
}

// Leaves the tag open for attributes. `line` counts from 0 in its file.
static void open_line(Page *page, size_t line, const char *classes) {
    if (line % LINES_IN_A_PART == 0)
        text_format(&page->out, "<div class=\"part\" style=\"counter-reset: line %zu\">\n", line);
    text_format(&page->out, "<div class=\"%s\"", classes);
}

static void close_line(Page *page, size_t line, bool is_last) {
    add(page, is_last || (line + 1) % LINES_IN_A_PART == 0 ? "</div></div>\n" : "</div>\n");
}

static void open_pane(Page *page, const char *id, const char *title) {
    text_format(&page->out,
                "<section id=\"%s\" aria-label=\"%s\"><h2>%s<small></small></h2>"
                "<div class=\"lines\">\n",
                id, title, title);
}

static void close_pane(Page *page) {
    add(page, "</div></section>\n");
}

// Source

static size_t line_count(const Source *source) {
    Offsets starts = source->line_starts;
    return starts.count - (starts.items[starts.count - 1] == source->length);
}

// The page shows each file that is asked for, in that order.
static File *file_of(Page *page, const Source *source) {
    void **slot = table_slot(page->arena, &page->file_of_source, &source, sizeof source);
    if (!*slot) {
        *slot = NEW(page->arena, File, .source = source, .first_line = page->source_lines);
        VEC_PUSH(page->arena, page->files, *slot);
        page->source_lines += line_count(source);
    }
    return *slot;
}

static size_t line_in_pane(Page *page, Span span) {
    return file_of(page, span.source)->first_line + span_position(span).line - 1;
}

static void gather_files(Page *page, const CoreProgram *core, Sites sites) {
    file_of(page, core->source);
    VEC_EACH (proc, core->procs)
        if ((*proc)->span.source)
            file_of(page, (*proc)->span.source);
    VEC_EACH (site, sites) {
        File *file = file_of(page, site->span.source);
        file->sites = file->sites ? file->sites : site;
        file->sites_end = site + 1;
    }
}

// A badge has no room for folders, but it does say which files are the library's.
static const char *short_path(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash && strncmp(path, "std/", strlen("std/")) != 0 ? slash + 1 : path;
}

// The page's lines have no ids: page.js finds the target by its number in the pane.
static void add_site_link(Page *page, const Site *site, Link link) {
    const Source *source = link.span.source;
    text_format(&page->out, "<a href=\"#\" data-to=\"%zu\" title=\"",
                line_in_pane(page, link.span));
    add_string(page, link.text);
    add(page, "\">");
    bool is_here = source == site->span.source;
    add_string(page, is_here ? "line " : short_path(source->path));
    text_format(&page->out, "%s%u</a>", is_here ? "" : ":",
                (unsigned)span_position(link.span).line);
}

static void add_site(Page *page, const Site *site) {
    add(page, "<span class=\"site\"><b>");
    add_string(page, site->subject);
    add(page, "</b>");
    for (Fate fate = 0; fate < FATE_COUNT; fate++)
        if (site_has(site, fate))
            text_format(&page->out, "<i data-fate=\"%s\">%s</i>", fate_info(fate).name,
                        fate_info(fate).name);
    if (site->reason)
        text_format(&page->out, "<em>%s</em>", site->reason);
    VEC_EACH (link, site->links)
        add_site_link(page, site, *link);
    add(page, "</span>");
}

static void add_file(Page *page, const File *file) {
    const Source *source = file->source;
    const char *rest = source->text, *end = rest + source->length;
    const Site *site = file->sites;
    add(page, "<div class=\"file\"><h3>");
    add_string(page, source->path);
    add(page, "</h3>\n");
    for (size_t line = 0; rest < end; line++) {
        open_line(page, line, "line");
        add(page, ">");
        add_code(page, &rest, end);
        for (; site != file->sites_end && source->text + site->span.start < rest; site++)
            add_site(page, site);
        close_line(page, line, rest == end);
    }
    add(page, "</div>\n");
}

static void add_sources(Page *page) {
    open_pane(page, "source", "Source");
    VEC_EACH (file, page->files)
        add_file(page, *file);
    close_pane(page);
}

// IR and C

static void **ir_line_slot(Page *page, const void *shown) {
    return table_slot(page->arena, &page->ir_lines, &shown, sizeof shown);
}

static void add_ir(Page *page, const IrProgram *ir) {
    Text text = {.arena = page->arena};
    IrOrigins origins = ir_print_program(ir, &text);
    const char *rest = text_string(&text), *end = rest + text.length;
    open_pane(page, "ir", "IR");
    for (size_t line = 0; line < origins.count; line++) {
        IrOrigin origin = origins.items[line];
        open_line(page, line, "line");
        if (origin.function) {
            void **first =
                ir_line_slot(page, origin.term ? (const void *)origin.term : origin.function);
            *first = *first ? *first : NEW(page->arena, size_t, line);
            if (*(size_t *)*first != line)
                text_format(&page->out, " data-with=\"%zu\"", *(size_t *)*first);
            Span span = origin.term ? origin.term->span : origin.function->span;
            if (span.source)
                text_format(&page->out, " data-from=\"%zu\"", line_in_pane(page, span));
        }
        add(page, ">");
        add_code(page, &rest, end);
        close_line(page, line, line + 1 == origins.count);
    }
    close_pane(page);
}

static void add_ir_line_number(Page *page, const void *shown) {
    const size_t *line = *ir_line_slot(page, shown);
    if (line)
        text_format(&page->out, "%zu ", *line);
}

static void add_c(Page *page, Text text, COrigins origins) {
    const char *rest = text_string(&text), *end = rest + text.length;
    open_pane(page, "c", "C");
    for (size_t line = 0; line < origins.count; line++) {
        const COrigin *origin = &origins.items[line];
        open_line(page, line, origin->is_copy ? "line copy" : "line");
        if (origin->function) {
            add(page, " data-from=\"");
            VEC_EACH (term, origin->terms)
                add_ir_line_number(page, *term);
            if (!origin->terms.count)
                add_ir_line_number(page, origin->function);
            add(page, "\"");
        }
        add(page, ">");
        add_code(page, &rest, end);
        close_line(page, line, line + 1 == origins.count);
    }
    close_pane(page);
}

// The frame

static void add_head(Page *page, const char *path) {
    add(page, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
              "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>");
    add_string(page, path);
    text_format(&page->out, " · seax explain</title>\n<style>\n%s</style>\n</head>\n",
                (const char *)page_css);
}

static void add_header(Page *page, const char *path, Sites sites) {
    add(page, "<header><h1><small>seax explain</small> ");
    add_string(page, path);
    add(page, "</h1>\n<nav aria-label=\"Fates\">\n");
    for (Fate fate = 0; fate < FATE_COUNT; fate++) {
        size_t count = 0;
        VEC_EACH (site, sites)
            count += site_has(site, fate);
        FateInfo info = fate_info(fate);
        if (count)
            text_format(&page->out,
                        "<button data-fate=\"%s\" title=\"%s\">%s <b>%zu</b></button>\n", info.name,
                        info.meaning, info.name, count);
    }
    add(page, "</nav></header>\n");
}

static const char FOOTER[] =
    "<footer><div id=\"account\" aria-live=\"polite\"></div>\n"
    "<p>Point at a line to light up its counterparts, and click to hold it.<br>"
    "<kbd>Tab</kbd> <kbd>↑</kbd> <kbd>↓</kbd> move, <kbd>←</kbd> <kbd>→</kbd> go to a counterpart, "
    "<kbd>Esc</kbd> lets go.</p></footer>\n";

Text explain_page(const CoreProgram *core, IrProgram *ir, const Options *options) {
    Page page = {.arena = ir->arena, .out.arena = ir->arena};
    COrigins origins = {0};
    Text c = emit_with_origins(ir, &origins);
    Sites sites =
        find_fates(page.arena, core, ir, find_plain_loops(page.arena, options, &c, origins));
    gather_files(&page, core, sites);
    add_head(&page, core->source->path);
    add(&page, "<body>\n");
    add_header(&page, core->source->path, sites);
    add(&page, "<main>\n");
    add_sources(&page);
    add_ir(&page, ir);
    add_c(&page, c, origins);
    text_format(&page.out, "</main>\n%s<script>\n%s\n%s</script>\n</body>\n</html>\n", FOOTER,
                (const char *)colours_js, (const char *)page_js);
    return page.out;
}
