// Static allocation of constant data. A block that is not linear, and whose fields are constants,
// is laid out in the executable.
//
//     a = construct 'cons(2, 'nil)
//     b = construct 'cons(1, a)          becomes          return('cons(1, 'cons(2, 'nil)))
//     return(b)
#include <string.h>

#include "opt/passes.h"

static bool all_constant(IrValues values) {
    VEC_EACH (value, values)
        if ((*value)->kind != IR_LITERAL && (*value)->kind != IR_STATIC)
            return false;
    return true;
}

static bool needs_cell(const IrValue *number) {
    uint64_t bits;
    memcpy(&bits, &number->literal, sizeof bits);
    return number->type->kind != IR_BOOL && (bits ^ SEAX_SCRAMBLE) >> SEAX_ADDRESS_BITS == 0;
}

static IrValue *constant_for(IrProgram *program, const IrTerm *term) {
    bool wraps = term->kind == IR_WRAP;
    bool collected = term->kind == IR_CONSTRUCT && !term->variant->linear;
    if (!(wraps || collected) || !all_constant(term->args) ||
        (wraps && needs_cell(term->args.items[0])))
        return NULL;
    IrValue *constant =
        ir_constant(program, wraps ? IR_LITERAL : IR_STATIC, term->defs.items[0]->type);
    if (wraps) {
        constant->literal = term->args.items[0]->literal;
    } else {
        constant->variant = term->variant;
        constant->fields = term->args;
        constant->span = term->span;
    }
    return constant;
}

static void replace_constants(IrProgram *program, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        ir_resolve_args(term);
        VEC_EACH (arm, term->arms)
            replace_constants(program, &arm->body);
        IrValue *constant = constant_for(program, term);
        if (constant) {
            term->defs.items[0]->replacement = constant;
            *link = term->next;
        } else {
            link = &term->next;
        }
    }
}

void make_constants_static(IrProgram *program) {
    VEC_EACH (function, program->functions)
        replace_constants(program, &(*function)->body);
}
