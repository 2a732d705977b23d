// Escape analysis for cells. A scalar may be dropped or used twice, so the cell of its future
// belongs to the collector. But most are simply read once, like both of fib's. Such a cell is made
// linear, so that its reader frees it, and a program that has only those needs no collector.
//
//     a : future(int) = fork ...; await(a)      becomes      a : !future(int) = fork ...; await(a)
#include "opt/analysis/reads.h"
#include "opt/passes.h"

void own_local_futures(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        IR_EACH_TERM (term, (*function)->body) {
            if (term->kind != IR_FORK)
                continue;
            IrValue *future = term->defs.items[0];

            if (future->uses == 1 && is_always_read(term))
                future->type =
                    ir_type(&program->types, IR_FUTURE, true, future->type->parts.items, 1);
        }
    }
}
