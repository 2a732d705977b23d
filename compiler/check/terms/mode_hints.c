// The hint for a value of the wrong mode. A type on its cut helps only if nothing else fixed the
// mode there, so this looks at how the value was made before it suggests one.
#include "check/terms/elaborate.h"

#include "check/core_parts.h"
#include "check/forms/forms.h"

static const Binding *variable_written_at(const Elaborator *elaborator, Span span) {
    size_t length = span.end - span.start;
    for (size_t i = elaborator->scope.stack.count; i-- > 0;) {
        const Binding *binding = elaborator->scope.stack.items[i];
        if (strncmp(binding->name, span.source->text + span.start, length) == 0 &&
            !binding->name[length])
            return binding;
    }
    return NULL;
}

static bool has_fixed_mode(const CoreProc *callee) {
    return !callee->result || (callee->result->mode && !callee->result->mode->parameter);
}

// `bound` holds the variables that the writer itself has bound so far.
static bool takes_any_mode(Arena *arena, const CoreTerm *writer, Table *bound) {
    if (writer->kind == CORE_CALL && has_fixed_mode(writer->call.callee))
        return false;
    if (writer->kind == CORE_PRIMITIVE && writer->type && writer->type->mode)
        return false;
    Parts parts = core_parts(arena, writer);
    VEC_EACH (var, parts.used)
        if ((*var)->type->mode && !table_get(bound, var, sizeof(CoreVar *)))
            return false;
    VEC_EACH (subterm, parts.subterms) {
        VEC_EACH (var, subterm->bound)
            *table_slot(arena, bound, var, sizeof(CoreVar *)) = *var;
        if (!takes_any_mode(arena, subterm->body, bound))
            return false;
    }
    return true;
}

const char *hint_for_mode(Elaborator *elaborator, Span span, Type *found, const Mode *wanted) {
    Arena *arena = elaborator->arena;
    if (!found->mode || !wanted || !wanted->name || found->mode == wanted)
        return "the types differ only in mode, and a value keeps the mode that it was made with";
    const Binding *binding = variable_written_at(elaborator, span);
    const Origin *origin = binding ? binding->origin : NULL;
    if (origin && mode_at_least(&elaborator->store->order, wanted, origin->lowest) &&
        takes_any_mode(elaborator->scratch, origin->writer, &(Table){0}))
        return arena_format(arena,
                            "nothing gave it a mode, so it took `%s`; write `%s : TYPE @%s := ...`",
                            found->mode->name, text_of(elaborator, origin->pattern), wanted->name);
    if (found->mode->top && wanted->bottom)
        return "a value keeps its mode; a process takes any mode with `[@m]`, and beside a linear "
               "value, an `unr` one goes as in `x /\\ io`, of type `A /\\ io`";
    return "a value keeps its mode; change the type of the process that makes it, or let the one "
           "that takes it have any mode, with `[@m]`";
}
