#include "tools/emit_core/spelling.h"

#include "check/types/record.h"
#include "syntax/lexer.h"
#include "syntax/parser.h"

static bool is_one_token(Arena *arena, const char *text, int kind) {
    const Source *source = source_from_bytes(arena, "", text, strlen(text));
    const Token *token = lexer_next(lexer_new(arena, source, &(Table){0}));
    return token->kind == kind && token->span.end == source->length;
}

// Records that something wants the name, and returns whether Seax allows it.
static bool want(Speller *speller, const char *name) {
    void **slot = table_name_slot(speller->arena, &speller->wanted, name);
    if (!*slot)
        *slot = NEW(speller->arena, bool,
                    is_one_token(speller->arena, name, *name == '\'' ? TOKEN_LABEL : TOKEN_NAME));
    return *(bool *)*slot;
}

// `t1`, `t2` and so on without a name, and `x_2`, `x_3` for `x`, but none that anything wants.
static const char *fresh_name(Speller *speller, const char *name) {
    Arena *arena = speller->arena;
    char *stem = name ? arena_format(arena, "%.*s_", (int)strcspn(name + 1, "'") + 1, name)
                      : arena_format(arena, "t");
    for (char *dollar; (dollar = strchr(stem, '$'));)
        *dollar = '_';
    void **slot = table_name_slot(arena, &speller->suffixes, stem);
    if (!*slot)
        *slot = NEW(arena, size_t, name != NULL);
    for (size_t *last = *slot;;) {
        const char *fresh = arena_format(arena, "%s%zu", stem, ++*last);
        if (!table_get_name(&speller->wanted, fresh))
            return fresh;
    }
}

static Name *name_of(Speller *speller, const CoreProc *owner, const void *thing,
                     const char *wanted) {
    const void *key[] = {owner, thing};
    void **slot = table_slot(speller->arena, &speller->names, key, sizeof key);
    if (!*slot)
        *slot = NEW(speller->arena, Name, .wanted = wanted, .space = SPACE_COUNT,
                    .displaced = !wanted || !want(speller, wanted));
    return *slot;
}

static const char *spelling_of(Speller *speller, Name *name) {
    if (!speller->settled)
        return name->wanted ? name->wanted : "t";
    if (!name->given)
        name->given = name->displaced ? fresh_name(speller, name->wanted) : name->wanted;
    return name->given;
}

// Definitions

static void take(Speller *speller, Space space, const char *name) {
    *table_name_slot(speller->arena, &speller->taken[space], name) = speller;
}

const char *spell_builtin(Speller *speller, Space space, const char *name) {
    take(speller, space, name);
    return name;
}

const char *spell_definition(Speller *speller, Space space, const void *thing, const char *name) {
    Name *definition = name_of(speller, NULL, thing, name);
    if (definition->space != space)
        VEC_PUSH(speller->arena, speller->definitions, definition);
    definition->space = space;
    return spelling_of(speller, definition);
}

const char *spell_label(Speller *speller, const char *label) {
    const char *quoted = arena_format(speller->arena, "'%s", label);
    if (is_record_label(label))
        return quoted;
    want(speller, quoted);
    return spell_definition(speller, SPACE_LABEL, table_get_name(&speller->wanted, quoted), quoted);
}

const char *spell_generic(Speller *speller, const Generic *generic) {
    Name *name = name_of(speller, NULL, generic, generic->name);
    Space space = generic->mode ? SPACE_MODE : SPACE_TYPE;
    name->displaced |= table_get_name(&speller->taken[space], generic->name) != NULL;
    return spelling_of(speller, name);
}

void settle_names(Speller *speller) {
    speller->settled = true;
    VEC_EACH (each, speller->definitions) {
        Name *name = *each;
        name->displaced |= table_get_name(&speller->taken[name->space], name->wanted) != NULL;
        const char *given = spelling_of(speller, name);
        take(speller, name->space, given);
        want(speller, given);
    }
}

// Variables

void begin_process(Speller *speller, const CoreProc *process) {
    speller->process = process;
    speller->suffixes = (Table){0};
}

Name *name_of_variable(Speller *speller, const void *thing, const char *wanted) {
    return name_of(speller, speller->process, thing, wanted);
}

static void **visible_slot(Speller *speller, const char *name) {
    return table_name_slot(speller->arena, &speller->visible, name);
}

const char *enter_scope(Speller *speller, Name *variable) {
    if (!variable->wanted && !variable->used)
        return "_";
    if (!variable->displaced) {
        void **slot = visible_slot(speller, variable->wanted);
        variable->hidden = *slot;
        *slot = variable;
    }
    return spelling_of(speller, variable);
}

void leave_scope(Speller *speller, const Name *variable) {
    if (!variable->displaced)
        *visible_slot(speller, variable->wanted) = variable->hidden;
}

// Takes the name from the variables that hide `goal`, or from all if that is NULL.
static void uncover(Speller *speller, const char *name, const Name *goal) {
    void **slot = visible_slot(speller, name);
    for (Name *top; (top = *slot) != goal; *slot = top->hidden)
        top->displaced = true;
}

void keep_distinct(Speller *speller, const Name *variable) {
    if (!variable->displaced)
        uncover(speller, variable->wanted, variable);
}

const char *spell_variable(Speller *speller, Name *variable) {
    variable->used = true;
    keep_distinct(speller, variable);
    return spelling_of(speller, variable);
}

void keep_visible(Speller *speller, const char *process) {
    uncover(speller, process, NULL);
}
