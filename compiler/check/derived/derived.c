#include "check/derived/derived.h"

#include "check/derived/comparison.h"
#include "check/derived/hash.h"
#include "check/derived/slices.h"
#include "check/derived/text.h"
#include "check/types/show.h"

void expand_derived(Deriver *deriver, CoreProc *proc, CoreTerm *term, Type *operand) {
    CoreTerm *expansion = NULL;
    Builder builder = {deriver, deriver->program->types, proc, term->type, term->span, &expansion};
    Primitive op = term->primitive.op;
    CoreVar *const *args = term->primitive.args.items;
    if (op == PRIM_SHOW) {
        conclude_with_text(&builder, args[0], operand);
    } else if (op == PRIM_DEBUG) {
        conclude_with_debug(&builder, args[0], operand);
    } else if (op == PRIM_COMPARE) {
        conclude(&builder, order_term(&builder, args[0], args[1], operand));
    } else if (op == PRIM_HASH) {
        conclude_with_hash(&builder, args[0], operand);
    } else if (op == PRIM_MAP_SLICES) {
        conclude(&builder, map_slices_term(&builder, args[0], operand, args[1]));
    } else if (op == PRIM_EQUAL) {
        conclude(&builder, equality_term(&builder, args[0], args[1], operand));
    } else if (op == PRIM_NOT_EQUAL && !type_is_plain_scalar(type_unfold(operand))) {
        CoreVar *equal = compute(&builder, equality_term(&builder, args[0], args[1], operand));
        conclude(&builder, primitive_term(equal->type, PRIM_NOT, VARS(&builder, equal)));
    }
    if (expansion)
        *term = *expansion;
}

// Writing one may add more.
void write_derived_procs(Deriver *deriver) {
    for (size_t i = 0; i < deriver->procs.count; i++) {
        DerivedProc derived = deriver->procs.items[i];
        CoreProc *proc = derived.proc;
        derived.recipe->write(&(Builder){.deriver = deriver,
                                         .store = deriver->program->types,
                                         .proc = proc,
                                         .result = proc->result,
                                         .span = proc->span,
                                         .end = &proc->body},
                              derived.type);
        proc->signature = signature_show(deriver->arena, proc, (Generics){0}, NULL);
    }
}
