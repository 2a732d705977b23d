// A whole-program analysis of which families of data are ever shared. The others need neither a
// sole bit nor the collector. They are put in pools, and cost what linear data does.
//
//     if (seax_is_sole(t)) seax_free_collected(t);          becomes          seax_delete(Node, t);
//
// A family is shared if a `share` names it, if it has a block in the executable, or if a block of a
// shared family can point to it.
#include "ir/use.h"
#include "opt/passes.h"

static void note_shared(IrFamily *family) {
    if (!family || family->maybe_shared)
        return;
    family->maybe_shared = true;
    VEC_EACH (variant, family->variants)
        VEC_EACH (field, (*variant)->fields)
            note_shared(ir_family_of(*field));
}

// A linear block that is built and freed in one function may never be opened, and then nobody drops
// its fields.
static void note_unopened(const IrTerm *free) {
    const IrTerm *made = free->args.items[0]->definition;
    if (free->variant->linear && made && made->kind == IR_CONSTRUCT)
        VEC_EACH (field, free->variant->fields)
            if (ir_may_be_sole(*field))
                note_shared(ir_family_of(*field));
}

void find_sharing(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        IR_EACH_TERM (term, (*function)->body) {
            if (ir_is_on_stack(term)) { // it is copied for the collector if the stack unwinds
                term->variant->layout.family->on_stack = true;
                note_shared(term->variant->layout.family);
            }
            if (term->kind == IR_FREE)
                note_unopened(term);
            if (term->kind == IR_SHARE || term->kind == IR_RECALL)
                note_shared(ir_family_of(term->args.items[0]->type));
            VEC_EACH (arg, term->args)
                if ((*arg)->kind == IR_STATIC && (*arg)->variant->layout.words)
                    note_shared((*arg)->variant->layout.family);
        }
    }
    VEC_EACH (family, program->types.families)
        if ((*family)->is_leaked)
            note_shared(*family);
    VEC_EACH (family, program->types.families)
        VEC_EACH (variant, (*family)->variants)
            (*variant)->layout.pool = ir_pool_for(*variant);
}
