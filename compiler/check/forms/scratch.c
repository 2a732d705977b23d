// `scratch(P)` lets a process whose result is not linear work on linear data. It is
//
//     t : down A @lin := (P, with `shift` around each result); case t { shift(x) => x }
//
// The paper's cut forbids the linear `t` there, and that is the only rule that is waived. The rule
// is there so that a cell which may be dropped or shared does not own a linear one. Here nothing
// linear gets in, since the process around `t` may still use only variables of its own mode or
// above. Nothing linear gets out, since the result is written under that same rule. And the cut is
// sequential, so all that was made inside is used up before the result exists.
#include "check/forms/forms.h"

bool is_scratch(const Elaborator *elaborator, const AstTerm *term) {
    if (term->kind != AST_CALL || term->call.generics || term->call.arguments.count != 1)
        return false;
    AstName name = term->call.callee->name;
    return strcmp(name.text, "scratch") == 0 && !scope_find(&elaborator->scope, name.text) &&
           !is_declared(elaborator->checker, &elaborator->checker->procs, name);
}

CoreTerm *elaborate_scratch(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Span span = term->span;
    Destination *inner =
        destination_new(elaborator, expect_any(elaborator, &elaborator->store->linear));
    BlockSource source = {.term = term->call.arguments.items[0],
                          .expected = {destination->expected.type,
                                       destination_mode(elaborator, destination),
                                       destination_guess(destination)}};
    log_scratch(&elaborator->usage, &inner->type, span);
    CoreVar *value = NULL;
    Prefix steps = elaborate_block(elaborator, source, inner, &value);
    CoreTerm *writer = prefix_end(steps, pack(elaborator, value, (Bindings){0}, inner, span));
    log_end(&elaborator->usage);
    CoreVar *packed = new_var(elaborator, NULL, destination_finish(elaborator, inner, span));

    Prefix prefix = {0};
    CoreTerm *cut = EMIT(elaborator, destination, span, .kind = CORE_CUT,
                         .cut = {CUT_SEQUENTIAL, packed, writer, NULL, .is_scratch = true});
    prefix_add(&prefix, cut, &cut->cut.reader);
    prefix_append(&prefix, unpack(elaborator, packed, (Bindings){0}, destination, span, &value));
    deliver(elaborator, destination, value->type, span);
    return prefix_end(prefix,
                      EMIT(elaborator, destination, span, .kind = CORE_ID, .one.subject = value));
}
