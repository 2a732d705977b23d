// Finds what a term does with the variables from outside it, before it is elaborated.
#include "check/forms/forms.h"

#include "check/types/record.h"
#include "syntax/parts.h"

const Binding *variable_at(const Elaborator *elaborator, const AstTerm *term) {
    if (term->kind == AST_NAME)
        return find_variable(elaborator, term->name.text);
    const Binding *moved = noted_about(&elaborator->moved, term);
    if (moved || term->kind != AST_FIELD)
        return moved;
    const Binding *record = variable_at(elaborator, term->one.inner);
    return record ? field_variable(elaborator, record, term->one.name.text) : NULL;
}

typedef struct Search Search;

struct Search {
    Elaborator *elaborator;
    void (*look_at)(Search *search, const AstTerm *term);
    Table binders; // for each name, how many binders inside the term hide it at present

    Destination *destination;
    Prefix opened;

    Bindings indexed;
    Table seen, consumed; // by name
};

static size_t *binder_count(Search *search, const char *name) {
    Arena *arena = search->elaborator->scratch;
    void **slot = table_slot(arena, &search->binders, &name, sizeof name);
    if (!*slot)
        *slot = NEW_ARRAY(arena, size_t, 1);
    return *slot;
}

static void hide(void *search, const char *name) {
    ++*binder_count(search, name);
}

static void reveal(void *search, const char *name) {
    --*binder_count(search, name);
}

static void look_inside(void *context, AstPart part) {
    Search *search = context;
    visit_bound_names(part, hide, search);
    search->look_at(search, part.term);
    visit_bound_names(part, reveal, search);
}

static const Binding *outer_variable(Search *search, const AstTerm *term) {
    const AstTerm *root = term;
    while (root->kind == AST_FIELD)
        root = root->one.inner;
    return root->kind == AST_NAME && *binder_count(search, root->name.text) == 0
               ? variable_at(search->elaborator, term)
               : NULL;
}

// Records

// A record that may be used freely is read again for each field.
static bool is_to_be_opened(const Binding *binding) {
    Type *type = binding->var->type;
    return !binding->fields.count && type_is_record(type) && !type_is_free(type);
}

static void open_subject(Search *search, const AstTerm *term) {
    const AstTerm *subject = term->kind == AST_FIELD    ? term->one.inner
                             : term->kind == AST_RECORD ? term->record.base
                                                        : NULL;
    const Binding *record = subject ? outer_variable(search, subject) : NULL;
    if (record && is_to_be_opened(record))
        prefix_append(&search->opened,
                      open_record(search->elaborator, record, search->destination, subject->span));
}

// The parts come first, since `s.inner` is a variable only once `s` is open.
static void open_throughout(Search *search, const AstTerm *term) {
    if (!(term->forms & FORM_FIELD))
        return;
    visit_parts(term, look_inside, search);
    open_subject(search, term);
}

// The last part is a step of its own. It may come much later, so it opens its own records.
static void look_unless_last(void *search, AstPart part) {
    if (part.role != PART_LAST)
        look_inside(search, part);
}

Prefix open_records(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Search search = {
        .elaborator = elaborator, .look_at = open_throughout, .destination = destination};
    visit_parts(term, look_unless_last, &search);
    open_subject(&search, term);
    return search.opened;
}

// Arrays

static bool add_once(Search *search, Table *names, const Binding *binding) {
    void **slot =
        table_slot(search->elaborator->scratch, names, &binding->name, sizeof binding->name);
    bool is_new = !*slot;
    *slot = search;
    return is_new;
}

static void consume(Search *search, const Binding *binding) {
    if (add_once(search, &search->consumed, binding))
        VEC_EACH (field, binding->fields)
            consume(search, find_variable(search->elaborator, field->variable));
}

typedef struct {
    Search *search;
    const AstTerm *skipped;
} Others;

static void look_at_others(void *context, AstPart part) {
    const Others *others = context;
    if (part.term != others->skipped)
        look_inside(others->search, part);
}

static void note_arrays(Search *search, const AstTerm *term) {
    const Binding *whole = outer_variable(search, term);
    if (whole) {
        consume(search, whole);
        return;
    }
    Others others = {search, NULL};
    const Binding *array = indexed_by(term) ? outer_variable(search, indexed_by(term)) : NULL;
    if (is_linear_array(array)) {
        others.skipped = indexed_by(term);
        if (add_once(search, &search->seen, array))
            VEC_PUSH(search->elaborator->scratch, search->indexed, array);
    }
    visit_parts(term, look_at_others, &others);
}

Bindings borrowed_arrays(Elaborator *elaborator, const AstTerm *term) {
    Search search = {.elaborator = elaborator, .look_at = note_arrays};
    if (term->forms & FORM_ELEMENT)
        note_arrays(&search, term);
    Bindings borrowed = {0};
    VEC_EACH (array, search.indexed)
        if (!table_get(&search.consumed, &(*array)->name, sizeof(const char *)))
            VEC_PUSH(elaborator->scratch, borrowed, *array);
    return borrowed;
}
